import unicodedata

from hypothesis import given, settings
from hypothesis import strategies as st

from lexreport.phonetics.bulk import read_plain
from lexreport.phonetics.chart import load_chart
from lexreport.phonetics.segments import CONSONANT_FEATURES, VOWEL_FEATURES
from lexreport.phonetics.tokeniser import MAX_SEGMENTS, IpaError, Tokeniser

CHART = load_chart()
TOKENISER = Tokeniser()
EXAMPLES = settings(max_examples=300)

# A few letters come often, so that doublings and affricates do.
letters = st.sampled_from(sorted(CHART.letters)) | st.sampled_from("ttdsʃkaa")
marks = st.sampled_from(sorted(CHART.diacritics)) | st.sampled_from("ːʼʰ\u0325\u032a")
others = st.sampled_from([*CHART.spellings, *CHART.lookalikes]) | st.sampled_from(
    " .ˈ-+/'()[]5˥\u0361\u0301"
)
near_ipa = st.lists(st.one_of(letters, letters, marks, others), max_size=10).map("".join)
sounds = st.builds(lambda a, b: a + "".join(b), letters, st.lists(marks, max_size=2))
any_text = near_ipa | st.text(st.characters(), max_size=12) | st.lists(sounds).map("".join)


def outcome(text, segmented=False, tokeniser=TOKENISER):
    try:
        return tokeniser.read(text, segmented=segmented)
    except IpaError as error:
        assert error.cause.endswith(".")
        assert error.fix.endswith(".")
        return error.symbol


@EXAMPLES
@given(any_text, st.booleans())
def test_any_text_gives_an_error_or_a_sound_word_that_reads_back(text, segmented):
    word = outcome(text, segmented)
    if isinstance(word, str):
        assert unicodedata.is_normalized("NFC", word)
        return
    assert 0 < len(word.segments) <= MAX_SEGMENTS
    assert list(word.boundaries) == sorted(set(word.boundaries) & set(range(1, len(word.segments))))
    for segment in word.segments:
        names = VOWEL_FEATURES if segment.is_vowel else CONSONANT_FEATURES
        assert len(segment.features) == len(names)
    assert TOKENISER.read(str(word), segmented=True).segments == word.segments


@EXAMPLES
@given(near_ipa, st.booleans())
def test_the_unicode_form_is_irrelevant(text, segmented):
    composed, decomposed = (unicodedata.normalize(form, text) for form in ("NFC", "NFD"))
    assert outcome(composed, segmented) == outcome(decomposed, segmented)


@given(st.lists(st.tuples(near_ipa, st.booleans()), max_size=5))
def test_earlier_words_do_not_affect_later_ones(words):
    for text, segmented in words:
        assert outcome(text, segmented) == outcome(text, segmented, Tokeniser())


@EXAMPLES
@given(letters, st.lists(marks, max_size=4), st.randoms(use_true_random=False))
def test_the_order_of_marks_is_irrelevant(letter, chosen, random):
    shuffled = random.sample(chosen, len(chosen))
    first, second = (outcome(letter + "".join(order), True) for order in (chosen, shuffled))
    # ñ and ğ are refused, but only when the mark sits directly on the letter.
    if not isinstance(first, str) and not isinstance(second, str):
        assert first == second


@given(st.dictionaries(any_text, any_text, max_size=3), any_text, st.booleans())
def test_any_symbol_map_gives_a_word_or_an_error(symbols, text, segmented):
    word = outcome(text + "".join(symbols), segmented, Tokeniser(symbols))
    assert isinstance(word, str) or word.segments


@EXAMPLES
@given(st.lists(any_text | st.sampled_from(["a\nb", "\u0338a", "taˈta", "at", "ta"]), max_size=6))
def test_words_read_in_bulk_are_those_read_one_by_one(texts):
    plain, words = read_plain(TOKENISER, texts)
    assert list(words) == [outcome(texts[index]) for index in plain]
    assert words.texts(" ") == list(map(str, words))


def test_only_plain_words_are_read_in_bulk():
    texts = ["ˈtʰaːta", "at.ta", "ta-ta", "ta⁵⁵", "t$a", "", "tatata", "ta", "ak"]
    assert read_plain(TOKENISER, texts)[0].tolist() == [0, 6, 7, 8]

import pytest

from lexreport.problems import Notice
from tests.wordlists.notation.helpers import defaults, spoken, warned

PRACTICAL = ["ngarri", "thurnta", "nyilpa", "warrku", "yanga", "wanggu", "wilyu", "nyaja"]
NUMBERED = {
    "A": ["wiʔi1", "ʔɔʔə1", "ralɔ1", "məpe1"],
    "B": ["wiʔi1", "ʔɔʔə1", "rɛlɔ1", "saŋu2"],
    "C": ["sɔwə2", "kusu2", "leku2", "tiʃa3"],
}


@pytest.mark.parametrize("pattern", ["{word}{number}", "{number} {word}"])
def test_numbers_that_count_from_one_in_each_concept_are_cognate_sets(pattern, read_cells):
    cells = {
        name: [pattern.format(word=cell[:-1], number=cell[-1]) for cell in own]
        for name, own in NUMBERED.items()
    }
    wordlist = read_cells(cells)
    assert [(w.form, w.judgement.cognate_set) for w in wordlist.words if w.concept == "c3"] == [
        *(("məpe", "1"), ("saŋu", "2"), ("tiʃa", "3"))
    ]
    assert not any(word.pronunciation.tones for word in wordlist.words)
    assert 'Confirm it with digits = "cognates"' in warned(wordlist)
    assert read_cells(cells, digits="cognates").warnings == ()
    dropped = read_cells(cells, digits="notes")
    assert spoken(dropped) == spoken(wordlist)
    assert not any(word.judgement.cognate_set for word in dropped.words)


def test_tone_classes_are_no_cognate_sets(read_cells):
    cells = {"A": ["ma1", "sɔŋ1", "pa1ta2", "ŋu1"], "B": ["ma2", "sɔŋ1", "pa1ta1", "ŋu2"]}
    wordlist = read_cells(cells)
    assert (defaults(wordlist), wordlist.warnings) == ({"digits": "tones"}, ())


def test_pitches_raise_no_doubt(read_cells):
    assert not read_cells(["ma55", "ta21", "ka3"]).reading.notation.doubts


def test_practical_spelling_is_offered_for_each_language(read_cells):
    cells = {"A": PRACTICAL, "B": ["ŋari", "tʰunga", "ɲilpa", "ɔrra", "ʃanga", "ɛrri"]}
    wordlist = read_cells(cells)
    (note,) = wordlist.warnings
    assert isinstance(note, Notice) and spoken(wordlist)[0] == "nɡarːi"
    assert defaults(wordlist) == {"transcription": {"A": "practical"}}
    mapped = read_cells(cells, **defaults(wordlist), symbols={"th": "t̪"})
    assert " ".join(spoken(mapped, "A")) == "ŋari t̪urnta ɲilpa warku jaŋa waŋɡu wiʎu ɲadʒa"
    assert (spoken(mapped, "B"), mapped.warnings) == (spoken(wordlist, "B"), ())


def test_one_language_with_capitals_does_not_make_the_others_x_sampa(read_cells):
    coded = ["ngArri", "thUrnta", "nyIlpa", "wARku", "ngaDu", "mARlu"]
    doubts = read_cells({"A": PRACTICAL, "B": coded}).reading.notation.doubts
    assert [doubt.options[0].settings["transcription"] for doubt in doubts] == [
        *({"A": "practical"}, {"B": "x-sampa"})
    ]


@pytest.mark.parametrize(
    ("cells", "is_consonant"),
    [
        (["túyma", "káy", "yáp", "poyná", "náy"], True),
        (["kæyjæ", "løyly", "jyvæ", "syø", "pøytæ", "kylmæ"], False),
        (["ɥejœy", "jœyt", "hœys", "jœy", "bœyjk", "jaj"], False),
    ],
)
def test_y_is_told_by_its_neighbours(cells, is_consonant, read_cells):
    assert ("The letter y" in warned(read_cells(cells))) == is_consonant


@pytest.mark.parametrize("mark", "'’‘ʼ")
@pytest.mark.parametrize("others", [["ʔuta", "mɔʔ", "kəli"], ["ŋɔta"] * 3000])
def test_a_lone_apostrophe_between_vowels_is_a_glottal_stop(mark, others, read_cells):
    wordlist = read_cells(["pa", f"la{mark}au", *others])
    assert spoken(wordlist)[1] == "laʔau"
    assert 'apostrophe = "glottal-stop"' in warned(wordlist)


def test_a_lone_apostrophe_after_a_voiced_stop_is_not_dropped(read_cells):
    wordlist = read_cells(["b'ak", "pa"])
    assert spoken(wordlist)[0] == "bˀak" and "apostrophe" in warned(wordlist)


@pytest.mark.parametrize(
    ("settings", "key", "said"),
    [
        ({"digits": "tones"}, "digits", 'Digits are tones, as far as can be told: "Ka1"'),
        ({"symbols": {"K": "k"}}, "symbols.K", 'symbols.K = "k"'),
        ({"separator": ","}, "separator", 'separator = ","'),
    ],
)
def test_a_setting_warns_while_it_is_unconfirmed(settings, key, said, read_cells):
    settings = {"symbols": {"K": "k"}, **settings}
    warnings = warned(read_cells(["Ka1", "ta2"], **settings, unconfirmed=[key]))
    assert said in warnings and f'take "{key}" out of `unconfirmed`' in warnings
    assert read_cells(["Ka1", "ta2"], **settings, unconfirmed=["layout"]).warnings == ()


def test_ng_and_y_are_practical_spelling_even_beside_ipa_vowels(read_cells):
    cells = ["təlinga", "ngaran", "kayu", "ayam", "bulan", "ʔapuy"]
    assert defaults(read_cells(cells)) == {"transcription": "practical"}
    assert not read_cells(["anga", "manga", "tarra", "karra", "jaja"]).reading.notation.doubts


def test_umlauts_are_offered_as_front_vowels(read_cells):
    cells = ["köz", "kün", "bäl", "taʃ"]
    assert read_cells(cells).warnings == ()
    assert spoken(read_cells(cells, **defaults(read_cells(cells)))) == ["køz", "kyn", "bæl", "taʃ"]
    assert not read_cells([*cells, "kø"]).reading.notation.doubts


def test_a_language_with_few_y_follows_the_others(read_cells):
    cells = {"A": ["túyma", "káy", "yáp", "poyná", "náy"], "B": ["kay", "ŋa"]}
    assert defaults(read_cells(cells)) == {"letter_y": "consonant"}


def test_the_apostrophe_of_a_velar_nasal_raises_no_doubt(read_cells):
    wordlist = read_cells(["ng'ombe"], transcription="practical")
    assert (spoken(wordlist), wordlist.warnings) == (["ŋombe"], ())


def test_letters_that_stand_only_in_spellings_are_not_said_to_be_mapped(read_cells):
    wordlist = read_cells(["niño [niɲo]", "șapte [ʃapte] / čas [tʃas]", "шум [šum]", "apă [apə]"])
    assert spoken(wordlist)[3] == "ʃum"
    assert dict(wordlist.reading.lines())["Symbols"] == "š → ʃ"

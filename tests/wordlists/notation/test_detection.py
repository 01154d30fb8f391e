import pytest

from lexreport import InputError
from tests.wordlists.notation.helpers import defaults, spoken, warned


@pytest.mark.parametrize(
    ("cells", "words", "meaning"),
    [
        (["i'a", "la'au", "aʼa", "pu’"], "iʔa laʔau aʔa puʔ", "glottal-stop"),
        (["sol'", "p'at'", "den'"], "solʲ pʲatʲ denʲ", "palatalisation"),
        (["k'a", "ts'i", "b'a"], "kʼa tsʼi bˀa", "ejective"),
        (["k'a", "ja'", "t'a"], "kʼa jaʔ tʼa", "glottal-stop and ejective"),
        (["t'on5", "k'a1"], "tʰon kʰa", "aspiration"),
        (["'kosa", "ko'sa", "pa'is"], "kosa kosa pais", "stress"),
    ],
)
def test_an_apostrophe_is_judged_by_where_it_stands(cells, words, meaning, read_cells):
    wordlist = read_cells(cells)
    assert spoken(wordlist) == words.split()
    offers = ("glottal-stop", "palatalisation", f'apostrophe = "{meaning}"')
    assert all(offer in warned(wordlist) for offer in offers)
    confirmed = read_cells(cells, apostrophe=meaning)
    assert (spoken(confirmed), confirmed.warnings) == (words.split(), ())


def test_an_apostrophe_before_every_onset_is_simply_stress(read_cells):
    assert read_cells(["'kosa", "ko'sa"]).warnings == ()


def test_symbols_outrank_the_apostrophe(read_cells):
    wordlist = read_cells(["i'a", "t'a"], symbols={"'": "h"})
    assert (spoken(wordlist), wordlist.warnings) == (["iha", "tha"], ())


def test_digits_are_tones_where_words_end_in_them(read_cells):
    wordlist = read_cells(["luk6", "sip7", "ma5ta", "sau2"])
    assert (spoken(wordlist), wordlist.warnings) == (["luk", "sip", "mata", "sau"], ())
    assert wordlist.words[0].pronunciation.tones == ((2, "⁶", False),)


def test_digits_are_letters_where_they_stand_inside_words(read_cells):
    wordlist = read_cells(["3ajn", "ba7r", "sab3", "jad", "ras"])
    assert spoken(wordlist) == ["jad", "ras"]


def test_an_accent_on_n_is_a_tone_only_in_a_list_with_tones(read_cells):
    assert spoken(read_cells(["ńdà", "ǹdá", "mǎň"])) == ["nda", "nda", "man"]
    assert spoken(read_cells(["koń", "śe", "là"])) == ["la"]


def test_unknown_diacritics_share_one_warning(read_cells):
    wordlist = read_cells(["ta̱k", "ṉo", "ɔ̮"])
    (warning,) = wordlist.warnings
    assert spoken(wordlist) == ["tak", "no", "ɔ"]
    assert "MACRON BELOW" in warning.cause and "BREVE BELOW" in warning.cause


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (["kʸa", "iʻa", "maᴴ"], "kʲa iʔa ma"),
        (["kʻa", "tsʻi"], "kʰa tsʰi"),
        (["šaεč", "†mata"], "ʃaɛtʃ mata"),
        (["Sana", "Ele"], "sana ele"),
        (["ma?a", "?iŋ"], "maʔa ʔiŋ"),
        (["mata?", "<kuli>", '"tawe"', "lima!", "°pa"], "mata kuli tawe lima pa"),
        (["wiʔi.B", "ralɔ A", "*pua-II", "ma³³C"], "wiʔi ralɔ pua ma"),
        (["MATA", "Ŋa", "tɨŠa"], "mata ŋa tɨʃa"),
        (["ɡa?", "jo?", "bɛ?", "dua?ɔ"], "ɡaʔ joʔ bɛʔ duaʔɔ"),
        (["7ɨzɨn", "sam9a", "nɛ7ɛ"], "ʔɨzɨn samʕa nɛʔɛ"),
        (["solʹ", "ko´sa"], "solʲ kosa"),
    ],
)
def test_ready_symbols_mend_every_word_at_once(cells, words, read_cells):
    settings = defaults(read_cells([*cells, "pa"]))
    assert spoken(read_cells(cells, **settings)) == words.split()


@pytest.mark.parametrize("cells", [["oQto", "aFuʃi"], ["mała"], ["kʻa", "iʻa"], ["*pVr"], ["a$b"]])
def test_no_setting_is_ready_for_a_symbol_with_several_meanings(cells, read_cells):
    wordlist = read_cells([*cells, "pa"])
    assert wordlist.reading.notation.unresolved
    assert "symbols" not in defaults(wordlist)
    assert '= "…"' in warned(wordlist)


def test_the_placeholder_of_the_advice_cannot_be_pasted(read_cells):
    assert spoken(read_cells(["mała", "pa"], symbols={"ł": "…"})) == ["pa"]


def test_the_judged_settings_give_the_same_reading(read_cells):
    cells = {"A": ["i'a/ika", "tʰuŋ [ki]", "NA"], "B": ["luk6, lok8", "sip7"]}
    judged = read_cells(cells)
    fixed = read_cells(cells, **defaults(judged))
    assert (fixed.words, fixed.warnings) == (judged.words, ())


def test_a_word_far_longer_than_its_fellows_is_noticed(read_cells):
    cells = {"A": ["mata kata tidak dipakai di sini", "pa", "ta"], "B": ["mata"], "C": ["maka"]}
    assert "far longer" in warned(read_cells(cells))
    numerals = {name: ["ratu nuk kar rak ruk jerik", "pa", "ta"] for name in "ABC"}
    assert read_cells(numerals).warnings == ()


def test_one_phrase_under_many_concepts_is_noticed(read_cells):
    assert "for 4 concepts" in warned(read_cells(["hakuna neno"] * 4 + ["pa"]))


def test_y_for_a_glide_is_noticed(read_cells):
    cells = ["yaka", "aya", "iyo", "maya", "yun"]
    assert 'letter_y = "consonant"' in warned(read_cells(cells))
    assert spoken(read_cells(cells))[0] == "yaka"
    assert spoken(read_cells(cells, letter_y="consonant"))[0] == "jaka"
    assert read_cells(cells, letter_y="vowel").warnings == ()
    assert read_cells(cells, symbols={"y": "y"}).warnings == ()
    assert read_cells(["ty", "lyn", "myr", "syk", "vy"]).warnings == ()


def test_wrong_settings_are_named(read_cells):
    with pytest.raises(InputError, match='Did you mean "x-sampa"'):
        read_cells(["pa"], transcription={"A": "xsampa"})
    assert 'Did you mean "A"' in warned(read_cells(["pa"], digits={"a": "tones"}))


@pytest.mark.parametrize(
    ("cell", "is_suspect"),
    [
        ("ruka: arm", True),
        ("ruka - to eat", True),
        ("ruka'arm'", True),
        ("ka: mata", False),
        ("ruka ’arm’", True),
    ],
)
def test_a_gloss_without_brackets_is_pointed_out(cell, is_suspect, read_cells):
    assert ("may be a gloss" in warned(read_cells([cell, "nɔɡa"]))) == is_suspect


def test_a_word_that_may_be_a_gap_is_read_with_a_note(read_cells):
    wordlist = read_cells(["none", "nɔɡa"])
    assert spoken(wordlist) == ["none", "nɔɡa"]
    assert '"none" is read as a word' in warned(wordlist)

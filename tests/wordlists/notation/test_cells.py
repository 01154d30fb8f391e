import pytest

from lexreport.wordlists.model import NO_PRONUNCIATION
from tests.wordlists.notation.helpers import spoken, warned


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("pa / ta, ka; ma\nna", "pa ta ka ma na"),
        ("ruka/dlan", "ruka dlan"),
        ("moh ~ muk", "moh muk"),
        ("moh~muk", "moh muk"),
        ("pa，ta | ka ≠ ma", "pa ta ka ma"),
        ("buli or taba", "buli taba"),
        ("/pa/ / /ta/", "pa ta"),
        ("[pa, ta]", "pa ta"),
        *[("1. pa 2. ta", "pa ta"), ("a) pa, b) ta", "pa ta"), ("ru<m>ka", "rumka")],
        ("[[pa, ta]]", "pa ta"),
        ("vy: / vi:", "vyː viː"),
        ("pa, -, ?,", "pa"),
        *[("bat(ə)", "batə"), ("(ma)kombe", "makombe"), ("(ou) saba", "ousaba"), ("k[a]t", "kat")],
        *[("yira(n)", "yiran"), ("(dunia)", "dunia"), ("ne … pa", "nepa")],
    ],
)
def test_a_cell_gives_its_synonyms(cell, words, read_cells):
    wordlist = read_cells([cell])
    assert spoken(wordlist) == words.split()
    assert {word.typed for word in wordlist.words} == {cell}


@pytest.mark.parametrize(
    "cell",
    [
        *("tawe (big, old)", "tawe(adjective)", "tawe(f)", "(v.) tawe", "tawe (n)", "tawe (?)"),
        *("tawe pl. matawe", "tawe, pl. matawe", "tawe, n.", "sg. tawe, pl. matawe", "tawe ?"),
        *("tawe 'long one, big one'", "tawe ‘men's house’", 'tawe "stone"', "tawe lit. big"),
        *("tawe (unclosed, note", "tawe (a (b) c)", "tawe < batu", "tawe same as rock", "tawe(2)"),
        *("tawe [sic]", "tawe [pl. mima]", "tawe [ki]", "/tawe/ 'stone'", "[tawe] (old)"),
        *("tawe'smooth'", "tawe‘stone’", "(emprunt) tawe", "tawe plural de tawi"),
        *(
            "tawe Mal.",
            "tawe<Malay",
            "tawe = buli",
            "tawe cl. 5/6",
            "tawe; also buli",
            "tawe PUA",
            "tawe\n(waiya ‘gordo’)",
        ),
        *(
            "tawe24(C)",
            "tawe55(7a)",
            "tawe35 I! F!",
            "tawe35喝",
            "石頭 tawe",
            "tawe {old}",
            "†tawe",
            "tawe*",
        ),
    ],
)
def test_a_note_is_not_read_as_sounds(cell, read_cells):
    wordlist = read_cells([cell, "bat(ə)"])
    assert spoken(wordlist) == ["tawe", "batə"]
    assert ("Notes", "Left out of 1 cell.") in wordlist.reading.notation.lines()


@pytest.mark.parametrize(
    "cell", ["no se sabe", "n'existe pas", "siehe oben", "Não tem.", "belum ada"]
)
def test_a_remark_in_another_language_is_left_out_with_a_warning(cell, read_cells):
    wordlist = read_cells([cell, "no se pa"])
    assert spoken(wordlist) == ["nosepa"]
    assert "A remark is left out" in warned(wordlist)


def test_apostrophes_that_may_be_quotes_stay_sounds_and_are_pointed_out(read_cells):
    assert spoken(read_cells(["hala'anaku'"])) == ["halaʔanakuʔ"]
    assert "may be a gloss" not in warned(read_cells(["hala'anaku'", "tawe'smooth'"]))
    assert "may be a gloss" in warned(read_cells(["tawe'slimy', buli 'wet'"]))
    assert "may be a gloss" in warned(read_cells(["tawe'smooth'"], quotes="sounds"))


@pytest.mark.parametrize("cell", ["zɒb/p", "bon/-a", "bu~bula", "bula~bula", "dlu(gi/g)"])
def test_a_variant_that_is_not_written_in_full_is_left_out(cell, read_cells):
    wordlist = read_cells([cell, "pa"])
    assert spoken(wordlist) == ["pa"]
    assert "Write each variant in full" in warned(wordlist)


@pytest.mark.parametrize(
    "mark", ["--", "---/---", "NA", "n/a", "XXX", "∅", "0", "...", "Missing", "#REF!"]
)
def test_a_gap_is_no_word_and_no_loss(mark, read_cells):
    wordlist = read_cells([mark, "na"])
    assert (spoken(wordlist), wordlist.warnings) == (["na"], ())


def test_a_possible_word_is_a_gap_only_under_many_concepts(read_cells):
    assert spoken(read_cells(["nan", "nan", "pa"])) == ["nan", "nan", "pa"]
    assert spoken(read_cells(["nan"] * 4 + ["pa"])) == ["pa"]
    assert len(read_cells(["nan"] * 4, gaps=[]).words) == 4


@pytest.mark.parametrize(
    "remark",
    [
        "no entry",
        "they don't use this word",
        "Same as above.",
        "see hand",
        "= water",
        "sin datos",
        "cf. hand",
        "not collected",
    ],
)
def test_a_remark_is_no_word(remark, read_cells):
    wordlist = read_cells([remark, "no a"])
    assert spoken(wordlist) == ["noa"]
    assert [word.reason for word in wordlist.omitted] == [NO_PRONUNCIATION]
    assert len(wordlist.warnings) == 1 and remark in warned(wordlist)
    assert read_cells([remark, "pa"], gaps=[remark]).warnings == ()


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("axe [æks], ice pick /aɪs pɪk/", [("axe", "æks"), ("ice pick", "aɪspɪk")]),
        ("axe /æks/ / adze /ædz/", [("axe", "æks"), ("adze", "ædz")]),
        ("route [ruːt, raʊt]", [("route", "ruːt"), ("route", "raʊt")]),
        ("route /ruːt; raʊt/", [("route", "ruːt"), ("route", "raʊt")]),
        ("saw (big, old) [sɔː]", [("saw (big, old)", "sɔː")]),
        ("axe [?], рука [ruka]", [("рука", "ruka")]),
        ("ɔkɔ [ɔ̀kɔ́]", [("ɔkɔ", "ɔkɔ")]),
    ],
)
def test_a_spelling_may_stand_before_its_pronunciation(cell, words, read_cells):
    wordlist = read_cells([cell, "fish [fɪʃ]"])
    forms = [word.form for word in wordlist.words]
    assert list(zip(forms, spoken(wordlist), strict=True))[:-1] == words


def test_brackets_are_judged_for_each_language(read_cells):
    cells = {"A": ["tʰuŋ [ki]", "mata [ki]"], "B": ["thumb [θʌm]", "mata [ki]"]}
    wordlist = read_cells(cells)
    assert spoken(wordlist) == ["tʰuŋ", "mata", "θʌm", "ki"]
    assert "square_brackets" in warned(wordlist)
    assert spoken(read_cells(cells, square_brackets={"A": "sounds"}), "A") == ["tʰuŋki", "mataki"]


def test_a_few_spelt_words_may_stand_among_bare_ipa(read_cells):
    wordlist = read_cells(["tèd [tɛːt]", "dʒɥe", "tɾwɛ", "dəɥ"], "form")
    assert spoken(wordlist)[0] == "tɛːt"
    assert "have no brackets" in warned(wordlist)


def test_round_brackets_may_hold_the_pronunciation_throughout(read_cells):
    assert spoken(read_cells(["fish (fɪʃ)", "eye (aɪ)", "two (tuː)"])) == ["fɪʃ", "aɪ", "tuː"]


def test_a_final_f_is_a_sound_where_other_consonants_are_optional(read_cells):
    assert spoken(read_cells(["ne(f)", "si(s)", "se(t)"])) == ["nef", "sis", "set"]


def test_or_is_a_word_in_a_language_that_begins_a_cell_with_it(read_cells):
    assert spoken(read_cells(["ka or nu", "or nu"])) == ["kaornu", "ornu"]


def test_settings_outrank_the_judgement(read_cells):
    assert spoken(read_cells(["pa & ta", "ka or nu"], synonym_separators=["&"])) == [
        *("pa", "ta", "kaornu")
    ]
    assert spoken(read_cells(["bat(ə)"], round_brackets="notes")) == ["bat"]
    assert spoken(read_cells(["pa~ta~ka"], symbols={"~": "\u0303"})) == ["pãtãka"]


def test_segments_may_list_synonyms(read_cells):
    assert spoken(read_cells(["k a , k o/u"], "segments")) == ["ka", "ku"]


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("ʃiŋ (tusk)/ʃəŋ (tooth)", "ʃiŋ ʃəŋ"),
        ("ʃiŋ⁵² (tusk)/tsɨ⁵²(leg)", "ʃiŋ tsɨ"),
        ("ʃiŋ [old]/ʃəŋ", "ʃiŋ ʃəŋ"),
        ("ʃiŋ 'tusk'/ʃəŋ", "ʃiŋ ʃəŋ"),
        ("ʃiŋ (tusk)~ʃəŋ", "ʃiŋ ʃəŋ"),
        ("ʃiŋ (tusk).", "ʃiŋ"),
        ("bat(ə)/(ma)kombe", "batə makombe"),
        *[("(*ʃinep)", "ʃinep"), ("*[ʃinep]", "ʃinep"), ("ma-*ʃinep", "maʃinep")],
        *[("lu²¹²/8", "lu"), ("lu55/7a", "lu"), ("lu⁵⁵/³³ta²¹/2", "luta"), ("lu⁵⁵/ta³³", "lu ta")],
        *[("ruk ⪤ rup", "ruk rup"), ("ruk || rup", "ruk rup"), ("ruk & rup", "ruk rup")],
        *[("(1) ruk (2) rup", "ruk rup"), ("a. ruk b. rup", "ruk rup"), ("(none)", "")],
    ],
)
def test_a_mark_beside_a_bracket_or_slash_changes_nothing(cell, words, read_cells):
    assert spoken(read_cells([cell, "pa"]))[:-1] == words.split()

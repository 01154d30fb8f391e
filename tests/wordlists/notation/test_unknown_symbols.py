import numpy as np
import pytest

from lexreport.phonetics.coding import encode
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.distance import Metric
from lexreport.phonetics.tokeniser import Tokeniser
from lexreport.phonetics.writing import IpaWriter
from lexreport.problems import Notice
from tests.wordlists.notation.helpers import spoken, warned


@pytest.mark.parametrize(
    ("cell", "segments"),
    [
        *[("oQto", "o Q t o"), ("ṭaṭ", "ṭ a ṭ"), ("ќɨl", "ќ ɨ l"), ("a$b", "a $ b")],
        *[("ba7r", "b a 7 r"), ("aQQa", "a Qː a"), ("ṣʰą́", "ṣʰ ą"), ("mÉ", "m E")],
        *[("p\ue000a", "p \ue000 a"), ("Qa55", "Q a"), ("i*sa", "i * s a")],
    ],
)
def test_an_unknown_symbol_is_kept_only_if_that_is_set(cell, segments, read_cells):
    assert spoken(read_cells([cell, "pa"])) == ["pa"]
    wordlist = read_cells([cell, "pa"], unknown_symbols="keep")
    word = wordlist.words[0].pronunciation
    assert (str(word), wordlist.omitted) == (segments, ())
    (note,) = wordlist.warnings
    assert isinstance(note, Notice) and "equals only itself" in note.cause
    written = IpaWriter().write(word)
    assert Tokeniser(is_lenient=True).read(written).segments == word.segments


def test_a_kept_symbol_equals_only_itself(read_cells):
    words = read_cells(["aQa", "aQa", "aFa", "aʔa", "aṭa", "ata"], unknown_symbols="keep").words
    every = np.arange(len(words))
    distances = Metric(encode(word.pronunciation for word in words), PAPER_COSTS).pairs(
        every, every
    )
    assert distances[0].tolist() == [0, 0, 2, 2, 2, 2]
    assert distances[4, 5] == 2


def test_a_kept_symbol_that_looks_like_a_vowel_is_one(read_cells):
    (word,) = read_cells(["QEąṭ"], unknown_symbols="keep").words
    assert [each.is_vowel for each in word.pronunciation.segments] == [False, True, True, False]


@pytest.mark.parametrize(
    ("cell", "word"),
    [
        *[("zɒb/p", "zɒb"), ("bon/-a", "bon"), ("dlu(gi/g)", "dluɡi"), ("bu~bula", "bubula")],
        *[("ːta", "ta"), ("ᵘa", "a"), ("ta]ka", "taka"), ("ɲoka 9", "ɲoka"), ("ta\x90", "ta")],
    ],
)
def test_a_stray_mark_costs_no_word_and_is_pointed_out(cell, word, read_cells):
    wordlist = read_cells([cell, "pa", "ka"], unknown_symbols="keep")
    assert spoken(wordlist)[0] == word
    (warning,) = wordlist.warnings
    assert not isinstance(warning, Notice) and cell.strip("\x90") in warned(wordlist)


@pytest.mark.parametrize("cell", ["вода", "νερό", "水", "オンボ", "%%", "12"])
def test_a_word_in_another_script_is_not_kept_as_sounds(cell, read_cells):
    wordlist = read_cells([cell, "pa"], unknown_symbols="keep")
    assert (spoken(wordlist), len(wordlist.omitted)) == (["pa"], 1)


def test_a_symbol_with_one_usual_meaning_needs_no_setting(read_cells):
    wordlist = read_cells(["šaža", "tšeč", "γε", "mi̵ƀa", "kʸañ"])
    assert [str(word.pronunciation) for word in wordlist.words] == [
        *("ʃ a ʒ a", "tʃ e tʃ", "ɣ ɛ", "m ɨ β a", "kʲ a ɲ")
    ]
    assert wordlist.warnings == ()
    assert "š → ʃ" in dict(wordlist.reading.lines())["Symbols"]
    assert spoken(read_cells(["ša"], symbols={"š": "ʂ"})) == ["ʂa"]


def test_a_caron_that_is_a_tone_makes_no_other_letter(read_cells):
    assert spoken(read_cells(["mǎ", "ňda"])) == ["ma", "nda"]

import pytest

from lexreport.phonetics.tokeniser import Tokeniser
from lexreport.phonetics.transcriptions import Transcoder, codes_of
from tests.wordlists.notation.helpers import defaults, spoken, warned
from tests.wordlists.writers import load


@pytest.mark.parametrize(
    ("code", "text", "segments"),
    [
        ("x-sampa", '"t_hE:\\r\\@n=', "tʰ ɛˑ ɹ ə n̩"),
        ("x-sampa", "s`a~b_<r\\`?\\", "ʂ ã ɓ ɻ ʕ"),
        ("x-sampa", "k_pat-St_>2t'", "k͡p a t ʃ tʼ ø tʲ"),
        ("x-sampa", "n_Ha_L<H>", "n a"),
        ("asjp", "yECu5", "j ɛ tʃ u ɲ"),
        ("asjp", 'kw~a*t"3 7o', "kʷ ã tʼ ə ʔ o"),
        ("asjp", "%ndy$ath~ats", "ⁿdʲ a tʰ a t s"),
        ("asjp", 'kp~akw~"', "k͡p a kʷʼ"),
    ],
)
def test_a_code_is_read_by_its_table(code, text, segments, read_cells):
    wordlist = read_cells([text], transcription=code)
    assert (str(wordlist.words[0].pronunciation), wordlist.warnings) == (segments, ())
    assert wordlist.words[0].form == text


@pytest.mark.parametrize("code", ["x-sampa", "asjp"])
def test_every_row_of_a_table_is_ipa(code):
    transcoder, tokeniser = Transcoder(code, {}), Tokeniser()
    for each in codes_of(code):
        assert not tokeniser.read(transcoder.to_ipa(f"pa{each}ta")).ignored


@pytest.mark.parametrize(
    ("cells", "title", "first"),
    [(["hAnt", "vIs@", "SIp"], "X-SAMPA", "hɑnt"), (["y3r", "fiS", "no7", "Ciy"], "ASJP", "jər")],
)
def test_a_code_is_recognised(cells, title, first, read_cells):
    wordlist = read_cells(cells)
    assert spoken(wordlist)[0] == first
    assert f"transcription is {title}" in warned(wordlist)
    assert read_cells(cells, **defaults(wordlist)).warnings == ()
    assert len(read_cells([*cells, "pa"], transcription="ipa").words) == 1


def test_one_language_may_be_in_x_sampa(read_cells):
    wordlist = read_cells({"A": ["fEd", "taN", "?utu"], "B": ["fɛd", "taŋ", "ʔutu"]})
    assert spoken(wordlist, "A") == spoken(wordlist, "B")
    assert defaults(wordlist) == {"transcription": {"A": "x-sampa"}}


@pytest.mark.parametrize(
    "cells", [["oQto", "aFuto", "hoNto", "kEi"], ["Hand", "Fisch", "Auge"], ["fEd", "taN", "aSi"]]
)
def test_other_capitals_are_not_taken_for_a_code(cells, read_cells):
    assert spoken(read_cells([*cells, "pa"])) == ["pa"]


def test_an_unsure_code_is_named_in_the_error(read_cells):
    assert 'transcription = "x-sampa" or "asjp"' in warned(read_cells(["fEd", "taN", "aSi", "pa"]))


def test_what_is_not_asjp_is_refused_and_can_be_mapped(read_cells):
    assert "is not ASJP code" in warned(read_cells(["aRa", "pa"], transcription="asjp"))
    assert spoken(read_cells(["aRa"], transcription="asjp", symbols={"R": "j"})) == ["aja"]


def test_the_atlas_in_x_sampa_equals_its_twin(public_data):
    def segments(name):
        path = public_data / "atlas" / f"Nederlands-{name}.txt"
        words = load(path, layout="languages-in-rows").words
        return [(word.language, word.concept, word.pronunciation.segments) for word in words]

    pairs = list(zip(segments("ipa"), segments("xsampa"), strict=True))
    assert sum(ipa == xsampa for ipa, xsampa in pairs) >= 0.99 * len(pairs)

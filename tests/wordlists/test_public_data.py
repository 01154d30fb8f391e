import unicodedata

import pytest

from lexreport.wordlists.model import NO_PRONUNCIATION
from tests.wordlists.writers import load


@pytest.mark.parametrize(
    ("name", "columns", "shape"),
    [
        ("iecor", {"segments": ["Segments", "Phonemic_Segments"]}, (160, 170, 25_731)),
        ("sabor", {}, (8, 1308, 12_100)),
        ("kessler", {}, (8, 200, 1600)),
    ],
)
def test_every_transcribed_form_is_read_without_a_warning(name, columns, shape, public_data):
    wordlist = load(public_data / name, columns=columns)
    forms = len(wordlist.words) + len(wordlist.omitted)
    assert (len(wordlist.languages), len(wordlist.concepts), forms) == shape
    assert {word.reason for word in wordlist.omitted} <= {NO_PRONUNCIATION}
    assert wordlist.warnings == ()


def test_sabor_has_the_same_words_as_cldf_and_as_edictor(public_data):
    def words(path):
        wordlist = load(path)
        names = {concept.id: concept.name for concept in wordlist.concepts}
        return sorted(
            (w.language, names[w.concept], w.form, w.pronunciation) for w in wordlist.words
        )

    assert words(public_data / "sabor" / "cldf") == words(public_data / "sabor" / "edictor.tsv")


def test_pycldf_reads_the_same(public_data):
    from pycldf import Dataset

    path = public_data / "kessler" / "cldf-metadata.json"
    rows = Dataset.from_metadata(path).iter_rows("FormTable")
    assert [word[:4] for word in load(path).words] == [
        (
            row["ID"],
            row["Language_ID"],
            row["Parameter_ID"],
            unicodedata.normalize("NFC", row["Form"]),
        )
        for row in rows
    ]

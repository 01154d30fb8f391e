import json

import pytest

from lexreport.problems import Notice
from lexreport.wordlists.model import Judgement
from tests.wordlists.writers import TERMS, WORDS, cldf_metadata, load, write_cldf, write_text

OTHERS = [["B", "hand", "mano", "", "", ""], ["B", "foot", "pie", "", "", ""]]


def read_cell(tmp_path, cell, cognate="", loan="", donor=""):
    header = ["language", "concept", "ipa", "cognate", "loan", "donor"]
    rows = [header, ["A", "hand", cell, cognate, loan, donor], *OTHERS]
    wordlist = load(write_text(tmp_path / "w.csv", rows), ["B"])
    return [word.judgement for word in wordlist.words if word.language == "A"], wordlist.warnings


def sets_of(judgements):
    return ["&".join([each.cognate_set, *each.further_sets]) for each in judgements]


@pytest.mark.parametrize(
    ("cell", "codes", "sets"),
    [
        ("ruka", "12", ["12"]),
        ("ruka", "12.0", ["12"]),
        ("ruka", "3?", ["3"]),
        ("ruka", "stone, rock_1", ["stone, rock_1"]),
        ("ruka", "1, 2", ["1&2"]),
        ("ruka", "1 or 2", ["1&2"]),
        ("ruka, dlan", "1, 2", ["1", "2"]),
        ("ruka, dlan", "1&2", ["1", "2"]),
        ("ruka, dlan", "a", ["a", "a"]),
        ("ruka, dlan", "1&3, 2", ["1&3", "2"]),
        ("ruka, dlan", "?, 2", ["", "2"]),
        ("ruka, dlan", "hand-1; hand-2", ["hand-1", "hand-2"]),
        ("ru§ka, dlan, pest", "1, 2, 3", ["2", "3"]),
        ("ruka, dl§an, pest", "1, 2, 3", ["1", "3"]),
        *(("ruka", gap, [""]) for gap in ("", "0", "?", "-", "#", "NA")),
    ],
)
def test_codes_go_to_their_words(tmp_path, cell, codes, sets):
    assert sets_of(read_cell(tmp_path, cell, codes)[0]) == sets


@pytest.mark.parametrize(
    ("cell", "codes", "sets"),
    [("ruka, dlan", "1, 2, 3", ["1", "2&3"]), ("ruka, dlan, pest", "1, 2", ["1", "2", "2"])],
)
def test_codes_that_do_not_pair_up_are_kept_and_noted(tmp_path, cell, codes, sets):
    judgements, [note] = read_cell(tmp_path, cell, codes)
    assert sets_of(judgements) == sets
    assert isinstance(note, Notice)
    assert note.place == "2"


@pytest.mark.parametrize(
    ("cells", "judgement"),
    [
        (("", "TRUE", ""), Judgement("", True)),
        (("", "no", "Dutch"), Judgement("", False)),
        (("", "", "Dutch"), Judgement("", True, "Dutch")),
        (("", "2. probably borrowed", ""), Judgement("", True)),
        (("", "5. no evidence for borrowing", ""), Judgement("", False)),
        (("", "L?", ""), Judgement()),
        (("-12", "", ""), Judgement("-12", True)),
        (("-1", "", ""), Judgement("loan_A", True)),
    ],
)
def test_loan_marks(tmp_path, cells, judgement):
    assert read_cell(tmp_path, "ruka", *cells) == ([judgement], ())


def test_a_loan_mark_that_is_not_understood_is_no_loan(tmp_path):
    judgements, [note] = read_cell(tmp_path, "ruka", loan="nein")
    assert judgements == [Judgement()]
    assert '"nein"' in note.cause


def cldf_with_judgements(folder):
    metadata = cldf_metadata()
    for component, url, columns in (
        ("CognateTable", "k.csv", {"F": "formReference", "S": "cognatesetReference"}),
        ("BorrowingTable", "b.csv", {"T": "targetFormReference", "Q": "sourceFormReference"}),
    ):
        described = [{"name": name, "propertyUrl": TERMS + term} for name, term in columns.items()]
        table = {"url": url, "dc:conformsTo": TERMS + component}
        metadata["tables"].append({**table, "tableSchema": {"columns": described}})
    write_text(folder / "k.csv", [["F", "S"], ["f0", "0"], ["f2", "a, b"], ["f2", "c"]])
    write_text(folder / "b.csv", [["T", "Q"], ["f4", "f0"], ["f5", ""]])
    return write_cldf(folder, WORDS, metadata)


def test_cldf_tables_of_cognates_and_borrowings(tmp_path):
    wordlist = load(cldf_with_judgements(tmp_path))
    assert {word.id: word.judgement for word in wordlist.words if any(word.judgement)} == {
        "f0": Judgement("0"),
        "f2": Judgement("a, b", further_sets=("c",)),
        "f4": Judgement("", True, "Greek: Modern"),
        "f5": Judgement("", True),
    }
    counted = "Words with a given cognate set: 2. Marked as loans: 2."
    assert ("Judgements", counted) in wordlist.reading.lines()
    assert {"k.csv", "b.csv"} < set(wordlist.checksums)


def test_cldf_words_are_read_without_their_cognate_table(tmp_path):
    (cldf_with_judgements(tmp_path) / "k.csv").unlink()
    metadata = json.loads((tmp_path / "cldf-metadata.json").read_text())
    del metadata["tables"][-1]["url"]
    (tmp_path / "cldf-metadata.json").write_text(json.dumps(metadata))
    wordlist = load(tmp_path)
    assert len(wordlist.words) == len(WORDS)
    [note] = wordlist.warnings
    assert isinstance(note, Notice)
    assert "CognateTable is not read" in note.cause


def test_cldf_forms_may_hold_their_own_judgements(tmp_path):
    header = ["ID", "Language_ID", "Parameter_ID", "Form", "Segments", "Cognacy", "Loan"]
    rows = [
        header,
        [1, "a", "c", "ma", "m a", "7", "true"],
        [2, "b", "c", "pa", "p a", "", "false"],
    ]
    words = load(write_text(tmp_path / "forms.csv", rows)).words
    assert [word.judgement for word in words] == [Judgement("7", True), Judgement("", False)]


def test_the_code_zero_is_not_passed_over_in_silence(tmp_path):
    _, (note,) = read_cell(tmp_path, "ruka", "0")
    assert (type(note), note.place) == (Notice, "2")
    assert "code 0 is read as no judgement" in note.cause

import pytest

from lexreport.cli import main
from lexreport.wordlists.model import Judgement
from lexreport.wordlists.registry import input_paths
from lexreport.wordlists.settings import Source
from tests.wordlists.writers import load, refused, write_text, write_xlsx

LIST = [
    ["language", "concept", "ipa", "cognate"],
    ["A", "true", "-ta", "a"],
    ["B", "true", "da", "a"],
    ["C", "true", "ku", "b"],
    ["A", "stone, rock", "kamen", ""],
    ["B", "stone, rock", "sten", ""],
]
HEADER = ["id", "language", "concept", "form", "cognate_set", "judged_by"]
CORRECTED = [
    HEADER,
    ["6", "B", "stone, rock", "sten", "stone, rock_1", "automatic"],
    ["2", "A", "TRUE", "'-ta", "b", "given"],
    ["5", "A", "stone, rock", "kamen", "stone, rock_1", "automatic"],
    ["4", "C", "TRUE", "ku", "", "given"],
]
SETS = {"-ta": "b", "da": "a", "ku": "b", "kamen": "stone, rock_1", "sten": "stone, rock_1"}


def corrected(tmp_path, file, rows=LIST):
    return load(write_text(tmp_path / "w.csv", rows), judgements=str(file))


def sets_of(wordlist):
    return {word.form: word.judgement.cognate_set for word in wordlist.words}


@pytest.mark.parametrize(
    "save",
    [
        lambda path: write_text(path, CORRECTED),
        lambda path: write_text(path, CORRECTED, ";", "utf-8-sig", "\r\n"),
        lambda path: write_text(path, [["My codes"], [], *CORRECTED, [""] * 6], "\t", "utf-16"),
        lambda path: write_xlsx(path, Sheet=CORRECTED),
    ],
)
def test_a_spreadsheet_corrects_the_list_whose_rows_have_moved(tmp_path, save):
    rows = [LIST[0], ["C", "stone, rock", "pedra", ""], *LIST[:0:-1]]
    wordlist = corrected(tmp_path, save(tmp_path / "cognates.csv"), rows)
    assert sets_of(wordlist) == {**SETS, "pedra": ""}
    assert not wordlist.warnings
    assert "cognates.csv" in wordlist.checksums


def test_edictor_renumbers_sets_and_a_new_word_follows_its_own(tmp_path):
    file = tmp_path / "cognates.tsv"
    file.write_text(
        "# EDICTOR\n@modified: today\nID\tDOCULECT\tCONCEPT\tCOGID\tFORM\tNOTE\tWORD_ID\n#\n"
        '1\tA\ttrue\t1\t-ta\t"sure\t2\n2\tB\ttrue\t1\tda\t\t3\n3\tC\ttrue\t-2\tku\t\t4\n#\n'
        "4\tA\tstone, rock\t0\tkamen\t\t5\n9\tA\tstone, rock\t0\t\t\t0\n#@highlight=TOKENS\n"
    )
    wordlist = corrected(tmp_path, file, [*LIST, ["D", "true", "ta", "a"]])
    assert sets_of(wordlist) == dict.fromkeys(SETS, "") | {"-ta": "1", "da": "1", "ku": "-2"} | {
        "ta": "1"
    }
    assert [word.form for word in wordlist.words if word.judgement.loan] == ["ku"]
    assert not wordlist.warnings


def test_homonyms_keep_their_order_when_their_ids_move(tmp_path):
    rows = [HEADER, [10, "A", "true", "ma", "y", ""], [9, "A", "true", "ma", "x", ""]]
    twice = [*LIST, *[["A", "true", "ma", ""]] * 2]
    words = corrected(tmp_path, write_text(tmp_path / "c.csv", rows), twice).words
    assert [word.judgement.cognate_set for word in words if word.form == "ma"] == ["x", "y"]


@pytest.mark.parametrize("concept", ["hand", "salt & pepper"])
def test_an_ampersand_joins_a_words_sets(tmp_path, concept):
    one, two = f"{concept}_1", f"{concept}_2"
    cells = {"ma": one, "pa": f"{one}&{two}", "ta": f"{two} & {one}"}
    rows = [HEADER, *([1, "D", concept, form, cell, ""] for form, cell in cells.items())]
    more = [["D", concept, form, ""] for form in cells]
    words = corrected(tmp_path, write_text(tmp_path / "c.csv", rows), [*LIST, *more]).words
    sets = [(word.judgement.cognate_set, *word.judgement.further_sets) for word in words[-3:]]
    assert sets == [(one,), (one, two), (two, one)]


def test_loans_may_be_added_in_columns_of_their_own(tmp_path):
    rows = [["language", "concept", "form", "loan", "donor"], ["C", "true", "ku", "yes", "Malay"]]
    words = corrected(tmp_path, write_text(tmp_path / "c.csv", rows)).words
    assert words[2].judgement == Judgement("b", True, "Malay")


@pytest.mark.parametrize(
    ("row", "advice"),
    [
        ([1, "B", "true", "dah", "b", ""], 'It has "da"'),
        ([1, "Bb", "true", "da", "b", ""], 'Did you mean "B"?'),
        ([1, "B", "truth", "da", "b", ""], "Correct the concept"),
        ([7, "B", "stone, rock", "sten", "other", ""], "Keep one."),
    ],
)
def test_a_row_that_fits_no_word_is_a_located_warning(tmp_path, row, advice):
    file = write_text(tmp_path / "c.csv", [*CORRECTED, row])
    wordlist = corrected(tmp_path, file)
    [warning] = wordlist.warnings
    assert str(warning).startswith(f"{file}:6: warning:")
    assert advice in warning.fix
    assert sets_of(wordlist) == SETS


def test_a_file_of_another_kind_is_refused(tmp_path):
    words = write_text(tmp_path / "w.csv", LIST)
    other = write_text(tmp_path / "c.csv", [["", "A", "B"], ["A", 100, 50]])
    assert "cognate_set" in refused(words, judgements=str(other))
    assert 'Did you mean "c.csv"?' in refused(words, judgements=str(tmp_path / "cc.csv"))


def test_the_file_is_an_input_and_no_second_word_list(tmp_path):
    words, file = write_text(tmp_path / "w.csv", LIST), write_text(tmp_path / "c.csv", CORRECTED)
    assert sets_of(load(tmp_path, judgements=str(file))) == SETS
    assert input_paths(Source(tmp_path, judgements=file)) == (words, file)


def test_a_build_leaves_corrections_in_its_output_folder_alone(tmp_path, capsys):
    write_text(tmp_path / "w.csv", LIST)
    file = write_text(tmp_path / "site" / "surveys" / "s" / "cognates.csv", CORRECTED)
    (tmp_path / "site" / ".lexreport-files").write_text("surveys/s/cognates.csv\n")
    config, before = tmp_path / "lexreport.toml", file.read_bytes()
    config.write_text(
        '[datasets.w]\npath = "w.csv"\njudgements = "site/surveys/s/cognates.csv"\n'
        '[[surveys]]\nid = "s"\n'
    )
    assert main(["build", str(config), "--out", str(tmp_path / "site")]) != 0
    assert f"holds the input {file}" in capsys.readouterr().err
    assert file.read_bytes() == before

import pytest

from lexreport.wordlists.registry import input_paths
from lexreport.wordlists.settings import Source
from tests.wordlists.writers import (
    heard,
    load,
    members_of,
    refused,
    write_text,
    write_xlsx,
    write_zip,
)

TABLES = {
    "Avo": [["Gloss", "IPA", "Cognate"], ["hand", "kəlu", "1"], ["water", "moŋa", "2"]],
    "Belu": [["Belu, 2019"], [], ["Phonetic", "English"], ["mɔŋa", "water"], ["kɔlu", "hand"]],
}
WORDS = [
    *(("Avo", "hand", "k ə l u"), ("Avo", "water", "m o ŋ a")),
    *(("Belu", "water", "m ɔ ŋ a"), ("Belu", "hand", "k ɔ l u")),
]


@pytest.fixture
def folder(tmp_path):
    write_text(tmp_path / "lists" / "Avo.csv", TABLES["Avo"], ";")
    write_xlsx(tmp_path / "lists" / "Belu.xlsx", Sheet1=TABLES["Belu"])
    return tmp_path / "lists"


def test_a_folder_a_zip_and_a_workbook_are_read_alike(folder, tmp_path):
    archive = write_zip(tmp_path / "lists.zip", members_of(folder, "lists/"))
    for path in (folder, archive, write_xlsx(tmp_path / "lists.xlsx", **TABLES)):
        wordlist = load(path)
        assert heard(wordlist) == WORDS
        assert [word.row for word in wordlist.words] == [2, 3, 4, 5]
        assert [word.judgement.cognate_set for word in wordlist.words] == ["1", "2", "", ""]
        assert wordlist.warnings == ()
    assert set(load(folder).checksums) == {"Avo.csv", "Belu.xlsx"}
    assert input_paths(Source(folder)) == (folder,)


def test_a_table_may_name_its_language(tmp_path):
    write_text(tmp_path / "1.csv", [["language", "concept", "form"], ["Avo", "hand", "kəlu"]])
    write_text(tmp_path / "Belu.csv", [["concept", "Belu"], ["hand", "kɔlu"]])
    assert heard(load(tmp_path)) == [WORDS[0], WORDS[3]]


def test_columns_may_be_named(tmp_path):
    for name in ("Avo", "Belu"):
        write_text(tmp_path / f"{name}.csv", [["Q", "A", "IPA"], ["hand", "kəlu", "x"]])
    assert heard(load(tmp_path, columns={"concept": "Q", "ipa": "A"}))[0] == WORDS[0]


def test_faults_name_the_file_and_its_own_row(folder):
    rows = [["concept", "ipa"], ["hand", "kalu"], ["water", "mo§a"], ["", "pə"]]
    file = write_text(folder / "Cima.csv", rows)
    places = {(each.file, each.place) for each in load(folder).warnings}
    assert {(str(file), "4"), (str(folder), "3:Cima.csv")} <= places


def test_no_table_is_passed_over_in_silence(folder):
    write_text(folder / "places.csv", [["name", "latitude", "longitude"], ["Avo", 1, 2]])
    write_text(folder / "Cima.csv", [["hand", "kalu"], ["water", "moŋa"]])
    [warning] = load(folder).warnings
    assert warning.file.endswith("Cima.csv")
    assert load(folder, ignore="Cima").warnings == ()


def test_two_tables_of_one_language_are_refused(folder):
    write_text(folder / "Belu.csv", TABLES["Belu"])
    assert '"Belu" has several tables' in refused(folder)


def test_parts_of_one_list_are_no_languages(tmp_path):
    verbs = [["Gloss", "IPA"], ["eat", "kəna"], ["go", "ʃa"]]
    assert "Several sheets" in refused(
        write_xlsx(tmp_path / "w.xlsx", Nouns=TABLES["Avo"], V=verbs)
    )

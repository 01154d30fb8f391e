import hashlib

import openpyxl
import pytest

from lexreport.wordlists import limits
from tests.wordlists.writers import FORMATS, WORDS, load, long_rows, refused, write_ods, write_zip

TABLE = "language,concept,ipa\nA,a,pa\n"


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_ROWS", "MAX_COLUMNS", "MAX_WORDS"])
def test_every_format_has_every_limit(name, limit, tmp_path, monkeypatch):
    path = FORMATS[name](tmp_path, WORDS)
    monkeypatch.setattr(limits, limit, 3)
    assert "limit" in refused(path, ["NA"])


def test_synonyms(save):
    most = ";".join(["pa"] * limits.MAX_SYNONYMS)
    assert len(load(save(f"concept\tA\nx\t{most}\n")).words) == limits.MAX_SYNONYMS
    assert ":2:A: error: The cell has 51 synonyms" in refused(save(f"concept\tA\nx\t{most};ta\n"))
    assert ':2: error: "A" has 51 synonyms' in refused(save(TABLE + "A,a,ta\n" * 50))


def test_short_rows_under_a_vast_header(save):
    table = "language,concept,ipa" + ",x" * 10_000 + "\nA,a,pa" * 10_000
    assert "cells, and the limit is" in refused(save(table))


def test_word_and_cell_length(save):
    assert "more than 100 segments" in refused(save(TABLE + f"A,b,{'pa' * 51}\n"))
    assert ":3: error: A cell has over" in refused(save(TABLE + f"A,b,{'pa' * 70_000}\n"))


def test_a_zip_is_refused_by_its_unpacked_size(tmp_path, monkeypatch):
    path = write_zip(tmp_path / "w.zip", {"w.csv": TABLE + "\n" * 100_000})
    monkeypatch.setattr(limits, "MAX_BYTES", 10_000)
    assert "Unpacked, the file is over" in refused(path)


def test_a_zip_writes_nothing(tmp_path):
    (tmp_path / "inner").mkdir()
    path = write_zip(tmp_path / "inner" / "w.zip", {"w.csv": TABLE, "../outside.md": "x"})
    assert len(load(path).words) == 1
    assert sorted(each.name for each in tmp_path.rglob("*")) == ["inner", "w.zip"]


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_loaded(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1048576"] = "stray"
    workbook.save(tmp_path / "w.xlsx")
    assert "1,048,576 rows and 16,384 columns" in refused(tmp_path / "w.xlsx")
    assert "stray cells" in refused(write_ods(tmp_path / "w.ods", long_rows(WORDS), far_cell=True))


def test_a_local_file_has_its_checksum_checked(save):
    checksum = hashlib.sha256(TABLE.encode()).hexdigest()
    assert load(save(TABLE), sha256=checksum).checksums == {"words.csv": checksum}
    assert checksum in refused(save(TABLE), sha256="0" * 64)

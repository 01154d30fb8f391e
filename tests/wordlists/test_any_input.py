"""Any input gives a word list or a located error, never a traceback."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexreport.config.datasets import parse_source
from lexreport.problems import InputError
from lexreport.wordlists.registry import input_paths
from lexreport.wordlists.settings import Source
from tests.wordlists.writers import FORMATS, WORDS, cldf_metadata, load, write_cldf, write_text

PIECES = [
    *("language", "concept", "ipa", "form", "ID", "DOCULECT", "tokens", "family", "group", "A"),
    *("kosa", "š", "1", "?", "doubtful", "<a>", "</a>", "sep=", " / ", "\ufeff"),
    *',,,;\t\t\n\n\n\r"#@[]/() ',
]
table_like = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)
json_values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(max_size=4) | st.sampled_from(PIECES),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner, max_size=2)
    ),
    max_leaves=4,
)
often = settings(max_examples=3 * settings().max_examples)


def assert_result_or_located_error(path, **options):
    assert input_paths(Source(path))
    try:
        wordlist = load(path, ["A", "NA"], **options)
    except InputError as error:
        assert any(problem.is_error for problem in error.problems)
        problems = error.problems
    else:
        problems = wordlist.warnings
        for items in (wordlist.languages, wordlist.concepts):
            assert len({item.id for item in items}) == len({item.name for item in items})
            assert len({item.id for item in items if item.id and item.name}) == len(items)
        assert {word.language for word in wordlist.words} <= {x.id for x in wordlist.languages}
        assert {word.concept for word in wordlist.words} <= {x.id for x in wordlist.concepts}
        assert all(word.pronunciation.segments and word.form for word in wordlist.words)
    for problem in problems:
        assert problem.file and problem.cause and problem.fix
        assert str(problem).encode()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("any")


@often
@given(
    start=st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b'{"', b"a,b\n"]),
    data=st.binary(max_size=60),
)
def test_any_bytes(folder, start, data):
    (folder / "bytes.csv").write_bytes(start + data)
    assert_result_or_located_error(folder / "bytes.csv")


@often
@given(
    header=st.sampled_from(
        ["", "language,concept,ipa\n", ",A,B\n", "ID\tDOCULECT\tCONCEPT\tTOKENS\n", "A\tB\n"]
    ),
    text=table_like,
    options=st.sampled_from([{}, *({"format": f} for f in ("long", "wide", "cldf", "edictor"))]),
)
def test_any_text(folder, header, text, options):
    (folder / "text.csv").write_bytes((header + text).encode())
    assert_result_or_located_error(folder / "text.csv", **options)


@often
@given(rows=st.lists(st.lists(st.sampled_from(["", "", *PIECES]), max_size=5), max_size=5))
def test_any_cells(folder, rows):
    path = write_text(folder / "cells.csv", rows)
    assert_result_or_located_error(path, layout="languages-in-rows")


@given(text=table_like)
def test_any_profile(folder, text):
    (folder / "profile.tsv").write_bytes(f"Grapheme\tIPA\n{text}".encode())
    path = write_text(folder / "spelt.csv", [["language", "concept", "form"], ["A", "c", "kosa"]])
    assert_result_or_located_error(path, profile=str(folder / "profile.tsv"))


@pytest.mark.parametrize("name", ["long xlsx", "wide ods", "cldf zip", "gabmap", "edictor"])
def test_any_damage(name, tmp_path):
    path = FORMATS[name](tmp_path, WORDS)
    intact = path.read_bytes()

    @given(at=st.integers(0, len(intact)), cut=st.integers(0, 50), added=st.binary(max_size=3))
    def check(at, cut, added):
        path.write_bytes(intact[:at] + added + intact[at + cut :])
        assert_result_or_located_error(path)

    check()


@often
@given(
    level=st.integers(0, 4),
    key=st.sampled_from(
        """tables url tableSchema columns name titles null separator default datatype propertyUrl
        dialect delimiter encoding quoteChar skipRows skipColumns header headerRowCount virtual
        commentPrefix foreignKeys dc:title dc:conformsTo""".split()  # noqa: SIM905
    ),
    value=json_values,
    table=st.integers(0, 2),
)
def test_any_metadata(folder, level, key, value, table):
    metadata = cldf_metadata()
    described = metadata["tables"][table]
    schema = described["tableSchema"]
    dialect = metadata["dialect"] = {}
    (metadata, dialect, described, schema, schema["columns"][1])[level][key] = value
    if not (folder / "cldf").exists():
        write_cldf(folder / "cldf", WORDS)
    (folder / "cldf" / "cldf-metadata.json").write_text(json.dumps(metadata))
    assert_result_or_located_error(folder / "cldf")


@often
@given(key=st.sampled_from(sorted(vars(Source("")).keys() | {"path"})), value=json_values)
def test_any_setting(key, value):
    try:
        source = parse_source({"path": "w.csv", key: value}, folder=Path(), file="c", place="d")
    except InputError as error:
        assert [problem.place for problem in error.problems] == [f"d.{key}"]
    else:
        assert source.location

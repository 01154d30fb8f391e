from pathlib import Path

import pytest

from lexreport.config.datasets import DATASET_KEYS, parse_datasets, parse_source
from lexreport.config.table import TomlTable
from lexreport.problems import InputError
from lexreport.wordlists.registry import input_paths
from lexreport.wordlists.settings import Source
from tests.wordlists.writers import WORDS, write_cldf


def parse(**table):
    return parse_source(table, folder=Path("project"), file="c.toml", place="datasets.d")


def test_paths_are_relative_to_the_configuration_and_addresses_stay_text():
    source = parse(path="w.csv", profile="p.tsv", separator="tab", columns={"ipa": "Broad"})
    assert source == Source(
        Path("project/w.csv"),
        separator="\t",
        columns={"ipa": ("Broad",)},
        profile=Path("project/p.tsv"),
    )
    assert parse(path="https://example.invalid/w.zip").location == "https://example.invalid/w.zip"


def test_all_problems_come_at_once_with_the_nearest_names():
    with pytest.raises(InputError) as caught:
        parse(encodng="x", format="wid", encoding="hex", columns={"segment": "S"}, sha256="1")
    fixes = {
        problem.place.removeprefix("datasets.d"): problem.fix for problem in caught.value.problems
    }
    assert set(fixes) == {"", ".encodng", ".format", ".encoding", ".columns.segment", ".sha256"}
    assert fixes[".encodng"] == 'Did you mean "encoding"?'
    assert fixes[".format"] == 'Did you mean "wide"?'
    assert fixes[".columns.segment"] == 'Did you mean "segments"?'


@pytest.mark.parametrize(
    "path",
    [
        "http://example.invalid/w",
        "ftp://example.invalid/w",
        "https://u:p@example.invalid/",
        "https://[",
        "data\tools",
    ],
)
def test_refused_locations(path):
    with pytest.raises(InputError, match=r"datasets\.d\.path"):
        parse(path=path)


def test_relocation_keeps_what_describes_the_data():
    def relocate(location):
        old = {"path": "w.csv", "sha256": "a" * 64, "encoding": "cp1250", **kept}
        return parse_datasets(TomlTable({"d": old}, "c.toml", "", []), Path("p"), {"d": location})[
            "d"
        ]

    kept = {"symbols": {"š": "ʃ"}, "title": "T"}
    assert relocate("copy.csv") == Source(Path("copy.csv"), encoding="cp1250", **kept)
    assert relocate("cldf") == Source(Path("cldf"), **kept)


def test_input_paths_name_every_table_and_the_profile(tmp_path):
    source = Source(write_cldf(tmp_path, WORDS), profile=tmp_path / "p.tsv")
    names = ["cldf-metadata.json", "woerter.csv", "sprachen.csv", "begriffe.csv", "p.tsv"]
    assert input_paths(source) == tuple(tmp_path / name for name in names)
    assert input_paths(Source(tmp_path / "absent")) == (tmp_path / "absent",)
    assert input_paths(Source("https://example.invalid/w.zip")) == ()


def test_the_manual_has_every_key():
    reference = Path(__file__).parents[2] / "docs" / "reference"
    pages = (reference / name for name in ("configuration.md", "notation.md"))
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    assert [key for key in DATASET_KEYS if f"`{key}`" not in manual] == []

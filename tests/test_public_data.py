import json

import pytest

import lexreport
from benchmarks import iecor
from lexreport.cli import main
from tests.support import ROOT, built, rows_of

EXAMPLES = ROOT / "datasets" / "examples"


def test_iecor_languages_are_closest_to_their_own_branch(public_data, tmp_path):
    data = {"iecor": public_data / "iecor"}
    site = built(EXAMPLES / "iecor.toml", tmp_path, only=["branches"], datasets=data)
    rows = [r for r in rows_of(site / "data/branches/similarity.csv") if r["role"] == "classified"]
    rows.sort(key=lambda row: float(row["similarity"]))
    closest = {row["language"]: row["cluster"] for row in rows}
    assert closest == {"Czech": "Slavic", "Romanian": "Romance", "Breton: Treger": "Celtic"}


def test_iecor_leave_one_out_places_all_112(public_data):
    settings = {"columns": {"segments": "Segments"}}
    wordlist = lexreport.read_wordlist(public_data / "iecor", settings=settings)
    tables = lexreport.run_experiment(
        wordlist, clusters=iecor.clades(public_data), leave_one_out=True
    )
    assert tables.validation.outcome.tolist() == ["right"] * 112


def test_kessler_against_chance(public_data, tmp_path):
    site = built(EXAMPLES / "kessler.toml", tmp_path, datasets={"kessler": public_data / "kessler"})
    rows = rows_of(site / "data/controls/chance.csv") + rows_of(site / "data/english/chance.csv")
    overall = [row for row in rows if row["cluster"] == "*"]
    assert {row["language"]: (float(row["matched_share"]), row["verdict"]) for row in overall} == {
        "Albanian": (0.2, "above chance"),
        "Hawaiian": (0.06, "not above chance"),
        "Navajo": (0.045, "not above chance"),
        "Turkish": (0.07, "not above chance"),
        "English": (0.47, "above chance"),
    }
    results = json.loads((site / "data/controls/results.json").read_text(encoding="utf-8"))
    relative, *strangers = (each["finding"] for each in results["results"])
    assert "Latin accounts for" in relative
    assert all("not clearly greater than chance" in each for each in strangers)
    assert not any("accounts for" in each for each in strangers)


@pytest.mark.parametrize("name", ["iecor", "sabor"])
def test_example_configurations_check(public_data, name):
    location = f"{name}={public_data / name}"
    assert main(["check", str(EXAMPLES / f"{name}.toml"), "--dataset", location, "--strict"]) == 0

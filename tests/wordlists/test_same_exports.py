"""From `init` through `build`, the format leaves no trace but the words' IDs."""

import csv

from lexreport.cli import main
from tests.wordlists.writers import FORMATS, WORDS


def exports(config, site, *options):
    assert main(["build", str(config), "--out", str(site), "--strict", *options]) == 0
    tables = {}
    for path in site.glob("data/*/*.csv"):
        with path.open(encoding="utf-8-sig", newline="") as stream:
            tables[path.name] = [row | {"id": ""} for row in csv.DictReader(stream)]
    assert tables["similarity.csv"] and tables["words.csv"]
    return tables


def test_every_format_gives_the_same_exports(tmp_path):
    results = {}
    for name, write in FORMATS.items():
        folder = tmp_path / name
        folder.mkdir()
        assert main(["init", str(folder), "--from", str(write(folder, WORDS))]) == 0
        # So small a wide table does not show which way round it is, so the guess is confirmed.
        config = folder / "lexreport.toml"
        text = config.read_text("utf-8").replace('unconfirmed = ["layout"]', "")
        config.write_text(text, "utf-8")
        results[name] = exports(config, folder / "site")
    assert [name for name in results if results[name] != results["long csv"]] == []


def test_sabor_gives_the_same_exports_as_cldf_and_as_edictor(public_data, tmp_path):
    sabor = public_data / "sabor"
    with (sabor / "cldf" / "parameters.csv").open(encoding="utf-8") as stream:
        # A share of the concepts keeps the test quick; test_public_data.py compares every word.
        concepts = [row["Name"] for row in csv.DictReader(stream)][::25]
    config = tmp_path / "lexreport.toml"
    config.write_text(
        '[datasets.sabor]\npath = "elsewhere"\n[[experiments]]\nid = "e"\n'
        'classify = ["Yaqui", "Qeqchi"]\nclusters = ["Spanish", "Otomi", "Wichi"]\n'
        f"concepts = {concepts}\n",
        encoding="utf-8",
    )
    cldf, edictor = (
        exports(config, tmp_path / f"site-{name}", "--dataset", f"sabor={sabor / name}")
        for name in ("cldf", "edictor.tsv")
    )
    assert cldf == edictor

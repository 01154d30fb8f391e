"""The manual's commands and examples, run as a reader would."""

import csv
import re
import shutil

import openpyxl
import pytest

import lexreport
from docs.scripts.examples import EXAMPLES, write_examples
from lexreport.cli import main
from tests.manual import DOCS, copy_examples, follow, text_of
from tests.report.pages import Page
from tests.support import ROOT, SMALL_WORDS

PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
WITH_EXAMPLES = [page for page in PAGES if "```" in text_of(page) and page.parent.name != "guides"]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def rows_of(path):
    return list(csv.DictReader(text_of(path).splitlines()))


@pytest.fixture
def follow_guide(tmp_path, monkeypatch):
    """Return a function that follows a guide in a folder with its examples alone."""

    def site_after(name):
        monkeypatch.chdir(tmp_path)
        copy_examples(DOCS / "guides" / name)
        follow(DOCS / "guides" / name)
        assert main(["check", "--strict"]) == 0
        return tmp_path / "site"

    return site_after


def test_the_guide_to_an_experiment_ends_as_it_says(follow_guide):
    data = follow_guide("which-groups.md") / "data" / "first"
    shares = {
        row["cluster"]: row
        for row in rows_of(data / "composition.csv")
        if row["language"] == "Romanian"
    }
    assert float(shares["Germanic"]["low"]) == 0 < float(shares["Slavic"]["low"])
    candidates = {row["form"] for row in rows_of(data / "loans.csv") if row["candidate"] == "true"}
    assert {"dulap", "masă"} <= candidates


def test_the_guide_to_percentages_ends_as_it_says(follow_guide):
    def czech_and_slovak():
        rows = rows_of(site / "data" / "overview" / "lexical_similarity.csv")
        return round(next(float(row["Slovak"]) for row in rows if row["language"] == "Czech"))

    site = follow_guide("lexical-similarity.md")
    assert czech_and_slovak() == 93
    assert "Lexical similarity mixed" in Page(site / "surveys" / "overview" / "index.html").prose

    config = site.with_name("lexreport.toml")
    config.write_text(text_of(config).replace("judgements =", "# judgements ="), encoding="utf-8")
    assert main(["build"]) == 0
    assert czech_and_slovak() == 90


def test_the_guide_to_a_map_ends_as_it_says(follow_guide):
    rows = rows_of(follow_guide("dialect-map.md") / "data" / "overview" / "groups.csv")
    assert {row["group"] for row in rows} == {"West", "East", "South"}


def test_the_example_lists_are_those_that_their_script_writes(tmp_path):
    write_examples(tmp_path)
    written = {path.name: text_of(path) for path in tmp_path.iterdir()}
    assert written == {path.name: text_of(path) for path in EXAMPLES.iterdir()}


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=name_of)
def test_examples_run(page, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "datasets", "datasets")
    workbook = openpyxl.Workbook()
    for row in SMALL_WORDS.splitlines():
        workbook.active.append(row.split(","))
    workbook.save("words.xlsx")

    needs_data = "$LEXREPORT_DATA" in text_of(page)
    follow(page, request.getfixturevalue("public_data") if needs_data else None)


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)(?!`)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_exported_columns_are_those_of_the_manual(bundled_site):
    of_experiments, _ = text_of(DOCS / "reference" / "exports.md").split("## Surveys")
    listed = re.findall(r"\| `(\w+\.csv)` \| (.*) \|", of_experiments)
    folder = bundled_site / "data" / "czech-arabic"
    assert {*dict(listed), "distances.csv", "distances.nex", "results.json"} == {
        path.name for path in folder.iterdir()
    }
    for name, columns in listed:
        assert text_of(folder / name).partition("\n")[0] == columns.replace(", ", ",")


def test_every_public_name_is_in_the_manual():
    text = text_of(DOCS / "reference" / "api.md")
    for name in set(lexreport.__all__) - {"__version__"}:
        assert getattr(lexreport, name)
        assert f"| `{name}" in text

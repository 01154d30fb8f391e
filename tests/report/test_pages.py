"""What the home, experiment, language and concept pages say."""

import json
import re
from dataclasses import replace

import pytest

from benchmarks.generated import write_project
from lexreport.report.colours import Swatch
from lexreport.report.context import Link
from lexreport.report.macro_cache import fill
from lexreport.report.pages import concept, parts
from lexreport.report.pages.overview import Overview, OverviewCell, OverviewRow
from lexreport.report.pages.parts import NO_CLUSTER
from lexreport.report.pages.summary import composition_summary
from lexreport.report.prose import opening, render_markdown
from lexreport.wordlists.notation.record import Generation
from lexreport.wordlists.reader import read
from tests.report.pages import Page, broken_links, pages_of
from tests.support import append, built, edit, rows_of

SIZES = {"references": 9, "classified": 2, "concepts": 24, "clusters": 3, "drift": 0.2}


@pytest.fixture
def atlas(tmp_path):
    return write_project(tmp_path / "atlas", **SIZES)


def test_the_home_page_has_each_language_once_with_its_exported_figures(bundled_site):
    _, *rows = Page(bundled_site / "index.html").rows
    cells = {row[0].split()[0]: row[1:] for row in rows}
    assert len(cells) == len(rows) == 10
    columns = [("similarity", "similarity", ".2f"), ("composition", "share", ".0%")]
    for cell, (table, column, style) in zip(cells["Romanian"], columns, strict=True):
        exported = rows_of(bundled_site / f"data/balkans/{table}.csv")
        own = [row for row in exported if row["language"] == "Romanian"]
        top = max(own, key=lambda row: float(row[column]))
        name = top["cluster"].replace("(none)", "no cluster")
        assert cell.startswith(f"{name} {float(top[column]):{style}}")


def test_an_experiment_keeps_its_anchors_and_puts_the_papers_result_first(bundled_site):
    page = Page(bundled_site / "experiments/czech-arabic/index.html")
    ids, figures = page.values("id"), page.values("data-name")
    later = ["chance", "reported", "findings", "heat-map", "groups", "sensitivity", "validation"]
    assert ids.index("results") < ids.index("pca") < ids.index("average")
    assert all(ids.index("average") < ids.index(each) for each in later)
    assert [name.split("-")[-1] for name in figures[:5]] == [*["similarity", "nmwd"] * 2, "pca"]
    assert ids.index("methods") < ids.index("setup")


def test_every_export_of_an_experiment_has_a_link(bundled_site):
    links = Page(bundled_site / "experiments/czech-arabic/index.html").values("href")
    files = list((bundled_site / "data/czech-arabic").iterdir())
    assert len(files) > 15
    assert all(f"../../data/czech-arabic/{path.name}" in links for path in files)


def test_an_example_states_no_finding_on_the_home_page(atlas, tmp_path):
    append(atlas, 'example = true\n[[surveys]]\nid = "all"\n')
    site = built(atlas, tmp_path / "site")
    home = Page(site / "index.html")
    assert "findings" not in home.values("id")
    assert "example" in home.text
    assert "This is an example" in Page(site / "experiments/atlas/index.html").text


def test_a_synonym_shows_the_similarity_that_it_would_have_alone(project, tmp_path):
    def similarity(site):
        rows = Page(built(project, tmp_path / site) / "languages/words/border.html").rows
        return {row[1]: row[4] for row in rows if row[0] == "fire"}

    both = similarity("both")
    assert both["fogo [foɡo]"].startswith("South")
    assert both["ogon [oɡon]"].startswith("East")
    edit(project.with_name("words.csv"), "Border,fire,fogo,foɡo\n", "")
    assert similarity("one") == {"ogon [oɡon]": both["ogon [oɡon]"]}


def test_the_methods_paragraph_has_the_parameters_in_use(atlas, tmp_path):
    append(atlas, "model = { K = 1.25, w_vow = 0.5, nu0 = 3 }\nleave_one_out = true\n")
    edit(atlas, 'path = "words.csv"', 'path = "words.csv"\ncitation = "Author 2020. An atlas."')
    text = Page(built(atlas, tmp_path / "site") / "experiments/atlas/index.html").prose
    for part in (
        "We compared Border 1 and Border 2 with 9 reference languages in 3 clusters: "
        "Region 1 (3), Region 2 (3) and Region 3 (3).",
        "weights 1 for consonants and 0.5 for vowels",
        "(directed graph, K = 1.25, ν₀ = 3)",
        "9,999 permutations",
        "classifying each reference language against the rest.",
        "arXiv:2504.06816",
        "Author 2020. An atlas.",
    ):
        assert part in text


def test_the_methods_paragraph_claims_nothing_that_was_not_done(project, tmp_path):
    text = Page(built(project, tmp_path / "site") / "experiments/border/index.html").prose
    methods = text.partition("We compared")[2].partition("All computations")[0]
    assert "We left out 1 further concept" in methods
    for absent in ("Composition", "permutation", "against the rest", "chosen", "generated"):
        assert absent not in methods


def test_with_one_cluster_the_composition_is_the_result(atlas, tmp_path):
    edit(atlas, '["Region 1", "Region 2", "Region 3"]', '["Region 1"]\nleave_one_out = true')
    site = built(atlas, tmp_path / "site")
    page = Page(site / "experiments/atlas/index.html")
    assert page.rows[0][2:4] == ["Region 1", "no cluster"]
    assert not [name for name in page.values("data-name") if name.endswith("similarity")]
    assert broken_links(site) == []


def test_one_cluster_and_too_few_concepts_still_make_a_site(project, tmp_path):
    edit(project, '["East", "South", "North"]', '["East"]\nleave_one_out = true')
    site = built(project, tmp_path / "site")
    assert "Border" in Page(site / "index.html").text
    assert broken_links(site) == []


def test_with_nothing_classified_the_home_page_shows_the_clusters(atlas, tmp_path):
    edit(atlas, 'classify = ["Border 1", "Border 2"]', "leave_one_out = true")
    site = built(atlas, tmp_path / "site")
    rows = Page(site / "index.html").rows
    assert [row[0] for row in rows[1:]] == ["Region 1", "Region 2", "Region 3"]
    assert broken_links(site) == []


def test_a_site_of_one_survey(atlas, tmp_path):
    atlas.write_text('[datasets.atlas]\npath = "words.csv"\n[[surveys]]\nid = "all"\n')
    site = built(atlas, tmp_path / "site")
    page = Page(site / "index.html")
    assert "surveys/all/index.html" in page.values("href")
    assert "Experiment" not in page.text
    assert "Place 3" in (site / "assets/search-index.js").read_text(encoding="utf-8")
    assert broken_links(site) == []


def test_clusters_from_a_survey_are_no_independent_test(atlas, tmp_path):
    edit(atlas, 'clusters = ["Region 1", "Region 2", "Region 3"]', 'clusters_from = "all"')
    append(atlas, '[[surveys]]\nid = "all"\ngroups = 3\n')
    page = Page(built(atlas, tmp_path / "site") / "experiments/atlas/index.html")
    assert "no independent test" in page.prose
    assert "../../surveys/all/index.html" in page.values("href")


def test_the_brief_pages_of_a_large_experiment_lose_no_word(tmp_path, monkeypatch):
    config = write_project(tmp_path / "atlas", **SIZES | {"references": 45, "drift": 0.5})
    monkeypatch.setattr(parts, "_MANY_WORDS", 0)
    monkeypatch.setattr("lexreport.report.pages.atlas._MANY_LANGUAGES", 0)
    monkeypatch.setattr(concept, "_ALIGNMENTS", 0)
    site = built(config, tmp_path / "site")
    words = rows_of(config.with_name("words.csv"))

    said, *_ = json.loads(Page(site / "languages/atlas/place-1.html").scripts[0])
    shown = zip(sorted({word["concept"] for word in words}), said.split("|")[1:], strict=True)
    assert {(name, w.split()[0]) for name, cell in shown for w in cell.split(", ") if w} == {
        (word["concept"], word["ipa"]) for word in words if word["language"] == "Place 1"
    }
    page = Page(site / "experiments/atlas/concepts/item-1.html")
    assert "rarer forms" in page.text
    assert "With the nearest" in page.text
    said, _ = json.loads(page.scripts[0])
    assert {w.split()[0] for cell in said.split("|") for w in cell.split(", ") if w} == {
        word["ipa"] for word in words if word["concept"] == "item 1"
    }
    assert broken_links(site) == []


def test_generated_ipa_is_marked_on_every_page(project, tmp_path, monkeypatch):
    def read_as_spelt(*arguments, **options):
        wordlist = read(*arguments, **options)
        border = wordlist.languages[0].id
        generated = {border: Generation("engine", "1.2", "xx", 4, 0.05, "a test")}
        notation = replace(wordlist.reading.notation, generated=generated)
        words = tuple(word._replace(generated=word.language == border) for word in wordlist.words)
        return replace(wordlist, words=words, reading=replace(wordlist.reading, notation=notation))

    monkeypatch.setattr("lexreport.inputs.read", read_as_spelt)
    site = built(project, tmp_path / "site")
    pages = pages_of(site)
    notice = "by engine 1.2, and such words are marked °. Its measured error is 0.050 per segment."
    assert [path.name for path, page in pages.items() if notice not in page.prose] == [
        "method.html"
    ]
    fire = pages[site / "experiments/border/concepts/fire.html"].text
    assert "fogo [foɡo]°" in fire
    assert "[fweɡo]°" not in fire
    methods = pages[site / "experiments/border/index.html"].prose
    assert "of 4 words were generated from their spellings by engine 1.2." in methods


def test_flat_bars_get_a_notice_and_a_chosen_k_is_shown(tmp_path):
    config = write_project(tmp_path / "atlas", **SIZES)
    append(config, "model = { K = 0.02 }\n")
    address = "experiments/atlas/index.html"
    assert 'K = "auto"' in Page(built(config, tmp_path / "flat") / address).prose
    edit(config, "0.02", '"auto"')
    text = Page(built(config, tmp_path / "site") / address).prose
    assert re.search(r"K = [\d.]+, chosen from the reference languages alone", text)


def test_the_gist_states_no_share_that_is_loose():
    def row(name, swatch, share, low):
        link = Link(name, "")
        return OverviewRow(
            link, link, None, 40, {swatch.name: OverviewCell(swatch, "", share, low, 1)}
        )

    east = Swatch("East", "c0", "#000000", "circle")
    rows = [row("A", east, 0.9, 0.7), row("B", east, 0.5, 0.3), row("C", NO_CLUSTER, 0.8, 0.6)]
    assert composition_summary(Overview(True, {}, [*rows, row("D", east, 0.9, 0.1)])) == (
        "In A (East), one cluster accounts for an estimated two thirds or more of the concepts. "
        "The estimates are mixed for B. In C, most concepts go with no cluster. "
        "For D the intervals are too wide to say."
    )


def test_markdown_tables_keep_their_alignment():
    html = render_markdown("| a | b | c |\n|:--|:-:|--:|\n| 1 | 2 | 3 |", "", 2)
    for side, cell in (("left", 1), ("center", 2), ("right", 3)):
        assert f'<td align="{side}">{cell}</td>' in html


@pytest.mark.parametrize(
    ("text", "expected"),
    [("a\n\nb", ("<p>a</p>", "<p>b</p>")), ("# a", ("", "<h2>a</h2>")), ("", ("", ""))],
)
def test_an_introduction_splits_after_its_opening_paragraph(text, expected):
    assert opening(render_markdown(text, "", 2)) == expected


def test_fill_escapes_its_columns():
    assert fill("<p>{}{}", ["<b>", "{0}"], ["a", "b"]) == "<p>&lt;b&gt;a<p>{0}b"


def test_the_overview_of_an_atlas_has_every_reference_with_its_share(tmp_path):
    config = write_project(tmp_path / "atlas", **SIZES | {"references": 201, "concepts": 10})
    site = built(config, tmp_path / "site")
    rows = [
        row for row in Page(site / "experiments/atlas/index.html").rows if row[0] == "Place 201"
    ]
    exported = rows_of(site / "data/atlas/composition.csv")
    shares = [f"{float(row['share']):.0%}" for row in exported if row["language"] == "Place 201"]
    assert [cell.rstrip("†") for cell in rows[1][3:]] == shares

"""Cognate sets from the word list to the site, the exports and back again."""

import csv
import logging
import shutil
import subprocess
from types import SimpleNamespace

import numpy as np
import pytest
from commonnexus import Nexus

import lexreport
from tests.analysis.survey.dialects import dialects
from tests.support import append, built, edit, rows_of

WORDS = """language,concept,ipa
Q'eqchi' <b>,all,tolo
Q'eqchi' <b>,hand,lima
Q'eqchi' <b>,eye & <i>,mata
12,all,tolu
12,hand,rima
12,eye & <i>,-mada
Sø nder,all,sikan
Sø nder,hand,tokus
Sø nder,eye & <i>,mata
Sø nder,eye & <i>,pilun
Орша,all,sika
Орша,hand,dokus
"""
NAMES = ["12", "Q'eqchi' <b>", "Sø nder", "Орша"]


def make_project(folder):
    (folder / "words.csv").write_text(WORDS, "utf-8")
    config = folder / "lexreport.toml"
    config.write_text('[datasets.words]\npath = "words.csv"\n[[surveys]]\nid = "s"\n', "utf-8")
    return config


@pytest.fixture
def project(tmp_path):
    return make_project(tmp_path)


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cognates")
    return built(make_project(folder), folder / "site") / "data" / "s"


def matrix(data):
    rows = rows_of(data / "lexical_similarity.csv")
    return [[round(float(row[name])) for name in NAMES] for row in rows]


def page(data, name="index.html"):
    return (data.parent.parent / "surveys" / "s" / name).read_text("utf-8")


def test_the_percentages_are_exported_and_marked_as_automatic(data):
    expected = [[100, 100, 33, 0], [100, 100, 33, 0], [33, 33, 100, 100], [0, 0, 100, 100]]
    assert matrix(data) == expected
    assert "Lexical similarity in percent (automatic)" in page(data)
    assert "several points off" in page(data)
    assert "<b>," not in page(data) + page(data, "pair.html") + page(data, "concepts/hand.html")


def test_the_badge_and_the_triangle_both_say_mixed_and_a_printed_60_is_bold(project):
    rows = ["language,concept,ipa,cognate"]
    for number in range(42):  # 25 of 42 are 59.52%
        rows += [f"A,c{number},tolo,1", f"B,c{number},tolu,{1 if number < 25 else 2}"]
        rows += [f"C,c{number},sikan,"]
    (project.parent / "words.csv").write_text("\n".join(rows), "utf-8")
    text = page(built(project, project.parent / "site") / "data" / "s")
    assert '<span class="badge">mixed</span>' in text
    assert "Lexical similarity in percent (mixed)" in text
    assert 'class="middle strong">60<' in text


def test_commonnexus_reads_the_characters_with_a_charset_for_each_concept(data):
    nexus = Nexus.from_file(data / "cognates.nex")
    rows = nexus.characters.get_matrix()
    assert {name: "".join(s or "?" for s in row.values()) for name, row in rows.items()} == {
        "taxon_12": "101010",
        "Q_eqchi_b": "101010",
        "S_nder": "011101",
        "taxon_4": "01??01",
    }
    charsets = [str(each).strip() for each in nexus.SETS if each.name == "CHARSET"]
    assert charsets == [f"CHARSET {s};" for s in ("concept_all = 1-2", "eye_i = 3-4", "hand = 5-6")]


def run(program, *arguments, folder):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    done = subprocess.run([program, *arguments], cwd=folder, capture_output=True, text=True)
    return done.stdout + done.stderr


def test_mrbayes_runs_on_the_characters(data, tmp_path):
    text = (data / "cognates.nex").read_text("utf-8")
    charsets = text.partition("BEGIN SETS;")[2].removesuffix("END;\n")
    block = f"BEGIN MRBAYES;\nset autoclose=yes;{charsets}mcmc ngen=100;\nquit;\nEND;\n"
    (tmp_path / "run.nex").write_text(text + block, "utf-8")
    assert "Analysis completed" in run("mb", "run.nex", folder=tmp_path)


def test_lingpy_reads_the_sets_and_alignments(data):
    logging.disable(logging.INFO)
    try:
        from lingpy import Alignments

        read = Alignments(str(data / "cognates.tsv"), ref="cogid", transcription="form")
    finally:
        logging.disable(logging.NOTSET)
    assert (len(read), sorted(read.cols)) == (12, NAMES)
    aligned = [sorted(map(" ".join, each["alignment"])) for each in read.msa["cogid"].values()]
    assert len(aligned) == 5
    assert ["s i k a -", "s i k a n"] in aligned


def test_the_api_has_what_the_files_have(data):
    wordlist = lexreport.read_wordlist(data.parents[2] / "words.csv")
    tables = lexreport.run_survey(wordlist)
    assert tables.lexical_similarity.loc[NAMES, NAMES].round().to_numpy().tolist() == matrix(data)
    assert list(tables.cognates.cognate_set) == [
        row["cognate_set"] for row in rows_of(data / "cognates.csv")
    ]
    assert tables.cognates_nex == (data / "cognates.nex").read_text("utf-8")
    assert tables.cognates_tsv == (data / "cognates.tsv").read_text("utf-8")
    without = lexreport.run_survey(wordlist, cognates=False)
    assert without.cognates.empty and without.lexical_similarity.empty and not without.cognates_nex
    assert np.array_equal(without.distances, tables.distances)


@pytest.mark.parametrize(
    "file",
    [
        SimpleNamespace(name="cognates.csv", delimiter=",", form="form", code="cognate_set"),
        SimpleNamespace(name="cognates.tsv", delimiter="\t", form="FORM", code="COGID"),
    ],
    ids=lambda file: file.name,
)
def test_a_corrected_export_comes_back_after_the_list_has_grown(data, project, tmp_path, file):
    with (data / file.name).open(encoding="utf-8", newline="") as text:
        rows = list(csv.DictReader(text, delimiter=file.delimiter))
    by_form = {row[file.form]: row for row in rows}
    by_form["tokus"][file.code] = by_form["lima"][file.code]
    with (tmp_path / file.name).open("w", encoding="utf-8", newline="") as text:
        writer = csv.DictWriter(text, rows[0], delimiter=file.delimiter)
        writer.writeheader()
        writer.writerows(reversed(rows))
    edit(project, "[[surveys]]", f'judgements = "{file.name}"\n[[surveys]]')
    edit(tmp_path / "words.csv", "ipa\n", "ipa\nОрша,eye & <i>,piluna\n")

    lexreport.build_site(project, tmp_path / "site", strict=True)
    again = tmp_path / "site" / "data" / "s"
    assert matrix(again)[2] == [67, 67, 100, 67]
    judges = {row["form"]: row["judged_by"] for row in rows_of(again / "cognates.csv")}
    assert judges.pop("piluna") == "automatic"
    assert set(judges.values()) == {"given"}
    assert "12 of the 13 words were given" in page(again)
    assert "<bdi>tokus</bdi>" in page(again).partition('id="agreement"')[2].partition("</table>")[0]


def test_cognates_can_be_turned_off(project, tmp_path):
    append(project, "cognates = false")
    site = built(project, tmp_path / "site")
    assert not [p for p in site.rglob("*") if p.match("cognates.*") or p.name == "pair.html"]
    assert "Cognate sets" not in page(site / "data" / "s", "concepts/hand.html")
    assert 'id="percentages"' not in page(site / "data" / "s")


def test_the_page_names_what_the_configuration_leaves_out(project, tmp_path):
    append(project, 'languages = { exclude = ["Орша"] }')
    text = page(built(project, tmp_path / "site") / "data" / "s")
    assert "Орша" in text
    assert "not chosen in the configuration" in text


def test_ape_matches_the_trees_tips_and_finds_it_ultrametric(project, tmp_path):
    rows = [
        f"{place.replace(' ', '_')},{concept},{word}\n"
        for place, words in dialects().items()
        for concept, word in words.items()
    ]
    (tmp_path / "words.csv").write_text("language,concept,ipa\n" + "".join(rows), "utf-8")
    folder = built(project, tmp_path / "site") / "data" / "s"
    if "TRUE" not in run("Rscript", "-e", 'cat(requireNamespace("ape"))', folder=folder):
        pytest.skip("R's package ape is not installed")
    script = (
        'tree <- ape::as.hclust.phylo(ape::read.tree("tree.nwk"));'
        'cat(setequal(tree$labels, read.csv("groups.csv")$language))'
    )
    assert run("Rscript", "-e", script, folder=folder) == "TRUE"

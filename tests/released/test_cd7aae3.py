"""What release cd7aae3 promised. `site/` is what it wrote for `project/`, less the pages.

Never regenerate the files in `cd7aae3/`: they stand for what users have on their disks.
"""

import html
import json
import re
import shutil
from pathlib import Path

import pytest
from commonnexus import Nexus
from newick import loads

import lexreport
from tests.released.interface import interface
from tests.support import ROOT, built, contents, rows_of

HERE = Path(__file__).parent / "cd7aae3"
LISTED = (HERE / "site" / ".lexreport-files").read_text(encoding="utf-8").split()
DATA = HERE / "site" / "data"
INTERFACE = json.loads((HERE / "interface.json").read_bytes())
# Estimates that are free to improve. Their tables and columns stay, but not their values.
REVISED_TABLES = ("loan", "composition", "chance")
REVISED_COLUMNS = {"matched_similarity", "p_chance", "by_chance"}
REVISED_KEYS = {"version", "finding", "composition"}
BLOCKS = {
    "base.html": "head header provenance footer",
    "index.html": "intro findings surveys experiments data",
    "experiment.html": "results geography reported references validation breakdown maps chance"
    " sensitivity methods setup",
    "language.html": "classified reference",
    "concept.html": "translations geography feature_space alignments",
    "loans.html": "candidates inherited others",
    "dataset.html": "about reading words coverage inventory omitted",
    # Every page fills these blocks of base.html itself, so they are overridden in a page.
    "method.html": "title heading content",
}


def released(pattern):
    return sorted(path.relative_to(DATA).as_posix() for path in DATA.glob(pattern))


@pytest.fixture(scope="module")
def rebuilt(tmp_path_factory):
    """Built over the released output folder, with a mark added to every listed block."""
    folder = shutil.copytree(HERE, tmp_path_factory.mktemp("released") / "copy")
    for address in LISTED:
        (folder / "site" / address).parent.mkdir(parents=True, exist_ok=True)
        (folder / "site" / address).write_text("old")
    templates = folder / "project" / "templates"
    templates.mkdir()
    for name, blocks in BLOCKS.items():
        marks = "".join(
            f"{{% block {block} %}}{{{{ super() }}}}[{name} {block}]"
            "({{ root }}|{{ site.title }}|{{ site.version }}){% endblock %}"
            for block in blocks.split()
        )
        (templates / name).write_text(f'{{% extends "lexreport/{name}" %}}{marks}')
    return built(folder / "project", folder / "site")


def test_the_version_is_later_than_the_releases():
    last = json.loads((DATA / "learnt" / "results.json").read_bytes())["version"]
    old, new = (list(map(int, version.split("."))) for version in (last, lexreport.__version__))
    assert new > old


def test_the_citation_file_agrees_with_the_site(rebuilt):
    text = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    author, software, version, paper, year, arxiv = (
        re.search(f"^{key}: (.*)", text, re.MULTILINE)[1]
        for key in ("  - name", "title", "version", "    title", "    year", " +value")
    )
    page = (rebuilt / "method.html").read_text(encoding="utf-8")
    shown = html.unescape(re.sub("<.*?>", "", page))
    assert version == lexreport.__version__
    assert f"{author}. {software}, version {version}." in shown
    assert f"{year}. {paper}. {arxiv}." in shown


def test_every_page_and_export_keeps_its_address(rebuilt):
    files = contents(rebuilt)
    assert {name for name in LISTED if not name.startswith("assets/")} <= set(files)
    assert b"old" not in files.values()


def test_every_listed_block_can_be_overridden(rebuilt):
    pages = "".join(path.read_text(encoding="utf-8") for path in rebuilt.rglob("*.html"))
    marks = [f"[{name} {block}]" for name, blocks in BLOCKS.items() for block in blocks.split()]
    assert [mark for mark in marks if mark not in pages] == []
    assert f"(../../|A project with surveys and places|{lexreport.__version__})" in pages


@pytest.mark.parametrize("name", released("*/*.csv"))
def test_tables_keep_their_columns_and_numbers(name, rebuilt):
    paths = DATA / name, rebuilt / "data" / name
    old, new = (path.read_text(encoding="utf-8").splitlines()[0].split(",") for path in paths)
    assert new[: len(old)] == old
    if not paths[0].name.startswith(REVISED_TABLES):
        kept = [column for column in old if column not in REVISED_COLUMNS]
        before, after = ([[row[c] for c in kept] for row in rows_of(path)] for path in paths)
        assert after == before


@pytest.mark.parametrize("name", released("*/results.json"))
def test_results_keep_their_keys_and_values(name, rebuilt):
    def assert_kept(old, new, is_revised=False):
        if isinstance(old, dict):
            for key in old:
                assert_kept(old[key], new[key], is_revised or key in REVISED_KEYS)
        elif is_revised:
            assert type(new) is type(old)
        elif isinstance(old, list):
            for before, after in zip(old, new, strict=True):
                assert_kept(before, after)
        else:
            assert new == old

    assert_kept(*(json.loads((data / name).read_bytes()) for data in (DATA, rebuilt / "data")))


@pytest.mark.parametrize("name", released("*/distances.nex"))
def test_nexus_keeps_its_distances(name, rebuilt):
    old, new = (Nexus.from_file(data / name) for data in (DATA, rebuilt / "data"))
    assert new.DISTANCES.get_matrix() == old.DISTANCES.get_matrix()


@pytest.mark.parametrize("name", released("*/tree.nwk"))
def test_trees_keep_their_branches_support_and_lengths(name, rebuilt):
    def lengths(path):
        (tree,) = loads(path.read_text(encoding="utf-8").strip())
        return {
            (frozenset(leaf.unquoted_name for leaf in node.get_leaves()), node.unquoted_name): (
                node.length
            )
            for node in tree.walk()
        }

    # The release rounded to six decimals.
    assert lengths(rebuilt / "data" / name) == pytest.approx(lengths(DATA / name), abs=1e-6)


def test_public_names_and_options_stay():
    now = interface()
    assert set(INTERFACE["names"]) <= set(now["names"])
    for command, options in INTERFACE["options"].items():
        assert set(options) <= set(now["options"][command])


@pytest.mark.parametrize("name", INTERFACE["signatures"])
def test_every_released_call_still_works(name):
    def positional(signature):
        return [key for key, each in signature.items() if each["kind"] != "KEYWORD_ONLY"]

    old, new = INTERFACE["signatures"][name], interface()["signatures"][name]
    assert positional(new)[: len(positional(old))] == positional(old)
    for key, parameter in old.items():
        assert parameter.items() <= new[key].items()
    assert all("default" in new[key] for key in new.keys() - old.keys())


def test_the_apis_tables_keep_the_exports_columns():
    words = lexreport.read_wordlist(HERE / "project" / "words.csv")
    clusters = json.loads((DATA / "romanian" / "results.json").read_bytes())["clusters"]
    results = {
        "learnt": lexreport.run_survey(words),
        "romanian": lexreport.run_experiment(
            words, classify=["Romanian"], clusters=clusters, leave_one_out=True
        ),
    }
    for folder, tables in results.items():
        for path in (DATA / folder).glob("*.csv"):
            header = path.read_text(encoding="utf-8").splitlines()[0].split(",")
            # The square table has its first column as the index.
            columns = header[path.stem == "distances" :]
            assert list(getattr(tables, path.stem).columns[: len(columns)]) == columns

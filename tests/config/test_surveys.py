import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexreport.analysis.survey import size
from lexreport.cli import main
from lexreport.config.load import load_config
from lexreport.config.surveys import _KEYS, parse_survey
from lexreport.config.table import TomlTable
from tests.analysis.survey.dialects import dialects
from tests.config.test_config import values
from tests.support import ROOT, append, built, edit, rows_of

ID = 'id = "all"'
EXPERIMENT = '[[experiments]]\nid = "one"\nclassify = ["Place 0-0"]\nclusters_from = "all"\n'


@pytest.fixture
def project(tmp_path):
    rows = [(place, *cell) for place, cells in dialects().items() for cell in cells.items()]
    text = "".join(f"{','.join(row)}\n" for row in [("language", "concept", "ipa"), *rows])
    (tmp_path / "words.csv").write_text(text, encoding="utf-8")
    config = tmp_path / "lexreport.toml"
    config.write_text(f'[datasets.words]\npath = "words.csv"\n[[surveys]]\n{ID}\n', "utf-8")
    return config


def summary(site, name):
    return json.loads((site / "data" / name / "results.json").read_text(encoding="utf-8"))


def test_a_survey_stands_alone_and_exports_what_the_manual_lists(project, tmp_path):
    folder = built(project, tmp_path / "site") / "data" / "all"
    page = (tmp_path / "site" / "surveys" / "all" / "index.html").read_text(encoding="utf-8")
    linked = set(re.findall(r'href="[./]*data/all/([^"]+)"', page))
    assert {path.name for path in folder.iterdir()} == linked >= {"tree.nwk", "results.json"}
    manual = (ROOT / "docs" / "reference" / "exports.md").read_text("utf-8")
    for name in linked:
        is_table = name.endswith(".csv") and name not in ("distances.csv", "lexical_similarity.csv")
        columns = ", ".join(rows_of(folder / name)[0]) + " |" if is_table else ""
        assert f"| `{name}` | {columns}" in manual


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("group = 3", 'Unknown key "group". Did you mean "groups"?'),
        ('distance = "learned"', 'levenshtein, paper. Did you mean "learnt"?'),
        ("groups = 1", "Expected a whole number from 2 to 50"),
        ("groups = 2.5", "Expected a whole number"),
        ("groups = true", "Expected a whole number"),
        ("groups = 16", "cannot be 16 groups of 15 languages"),
        ('tones = "no"', "Expected true or false"),
        ('cognates = "no"', 'Expected true, false or "automatic"'),
        ("cognates = 0", 'Expected true, false or "automatic"'),
        ('tree = "njj"', 'upgma, nj. Did you mean "nj"?'),
        ('names = ["West"]', "Expected a table"),
        ('names = { "Place 0-0" = "" }', "Expected a group's name"),
        ('names = { "Plaec 0-0" = "West" }', 'Did you mean "Place 0-0"?'),
        ("languages = []", "The list is empty"),
        ('languages = ["Place 0-0", "Place 0-0"]', "listed twice"),
        ('languages = ["Place 0-0", "Place 1-0"]', "needs 3 languages"),
        ('languages = { exclude = ["Plaec 0-0"] }', 'Did you mean "Place 0-0"?'),
        ('languages = { value = "x" }', 'The key "column" is missing'),
        ("languages = { min_words = 99 }", "needs 3 languages"),
        ('concepts = ["itm 1"]', 'Unknown concept "itm 1"'),
        ('dataset = "word"', 'no data set "word"'),
        ('[[surveys]]\nid = "ALL"', "Two surveys have the id"),
        (EXPERIMENT.replace('"one"', '"all"'), "An experiment and a survey have the id"),
        (EXPERIMENT.replace('"all"', '"al"'), 'There is no survey "al". Did you mean "all"?'),
        (EXPERIMENT + 'clusters = ["Place 1-0"]', "both clusters and clusters_from"),
        (EXPERIMENT.replace("0-0", "9-9"), 'Unknown language "Place 9-9"'),
    ],
)
def test_mistakes_are_located(project, capsys, line, message):
    append(project, line)
    assert main(["check", str(project)]) == 1
    assert message in capsys.readouterr().err


def test_the_largest_survey_is_enforced(project, capsys, monkeypatch):
    edit(project, "[datasets", "max_memory_gb = 0.001\n[datasets")
    append(project.with_name("words.csv"), "".join(f"{n},item 1,a\n" for n in range(200)))
    assert main(["check", str(project)]) == 1
    assert "raise max_memory_gb" in capsys.readouterr().err
    monkeypatch.setattr(size, "MAX_LANGUAGES", 214)
    assert main(["check", str(project)]) == 1
    assert "215 languages, over the limit of 214" in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore::lexreport.InputWarning")
def test_sparse_languages_are_left_out_openly_unless_they_are_named(project, tmp_path):
    rows = "Sparse,item 1,pa\n" + "".join(f"Apart,thing {n},pa\n" for n in range(30))
    append(project.with_name("words.csv"), rows)
    assert summary(built(project, tmp_path / "a"), "all")["languages_left_out"] == {
        "Apart": "no concept in common with another",
        "Sparse": "too few words",
    }
    append(project, 'languages = ["Sparse", "Place 0-0", "Place 1-0"]')
    assert summary(built(project, tmp_path / "b"), "all")["languages"] == 3


def test_two_sets_of_languages_without_a_common_concept_are_refused(project, capsys):
    rows = [f"{name},thing {n},pa\n" for name in "YZ" for n in range(30)]
    append(project.with_name("words.csv"), "".join(rows))
    assert main(["check", str(project)]) == 1
    assert '"Y", "Z" have no concept in common' in capsys.readouterr().err


def test_an_experiment_takes_the_groups_less_its_classified_languages(project, tmp_path):
    append(project, EXPERIMENT)
    site = built(project, tmp_path / "site", only=["one"])
    groups = {group["name"]: group["languages"] for group in summary(site, "all")["groups"]}
    assert summary(site, "one")["clusters"] == {
        name: [place for place in places if place != "Place 0-0"] for name, places in groups.items()
    }
    similarity = summary(site, "one")["results"][0]["similarity"]
    assert "Place 0-0" in groups[max(similarity, key=similarity.get)]


def test_a_group_that_is_all_classified_is_no_cluster(project, capsys):
    places = list(dialects())
    append(project, EXPERIMENT.replace('["Place 0-0"]', json.dumps(places[:5])))
    assert main(["check", str(project)]) == 0
    assert "is no cluster" in capsys.readouterr().err
    edit(project, json.dumps(places[:5]), json.dumps(places[:10]))
    assert main(["check", str(project)]) == 1
    assert "Fewer than two of the survey's groups" in capsys.readouterr().err


def test_only_takes_a_surveys_id(project):
    append(project, f'[[surveys]]\nid = "other"\n{EXPERIMENT}')
    config = load_config(project, only=["other"])
    assert ([survey.id for survey in config.surveys], config.experiments) == (["other"], ())


def test_names_are_spaced_as_in_word_lists(project):
    append(project, 'languages = ["Place  0-0", "Place\u00a01-0", "Place 2-0", "Place 2-1"]\n')
    append(project, 'concepts = ["item  1", "item 2"]\n')
    append(project, '[[experiments]]\nid = "one"\nclassify = ["Place  0-0"]\n')
    append(
        project, 'clusters = ["Place\u00a01-0", "Two"]\nown_cluster = { "Place 0-0 " = "Two" }\n'
    )
    append(project, '[clusters]\nTwo = ["Place   2-0"]\n')
    assert main(["check", str(project)]) == 0


@given(st.dictionaries(st.sampled_from(_KEYS), values))
def test_any_table_gives_a_survey_or_located_problems(table):
    problems = []
    assert parse_survey(TomlTable(table, "f.toml", "surveys[1]", problems)).id or problems
    assert all(problem.file and problem.place and problem.fix for problem in problems)

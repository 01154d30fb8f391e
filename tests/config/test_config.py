import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexreport.cli import main
from lexreport.config.experiments import _EXPERIMENT_KEYS, parse_experiment
from lexreport.config.load import load_config
from lexreport.config.model import Model
from lexreport.config.table import TomlTable
from tests.support import SMALL_CONFIG, append, built, edit, rows_of

ID = 'id = "border"'


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("title", "titel", 'titel: error: Unknown key "titel". Did you mean "title"?'),
        (
            '["Border"]',
            '["Bordr"]',
            'classify: error: Unknown language "Bordr". Did you mean "Border"',
        ),
        ('"East A",', '"East AA",', 'clusters.East: error: Unknown language "East AA"'),
        ('"South", ', '"Suoth", ', 'Unknown cluster or language "Suoth". Did you mean "South"?'),
        (ID, f'{ID}\nconcepts = ["watr"]', 'Unknown concept "watr". Did you mean "water"?'),
        (ID, f'{ID}\nconcepts = ["sun"]', "No concept has a word in every cluster"),
        (ID, f"{ID}\nconcepts = []", "The list is empty"),
        (ID, f"{ID}\nmodel = {{ k = 1 }}", 'model.k: error: Unknown key "k". Did you mean "K"?'),
        (
            ID,
            f'{ID}\nmodel = {{ K = "0,6" }}',
            'Expected a number from 0.001 to 1000, or "auto", but found "0,6"',
        ),
        (ID, f"{ID}\nmodel = {{ K = nan }}", "Expected a number"),
        (ID, f"{ID}\nmodel = {{ nu0 = 0 }}", "Expected a number"),
        (ID, f"{ID}\nmodel = {{ K = true }}", "Expected a number"),
        (ID, f'{ID}\nmodel = {{ graph = "direct" }}', 'Did you mean "directed"?'),
        (ID, f'{ID}\nleave_one_out = "yes"', "Expected true or false"),
        (ID, f'{ID}\ndataset = "word"', 'no data set "word". Did you mean "words"?'),
        (ID, f'{ID}\nown_cluster = {{ Border = "Eest" }}', 'Unknown cluster "Eest"'),
        (ID, f'{ID}\nreported = [{{ language = "Bord", source = "s" }}]', '"Bord". Did you mean'),
        (ID, 'id = "../up"', "cannot be a folder's name"),
        (ID, 'id = "con"', "cannot be a folder's name"),
        (ID, "", 'The key "id" is missing'),
        (ID, "id = border", "lexreport.toml:12:6: error: This is not valid TOML"),
        ('["Border"]', '["Border", "North"]', '"North" is in the experiment twice'),
        ('["Border"]', "[]", "classifies no language"),
        ('["East A", "East B"]', "[]", "The cluster has no languages"),
        ('["East A", "East B"]', '{ column = "Family", value = "x" }', 'under "Family"'),
        ("[[experiments]]", "[experiments]", "with double brackets"),
        ('title = "Small"', 'intro = "none.md"', "none.md: error: The file cannot be read"),
        ('title = "Small"', "max_memory_gb = 0", "Expected a number"),
        ('title = "Small"', 'large_exports = "gz"', 'Did you mean "gzip"?'),
        ("words.csv", "lost.csv", "lost.csv"),
    ],
)
def test_mistakes_are_located_and_nothing_is_built(project, tmp_path, capsys, old, new, message):
    edit(project, old, new)
    assert main(["build", str(project), "--out", str(tmp_path / "site")]) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_problems_of_configuration_and_data_come_at_once(project, capsys):
    edit(project, "title", "titel")
    edit(project, '"North"]', '"Nort"]\nconcepts = ["watr"]')
    append(project.with_name("words.csv"), "Other,water,x,vo$a\n")
    assert main(["check", str(project)]) == 1
    errors = capsys.readouterr().err
    assert all(part in errors for part in ('"titel"', '"Nort"', '"watr"', "words.csv:21", "DOLLAR"))


def test_two_ids_that_differ_in_case_only(project, capsys):
    append(project, SMALL_CONFIG[SMALL_CONFIG.index("[[exp") :].replace("border", "BORDER"))
    assert main(["check", str(project)]) == 1
    assert "Two experiments" in capsys.readouterr().err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_byte_order_marks_and_line_ends(project, encoding, line_end):
    expected = load_config(project)
    project.write_bytes(SMALL_CONFIG.replace("\n", line_end).encode(encoding))
    assert load_config(project) == expected


def test_an_experiment_changes_only_the_parameters_that_it_names(project):
    append(project, "model = { K = 0.8 }\n[model]\nK = 0.5\nnu0 = 2\n")
    assert load_config(project).experiments[0].model == Model(K=0.8, nu0=2)


def with_families(project):
    words = project.with_name("words.csv")
    header, *rows = words.read_text(encoding="utf-8").splitlines()
    rows = [f"{row},IE;{row[:4].replace('Bord', 'East')}" for row in rows]
    words.write_text("\n".join([f"{header},family", *rows, ""]), encoding="utf-8")
    edit(project, '["East A", "East B"]', '{ column = "Family", value = "East" }')
    return words


def test_a_column_selects_a_cluster_less_the_classified(project, tmp_path):
    listed = rows_of(built(project, tmp_path / "a") / "data/border/similarity.csv")
    with_families(project)
    assert rows_of(built(project, tmp_path / "b") / "data/border/similarity.csv") == listed


def test_a_selected_language_may_not_lose_a_tenth_of_its_words(project, capsys):
    edit(with_families(project), "oɡjɛɲ", "oźen")
    assert main(["check", str(project)]) == 1
    assert '"East B" takes part, but over a tenth' in capsys.readouterr().err


def test_an_experiment_too_large_for_memory_is_refused(project, capsys):
    names = [f"Place {number}" for number in range(500)]
    append(project.with_name("words.csv"), "".join(f"{name},water,a,a\n" for name in names))
    edit(project, '["East A", "East B"]', str(names))
    edit(project, 'title = "Small"', "max_memory_gb = 0.001")
    assert main(["check", str(project)]) == 1
    assert "raise max_memory_gb" in capsys.readouterr().err


values = st.recursive(
    st.text(max_size=3) | st.integers() | st.floats() | st.booleans() | st.dates(),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=2), inner, max_size=2)
    ),
    max_leaves=4,
)


@given(st.dictionaries(st.sampled_from(_EXPERIMENT_KEYS), values))
def test_any_table_gives_an_experiment_or_located_problems(table):
    problems = []
    experiment = parse_experiment(
        TomlTable(table, "f.toml", "experiments[1]", problems), Model(), {}
    )
    assert problems or (experiment.id and experiment.clusters)
    assert all(problem.file and problem.place and problem.fix for problem in problems)

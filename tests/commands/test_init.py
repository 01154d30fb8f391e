import json
import re
import shutil
import subprocess
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest

from lexreport.analysis.prepare import prepare
from lexreport.cli import main
from lexreport.commands.init import workflow
from lexreport.commands.init.starter import start_project
from lexreport.config.load import load_config
from lexreport.problems import InputError
from lexreport.project import open_project
from lexreport.wordlists.reader import read
from tests.wordlists.writers import FORMATS, WORDS, write_text


def study_of(folder):
    """The experiment of a new project, taken as far as any fault of its input could show."""
    config = load_config(folder / "lexreport.toml")
    assert config.problems == ()
    wordlist = read(config.datasets["words"], languages=config.named_languages["words"])
    return prepare(config.experiments[0], wordlist)


def clusters_of(study):
    return {
        name: sorted(member.name for member in study.members if member.cluster == index)
        for index, name in enumerate(study.clusters)
    }


def family_table(path, **languages):
    """Each language has a clade and a word for each of the first concepts."""
    rows = [
        [name, f"c{number}", word, clade]
        for name, (clade, words) in languages.items()
        for number, word in enumerate(words.split())
    ]
    return write_text(path, [["language", "concept", "ipa", "Clade"], *rows])


def test_the_sample_is_labelled_and_has_no_warning(tmp_path):
    assert "model-compiled" in start_project(tmp_path / "new", None)
    study = study_of(tmp_path / "new")
    assert study.clusters == ("Germanic", "Romance", "Slavic")
    assert "model-compiled" in study.wordlist.provenance.note
    assert study.wordlist.warnings == study.warnings == ()


def test_every_commented_setting_is_valid(tmp_path):
    start_project(tmp_path, None)
    path = tmp_path / "lexreport.toml"
    path.write_text(re.sub(r"(?m)^# (\w+ = )", r"\1", path.read_text("utf-8")), "utf-8")
    (tmp_path / "intro.md").write_text("Hello")
    config = load_config(path)
    assert (config.problems, config.intro) == ((), "Hello")


@pytest.mark.parametrize("name", FORMATS)
def test_from_every_format(name, tmp_path):
    text = start_project(tmp_path / "new", FORMATS[name](tmp_path, WORDS))
    assert "Greek: Modern (4), Q'anjob'al (2)" in text
    assert len(study_of(tmp_path / "new").members) == 4


def test_clusters_come_from_a_column_and_avoid_languages_that_would_spoil_them(tmp_path):
    full = "pa ta ka ma"
    path = family_table(
        tmp_path / "w.csv",
        A=("X;North", full),
        B=("X;North", full),
        Spelt=("X;North", "вода ta ka ma"),
        C=("X;South", full),
        D=("X;South", full),
        Mystery=("", full),
        Empty=("X;East", "? ? ? ?"),
        Thin=("X;West", "pa"),
    )
    text = start_project(tmp_path, path)
    study = study_of(tmp_path)
    assert clusters_of(study) == {"North": ["A", "B"], "South": ["C", "D"]}
    assert (study.experiment.classify, len(study.concepts)) == (("Mystery",), 4)
    assert all(name in text for name in ("IPA): Spelt", "words): Empty", "words): Thin"))


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "words.csv").write_text("mine")
    with pytest.raises(InputError, match="exists already"):
        start_project(tmp_path, None)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("words.csv", "mine")]


def test_titles_come_from_the_name_of_the_file(tmp_path):
    rows = [["concept", *"ABCDE"], *([name, "pa", "ti", "ku", "mo", "se"] for name in "xyz")]
    start_project(tmp_path, write_text(tmp_path / "alor-pantar_ipa.csv", rows))
    written = tomllib.loads((tmp_path / "lexreport.toml").read_text("utf-8"))
    assert written["title"] == "Lexical similarity in Alor-Pantar"
    assert written["surveys"][0]["title"].startswith("Alor-Pantar: how")


def test_a_guessed_layout_is_said_and_written(tmp_path):
    path = write_text(tmp_path / "w.csv", [["", "hand"], ["Aari", "pa"], ["Dime", "ta"]])
    start_project(tmp_path, path)
    assert written(tmp_path)["datasets"]["words"]["layout"] == "languages-in-rows"
    assert study_of(tmp_path).experiment.classify == ("Aari",)


def test_settings_settle_what_is_ambiguous_and_paths_follow_the_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = write_text(Path("w.csv"), [["", "ř", "b"], ["c", "ša", "a"]], encoding="cp1250")
    write_text(Path("p.csv"), [["Grapheme", "IPA"], ["š", "ʃ"], ["a", "a"]])
    settings = {"profile": "p.csv", "symbols.ž": "ʒ"}
    for key, value in (("encoding", "cp1250"), ("layout", "languages-in-columns")):
        with pytest.raises(InputError, match=f"{key} = .*--set"):
            start_project(Path("new"), path, settings)
        assert not Path("new").exists()
        settings[key] = value
    start_project(Path("new"), path, settings)
    written = tomllib.loads(Path("new/lexreport.toml").read_text("utf-8"))["datasets"]["words"]
    assert (written["path"], written["profile"]) == ("../w.csv", "../p.csv")
    assert written["symbols"] == {"ž": "ʒ"}
    assert clusters_of(study_of(Path("new"))) == {"b": ["b"]}


@pytest.mark.parametrize(
    "settings",
    [{"columns": '{ ipa = "Laut" }'}, {"columns.ipa": "Laut"}, {"columns.ipa": '["Laut"]'}],
)
def test_tables_and_lists_can_be_given_as_text(settings, tmp_path):
    rows = [["language", "concept", "Laut"], ["A", "x", "pa"], ["B", "x", "ta"]]
    start_project(tmp_path, write_text(tmp_path / "w.csv", rows), settings)
    assert len(study_of(tmp_path).words) == 2


def test_one_language_is_not_enough(tmp_path):
    with pytest.raises(InputError, match="two readable languages"):
        start_project(tmp_path, family_table(tmp_path / "w.csv", A=("X", "pa")))


@pytest.mark.parametrize("name", ["iecor", "sabor", "kessler"])
def test_from_public_data(name, public_data, tmp_path):
    start_project(tmp_path, public_data / name)
    study = study_of(tmp_path)
    assert len(study.clusters) > 3 and len(study.concepts) > len(study.left_out)
    assert study.warnings == ()


def written(folder):
    return tomllib.loads((folder / "lexreport.toml").read_text("utf-8"))


def project_of(folder):
    project = open_project(load_config(folder / "lexreport.toml"))
    project.require_valid()
    return project


def test_a_guess_about_the_table_keeps_its_warning(tmp_path):
    (path := tmp_path / "w.csv").write_text(
        "No.,English,French,Aari,Dime\n1,hand,main,ʔani,ʔane\n2,foot,pied,dutə,dɔtu\n", "utf-8"
    )
    text = start_project(tmp_path, path)
    assert '"ʔani" → [ʔ a n i]' in text
    wordlist = project_of(tmp_path).wordlists["words"]
    assert [language.name for language in wordlist.languages] == ["Aari", "Dime"]
    (warning,) = wordlist.warnings
    assert '"French"' in warning.cause and "Confirm it with roles" in warning.fix


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("Variety,Gloss,Phonetic", {"language": "Variety", "ipa": "Phonetic"}),
        ("language,concept,form", {"ipa": "form"}),
    ],
)
def test_columns_are_guessed(header, columns, tmp_path):
    (path := tmp_path / "w.csv").write_text(f"{header}\nA,x,ʃa\nB,x,sa\n", "utf-8")
    start_project(tmp_path, path)
    assert written(tmp_path)["datasets"]["words"]["columns"] == columns


@pytest.mark.parametrize(
    ("column", "values", "clusters"),
    [
        ("DialectGroup", ["North", "North", "South"], ("North", "South")),
        ("Family", ["Isolate", "Isolate", "Unclassified"], ("B", "C")),
    ],
)
def test_what_counts_as_a_classification(column, values, clusters, tmp_path):
    rows = [[name, value, "x", "pa"] for name, value in zip("ABC", values, strict=True)]
    start_project(
        tmp_path, write_text(tmp_path / "w.csv", [["language", column, "concept", "ipa"], *rows])
    )
    assert study_of(tmp_path).clusters == clusters


@pytest.mark.parametrize("setting", ["symbols.☃=", 'symbols.☃=""', 'symbols={"☃"=""}'])
def test_a_symbol_is_deleted_from_the_command_line(setting, tmp_path):
    path = family_table(tmp_path / "w.csv", A=("X", "p☃a"), B=("Y", "ta"))
    assert main(["init", str(tmp_path), "--from", str(path), "--set", setting]) == 0
    assert written(tmp_path)["datasets"]["words"]["symbols"] == {"☃": ""}


def test_symbols_that_are_left_get_a_table_to_fill_in(tmp_path):
    full = "pa ta ka"
    path = family_table(
        tmp_path / "w.csv", A=("", full), B=("", full), C=("", full), D=("", "p☃ t☃ ka")
    )
    start_project(tmp_path, path)
    assert "languages" not in written(tmp_path)["surveys"][0]
    assert str(project_of(tmp_path).wordlists["words"].words[-3].pronunciation) == "p ☃"
    config = tmp_path / "lexreport.toml"
    config.write_text(config.read_text("utf-8").replace('# "☃" = "…"', '"☃" = "a"'), "utf-8")
    assert str(project_of(tmp_path).wordlists["words"].words[-3].pronunciation) == "p a"


def test_an_atlas_gets_a_mapped_survey_and_is_never_listed(tmp_path, capsys):
    names = [f"Place{number}" for number in range(300)]
    words = [[name, "hɑnt" if len(name) % 2 else "hɑn", "vut", "oːr"] for name in names]
    path = write_text(tmp_path / "w.txt", [["", "hand", "foot", "ear"], *words], "\t")
    places = [[name, 50 + number / 100, 4 + number % 7] for number, name in enumerate(names)]
    write_text(tmp_path / "places.csv", [["name", "latitude", "longitude"], *places])
    text = start_project(tmp_path, path)
    config = written(tmp_path)
    assert config["datasets"]["words"]["places"] == "places.csv" and config["model"] == {
        "K": "auto"
    }
    assert len(config["surveys"]) == 1 and "experiments" not in config
    assert main(["check", str(tmp_path), "--strict"]) == 0
    checked = capsys.readouterr().out
    assert "300 of 300 languages have coordinates" in checked
    for said in (text, checked, (tmp_path / "lexreport.toml").read_text("utf-8")):
        assert 0 < len(re.findall(r"Place\d", said)) < 20


def test_an_address_reaches_the_reader_as_typed(tmp_path, monkeypatch):
    def stop(folder, wordlist, *_, **__):
        return seen.append(wordlist) or ""

    seen = []
    monkeypatch.setattr("lexreport.commands.init.starter.start_project", stop)
    main(["init", str(tmp_path), "--from", "https://example.invalid/a//w.csv"])
    assert seen == ["https://example.invalid/a//w.csv"]


def test_a_workflow_is_added_to_a_project_once(tmp_path, capsys):
    start_project(tmp_path, None)
    assert main(["init", str(tmp_path), "--github-pages"]) == 0
    assert "actions/deploy-pages" in (tmp_path / ".github/workflows/pages.yml").read_text("utf-8")
    assert main(["init", str(tmp_path), "--github-pages"]) != 0
    assert "exists already" in capsys.readouterr().err


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@pytest.mark.parametrize(
    ("source", "installed"),
    [
        (
            "git+https://example.invalid/r@1",
            "lexreport[spelling] @ git+https://example.invalid/r@1",
        ),
        ("lexreport", "./lexreport[spelling]"),
        ("", None),
    ],
)
def test_the_workflow_never_installs_a_bare_name(source, installed):
    step = re.search(r"case .*esac", workflow.workflow("", needs_spelling=True), re.DOTALL)[0]
    script = f'python() {{ echo "$4"; }}; LEXREPORT_SOURCE={source}; {step}'
    done = subprocess.run(["bash", "-c", script], capture_output=True, text=True, check=False)
    assert (done.stdout.strip() if done.returncode == 0 else None) == installed


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("https://example.invalid/r", "git+https://example.invalid/r@abc"),
        ("https://user:secret@example.invalid/r", ""),
        ("file:///clone", ""),
    ],
)
def test_only_a_public_origin_is_written_into_the_workflow(url, expected, monkeypatch):
    origin = json.dumps({"url": url, "vcs_info": {"vcs": "git", "commit_id": "abc"}})
    found = SimpleNamespace(read_text=lambda name: origin)
    monkeypatch.setattr(workflow.metadata, "distribution", lambda name: found)
    assert workflow.installed_from() == expected


@pytest.mark.parametrize(
    ("name", "languages", "has_map"),
    [
        ("raw/japonic.csv", 59, False),
        ("raw/alor-pantar.txt", 13, False),
        ("bai", 9, True),
        ("atlas/Nederlands-ipa.txt", 347, True),
    ],
)
def test_from_files_as_their_authors_keep_them(name, languages, has_map, public_data, tmp_path):
    start_project(tmp_path, public_data / name)
    project = project_of(tmp_path)
    words = project.wordlists["words"]
    assert len(words.languages) == languages
    assert bool(project.samples and words.geography.points) == has_map


def test_a_second_column_of_segments_is_found(public_data, tmp_path):
    start_project(tmp_path, public_data / "iecor")
    columns = written(tmp_path)["datasets"]["words"]["columns"]
    assert columns == {"segments": ["Segments", "Phonemic_Segments"]}

import os
import subprocess
import sys

import pytest

from benchmarks.generated import write_project
from lexreport.cli import main
from tests.support import SMALL_CONFIG, append, contents, edit


def lexreport(*arguments, **options):
    command = [sys.executable, "-m", "lexreport", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def test_builds_are_byte_identical_whatever_the_threads_and_folder(tmp_path):
    for name, threads in (("one", 1), ("three", 3)):
        sizes = {"references": 30, "classified": 3, "concepts": 25, "clusters": 4}
        config = write_project(tmp_path / name, **sizes, drift=0.3)
        append(config, "leave_one_out = true\n")
        assert lexreport("build", "--threads", threads, cwd=config.parent).returncode == 0
    assert contents(tmp_path / "one" / "site") == contents(tmp_path / "three" / "site")


def test_help_does_not_load_numpy():
    script = "import sys, lexreport.commands.program; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


@pytest.mark.parametrize(
    "arguments",
    [[], ["bild"], ["build", "--dataset", "x"], ["build", "--threads", "0"], ["distance"]],
)
def test_bad_usage_exits_with_2(arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    assert stop.value.code == 2


def test_no_configuration(tmp_path):
    done = lexreport("build", cwd=tmp_path)
    assert (done.returncode, "lexreport init" in done.stderr) == (1, True)
    assert "Traceback" not in done.stderr


def test_only_and_dataset(project, tmp_path, capsys):
    append(project, SMALL_CONFIG[SMALL_CONFIG.index("[[exp") :].replace('"border"', '"second"'))
    moved = project.with_name("words.csv").rename(tmp_path / "moved.csv")
    build = ["build", str(project), "--out", str(tmp_path / "site")]
    assert main([*build, "--only", "secnd", "--dataset", f"word={moved}"]) == 1
    errors = capsys.readouterr().err
    assert 'Did you mean "second"?' in errors
    assert 'Did you mean "words"?' in errors
    assert main([*build, "--only", "second", "--dataset", f"words={moved}"]) == 0
    assert [path.name for path in (tmp_path / "site" / "data").iterdir()] == ["second"]


def test_strict_fails_on_a_warning(project, tmp_path, capsys):
    edit(project.with_name("words.csv"), ",kamen\n", ",k'amen\n")
    build = ["build", str(project), "--out", str(tmp_path / "site")]
    assert main([*build, "--strict"]) == 1
    assert not (tmp_path / "site").exists()
    capsys.readouterr()
    assert main(build) == 0
    assert "words.csv:5" in capsys.readouterr().err


def test_check_reports_coverage_duplicates_and_thin_languages(project, capsys):
    append(project.with_name("words.csv"), "North,water,vatn,vanː\nThin,sun,sol,sol\n")
    assert main(["check", str(project)]) == 0
    report = capsys.readouterr().out
    assert ["South", "B", "2", "50%", "2", "0"] in [line.split() for line in report.splitlines()]
    assert 'words.csv:21: note: "vatn" is a duplicate' in report
    assert 'words.csv:22: note: "Thin" is thin' in report
    assert '"sun" is left out: no word in East, North' in report
    assert {path.name for path in project.parent.iterdir()} == {"lexreport.toml", "words.csv"}


def test_distance(capsys):
    assert main(["distance", "t͡ʃata", "[ˈtʃa.da]"]) == 0
    output = capsys.readouterr().out
    assert "tʃ a t a" in output
    assert ["cost", "0.300"] in [line.split() for line in output.splitlines()]
    assert output.endswith("d₀ = 0.300000\n")
    assert main(["distance", "ła", "Ta"]) == 1
    assert capsys.readouterr().err.count("error:") == 2


def test_distance_reads_symbols_with_one_usual_meaning_as_a_word_list_does(capsys):
    assert main(["distance", "šεč", "ʃɛtʃ"]) == 0
    output = capsys.readouterr().out
    assert "šεč: ʃ ɛ tʃ" in output
    assert output.endswith("d₀ = 0.000000\n")
    # A word in another script is a spelling, though each letter looks like a Latin one.
    assert main(["distance", "оса", "osa"]) == 1


def test_ctrl_c_while_the_program_loads_prints_no_traceback():
    script = """
import signal, sys
from lexreport.cli import run

class Interrupter:
    def find_spec(self, name, *_):
        if name == "argparse":
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise ImportError("as numpy does") from None

sys.meta_path.insert(0, Interrupter())
run()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "Interrupted.\n")


def test_distance_takes_ipa_in_an_ascii_locale():
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = lexreport("distance", "ʃa", "ʒa", env=os.environ | locale)
    assert done.stdout.endswith("d₀ = 0.300000\n")

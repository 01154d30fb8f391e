import os
import subprocess
import sys

import numba
import pytest

from lexreport.runtime.compiling import on_compiling
from tests.support import ROOT

MODULE = """
from lexreport.runtime.compiling import compiled
@compiled
def times(number):
    return {} * number
"""
SCRIPT = """
from lexreport.commands.terminal import announcing_compilation
from loop import times
with announcing_compilation():
    print(times(1), times(1.5))
"""
# A file may then hold numba's index, but not the machine code.
FULL_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))"


def run(folder, prelude=""):
    """The script's output and messages, with a home in which no folder can be made."""
    home = {name: str(folder / "loop.py") for name in ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA")}
    environment = os.environ | home | {"PYTHONPATH": str(ROOT), "NUMBA_CACHE_DIR": ""}
    command = [sys.executable, "-B", "-c", prelude + SCRIPT]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout, done.stderr


def test_compiling_is_announced_once():
    said = []
    double = numba.njit(lambda number: 2 * number)
    with on_compiling(lambda: said.append("first")):
        assert (double(1), double(1.5)) == (2, 3)
    with on_compiling(lambda: said.append("again")):
        double(1)
    assert said == ["first"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not take its home from HOME")
def test_with_nowhere_to_keep_the_code_the_user_is_told_what_to_set(tmp_path):
    (tmp_path / "loop.py").write_text(MODULE.format(2))
    (tmp_path / "__pycache__").touch()
    output, messages = run(tmp_path)
    assert (output, messages.count("Set NUMBA_CACHE_DIR")) == ("2 3.0\n", 1)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot limit a file's size")
def test_a_full_disk_fails_nothing_and_never_brings_back_older_code(tmp_path):
    (tmp_path / "loop.py").write_text(MODULE.format(2))
    assert "NUMBA_CACHE_DIR" not in run(tmp_path)[1]
    assert run(tmp_path) == ("2 3.0\n", "")
    (tmp_path / "loop.py").write_text(MODULE.format(10))
    output, messages = run(tmp_path, FULL_DISK)
    assert (output, messages.count("Set NUMBA_CACHE_DIR")) == ("10 15.0\n", 1)
    assert run(tmp_path)[0] == "10 15.0\n"


def test_code_that_names_a_class_of_an_earlier_release_is_compiled_again(tmp_path):
    module = """
from collections import namedtuple
from lexreport.runtime.compiling import compiled
{0} = namedtuple("{0}", "number")
@compiled
def double(box):
    return 2 * box.number
def times(number):
    return double({0}(number))
"""
    for name in ("Earlier", "Later"):
        (tmp_path / "loop.py").write_text(module.format(name))
        assert run(tmp_path)[0] == "2 3.0\n"
    assert run(tmp_path) == ("2 3.0\n", "")

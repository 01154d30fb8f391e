import os
import select
import subprocess
import sys

import pytest

from tests.support import ROOT, contents

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the pool")

# An unguarded script in a process of its own, since forks are used only where no thread runs.
SETUP = """
import os, sys, threading, time
from functools import partial
from pathlib import Path
from lexreport.problems import InputError, Problem
from lexreport.runtime.processes import run_in_processes
print("started", flush=True)
caller, done = os.getpid(), []
def note(number):
    Path(str(number)).write_text("caller" if os.getpid() == caller else "worker")
def run(task=note):
    run_in_processes([partial(task, number) for number in range(50)], 2, done.append)
"""
COUNTED = "\nassert done == list(range(1, 51))"


def start(script, folder):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-c", SETUP + script]
    return subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE)


def writers(script, folder):
    with start(script, folder) as process:
        assert process.stdout.read() == b"started\n"
    assert process.returncode == 0
    return contents(folder)


def test_workers_do_the_tasks_of_an_unguarded_script(tmp_path):
    assert writers("run()" + COUNTED, tmp_path) == {str(n): b"worker" for n in range(50)}


@pytest.mark.parametrize(
    "script",
    [
        "thread = threading.Thread(target=run); thread.start(); thread.join()",
        "sys.platform = 'darwin'; run()",
        "def refuse(): raise OSError\nos.fork = refuse; run()",
        "run(lambda number: note(number) if os.getpid() == caller else os._exit(1))",
    ],
    ids=["beside a thread", "on another system", "if no fork starts", "if the workers die"],
)
def test_the_caller_works_alone(script, tmp_path):
    assert writers(script + COUNTED, tmp_path) == {str(n): b"caller" for n in range(50)}


def test_a_tasks_error_reaches_the_caller(tmp_path):
    script = """
def fail(number):
    raise InputError([Problem("a.html", "3", "Bad.", "Mend it.")])
try:
    run(fail)
except InputError as error:
    Path("said").write_text(str(error))
"""
    assert writers(script, tmp_path) == {"said": b"a.html:3: error: Bad. Mend it."}


def test_no_worker_outlives_a_killed_caller(tmp_path):
    with start("run(lambda _: [os.write(1, b'busy\\n'), time.sleep(600)])", tmp_path) as process:
        assert [process.stdout.readline() for _ in range(3)][1:] == [b"busy\n"] * 2
        process.kill()
        # The pipe ends only when every worker has closed it.
        assert select.select([process.stdout], [], [], 120)[0]
        assert process.stdout.read() == b""


def test_ctrl_c_in_the_moment_of_a_fork_is_not_lost(tmp_path):
    script = """
import signal
# A shell starts its background jobs with this signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
os.register_at_fork(after_in_parent=lambda: signal.raise_signal(signal.SIGINT))
try:
    run(lambda number: time.sleep(0.01))
except KeyboardInterrupt:
    Path("said").write_text("interrupted")
"""
    assert writers(script, tmp_path) == {"said": b"interrupted"}

import subprocess
import sys

import pytest

# In a process of its own, since a fork needs one without other threads.
START = """
import os, sys, time
from lexreport.background import side_by_side
may_fork, caller, steps = sys.argv[1] == "fork", os.getpid(), []
def run(own, other):
    return side_by_side(own, other, lambda *step: steps.append(step), may_fork=may_fork)
def after(is_busy):
    while is_busy():
        time.sleep(0.01)
"""
pytestmark = pytest.mark.parametrize("kind", ["fork", "thread"])


def printed(script, kind):
    command = [sys.executable, "-c", START + script, kind]
    done = subprocess.run(command, capture_output=True, text=True, timeout=100, check=True)
    assert not done.stderr
    return done.stdout.split()


def test_either_may_end_first_and_the_other_shows_progress_only_when_it_is_alone(kind):
    script = """
def other(is_busy, progress):
    after(is_busy)
    progress("late", 1, 1)
    return os.getpid() != caller
print(*run(lambda is_busy, progress: "own", other))
print(*run(lambda is_busy, _: after(is_busy), lambda _, progress: progress("early", 1, 1) or (7,)))
print(*(step[0] for step in steps))
"""
    is_forked = kind == "fork" and sys.platform.startswith("linux")
    assert printed(script, kind) == ["own", str(is_forked), "None", "(7,)", "late"]


def test_errors_reach_the_caller_without_waiting_for_the_other_work(kind):
    script = """
for work in [lambda *_: 1, lambda *_: 1 / 0], [lambda *_: 1 / 0, lambda *_: time.sleep(1000)]:
    try:
        run(*work)
    except ZeroDivisionError:
        print("raised")
"""
    assert printed(script, kind) == ["raised", "raised"]


def test_the_caller_does_the_work_of_a_fork_that_dies(kind):
    script = "print(*run(lambda *_: 1, lambda *_: 2 if os.getpid() == caller else os._exit(9)))"
    assert printed(script, kind) == ["1", "2"]

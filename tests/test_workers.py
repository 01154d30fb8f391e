import os
import subprocess
import sys

import pytest

from lexreport.workers import ordered_map
from tests.support import ROOT

# A process of its own, since forks are used only where no other thread runs.
SCRIPT = """
import os
from functools import partial
from lexreport.workers import forked

parent = os.getpid()

def job(number):
    if number == 5 and os.getpid() != parent:
        os._exit(1)
    if number == 9:
        raise ValueError("nine")
    return number, os.getpid() == parent

try:
    for number, in_parent in forked([partial(job, number) for number in range(12)], 2):
        print(number, end="p " if in_parent else "f ")
except ValueError as error:
    print(error)
"""


def test_threads_keep_the_order():
    assert list(ordered_map(str, range(50), 3)) == list(map(str, range(50)))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_the_caller_takes_over_from_a_dead_fork_and_raises_the_errors():
    output = subprocess.check_output([sys.executable, "-c", SCRIPT], text=True, cwd=ROOT)
    assert output == f"0p 1f 2p 3f 4p 5p 6p 7p 8p nine{os.linesep}"

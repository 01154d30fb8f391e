import os
import subprocess
import sys

import pytest

from tests.support import ROOT, contents

# A process of its own, since forks are used only where no other thread runs.
SETUP = """
import os, sys, time
from functools import partial
from pathlib import Path
from lexreport.report import parallel_write as sharing
sharing._PARTS_WORTH_AN_INTERPRETER = 0
if sys.argv[1] == "interpreter":
    sharing.can_fork = lambda: False
folder = Path(sys.argv[2])
"""
PLAN = """
import os, time
from functools import partial
from lexreport.report.files import one_file

def text(parent, folder, dies):
    if os.getpid() != parent:
        (folder / "helped").touch()
        if dies:
            os._exit(1)
    deadline = time.monotonic() + 120
    while not (folder / "helped").exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    return ["caller" if os.getpid() == parent else "other"]

def plan(*arguments):
    return [one_file(str(number), partial(text, *arguments)) for number in range(6)]
"""
KINDS = ["interpreter", *["fork"] * (sys.platform == "linux")]


def run(script, *arguments):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-c", SETUP + script, *map(str, arguments)]
    subprocess.run(command, cwd=arguments[1].parent, env=environment, check=True)


@pytest.mark.parametrize("dies", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_another_process_helps_and_the_caller_takes_over_if_it_dies(kind, dies, tmp_path):
    (tmp_path / "planning.py").write_text(PLAN)
    (tmp_path / "site").mkdir()
    script = f"""
from planning import plan
sharing.write_parts(partial(plan, os.getpid(), folder, {dies}), folder, 2, lambda *step: None)
"""
    run(script, kind, tmp_path / "site")
    files = contents(tmp_path / "site")
    assert set(files) == {"helped", *"012345"}
    assert (b"other" in files.values()) != dies


def test_another_interpreter_alone_writes_the_same_site(bundled_site, tmp_path):
    script = """
import lexreport, lexreport.build
from lexreport.report import parallel_write as sharing
lexreport.build.default_threads = lambda: 2
# The caller takes no part, and so has no way to mend a failure.
sharing._claimed = lambda parts, claims, start: iter(())
sharing.write = None
lexreport.build_site(sys.argv[3], folder)
"""
    run(script, "interpreter", tmp_path / "site", ROOT / "datasets")
    assert contents(tmp_path / "site") == contents(bundled_site)

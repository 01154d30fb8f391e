import subprocess
import sys

from tests.support import ROOT, contents


def test_any_number_of_processes_writes_the_same_site(bundled_site, tmp_path):
    for threads in ("1", "3"):
        command = ["build", "datasets", "--out", tmp_path / threads, "--threads", threads]
        subprocess.run([sys.executable, "-m", "lexreport", *command], cwd=ROOT, check=True)
        assert contents(tmp_path / threads) == contents(bundled_site)

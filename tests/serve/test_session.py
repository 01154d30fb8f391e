import hashlib
import json
import subprocess
import sys

from tests.support import ROOT, SMALL_WORDS, built, contents, edit

CONFIG = """
[datasets.dutch]
path = "words/dutch.csv"
places = "places/dutch.csv"

[[surveys]]
id = "all"
"""
PLACES = """\
name,latitude,longitude
Border,48,15
East A,55,37
East B,52,21
South A,40,-3
South B,42,12
North,60,10
"""


def test_an_edit_is_followed_in_either_of_two_files_of_one_name(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    (tmp_path / "lexreport.toml").write_text(CONFIG)
    words, places = tmp_path / "words" / "dutch.csv", tmp_path / "places" / "dutch.csv"
    for path, text in ((words, SMALL_WORDS), (places, PLACES)):
        path.parent.mkdir()
        path.write_text(text, encoding="utf-8")

    def next_site():
        assert "Built.\n" in server.stdout
        return contents(tmp_path / "site")

    command = [sys.executable, "-m", "lexreport", "serve", "--port", "0", "--threads", "1"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            site = next_site()
            for path, old, new in ((words, "aɡwa", "voda"), (places, "60,10", "41,-2")):
                edit(path, old, new)
                before, site = site, next_site()
                assert site != before
                assert site == contents(built(tmp_path, tmp_path / "fresh"))
        finally:
            server.terminate()
    checksums = json.loads(site["data/all/results.json"])["checksums"]
    assert set(checksums.values()) == {
        hashlib.sha256(path.read_bytes()).hexdigest() for path in (words, places)
    }

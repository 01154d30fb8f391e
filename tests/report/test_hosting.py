import gzip
import re

import pytest

from lexreport import InputWarning
from lexreport.report import hosting
from tests.support import append, built, contents, edit

LARGE = [
    "data/all/distances.csv",
    "data/all/distances.nex",
    "data/border/concepts.csv",
    "data/border/distances.csv",
    "data/border/distances.nex",
]


@pytest.mark.parametrize("setting", ["gzip", "omit"])
def test_large_exports_shrink_and_no_link_breaks(setting, project, tmp_path):
    append(project, '[[surveys]]\nid = "all"\n')
    plain = contents(built(project, tmp_path / "site"))
    edit(project, 'title = "Small"', f'title = "Small"\nlarge_exports = "{setting}"')
    files = contents(built(project, tmp_path / "site"))
    assert sorted(plain.keys() - files.keys()) == LARGE
    packed = {name[:-3]: gzip.decompress(files[name]) for name in files.keys() - plain.keys()}
    assert packed == {name: plain[name] for name in LARGE if setting == "gzip"}
    pages = b"".join(data for name, data in files.items() if name.endswith(".html")).decode()
    linked = set(re.findall(r'"(?:\.\./)*(data/[^"]+)"', pages))
    assert "data/border/words.csv" in linked and linked <= files.keys()


def test_a_site_past_githubs_limits_is_built_with_a_note(project, tmp_path, monkeypatch):
    monkeypatch.setattr(hosting, "_MAX_FILE_BYTES", 10**6)
    monkeypatch.setattr(hosting, "_MAX_SITE_BYTES", 10**6)
    with pytest.warns(InputWarning) as notes:
        built(project, tmp_path / "site")
    about_file, about_site = (str(note.message) for note in notes)
    assert "plotly.min.js: note:" in about_file and "large_exports" in about_site

import os
from pathlib import Path

import pytest
from hypothesis import settings

from tests.support import ROOT, built, write_hostile_project, write_small_project

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    folder = Path(os.environ.get("LEXREPORT_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("the public data sets are absent: set LEXREPORT_DATA to their folder")
    return folder


@pytest.fixture(scope="session")
def bundled_site(tmp_path_factory):
    return built(ROOT / "datasets", tmp_path_factory.mktemp("bundled") / "site")


@pytest.fixture(scope="session")
def hostile_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    return built(write_hostile_project(folder), folder / "site")


@pytest.fixture
def project(tmp_path):
    """The configuration of a small project, to build or to break."""
    return write_small_project(tmp_path / "project")

import os

import jinja2
import pytest

from lexreport.report import theme
from lexreport.report.theme import Theme


@pytest.fixture
def packaged(tmp_path, monkeypatch):
    """A stand-in for the installed package, with one template."""
    (tmp_path / "report").mkdir()
    (tmp_path / "templates").mkdir()
    monkeypatch.setattr(theme, "__file__", str(tmp_path / "report" / "theme.py"))
    (tmp_path / "templates" / "a.html").write_text("one {{ page }}", "utf-8")
    return tmp_path


def rendered(folder):
    return Theme(folder / "own", {}).page("a.html", "a.html", "<")[1]


def test_kept_code_gives_way_to_a_changed_template(packaged):
    assert rendered(packaged) == ["one &lt;"]
    (kept,) = (packaged / "report" / "__pycache__").iterdir()
    os.utime(kept, (0, 0))
    assert rendered(packaged) == ["one &lt;"]
    assert kept.stat().st_mtime == 0
    (packaged / "templates" / "a.html").write_text("two {{ page }}", "utf-8")
    assert rendered(packaged) == ["two &lt;"]


def test_code_from_another_generator_is_not_run(packaged, monkeypatch):
    class Shouting(jinja2.compiler.CodeGenerator):
        def write(self, code):
            super().write(code.replace("one", "ONE"))

    with monkeypatch.context() as earlier:
        earlier.setattr(jinja2.Environment, "code_generator_class", Shouting)
        assert rendered(packaged) == ["ONE &lt;"]
    assert rendered(packaged) == ["one &lt;"]


@pytest.mark.parametrize("length", [0, 15, 30, 200])
def test_kept_code_that_was_cut_short_is_compiled_again(packaged, length):
    rendered(packaged)
    (kept,) = (packaged / "report" / "__pycache__").iterdir()
    kept.write_bytes(kept.read_bytes()[:length])
    assert rendered(packaged) == ["one &lt;"]


def test_nothing_is_kept_of_a_users_template_or_where_it_cannot_be(packaged):
    (packaged / "own").mkdir()
    (own := packaged / "own" / "a.html").write_text("mine", "utf-8")
    assert rendered(packaged) == ["mine"]
    assert not list((packaged / "report").iterdir())
    own.unlink()
    (packaged / "report" / "__pycache__").touch()
    assert rendered(packaged) == ["one &lt;"]

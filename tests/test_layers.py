import ast
import re

import pytest

from tests.support import ROOT

LAYERS = ["phonetics", "diffusion", "geography", "wordlists", "config", "analysis", "report"]
SHARED = {"_version", "arrays", "categorical", "problems", "runtime"}


@pytest.mark.parametrize("layer", LAYERS)
def test_a_package_imports_only_from_those_above_it(layer):
    code = "".join(p.read_text("utf-8") for p in (ROOT / "lexreport" / layer).rglob("*.py"))
    imported = set(re.findall(r"(?:from|import) lexreport\.(\w+)", code))
    assert code
    assert imported <= SHARED | set(LAYERS[: LAYERS.index(layer) + 1])


WORDLISTS = ROOT / "lexreport" / "wordlists"
FORMATS = sorted(p.stem for p in (WORDLISTS / "formats").iterdir() if p.name[0] not in "_.")


def imported_by(part):
    """The dotted names within `wordlists` that a module or package of it imports."""
    files = [*(WORDLISTS / part).rglob("*.py"), *WORDLISTS.glob(f"{part}.py")]
    assert files
    names = set()
    for node in (n for file in files for n in ast.walk(ast.parse(file.read_text("utf-8")))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names |= {prefix + alias.name for alias in node.names}
    return {name.removeprefix("lexreport.wordlists.") for name in names}


@pytest.mark.parametrize(
    ("step", "others"),
    [
        ("sources", {"formats", "notation", "places"}),
        ("formats", {"notation", "places"}),
        ("notation", {"formats", "places"}),
    ],
)
def test_the_steps_of_reading_keep_apart(step, others):
    assert not {name.split(".")[0] for name in imported_by(step)} & {
        *others,
        "judgements",
        "registry",
        "reader",
    }


@pytest.mark.parametrize("name", FORMATS)
def test_no_format_imports_another(name):
    imported = (each.split(".") for each in imported_by(f"formats/{name}"))
    assert {parts[1] for parts in imported if parts[0] == "formats"} <= {name, "common"}

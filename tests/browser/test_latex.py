"""Copied LaTeX, compiled with only what its comment asks for."""

import html
import re
import shutil
import subprocess

import pytest

from tests.support import HOSTILE_FORMS, HOSTILE_LANGUAGES, ROOT

WORDS = ["ʃɛ̃ːθ", "вода", "θάλασσα", "منشار كبير", "מים", "पानी", "'a--b,,c\"`", "[*]~^_#$\\|"]
NAMES = [f"Place{number:03}" for number in range(120)]
TABLES = {
    "words": (["Concept", "Word"], [[f"row{n}", word] for n, word in enumerate(WORDS)]),
    "hostile": (HOSTILE_LANGUAGES[:6], [HOSTILE_FORMS]),
    "prose": (["Claim", "Reported", "Computed"], [["Some words of a long sentence. " * 6] * 3]),
    "triangle": (
        ["Place", *NAMES[:40]],
        [
            [name, *(f"{row}.{column:02}" if column < row else "" for column in range(40))]
            for row, name in enumerate(NAMES)
        ],
    ),
}


def table_html(name, head, body):
    number = ' class="number"' * (name == "triangle")
    headers = "".join(f"<th{number * bool(n)}>{html.escape(h)}</th>" for n, h in enumerate(head))
    rows = "".join("<tr>" + "".join(f"<td>{html.escape(c)}</td>" for c in row) for row in body)
    return f'<table data-copy="{name}"><thead><tr>{headers}</thead><tbody>{rows}</tbody></table>'


@pytest.fixture(scope="module")
def copies(browser):
    page = browser.new_page()
    page.set_content("".join(table_html(name, *table) for name, table in TABLES.items()))
    for script in ("theme.js", "tables.js", "copy.js"):
        page.add_script_tag(path=ROOT / "templates" / "assets" / script)
    page.evaluate("() => { all = []; navigator.clipboard = { writeText: text => all.push(text) } }")
    for button in page.get_by_role("button", name="LaTeX").all():
        button.click()
    return dict(zip(TABLES, page.evaluate("all"), strict=True))


def test_a_wide_table_keeps_each_cell_once_beside_its_rows_name(copies):
    assert copies["triangle"].count("\\begin{longtable}") > 1
    rows = [line.split(" & ") for line in re.findall(r"(?m)^(Place\d.*) \\\\$", copies["triangle"])]
    found = [(name, cell) for name, *cells in rows for cell in cells if cell]
    expected = [(name, cell) for name, *cells in TABLES["triangle"][1] for cell in cells if cell]
    assert sorted(found) == sorted(expected)


@pytest.mark.parametrize(("engine", "size"), [("xelatex", "12pt"), ("lualatex", "10pt")])
def test_every_table_fits_an_article_with_all_its_letters(engine, size, copies, tmp_path):
    if not all(map(shutil.which, (engine, "pdftotext", "fc-list"))):
        pytest.skip(f"this needs {engine} and pdftotext")
    body = "\n".join(copies.values())
    preamble = "\n".join(dict.fromkeys(re.findall(r"(?m)^%   (.*)", body)))
    installed = subprocess.check_output(["fc-list", ":", "family"], text=True)
    if not all(font in installed for font in ("Charis SIL", "Noto Naskh Arabic")):
        pytest.skip("this needs the fonts Charis SIL and Noto")
    (tmp_path / "paper.tex").write_text(
        f"\\documentclass[{size}]{{article}}\n{preamble}\n"
        f"\\begin{{document}}\n{body}\\end{{document}}",
        encoding="utf-8",
    )
    for _ in range(2):
        subprocess.run([engine, "-interaction=batchmode", "paper.tex"], cwd=tmp_path, check=False)
    log = (tmp_path / "paper.log").read_text(encoding="utf-8", errors="replace")
    assert re.findall(r"(?m)^(?:!|Overfull|Missing character).*", log) == []
    text = subprocess.check_output(["pdftotext", "paper.pdf", "-"], cwd=tmp_path, encoding="utf-8")
    assert all(word in text for word in (*NAMES, "119.39", *WORDS[1:3], *WORDS[-2:]))

"""Follow a page of the manual as a reader would.

A comment on the line before a code block or a quotation says what the reader does with it:

    <!-- file: NAME -->       saves the block as that file
    <!-- under: [TABLE] -->   sets the block's keys in that table of lexreport.toml
    <!-- from: [TABLE] -->    puts the block in place of that table and all that follows it
    <!-- shown in: PAGE -->   finds the quotation on that page of the site
"""

import re
import shlex
import shutil
import subprocess
import tomllib
from importlib.util import find_spec
from pathlib import Path

import lexreport
from lexreport.cli import main
from lexreport.commands.program import make_parser
from tests.report.pages import Page
from tests.support import ROOT

DOCS = ROOT / "docs"
CONFIG = Path("lexreport.toml")
STEP = re.compile(
    r"(?:<!-- (?P<action>[\w ]+): (?P<target>\S+) -->\n)?"
    r"(?:```(?P<kind>\w+)\n(?P<code>.*?)```|^> (?P<quotation>[^\n]*))",
    re.DOTALL | re.MULTILINE,
)


def text_of(page):
    return page.read_text(encoding="utf-8")


def copy_examples(page):
    """Copy the example files that the page links to into the working folder."""
    for name in re.findall(r"\]\((examples/[^)]+)\)", text_of(page)):
        shutil.copy(page.parent / name, ".")


def follow(page, public_data=None):
    """Take every step of the page, in the working folder."""
    for step in STEP.finditer(text_of(page)):
        take_step(step, public_data)


def take_step(step, public_data=None):
    action, target, kind, code = step.group("action", "target", "kind", "code")
    if action == "shown in":
        assert step["quotation"] in Page(Path(target)).prose
    elif action == "file":
        Path(target).parent.mkdir(exist_ok=True)
        Path(target).write_text(code, encoding="utf-8")
    elif action == "under":
        set_keys(CONFIG, target, code)
    elif action == "from":
        before, _ = text_of(CONFIG).split(f"\n{target}\n")
        CONFIG.write_text(f"{before}\n{code}", encoding="utf-8")
    elif action:
        raise ValueError(f"The manual has an unknown step: {action}")
    elif kind == "sh":
        for line in code.splitlines():
            run_command(line, public_data)
    elif kind == "python":
        exec(code, {})
    elif kind == "toml":
        assert tomllib.loads(code)
    elif kind == "csv":
        Path("example.csv").write_text(code, encoding="utf-8")
        assert lexreport.read_wordlist("example.csv", languages=["English", "Czech"]).words


def set_keys(config, header, lines):
    """Put the lines directly below the header, and drop that table's older lines of their keys."""
    before, rest = text_of(config).split(f"\n{header}\n")
    table, bracket, after = rest.partition("\n[")
    for key in tomllib.loads(lines):
        table = re.sub(rf"^{key} = .*", "", table, flags=re.MULTILINE)
    config.write_text(f"{before}\n{header}\n{lines}{table}{bracket}{after}", encoding="utf-8")


def run_command(line, public_data):
    """Run a lexreport command. Of the others, which are slow or endless, check that they exist."""
    line = line.replace("$LEXREPORT_DATA", shlex.quote(str(public_data)))
    program, *arguments = shlex.split(line.replace("=PATH", "=datasets/tools"), comments=True)
    if program == "make":
        subprocess.run(["make", "--dry-run", *arguments], cwd=ROOT, check=True, capture_output=True)
    elif program == "python":
        assert find_spec(arguments[1])
    elif arguments[0] == "serve":  # the browser tests run it
        assert make_parser().parse_args(arguments).command == "serve"
    else:
        assert (program, main(arguments)) == ("lexreport", 0)

"""Starts a project: a commented configuration that builds as it stands."""

import codecs
import os
import re
import shlex
from collections.abc import Mapping
from pathlib import Path

from lexreport.commands.init.configuration import configuration
from lexreport.commands.init.inference import PATH_KEYS, Ask, infer_settings, nested
from lexreport.commands.init.plan import plan
from lexreport.commands.init.project_summary import describe_project
from lexreport.commands.init.questions import take_default
from lexreport.commands.init.workflow import WORKFLOW_PATH, installed_from, workflow
from lexreport.config.load import load_config
from lexreport.problems import InputError, Problem
from lexreport.runtime.progress import Progress, no_progress
from lexreport.wordlists.faults import listed, refusal
from lexreport.wordlists.registry import input_paths
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.urls import file_name

CONFIG_NAME = "lexreport.toml"
SAMPLE_NAME = "words.csv"
SAMPLE = Path(__file__).with_name("sample.csv")
SAMPLE_SETTINGS = {
    "title": "Sample word list",
    "note": "A model-compiled sample, not checked against dictionaries: replace it with your data.",
}


def start_project(
    folder: Path,
    wordlist: Path | str | None,
    settings: Mapping[str, object] | None = None,
    *,
    classify: str = "",
    ask: Ask = take_default,
    github_pages: bool = False,
    progress: Progress = no_progress,
) -> str:
    """Write the project, overwriting nothing, and say what was found.

    `wordlist` is a path or an address; without one, a sample is written too. `settings` are keys
    of a data set, and may be dotted, like "columns.ipa". `classify` names the language to ask
    about, and `ask` answers the doubts about the list.
    """
    new_names = [CONFIG_NAME, *[SAMPLE_NAME] * (not wordlist), *[WORKFLOW_PATH] * github_pages]
    _refuse_existing([folder / str(name) for name in new_names])
    given = {"path": "", **({} if wordlist else SAMPLE_SETTINGS), **nested(settings or {})}
    inference = infer_settings({**given, "path": str(wordlist or SAMPLE)}, ask, progress)
    source = inference.source
    planned = plan(inference.wordlist, classify, inference.doubted_lines)

    paths = (source.location, source.profile, source.places, source.judgements)
    located = zip(PATH_KEYS, paths, strict=True)
    table = inference.settings | {key: _seen_from(folder, at) for key, at in located if at}
    name = _name(source)
    title = source.title or f"Lexical similarity in {name}"
    files = {}
    if not wordlist:
        table["path"], title = SAMPLE_NAME, "English among its neighbours"
        # Excel needs the mark to open the file as UTF-8.
        files[SAMPLE_NAME] = codecs.BOM_UTF8 + SAMPLE.read_bytes()
    text = configuration(title, name, table, inference.wordlist, planned)
    _write(folder, {CONFIG_NAME: text.encode(errors="replace"), **files})

    config = folder / CONFIG_NAME
    lines = [] if wordlist else [f"Wrote {folder / SAMPLE_NAME}, a model-compiled sample."]
    lines += describe_project(config, inference, planned)
    lines += [add_workflow(folder)] if github_pages else []
    command = "lexreport build" + ("" if folder == Path() else f" {shlex.quote(str(config))}")
    return "\n".join([*lines, f"Next: {command}"])


def add_workflow(folder: Path) -> str:
    """Write the workflow that publishes the project in `folder`, and say what is left to do."""
    path = folder / WORKFLOW_PATH
    _refuse_existing([path])
    sources = load_config(folder / CONFIG_NAME).datasets.values()
    origin = installed_from()
    text = workflow(origin, needs_spelling=any(each.notation.spelling for each in sources))
    _write(folder, {str(WORKFLOW_PATH): text.encode()})
    lines = [
        f"Wrote {path}. Push this folder as a GitHub repository, and in its Settings > Pages "
        'choose "GitHub Actions" as the source.'
    ]
    if not origin:
        lines.append("Set LEXREPORT_SOURCE in it to the address that you install lexreport from.")
    inputs = [file for source in sources for file in input_paths(source)]
    if outside := [str(p) for p in inputs if not p.resolve().is_relative_to(folder.resolve())]:
        lines.append(f"GitHub cannot see {listed(outside, 3)}: move the data into the project.")
    return "\n".join(lines)


def _refuse_existing(paths: list[Path]) -> None:
    cause = "The file exists already, and is not overwritten."
    fix = "Start the project in another folder, or move the file away. To use a list, pass --from."
    if existing := [Problem(str(path), "", cause, fix) for path in paths if os.path.lexists(path)]:
        raise InputError(existing)


def _seen_from(folder: Path, location: Path | str) -> str:
    """Return a path relative to the project, so both can move, unless they lie far apart."""
    if isinstance(location, str):
        return location
    target, base = location.parent.resolve() / location.name, folder.resolve()
    if target.parts[:2] != base.parts[:2]:
        return target.as_posix()
    relative = Path(os.path.relpath(target, base)).as_posix()
    return f"./{relative}" if relative.startswith("~") else relative


def _name(source: Source) -> str:
    """Return a name from the file's, such as "Alor-Pantar" for alor-pantar_ipa.txt."""
    location = source.location
    path = location.resolve() if isinstance(location, Path) else Path(file_name(location))
    names = (path.stem, *(parent.name for parent in path.parents))
    telling = (name for name in names if name not in ("", "cldf", "cldf-metadata", "forms"))
    name = re.sub(r"(?i)[-_ ](ipa|x-?sampa)$", "", next(telling, "words")).replace("_", " ")
    return name.title() if name.islower() else name


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write new files by their names in `folder`, or raise InputError."""
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as stream:
                stream.write(content)
    except OSError as error:
        cause = f"The project cannot be written: {error.strerror}."
        raise refusal(str(folder), "", cause, "Choose a folder that you can write to.") from None

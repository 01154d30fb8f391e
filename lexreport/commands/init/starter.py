"""Starts a project: a commented configuration that builds as it stands."""

import codecs
import os
import re
import shlex
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from lexreport.commands.init.configuration import configuration, counted_languages
from lexreport.commands.init.inference import Settled, nested, settle
from lexreport.commands.init.plan import Plan, plan
from lexreport.commands.init.proposal import UNTRANSCRIBED, Proposal
from lexreport.commands.init.workflow import WORKFLOW_PATH, installed_from, workflow
from lexreport.commands.reading_text import describe_reading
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
_MOST_WARNINGS = 12
_MOST_ON_SYMBOLS = 3


def start_project(
    folder: Path,
    wordlist: Path | str | None,
    settings: Mapping[str, object] | None = None,
    *,
    github_pages: bool = False,
    progress: Progress = no_progress,
) -> str:
    """Write the project, overwriting nothing, and say what was found.

    `wordlist` is a path or an address; without one, a sample is written too. `settings` are keys
    of a data set, and may be dotted, like "columns.ipa".
    """
    new_names = [CONFIG_NAME, *[SAMPLE_NAME] * (not wordlist), *[WORKFLOW_PATH] * github_pages]
    _refuse_existing([folder / str(name) for name in new_names])
    given = {"path": "", **({} if wordlist else SAMPLE_SETTINGS), **nested(settings or {})}
    settled = settle({**given, "path": str(wordlist or SAMPLE)}, progress)
    source, planned = settled.source, plan(settled.wordlist)

    located = {"path": source.location, "profile": source.profile, "places": source.places}
    table = settled.settings | {key: _seen_from(folder, at) for key, at in located.items() if at}
    name = _name(source)
    title = source.title or f"Lexical similarity in {name}"
    files = {}
    if not wordlist:
        table["path"], title = SAMPLE_NAME, "English among its neighbours"
        # Excel needs the mark to open the file as UTF-8.
        files[SAMPLE_NAME] = codecs.BOM_UTF8 + SAMPLE.read_bytes()
    text = configuration(title, name, table, settled.guessed, settled.wordlist, planned)
    _write(folder, {CONFIG_NAME: text.encode(errors="replace"), **files})

    config = folder / CONFIG_NAME
    lines = list(_warnings(settled))
    lines += [] if wordlist else [f"Wrote {folder / SAMPLE_NAME}, a model-compiled sample."]
    lines += _summary(config, settled, planned)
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
    """A relative path, so that project and data can move together, unless they lie far apart."""
    if isinstance(location, str):
        return location
    target, base = location.parent.resolve() / location.name, folder.resolve()
    if target.parts[:2] != base.parts[:2]:
        return target.as_posix()
    relative = Path(os.path.relpath(target, base)).as_posix()
    return f"./{relative}" if relative.startswith("~") else relative


def _name(source: Source) -> str:
    """A name from the file's, such as "Alor-Pantar" for alor-pantar_ipa.txt."""
    location = source.location
    path = location.resolve() if isinstance(location, Path) else Path(file_name(location))
    names = (path.stem, *(parent.name for parent in path.parents))
    telling = (name for name in names if name not in ("", "cldf", "cldf-metadata", "forms"))
    name = re.sub(r"(?i)[-_ ](ipa|x-?sampa)$", "", next(telling, "words")).replace("_", " ")
    return name.title() if name.islower() else name


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as stream:
                stream.write(content)
    except OSError as error:
        cause = f"The project cannot be written: {error.strerror}."
        raise refusal(str(folder), "", cause, "Choose a folder that you can write to.") from None


def _warnings(settled: Settled) -> Iterator[str]:
    warnings = settled.wordlist.warnings
    # The summary and the configuration list the unread symbols again, so a few are enough here.
    surplus = [each for each in warnings if "`symbols`" in each.fix][_MOST_ON_SYMBOLS:]
    shown = [each for each in warnings if each not in surplus][:_MOST_WARNINGS]
    yield from map(str, (*settled.doubts, *shown))
    if more := len(warnings) - len(shown):
        yield f"`lexreport check` lists {more} more."


def _summary(config: Path, settled: Settled, planned: Plan) -> Iterator[str]:
    words = settled.wordlist
    yield (
        f"Found {len(words.words):,} words for {len(words.concepts):,} concepts in "
        f"{len(words.languages):,} languages: {counted_languages(words)}."
    )
    yield from describe_reading(words)
    if "layout" in settled.guessed:
        yield (
            f'layout = "{words.reading.table.layout}" is a guess. If the names above are concepts, '
            "start again with the other layout."
        )
    if others := [key for key in settled.guessed if key != "layout"]:
        yield f"Guessed, and written where you can change them: {', '.join(others)}."
    yield from _left_out(planned.unfit)
    if planned.has_survey:
        maps = ", with maps" * bool(words.geography.points)
        yield f"Wrote {config}, with a survey of how the languages group{maps}."
    if planned.experiment:
        opening = "It also has" if planned.has_survey else f"Wrote {config}, with"
        yield from _experiment(opening, planned.experiment)


def _experiment(opening: str, proposal: Proposal) -> Iterator[str]:
    names = ", ".join(cluster.name for cluster in proposal.clusters)
    origin = (
        f'The clusters come from "{proposal.column}".'
        if proposal.column
        else "Each language is a cluster of its own: group them under [clusters]."
    )
    yield f"{opening} an experiment that places {proposal.classified} among {names}. {origin}"
    if proposal.spare:
        spare = listed([cluster.name for cluster in proposal.spare])
        yield f"Not in it, to keep the concepts many and the clusters few: {spare}."
    if proposal.unplaced:
        unplaced = listed(list(proposal.unplaced))
        yield f'In no cluster, for want of a "{proposal.column}": {unplaced}.'


def _left_out(unfit: Mapping[str, str]) -> Iterable[str]:
    for reason in dict.fromkeys(unfit.values()):
        names = listed([name for name in unfit if unfit[name] == reason])
        hint = " If their IPA is in another column, name it in `columns`."
        yield f"Left out ({reason}): {names}.{hint if reason == UNTRANSCRIBED else ''}"

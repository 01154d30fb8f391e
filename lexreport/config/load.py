"""A configuration file, with the command line's changes to it."""

import codecs
import re
import tomllib
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from lexreport.config.datasets import parse_datasets
from lexreport.config.experiments import named_languages, parse_clusters, parse_experiment
from lexreport.config.model import Model, parse_model
from lexreport.config.settings import DEFAULT_MEMORY_GB, LARGE_EXPORTS, Config, Experiment, Survey
from lexreport.config.surveys import parse_survey
from lexreport.config.table import TomlTable, normalised
from lexreport.problems import InputError, Problem, collecting, suggest

_KEYS = (
    "title",
    "intro",
    "max_memory_gb",
    "large_exports",
    "model",
    "datasets",
    "clusters",
    "experiments",
    "surveys",
)
_Section = TypeVar("_Section", Experiment, Survey)
_DEFAULT_PATHS = (Path("lexreport.toml"), Path("datasets/lexreport.toml"))


def find_config(path: Path | None) -> Path:
    """Return the configuration file: the one named, the one in a named folder, or the default."""
    if path is not None:
        return path / "lexreport.toml" if path.is_dir() else path
    for candidate in _DEFAULT_PATHS:
        if candidate.is_file():
            return candidate
    cause = "There is no lexreport.toml here or in datasets/."
    raise InputError([Problem("", "", cause, 'Name one, or start one with "lexreport init".')])


def load_config(
    path: Path, *, only: Collection[str] = (), locations: Mapping[str, str] | None = None
) -> Config:
    """Read a configuration file. Raises InputError only if it cannot be read as TOML.

    Other problems are kept in the result, to be told with the data's. `only` keeps just the
    experiments and surveys with those ids, and `locations` gives data sets other paths.
    """
    problems: list[Problem] = []
    root = TomlTable(_parse_toml(path), str(path), "", problems)
    root.allow(_KEYS)
    model = parse_model(root.table("model"), Model())
    clusters = parse_clusters(root.table("clusters"))
    declared = root.table("datasets")
    datasets = parse_datasets(declared, path.parent, locations or {})

    surveys = [
        _with_dataset(parse_survey(table), declared) for table in root.tables("surveys", "surveys")
    ]
    experiments = [
        _with_dataset(
            _with_survey(parse_experiment(table, model, clusters), surveys, root), declared
        )
        for table in root.tables("experiments", "experiments")
    ]
    if not root.values.get("experiments") and not root.values.get("surveys"):
        fix = "Add an [[experiments]] or a [[surveys]] section."
        root.report("", "There are no experiments and no surveys.", fix)
    sections: list[Experiment | Survey] = [*experiments, *surveys]
    _check_ids(sections, root)
    languages: dict[str, frozenset[str]] = {}
    for section in sections:
        known = languages.get(section.dataset, frozenset())
        languages[section.dataset] = known | _named_languages(section)

    ids = [section.id for section in sections]
    wanted = [normalised(name) for name in only]
    for name in wanted:
        if name not in ids:
            cause = f'There is no experiment "{name}"{", nor such a survey" if surveys else ""}.'
            root.report("--only", cause, suggest(name, ids))
    if wanted:
        experiments = [experiment for experiment in experiments if experiment.id in wanted]
        wanted += [experiment.clusters_from for experiment in experiments]
        surveys = [survey for survey in surveys if survey.id in wanted]

    intro_path = path.parent / name if (name := root.text("intro")) else None
    intro = ""
    if intro_path:
        with collecting(problems):
            intro = _read_text(intro_path)
    return Config(
        path=path,
        title=root.text("title") or "Lexical similarity",
        intro=intro,
        intro_path=intro_path,
        max_memory_gb=root.number("max_memory_gb", DEFAULT_MEMORY_GB, 0.001, 1e6),
        large_exports=root.choice("large_exports", LARGE_EXPORTS, LARGE_EXPORTS[0]),
        datasets=datasets,
        experiments=tuple(experiments),
        surveys=tuple(surveys),
        cluster_names=tuple(clusters),
        named_languages=languages,
        problems=tuple(problems),
    )


def _kind_name(section: Experiment | Survey) -> str:
    return "survey" if isinstance(section, Survey) else "experiment"


def _check_ids(sections: Iterable[Experiment | Survey], root: TomlTable) -> None:
    """Report ids that repeat, in any case: each names a folder, and some systems ignore case."""
    seen: dict[str, str] = {}
    for section in sections:
        if earlier := seen.get(section.id.casefold()):
            both = (
                f"Two {earlier}s"
                if earlier == _kind_name(section)
                else "An experiment and a survey"
            )
            cause = f'{both} have the id "{section.id}", or differ only in its case.'
            root.report(f"{section.place}.id", cause, "Give each its own.")
        if section.id:
            seen[section.id.casefold()] = _kind_name(section)


def _with_survey(experiment: Experiment, surveys: Sequence[Survey], root: TomlTable) -> Experiment:
    """Return the experiment with the data set of its `clusters_from` survey, if it has one."""
    if not (name := experiment.clusters_from):
        return experiment
    datasets = {survey.id: survey.dataset for survey in surveys}
    place = f"{experiment.place}.clusters_from"
    if name not in datasets:
        fix = suggest(name, datasets) if datasets else f'Add [[surveys]] with id = "{name}".'
        root.report(place, f'There is no survey "{name}".', fix)
        return experiment
    if experiment.dataset not in ("", datasets[name]):
        cause = f'The survey "{name}" is not of the data set "{experiment.dataset}".'
        root.report(place, cause, "Give both the same data set.")
    return replace(experiment, dataset=datasets[name])


def _with_dataset(section: _Section, declared: TomlTable) -> _Section:
    """Return the section with the only data set filled in, and report a missing or unknown one."""
    names = [normalised(name) for name in declared.values]
    if not section.dataset and len(names) == 1:
        return replace(section, dataset=names[0])
    if names and section.dataset not in names:
        cause = (
            f'There is no data set "{section.dataset}".'
            if section.dataset
            else f"There are several data sets, and the {_kind_name(section)} names none."
        )
        place = f"{section.place}.dataset"
        declared.problems.append(
            Problem(declared.file, place, cause, suggest(section.dataset, names))
        )
    return section


def _named_languages(section: Experiment | Survey) -> set[str]:
    """Return the languages that an experiment or a survey lists by name."""
    if isinstance(section, Experiment):
        return named_languages(section)
    return set(section.languages) if isinstance(section.languages, tuple) else set()


def _parse_toml(path: Path) -> dict[str, object]:
    """Return a TOML file's contents, or raise InputError with the line and column of the fault."""
    text = _read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
        message = str(error).replace(found[0], "") if found else str(error)
        fix = (
            'Put text in straight quotes ("…"), also keys with spaces or accents; '
            "write paths with /; and give each key once."
        )
        place = ":".join(found.groups()) if found else ""
        problem = Problem(str(path), place, f"This is not valid TOML: {message}.", fix)
        raise InputError([problem]) from None


def _read_text(path: Path) -> str:
    """Return the text of a file in UTF-8, or in UTF-16 with a byte-order mark, with LF endings."""
    try:
        data = path.read_bytes()
        utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = data.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = str(data[: error.start].count(b"\n") + 1)
        problem = Problem(str(path), line, "The file is not in UTF-8.", "Save it as UTF-8.")
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        problem = Problem(str(path), "", f"The file cannot be read: {reason}.", "Check its path.")
    else:
        # Carriage returns before a line feed are one line end, and any other is one by itself.
        return re.sub(r"\r+\n?", lambda end: "\n" * (1 if "\n" in end[0] else len(end[0])), text)
    raise InputError([problem])

"""A configuration's data sets, read."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from lexreport.config.settings import Config
from lexreport.problems import Problem, collecting
from lexreport.runtime.core import Runtime
from lexreport.wordlists.model import Wordlist
from lexreport.wordlists.reader import read
from lexreport.wordlists.registry import input_paths


class Inputs(NamedTuple):
    """The word lists that could be read, by name, and the problems of them all."""

    wordlists: Mapping[str, Wordlist]
    problems: tuple[Problem, ...]


def read_inputs(
    config: Config, runtime: Runtime, *, unused_data: bool = False, refresh: bool = False
) -> Inputs:
    """Read the data sets that are used, or with `unused_data` all of them."""
    used = {e.dataset for e in config.experiments} | {s.dataset for s in config.surveys}
    wordlists, problems = {}, list[Problem]()
    for name, source in config.datasets.items():
        if unused_data or name in used:
            languages = sorted(config.named_languages.get(name, ()))
            with collecting(problems):
                wordlists[name] = read(source, runtime, languages=languages, refresh=refresh)
                problems += wordlists[name].warnings
    return Inputs(wordlists, tuple(problems))


def inputs_of(config: Config) -> list[Path]:
    """Return the local files and folders that a build reads."""
    paths = [config.path, config.templates, *([config.intro_path] if config.intro_path else [])]
    return paths + [path for source in config.datasets.values() for path in input_paths(source)]

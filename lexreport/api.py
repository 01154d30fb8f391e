"""lexreport from Python: read a word list, run an experiment or a survey, get DataFrames."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import pandas as pd

from lexreport.analysis.experiment_tables import EXPERIMENT_TABLES
from lexreport.analysis.prepare import prepare, useful_threads
from lexreport.analysis.result import analyse
from lexreport.analysis.survey.result import analyse_survey
from lexreport.analysis.survey.sample import draw_sample
from lexreport.analysis.survey.survey_tables import SURVEY_TABLES, measured_distances
from lexreport.analysis.tabulate import TableSpec, expanded
from lexreport.build import build
from lexreport.config.datasets import parse_source
from lexreport.config.experiments import parse_experiment
from lexreport.config.load import find_config, load_config
from lexreport.config.model import Model, costs_of, parse_model
from lexreport.config.settings import DEFAULT_MEMORY_GB, SURVEY_DISTANCES, SURVEY_TREES
from lexreport.config.surveys import parse_survey
from lexreport.config.table import TomlTable
from lexreport.phonetics.distance import word_distance as coded_distance
from lexreport.problems import InputError, Problem, raise_if_errors
from lexreport.report.cognate_exports import characters_nexus, edictor_text
from lexreport.report.newick import newick
from lexreport.runtime.core import Runtime, default_threads
from lexreport.wordlists.model import Wordlist
from lexreport.wordlists.notation.typed import read_typed
from lexreport.wordlists.reader import read, with_word_tuple

__all__ = [
    "InputError",
    "InputWarning",
    "Model",
    "Problem",
    "SurveyTables",
    "Tables",
    "Wordlist",
    "build_site",
    "read_wordlist",
    "run_experiment",
    "run_survey",
    "word_distance",
    "words_frame",
]

_PAPER_MODEL = Model()
_Class = TypeVar("_Class", bound=type)
_Result = TypeVar("_Result")


class InputWarning(UserWarning):
    """Something in the input was left out or assumed."""


def _with_frames(specs: Iterable[TableSpec[Any]]) -> Callable[[_Class], _Class]:
    """Return a decorator that gives a dataclass a DataFrame field for each table of a registry."""

    def add_fields(cls: _Class) -> _Class:
        for spec in specs:
            if spec.name not in cls.__annotations__:
                cls.__annotations__[spec.name] = pd.DataFrame
                # A program that makes its own instance need not know of tables added since.
                setattr(cls, spec.name, field(default_factory=pd.DataFrame))
        return cls

    return add_fields


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
@_with_frames(EXPERIMENT_TABLES)
class Tables:
    """An experiment's results: a DataFrame for each exported table, under the file's name."""

    distances: pd.DataFrame
    validation: pd.DataFrame | None = None

    if TYPE_CHECKING:

        def __init__(self, **tables: pd.DataFrame | None) -> None: ...
        def __getattr__(self, table: str) -> pd.DataFrame: ...


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
@_with_frames(SURVEY_TABLES)
class SurveyTables:
    """A survey's results: a DataFrame for each exported table, under the file's name."""

    distances: pd.DataFrame
    newick: str
    alpha: float | None
    local_incoherence: float | None
    # These and `cognates` are empty where cognates are turned off. The last two are files' text.
    lexical_similarity: pd.DataFrame = field(default_factory=pd.DataFrame)
    cognates_nex: str = ""
    cognates_tsv: str = ""

    if TYPE_CHECKING:

        def __init__(self, **tables: pd.DataFrame | str | float | None) -> None: ...
        def __getattr__(self, table: str) -> pd.DataFrame: ...


def read_wordlist(
    path: str | os.PathLike[str],
    *,
    languages: Sequence[str] = (),
    settings: Mapping[str, object] | None = None,
    refresh: bool = False,
) -> Wordlist:
    """Read a file, folder or address. `settings` are the keys of a [datasets.NAME] table.

    `languages` names some of its languages, which tells which way round a wide table is.
    """
    table = {**(settings or {}), "path": os.fspath(path)}
    source = parse_source(table, folder=Path(), file="", place="settings")
    wordlist = read(source, languages=_names(languages), refresh=refresh)
    _warn(wordlist.warnings)
    return with_word_tuple(wordlist)


def words_frame(wordlist: Wordlist) -> pd.DataFrame:
    """Return the words as they were read: id, language, concept, form, segments and row."""
    languages = {language.id: language.name for language in wordlist.languages}
    concepts = {concept.id: concept.name for concept in wordlist.concepts}
    return pd.DataFrame(
        [
            (w.id, languages[w.language], concepts[w.concept], w.form, str(w.pronunciation), w.row)
            for w in wordlist.words
        ],
        columns=["id", "language", "concept", "form", "segments", "row"],
    )


def run_experiment(
    wordlist: Wordlist,
    *,
    clusters: Mapping[str, Sequence[str] | Mapping[str, object]],
    classify: Sequence[str] = (),
    concepts: Sequence[str] | None = None,
    model: Model = _PAPER_MODEL,
    leave_one_out: bool = False,
    own_cluster: Mapping[str, str] | None = None,
    kin: Mapping[str, Sequence[str]] | None = None,
    max_memory_gb: float = DEFAULT_MEMORY_GB,
) -> Tables:
    """Run one experiment. The arguments mean what the configuration's keys do."""
    problems: list[Problem] = []
    settings = {
        "id": "run_experiment",
        "classify": _listed(classify),
        "clusters": _listed_values(clusters),
        "model": asdict(model),
        "leave_one_out": leave_one_out,
        "own_cluster": own_cluster or {},
        "kin": _listed_values(kin or {}),
    } | ({} if concepts is None else {"concepts": _listed(concepts)})
    experiment = parse_experiment(TomlTable(settings, "", "", problems), _PAPER_MODEL, {})
    raise_if_errors(problems)
    study = prepare(experiment, wordlist, max_memory_gb=max_memory_gb)
    _warn(study.warnings)
    result = analyse(study, Runtime(useful_threads(study, default_threads(), max_memory_gb)))
    names = [member.name for member in study.members]
    return Tables(
        distances=pd.DataFrame(result.coordinates.distances, index=names, columns=names),
        **_frames(EXPERIMENT_TABLES, result),
    )


def run_survey(
    wordlist: Wordlist,
    *,
    languages: Sequence[str] | Mapping[str, object] | None = None,
    concepts: Sequence[str] | None = None,
    distance: str = SURVEY_DISTANCES[0],
    tones: bool = True,
    groups: int | None = None,
    cognates: bool | str = True,
    tree: str = SURVEY_TREES[0],
    names: Mapping[str, str] | None = None,
    max_memory_gb: float = DEFAULT_MEMORY_GB,
) -> SurveyTables:
    """Compare all the languages. The arguments mean what the configuration's keys do."""
    problems: list[Problem] = []
    chosen = {"languages": languages, "concepts": concepts}
    settings = {
        "id": "run_survey",
        "distance": distance,
        "tones": tones,
        "groups": groups,
        "cognates": cognates,
        "tree": tree,
        "names": names or {},
    } | {key: _listed(value) for key, value in chosen.items() if value is not None}
    survey = parse_survey(TomlTable(settings, "", "", problems))
    raise_if_errors(problems)
    sample = draw_sample(survey, wordlist, max_memory_gb=max_memory_gb)
    _warn(sample.warnings)
    result = analyse_survey(sample, Runtime(default_threads()))
    labels = [language.name for language in sample.languages]
    of_cognates: dict[str, pd.DataFrame | str] = {}
    if sets := result.cognates:
        of_cognates = {
            "lexical_similarity": pd.DataFrame(sets.percentages, index=labels, columns=labels),
            "cognates_nex": "".join(characters_nexus(sample, sets)),
            "cognates_tsv": "".join(edictor_text(sample, sets)),
        }
    return SurveyTables(
        distances=pd.DataFrame(measured_distances(result), index=labels, columns=labels),
        newick=newick(result.tree, labels),
        alpha=result.sufficiency.alpha,
        local_incoherence=result.sufficiency.incoherence,
        **_frames(SURVEY_TABLES, result),
        **of_cognates,
    )


def word_distance(first: str, second: str, *, model: Model = _PAPER_MODEL) -> float:
    """Return d₀ between two words in IPA."""
    problems: list[Problem] = []
    model = parse_model(TomlTable(asdict(model), "", "model", problems), _PAPER_MODEL)
    raise_if_errors(problems)
    words, doubts = read_typed(first, second)
    _warn(doubts)
    return coded_distance(words[0], words[1], costs_of(model))


def build_site(
    config: str | os.PathLike[str],
    out: str | os.PathLike[str] = "site",
    *,
    only: Sequence[str] = (),
    datasets: Mapping[str, str | os.PathLike[str]] | None = None,
    strict: bool = False,
    refresh: bool = False,
) -> None:
    """Do what `lexreport build` does."""
    locations = {name: os.fspath(path) for name, path in (datasets or {}).items()}
    loaded = load_config(find_config(Path(config)), only=_names(only), locations=locations)
    _warn(build(loaded, Path(out), Runtime(default_threads()), strict=strict, refresh=refresh))


def _frames(specs: Iterable[TableSpec[_Result]], result: _Result) -> dict[str, pd.DataFrame]:
    """Return each table of a registry that the result has, as a DataFrame, by name."""
    return {
        spec.name: pd.DataFrame(expanded(spec.make(result))).infer_objects()
        for spec in specs
        if spec.exists(result)
    }


def _listed(names: Iterable[str]) -> object:
    """Return names as the list that a configuration would hold, be they a Series or an array."""
    is_listed = isinstance(names, Iterable) and not isinstance(names, str | Mapping)
    return list(names) if is_listed else names


def _listed_values(table: Mapping[str, Iterable[str]]) -> object:
    """Return a mapping with lists for values. Anything else is left for the parser to refuse."""
    if not isinstance(table, Mapping):
        return table
    return {key: _listed(names) for key, names in table.items()}


def _names(names: Iterable[str]) -> list[str]:
    """Return one name or several as a list."""
    return [names] if isinstance(names, str) else list(names)


def _warn(problems: Iterable[Problem]) -> None:
    """Issue each problem as an InputWarning, at the line that called the API."""
    for problem in problems:
        warnings.warn(str(problem), InputWarning, stacklevel=3)

"""lexreport from Python: read a word list, run an experiment or a survey, get DataFrames."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

import pandas as pd

from lexreport.analysis.experiment_tables import tables
from lexreport.analysis.prepare import affordable_threads, prepare
from lexreport.analysis.result import analyse
from lexreport.analysis.survey.result import analyse_survey
from lexreport.analysis.survey.sample import draw_sample
from lexreport.analysis.survey.survey_tables import measured_distances, survey_tables
from lexreport.build import build
from lexreport.config.datasets import parse_source
from lexreport.config.experiments import parse_experiment
from lexreport.config.load import find_config, load_config
from lexreport.config.model import Model, costs_of, parse_model
from lexreport.config.settings import DEFAULT_MEMORY_GB, SURVEY_DISTANCES
from lexreport.config.surveys import parse_survey
from lexreport.config.table import Table
from lexreport.inputs import read_inputs
from lexreport.phonetics.distance import word_distance as coded_distance
from lexreport.phonetics.typed import read_typed
from lexreport.problems import InputError, Problem, raise_if_errors
from lexreport.report.newick import newick
from lexreport.runtime.progress import no_progress
from lexreport.wordlists.model import Wordlist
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


class InputWarning(UserWarning):
    """Something in the input was left out or assumed."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Tables:
    """An experiment's results, with the columns of the exported files of the same names."""

    similarity: pd.DataFrame
    concepts: pd.DataFrame
    words: pd.DataFrame
    chance: pd.DataFrame
    loans: pd.DataFrame
    nmwd: pd.DataFrame
    pca: pd.DataFrame
    sensitivity: pd.DataFrame
    groups: pd.DataFrame
    distances: pd.DataFrame
    validation: pd.DataFrame | None = None
    # With defaults, so that a program that makes its own Tables needs only the fields above.
    composition: pd.DataFrame = field(default_factory=pd.DataFrame)
    composition_words: pd.DataFrame = field(default_factory=pd.DataFrame)
    composition_sums: pd.DataFrame = field(default_factory=pd.DataFrame)
    loan_contact: pd.DataFrame = field(default_factory=pd.DataFrame)
    loan_counterparts: pd.DataFrame = field(default_factory=pd.DataFrame)
    loan_correspondences: pd.DataFrame = field(default_factory=pd.DataFrame)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SurveyTables:
    """A survey's results. The tables have the columns of the exported files of the same names."""

    distances: pd.DataFrame
    groups: pd.DataFrame
    stability: pd.DataFrame
    mds: pd.DataFrame
    characteristic: pd.DataFrame
    variants: pd.DataFrame
    newick: str
    alpha: float | None
    local_incoherence: float | None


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
    """The words as they were read: id, language, concept, form, segments and row."""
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
    max_memory_gb: float = DEFAULT_MEMORY_GB,
) -> Tables:
    """Run one experiment. The arguments mean what the configuration's keys do."""
    problems: list[Problem] = []
    settings = {
        "id": "run_experiment",
        "classify": _listed(classify),
        "clusters": {name: _listed(members) for name, members in clusters.items()}
        if isinstance(clusters, Mapping)
        else clusters,
        "model": asdict(model),
        "leave_one_out": leave_one_out,
        "own_cluster": own_cluster or {},
    } | ({} if concepts is None else {"concepts": _listed(concepts)})
    experiment = parse_experiment(Table(settings, "", "", problems), _PAPER_MODEL, {})
    raise_if_errors(problems)
    study = prepare(experiment, wordlist, max_memory_gb=max_memory_gb)
    _warn(study.warnings)
    result = analyse(study, threads=affordable_threads(study, None, max_memory_gb))
    names = [member.name for member in study.members]
    return Tables(
        distances=pd.DataFrame(result.coordinates.distances, index=names, columns=names),
        **{name: pd.DataFrame(table).infer_objects() for name, table in tables(result).items()},
    )


def run_survey(
    wordlist: Wordlist,
    *,
    languages: Sequence[str] | Mapping[str, object] | None = None,
    concepts: Sequence[str] | None = None,
    distance: str = SURVEY_DISTANCES[0],
    tones: bool = True,
    groups: int | None = None,
    max_memory_gb: float = DEFAULT_MEMORY_GB,
) -> SurveyTables:
    """Compare all the languages. The arguments mean what the configuration's keys do."""
    problems: list[Problem] = []
    chosen = {"languages": languages, "concepts": concepts}
    settings = {"id": "run_survey", "distance": distance, "tones": tones, "groups": groups} | {
        key: _listed(names) for key, names in chosen.items() if names is not None
    }
    survey = parse_survey(Table(settings, "", "", problems))
    raise_if_errors(problems)
    sample = draw_sample(survey, wordlist, max_memory_gb=max_memory_gb)
    _warn(sample.warnings)
    result = analyse_survey(sample)
    names = [language.name for language in sample.languages]
    frames = {name: pd.DataFrame(t).infer_objects() for name, t in survey_tables(result).items()}
    return SurveyTables(
        distances=pd.DataFrame(measured_distances(result), index=names, columns=names),
        newick=newick(result.tree, names),
        alpha=result.sufficiency.alpha,
        local_incoherence=result.sufficiency.incoherence,
        **frames,
    )


def word_distance(first: str, second: str, *, model: Model = _PAPER_MODEL) -> float:
    """d₀ between two words in IPA."""
    problems: list[Problem] = []
    model = parse_model(Table(asdict(model), "", "model", problems), _PAPER_MODEL)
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
    inputs = read_inputs(loaded, no_progress, refresh=refresh)
    _warn(build(loaded, Path(out), inputs, strict=strict))


def _listed(names: Iterable[str]) -> object:
    """Notebooks hold names in Series and arrays as often as in lists."""
    return names if isinstance(names, str | Mapping) else list(names)


def _names(names: Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _warn(problems: Iterable[Problem]) -> None:
    for problem in problems:
        warnings.warn(str(problem), InputWarning, stacklevel=3)

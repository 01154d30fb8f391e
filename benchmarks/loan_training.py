"""Labelled cases of contact for the loan finder, and the fitting of its weights."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from benchmarks.public_data import rows_of
from lexreport.analysis.chance import Chance, measure_chance
from lexreport.analysis.loans.evidence import Evidence
from lexreport.analysis.loans.finder import study_evidence
from lexreport.analysis.loans.kinship import find_kin
from lexreport.analysis.loans.weights import Weights
from lexreport.analysis.nearest import find_nearest
from lexreport.analysis.prepare import prepare
from lexreport.analysis.study import Study
from lexreport.config.load import load_config
from lexreport.config.model import Model
from lexreport.config.settings import Cluster, Experiment
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.project import open_project
from lexreport.wordlists.model import Wordlist
from lexreport.wordlists.reader import read
from lexreport.wordlists.settings import Source

SABOR = "sabor"
# Labels other than a cluster's index. A loan from outside the experiment is NO_LOAN.
NO_LOAN, UNSCORED = -1, -2
# In the fit no case is worth more words than this, or SaBor would outweigh the other eight.
_MOST_WORDS = 1000


class Case(NamedTuple):
    """A study, and by word ID the name of the cluster that it came from, or "?"."""

    study: Study
    sources: Mapping[str, str]


class Labelled(NamedTuple):
    """One classified language's evidence, and each of its words' label."""

    study: Study
    evidence: Evidence
    label: np.ndarray


def study_of(
    wordlist: Wordlist,
    classify: Iterable[str],
    clusters: Mapping[str, Iterable[str]],
    *,
    concepts: Sequence[str] | None = None,
    own_cluster: Mapping[str, str] | None = None,
) -> Study:
    experiment = Experiment(
        id="loans",
        place="loans",
        dataset="",
        title="",
        description="",
        classify=tuple(classify),
        clusters=tuple(Cluster(name, tuple(members), name) for name, members in clusters.items()),
        concepts=None if concepts is None else tuple(concepts),
        model=Model(),
        leave_one_out=False,
        own_cluster=own_cluster or {},
        claims=(),
    )
    return prepare(experiment, wordlist)


def chance_of(study: Study) -> Chance:
    return measure_chance(study, PAPER_COSTS, find_nearest(study, PAPER_COSTS))


def load_cases(data: Path) -> dict[str, Case]:
    """The cases of `contact/` by their folders' names, and then SaBor."""
    cases = {}
    for labels in sorted(data.glob("contact/*/labels.csv")):
        (study,) = open_project(load_config(labels.with_name("lexreport.toml"))).studies
        cases[labels.parent.name] = Case(study, {r["id"]: r["source"] for r in rows_of(labels)})

    wordlist = read(Source(data / SABOR / "cldf"))
    forms = rows_of(data / SABOR / "cldf" / "forms.csv")
    languages = [language.id for language in wordlist.languages if language.id != "Spanish"]
    cases[SABOR] = Case(
        study_of(wordlist, languages, {"Spanish": ["Spanish"]}),
        {row["ID"]: row["Donor_Language"] for row in forms if row["Borrowed"] == "True"},
    )
    return cases


def labelled(case: Case) -> list[Labelled]:
    """Kin are found as they are for a user, so a donor taken for kin loses all its loans."""
    study, parts = case.study, []
    for member, evidence in enumerate(study_evidence(study, find_kin(study, chance_of(study)))):
        labels = {name: k for k, name in enumerate(study.clusters)} | {"?": UNSCORED}
        own = study.members[member].own_cluster
        sources = (case.sources.get(study.words[word].id, "") for word in evidence.shortlist.words)
        label = np.array([labels.get(source, NO_LOAN) for source in sources])
        parts.append(Labelled(study, evidence, np.where(label == own, NO_LOAN, label)))
    return parts


def short_lists(case: Case, size: int, most: int) -> list[Case]:
    """The concepts dealt into disjoint lists, each to be seen as if it were all there is."""
    study = case.study
    dealt = np.random.default_rng(0).permutation([c.id for c in study.concepts]).tolist()
    lists = [dealt[start : start + size] for start in range(0, len(dealt) - size + 1, size)]
    experiments = (replace(study.experiment, concepts=tuple(part)) for part in lists[:most])
    return [Case(prepare(each, study.wordlist), case.sources) for each in experiments]


def without_glosses(case: Case) -> Case:
    """As a list would be whose concepts are numbered, or named in another language."""
    study = case.study
    concepts = (replace(it, name=f"#{k}", gloss="") for k, it in enumerate(study.concepts))
    return Case(replace(study, concepts=tuple(concepts)), case.sources)


def under_wrong_concepts(study: Study) -> Case:
    """Each classified word under another concept, so that it has no source."""
    dealt = np.random.default_rng(1).permutation([c.id for c in study.concepts]).tolist()
    wrong = dict(zip(dealt, dealt[1:] + dealt[:1], strict=True))
    classified = {member.language.id for member in study.members[: study.classified]}
    words = tuple(
        word._replace(concept=wrong.get(word.concept, word.concept))
        if word.language in classified
        else word
        for word in study.wordlist.words
    )
    return Case(prepare(study.experiment, replace(study.wordlist, words=words)), {})


def fit_weights(cases: Iterable[Sequence[Labelled]]) -> Weights:
    """Fits whether each word came from the foreign cluster that has the best odds for it."""
    features, labels, worth = [], [], []
    for parts in cases:
        words = sum(len(part.label) for part in parts)
        for _, evidence, label in parts:
            best = np.where(evidence.kin, -np.inf, evidence.features[..., 0]).argmax(axis=1)
            features.append(evidence.features[np.arange(len(best)), best])
            labels.append(label == best)
            worth.append((label != UNSCORED) * min(_MOST_WORDS / words, 1))
    fitted = _logistic_regression(*map(np.concatenate, (features, labels, worth))).tolist()
    return Weights(fitted[0], tuple(fitted[1:]))


def _logistic_regression(features: np.ndarray, labels: np.ndarray, worth: np.ndarray) -> np.ndarray:
    """The intercept and slopes, by Newton's method, with a slight ridge."""
    design = np.column_stack([np.ones(len(features)), features])
    weights = np.zeros(design.shape[1])
    for _ in range(100):
        chance = expit(design @ weights)
        curvature = (design.T * (worth * chance * (1 - chance))) @ design + np.eye(len(weights))
        step = np.linalg.solve(curvature, design.T @ (worth * (labels - chance)) - weights)
        weights += step
        if np.abs(step).max() < 1e-9:
            return weights
    raise ArithmeticError("The logistic regression did not converge.")

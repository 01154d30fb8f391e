"""The mixtures that composition's network is fitted to. No reserved language is among them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.invented_families import invent
from benchmarks.loan_training import study_of
from benchmarks.mixtures import CONDITIONS, Groups, Source, Trial, trial, usual_shares
from benchmarks.public_data import rows_of
from lexreport import read_wordlist
from lexreport.analysis.composition.evidence import gather_evidence
from lexreport.analysis.composition.features import features_of, setting_of
from lexreport.analysis.composition.likeness import likenesses_of
from lexreport.analysis.composition.network import MOST_CONCEPTS
from lexreport.analysis.study import Study

_CLUSTERS = (1, 2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 6, 10)
# Longer words are left out: their random endings would give their cluster away.
_CONDITIONS = (
    *(condition for condition in CONDITIONS if condition != "longer words"),
    *("plain", "plain", "plain", "plain", "clusters of one", "foreign noise"),
)
_MIXTURES = 12
# A word matches a cluster if the log of its pull is this far above the strays', as 5% of noise is.
_MATCH, _BY_CHANCE = 1.5, 0.05
# A cluster is credited with at most this many words for each match beyond chance.
_WORDS_PER_MATCH = 4


class Example(NamedTuple):
    """`features` is (f, c, MOST_CONCEPTS). `origin` is each case's, or −1 for padding."""

    features: np.ndarray
    origin: np.ndarray


def _visible(origin: np.ndarray, matches: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """`origin` (m,), with words put down to none where too few `matches` (c, m) show the kinship.

    Otherwise the network would learn that a diverse cluster explains any word at all.
    """
    visible = origin.copy()
    for cluster, matched in enumerate(matches):
        own = origin == cluster
        if own.sum() >= 5:
            credit = (matched[own].mean() - _BY_CHANCE) * _WORDS_PER_MATCH
            visible[own & ~matched & (rng.random(len(own)) > credit)] = len(matches)
    return visible


def examples_of(
    study: Study, origin: Mapping[tuple[str, str], int], rng: np.random.Generator
) -> Iterator[Example]:
    """`origin` is by the name of a classified language and the ID of a concept."""
    evidence = gather_evidence(study)
    likenesses = likenesses_of(study, evidence, range(len(study.members)))
    setting = setting_of(evidence, likenesses)
    for member, likeness in likenesses.items():
        if member < study.classified:
            name, count = study.members[member].name, likeness.translations
            features = features_of(likeness, evidence, setting)[:, :, :count].astype(np.float16)
            concepts = likeness.concepts[:count]
            known = np.array([origin[name, study.concepts[at].id] for at in concepts])
            matches = likeness.nearness[1, :, :count] > evidence.stray_pull[concepts].T + _MATCH
            rest = 0, MOST_CONCEPTS - count
            yield Example(
                np.pad(features, ((0, 0), (0, 0), rest), mode="edge"),
                np.pad(_visible(known, matches, rng), rest, constant_values=-1),
            )


def _varied_shares(number: int, clusters: int, rng: np.random.Generator) -> np.ndarray:
    """Most real languages draw on few of the clusters, and some on none."""
    if number < _MIXTURES // 2:
        return usual_shares(int(rng.integers(10)), clusters, rng)
    shares = np.zeros(clusters + 1)
    taken = rng.permutation(clusters)[: rng.choice([0, 1, 1, 1, 2, 2, 3])]
    shares[taken] = rng.exponential(size=len(taken))
    shares[-1] = rng.choice([0, 1, 5]) * rng.exponential() if len(taken) else 1
    return shares / shares.sum()


def _regrouped(source: Source, choice: Sequence[str], rng: np.random.Generator) -> Source:
    """At times the clusters are small, or two are one group in all but name."""
    groups = {name: rng.permutation(source.groups[name]).tolist() for name in source.main}
    first, last, luck = choice[0], choice[-1], rng.random()
    if luck < 0.15:
        groups = {name: names[: rng.integers(2, 10)] for name, names in groups.items()}
    elif luck < 0.23 and first != last and len(groups[first]) >= 4:
        groups[first], groups[last] = groups[first][::2], groups[first][1::2]
    return source._replace(groups=groups)


def _misplaced(clusters: Groups, rng: np.random.Generator) -> Groups:
    """At times a reference is in the wrong cluster."""
    moved = {name: list(members) for name, members in clusters.items()}
    giver, taker = moved[rng.choice(list(moved))], moved[rng.choice(list(moved))]
    if rng.random() < 0.25 and min(len(giver), len(taker)) > 2:
        taker.append(giver.pop())
    return moved


def _ragbag(made: Trial, rng: np.random.Generator) -> Trial:
    """Several groups, each by a language or two, as one cluster."""
    names = list(made.clusters)
    joined = names[: rng.choice([len(names), rng.integers(2, len(names) + 1)])]
    each = rng.choice([1, 1, 2])
    clusters = {"all": [name for group in joined for name in made.clusters[group][:each]]}
    clusters |= {group: made.clusters[group] for group in names[len(joined) :]}
    origin = {cell: max(0, part - len(joined) + 1) for cell, part in made.origin.items()}
    return made._replace(clusters=clusters, origin=origin)


def mixed(
    source: Source,
    clusters: int,
    rng: np.random.Generator,
    borrowers: Collection[str] = (),
    conditions: Sequence[str] = _CONDITIONS,
) -> Iterator[Example]:
    choice = rng.permutation(source.main)[:clusters].tolist()
    condition, seed = rng.choice(conditions), int(rng.integers(2**32))
    source = source if borrowers else _regrouped(source, choice, rng)
    made = trial(source, choice, condition, seed, _MIXTURES, borrowers, _varied_shares)
    if clusters > 1 and rng.random() < 0.12:
        made = _ragbag(made, rng)
    study = study_of(made.wordlist, made.mixtures, _misplaced(made.clusters, rng))
    yield from examples_of(study, made.origin, rng)


def real(source: Source, trials: int, rng: np.random.Generator) -> Iterator[Example]:
    possible = [count for count in _CLUSTERS if count < len(source.main)]
    for count in rng.choice(possible, trials):
        yield from mixed(source, count, rng)


def invented(
    data: Path, trials: int, rng: np.random.Generator, lone_donors: bool = False
) -> Iterator[Example]:
    """The families grow from the inherited words of SaBor's eight unrelated languages."""
    wordlist, loans = read_wordlist(data / "sabor" / "cldf"), _donors(data)
    forms = {
        (word.language, word.concept): word.pronunciation.segments
        for word in wordlist.words
        if word.id not in loans
    }
    lists = [
        [forms.get((language.id, concept.id)) for concept in wordlist.concepts]
        for language in wordlist.languages
    ]
    conditions = ("clusters of one", "18 against 1") if lone_donors else _CONDITIONS
    for count in rng.choice(_CLUSTERS, trials):
        source, borrowers = invent(lists, count + 1, rng, 1 if lone_donors else 0.35)
        yield from mixed(source, count, rng, borrowers, conditions)


def borrowed(data: Path, trials: int, rng: np.random.Generator) -> Iterator[Example]:
    """SaBor's languages against Spanish, on samples of concepts that are poor or rich in loans."""
    wordlist, donors = read_wordlist(data / "sabor" / "cldf"), _donors(data)
    names = {each.id: each.name for each in wordlist.languages if each.id != "Spanish"}
    concepts = sorted({word.concept for word in wordlist.words if word.language == "Spanish"})
    origin = {(name, concept): 1 for name in names.values() for concept in concepts}
    for word in wordlist.words:
        if word.language in names and donors.get(word.id) == "Spanish":
            origin[names[word.language], word.concept] = 0
    loans = np.array([sum(1 - origin[name, each] for name in names.values()) for each in concepts])
    for _ in range(trials):
        odds = np.exp(rng.normal(0, 0.8) * loans.clip(max=4))
        drawn = rng.choice(concepts, MOST_CONCEPTS, replace=False, p=odds / odds.sum()).tolist()
        study = study_of(wordlist, names.values(), {"Spanish": ["Spanish"]}, concepts=drawn)
        yield from examples_of(study, origin, rng)


def _donors(data: Path) -> dict[str, str]:
    rows = rows_of(data / "sabor" / "cldf" / "forms.csv")
    return {row["ID"]: row["Donor_Language"] for row in rows if row["Borrowed"] == "True"}

"""Fitting w_con and w_vow on languages of known cluster (paper, section 4.1.2)."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import differential_evolution

from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Floats, Ints
from lexreport.config.model import costs_of
from lexreport.diffusion.graph import place_classified
from lexreport.phonetics.distance import Metric
from lexreport.problems import InputError, Problem
from lexreport.runtime.core import SERIAL, Runtime

TUNING_K = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0)


class Fit(NamedTuple):
    language: str
    K: float
    w_con: float
    w_vow: float


@dataclass(frozen=True)
class _Objective:
    """The loss of one language, with the distances between its words and the references'.

    `consonants` and `vowels` have the two edit distances of each pair of words. Pairs are sorted by
    cell, a cell being one concept and one reference language. `cells` are flat indices into
    `weight` (concepts, references), and `starts` their first pairs. `corners` (references, c) are
    the references' positions, and `target` (c,) is the language's own cluster's.
    """

    language: str
    target: Floats
    consonants: Floats
    vowels: Floats
    cells: Ints
    starts: Ints
    weight: Floats
    corners: Floats

    def loss(self, weights: Floats, K: float) -> float:
        """Return how far the language settles from its cluster's corner, for (w_con, w_vow)."""
        distances = np.zeros(self.weight.shape)
        pairs = weights[0] * self.consonants + weights[1] * self.vowels
        distances.flat[self.cells] = np.minimum.reduceat(pairs, self.starts)
        overall = place_classified(distances, self.weight, self.corners, K).mean(axis=0)
        return float(np.linalg.norm(overall - self.target))


def tune(study: Study, runtime: Runtime = SERIAL, *, file: str = "") -> tuple[Fit, ...]:
    """Return the best w_con and w_vow for each language and K, on the pinned graph.

    The languages are the classified ones with an own cluster. Where there are none, each reference
    language is fitted against the rest.
    """
    known = {i: m.own_cluster for i, m in enumerate(study.members) if m.own_cluster is not None}
    known = known or {i: m.cluster for i, m in enumerate(study.members) if m.cluster != CLASSIFIED}
    costs = costs_of(study.experiment.model)
    metrics = (
        Metric(study.coded, replace(costs, w_con=1.0, w_vow=0.0)),
        Metric(study.coded, replace(costs, w_con=0.0, w_vow=1.0)),
    )
    fits = []
    for done, (member, cluster) in enumerate(known.items(), 1):
        if len(study.clusters) > 1 and (
            objective := _objective_for(study, metrics, member, cluster)
        ):
            for K in TUNING_K:
                best = differential_evolution(
                    objective.loss, [(0, 1), (0, 1)], args=(K,), rng=np.random.default_rng(3)
                )
                fits.append(Fit(objective.language, K, float(best.x[0]), float(best.x[1])))
        runtime.progress("Fitting languages", done, len(known))
    if not fits:
        cause = "Tuning needs two or more clusters, and a language known to belong to one."
        fix = 'Add own_cluster = { Language = "Cluster" }, or a cluster of two languages.'
        raise InputError([Problem(file, study.experiment.place, cause, fix)])
    return tuple(fits)


def _objective_for(
    study: Study, metrics: tuple[Metric, Metric], member: int, cluster: int
) -> _Objective | None:
    """Return the objective that draws a language to `cluster`, or None if no concept can serve.

    `metrics` measure the consonants alone and the vowels alone. A concept serves if every cluster
    has a word for it without this language.
    """
    member_cluster = study.member_cluster
    clusters = len(study.clusters)
    consonants, vowels, weights = [], [], []
    cells: list[Ints] = []
    words = study.member_words(member)
    for concept in np.unique(study.word_concept[words]).tolist():
        own = words[study.word_concept[words] == concept]
        others = study.reference_words(concept)
        others = others[study.word_member[others] != member]
        languages = np.unique(study.word_member[others])
        sizes = np.bincount(member_cluster[languages], minlength=clusters)
        if not sizes.all():
            continue
        consonants.append(metrics[0].pairs(others, own).ravel())
        vowels.append(metrics[1].pairs(others, own).ravel())
        cells.append((len(cells) * len(study.members) + study.word_member[others]).repeat(len(own)))
        weight = np.zeros(len(study.members))
        weight[languages] = 1 / sizes[member_cluster[languages]]
        weights.append(weight)
    if not cells:
        return None
    distinct, starts = np.unique(np.concatenate(cells), return_index=True)
    return _Objective(
        language=study.members[member].name,
        target=np.eye(clusters)[cluster],
        consonants=np.concatenate(consonants),
        vowels=np.concatenate(vowels),
        cells=distinct,
        starts=starts,
        weight=np.array(weights),
        corners=np.eye(clusters)[member_cluster],
    )

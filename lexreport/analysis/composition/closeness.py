"""How close each word is to each cluster's words, measured against words of other concepts.

For two words, u is their d₀ over their mean d₀ to a background sample, so 0 is identity and 1 is
chance. A word's closeness to a cluster is the mean of (1 + 4u)⁻⁵ over the cluster's words.
"""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.composition.sampling import draw_samples
from lexreport.analysis.study import Study
from lexreport.arrays import Floats, Ints
from lexreport.config.model import costs_of
from lexreport.phonetics.costs import TIE
from lexreport.phonetics.distance import Metric
from lexreport.runtime.core import SERIAL, Runtime


class Closeness(NamedTuple):
    """Logs of closeness, with a column for each cluster.

    words: a row for each of the study's. A reference is not compared with its own language, so it
    has NaN where no other of its cluster has the concept.
    background: a row for each sampled word, set against a concept that is not its own.
    """

    words: Floats
    background: Floats


def measure_closeness(study: Study, runtime: Runtime = SERIAL) -> Closeness:
    """Return every word's closeness to every cluster. Cost for each concept: words × samples."""
    is_compared, backgrounds = draw_samples(study)
    costs = costs_of(study.experiment.model)
    metric = Metric(study.coded, costs)

    def samples(concept: int) -> tuple[Ints, Ints, Ints]:
        words = study.words_of(concept)
        return words, words[is_compared[words]], backgrounds[concept]

    def key(concept: int) -> Hashable:
        return "closeness", costs, *(key_of(study, words) for words in samples(concept))

    parts = runtime.map(
        lambda concept: _closeness(study, metric, *samples(concept)),
        range(len(study.concepts)),
        key=key,
        label="estimating composition",
    )
    return Closeness(*map(np.vstack, zip(*parts, strict=True)))


def _closeness(
    study: Study, metric: Metric, words: Ints, compared: Ints, background: Ints
) -> Closeness:
    """Return the closeness of one concept's words, and of its background, to the `compared`."""
    queries = np.concatenate([words, background])
    _, first, row = np.unique(study.coded.sequence[queries], return_index=True, return_inverse=True)
    targets, column = np.unique(row[compared - words[0]], return_inverse=True)
    distances = metric.pairs(queries[first], np.concatenate([queries[first[targets]], background]))
    # A word of the background is also set against itself, which must not count.
    is_background = np.bincount(row[len(words) :], minlength=len(first)) > 0
    usual = distances[:, len(targets) :].sum(axis=1) / (len(background) - is_background).clip(1)
    # Where every distance is 0, TIE makes u 1: a match then tells nothing.
    u = (2 * distances[:, : len(targets)] + TIE) / (usual[:, None] + usual[targets] + TIE)
    root = 1 / (1 + 4 * u)
    kernel = (np.square(np.square(root)) * root)[:, column]

    in_cluster = 1.0 * (study.word_cluster[compared, None] == np.arange(len(study.clusters)))
    sums, counts = (kernel @ in_cluster)[row], np.tile(in_cluster.sum(axis=0), (len(row), 1))
    word, own = np.nonzero(study.word_member[words, None] == study.word_member[compared])
    cluster = study.word_cluster[words[word]]
    np.subtract.at(sums, (word, cluster), kernel[row[word], own])
    np.subtract.at(counts, (word, cluster), 1)
    logs = np.log(sums.clip(TIE) / np.where(counts > 0, counts, np.nan))
    return Closeness(logs[: len(words)], logs[len(words) :])

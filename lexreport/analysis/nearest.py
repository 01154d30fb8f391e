"""Each classified word's nearest reference words, and its NMWD (paper, section 4.2)."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.costs import TIE, Costs
from lexreport.phonetics.distance import Metric
from lexreport.runtime.core import SERIAL, Runtime

BIN_WIDTH = 0.1
# The last bin also takes everything beyond it.
BINS = 21


@dataclass(frozen=True, eq=False)
class Nearest:
    """The nearest reference words of the w classified words. Ties go to the first configured.

    `word` and `distance` are (w, c + 1): the nearest word of the same concept in each cluster, and
    last in all of them together. `nmwd` (w,), the normalised minimal word distance, is that last
    distance over the language's `mean_length` of words. `concept_nmwd` is (classified, p), by the
    best synonym, or NaN.
    """

    words: Ints
    word: Ints
    distance: Floats
    nmwd: Floats
    mean_length: Floats
    concept_nmwd: Floats


def find_nearest(study: Study, costs: Costs, runtime: Runtime = SERIAL) -> Nearest:
    """Find each classified word's nearest reference word in every cluster, and its NMWD."""
    words = ints(np.flatnonzero(study.word_cluster == CLASSIFIED))
    by_concept = runtime.map(
        partial(_nearest_in_concept, study, Metric(study.coded, costs)),
        range(len(study.concepts)),
        key=lambda concept: ("nearest", costs, key_of(study, study.words_of(concept))),
    )
    nearest, distance = (np.vstack(each) for each in zip(*by_concept, strict=True))
    nearest += study.concept_starts[study.word_concept[words], None]
    counted = words[~study.word_repeats[words]]
    member = study.word_member[counted]
    mean_length = np.bincount(member, study.coded.length[counted]) / np.bincount(member)
    nmwd = distance[:, -1] / mean_length[study.word_member[words]]
    concept_nmwd = np.full((study.classified, len(study.concepts)), np.nan)
    np.fmin.at(concept_nmwd, (study.word_member[words], study.word_concept[words]), nmwd)
    return Nearest(words, nearest, distance, nmwd, mean_length, concept_nmwd)


def _nearest_in_concept(study: Study, metric: Metric, concept: int) -> tuple[Ints, Floats]:
    """Return each classified word's nearest reference word and its d₀, each (words, c + 1).

    There is a column for each cluster, and a last one for all. Words are counted from the concept's
    first, so that a cached result survives edits to other concepts.
    """
    own, references = study.classified_words(concept), study.reference_words(concept)
    clusters = len(study.clusters)
    nearest = np.zeros((len(own), clusters + 1), np.int64)
    distance = np.zeros(nearest.shape)
    if len(own):
        pairs, cluster = metric.pairs(own, references), study.word_cluster[references]
        starts = np.searchsorted(cluster, np.arange(clusters))
        least = np.minimum.reduceat(pairs, starts, axis=1)
        # References are in the configured order, so the first of a tie has the least index.
        tied = np.where(pairs <= least[:, cluster] + TIE, references, len(study.word_member))
        nearest[:, :-1], distance[:, :-1] = np.minimum.reduceat(tied, starts, axis=1), least
        distance[:, -1] = overall = least.min(axis=1)
        nearest[:, -1] = references[(pairs <= overall[:, None] + TIE).argmax(axis=1)]
    return nearest - study.concept_starts[concept], distance


def nmwd_bins(nmwd: Floats) -> Ints:
    """Return the histogram bin of each normalised minimal word distance."""
    return ints(np.minimum(nmwd / BIN_WIDTH + TIE, BINS - 1))


def nmwd_counts(nmwd: Floats) -> Ints:
    """Return how many of the distances fall in each bin, without the NaNs."""
    return ints(np.bincount(nmwd_bins(nmwd[~np.isnan(nmwd)]), minlength=BINS))

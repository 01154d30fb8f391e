"""The distances between languages as means over concepts, and the same for resampled concepts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import sgemm
from scipy.spatial.distance import squareform

from lexreport.analysis.survey.concept_distances import ConceptDistances
from lexreport.analysis.survey.sample import concepts_in_common
from lexreport.analysis.survey.size import RESAMPLED_AT_ONCE
from lexreport.arrays import Flags, Floats, Ints, ints
from lexreport.phonetics.all_pairs import Singles
from lexreport.runtime.compiling import compiled

RESAMPLES = 100
_SEED = 1
_CONCEPTS_AT_ONCE = 32


class Aggregate(NamedTuple):
    """The mean distances, the numbers of concepts in common, and Cronbach's alpha.

    The arrays are (languages, languages). Where `shared` is 0, the distance is an estimate.
    """

    distances: Floats
    shared: Ints
    alpha: float | None


def aggregate(by_concept: Sequence[ConceptDistances], has_word: Flags) -> Aggregate:
    """Average the distances over the concepts. `has_word` is (concepts, languages)."""
    shared = ints(concepts_in_common(has_word))
    counts = squareform(shared, checks=False)
    pairs = np.empty(len(counts), dtype=np.float32)
    totals, standard_totals, varying = np.zeros((3, len(counts)))
    squares = []
    for concept in by_concept:
        concept.spread(pairs, gap=np.nan)
        if added := _accumulate(pairs, totals, standard_totals, varying):
            squares.append(added)
    distances = squareform(totals / np.where(counts, counts, np.nan))
    _estimate_gaps(distances)
    return Aggregate(distances, shared, _alpha(standard_totals, varying, squares))


def resampled(
    by_concept: Sequence[ConceptDistances], has_word: Flags, distances: Floats
) -> Iterator[Floats]:
    """Yield the distances over concepts drawn with replacement, in the order of scipy's `pdist`.

    A pair that shares none of the drawn concepts keeps its distance.
    """
    concepts = len(by_concept)
    # The stream of RandomState, unlike a Generator's, is the same in every version of numpy.
    draws = np.random.RandomState(_SEED).randint(concepts, size=(RESAMPLES, concepts))
    whole = squareform(distances, checks=False)
    step = max(RESAMPLED_AT_ONCE // len(whole), 1)
    for start in range(0, RESAMPLES, step):
        some = draws[start : start + step]
        times = np.array([np.bincount(drawn, minlength=concepts) for drawn in some], np.float32)
        for drawn, totals in zip(some, _totals(by_concept, times, len(whole)), strict=True):
            counts = squareform(concepts_in_common(has_word[drawn]), checks=False)
            yield np.divide(totals, counts, out=whole.copy(), where=counts > 0)


def _totals(by_concept: Sequence[ConceptDistances], times: Singles, pairs: int) -> Singles:
    """Return each resample's summed distances (resamples, pairs).

    `times` (resamples, concepts) says how often each concept was drawn.
    """
    totals = np.zeros((len(times), pairs), dtype=np.float32)
    block = np.empty((_CONCEPTS_AT_ONCE, pairs), dtype=np.float32)
    for start in range(0, len(by_concept), _CONCEPTS_AT_ONCE):
        some = by_concept[start : start + _CONCEPTS_AT_ONCE]
        for concept, row in zip(some, block, strict=False):
            concept.spread(row, gap=0.0)
        weights = times[:, start : start + len(some)]
        # Transposed, the arrays are in the order that lets BLAS add in place.
        totals = sgemm(1, block[: len(some)].T, weights.T, 1, totals.T, overwrite_c=True).T
    return totals


@compiled
def _accumulate(pairs: Singles, totals: Floats, standard_totals: Floats, varying: Floats) -> int:
    """Add one concept's distances to `totals`, and their z-scores to `standard_totals`.

    `pairs` is NaN for a gap, and `varying` counts each pair's z-scores. Return how many were added,
    which is 0 if the distances do not vary.
    """
    count = 0
    total = squares = 0.0
    for pair in range(len(pairs)):
        known = pairs[pair] >= 0
        value = np.float64(pairs[pair]) if known else 0.0
        totals[pair] += value
        total += value
        squares += value * value
        count += known
    mean = total / count
    variance = squares / count - mean * mean
    if variance < 1e-10:
        return 0
    scale = variance**-0.5
    for pair in range(len(pairs)):
        known = pairs[pair] >= 0
        standard_totals[pair] += (pairs[pair] - mean) * scale if known else 0.0
        varying[pair] += known
    return count


def _alpha(standard_totals: Floats, varying: Floats, squares: Sequence[int]) -> float | None:
    """Return Cronbach's alpha, p·r / (1 + (p − 1)·r), for p concepts of mean correlation r.

    The square of a pair's summed standard scores holds the product of every two of them, so no
    table of correlations is needed. A concept's squared scores add up to their number.
    """
    products = float((varying * (varying - 1)).sum())
    if not products:
        return None
    correlation = np.clip(((standard_totals**2).sum() - sum(squares)) / products, 0, 1)
    return float(len(squares) * correlation / (1 + (len(squares) - 1) * correlation))


def _estimate_gaps(distances: Floats) -> None:
    """Replace each NaN, for two languages without a common concept, by an ultrametric estimate.

    That is the longer of their distances to a third language, for the third that makes it least.
    """
    while (rows := np.flatnonzero(np.isnan(distances).any(axis=1))).size:
        known = distances.copy()
        for row in rows:
            unknown = np.isnan(known[row])
            distances[row, unknown] = np.fmin.reduce(np.maximum(known[unknown], known[row]), axis=1)

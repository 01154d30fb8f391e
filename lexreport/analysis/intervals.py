"""95% percentile bootstrap intervals over concepts."""

from dataclasses import dataclass

import numpy as np

from lexreport.analysis.coordinates import Coordinates
from lexreport.arrays import Flags, Floats
from lexreport.phonetics.costs import TIE

RESAMPLES = 2000
_SEED = 2


@dataclass(frozen=True, eq=False)
class Intervals:
    """`low` and `high` are (n, c), NaN for a language with under two concepts.

    `top_two_tied` (n,) is true where the interval of the two leading clusters' difference, taken
    on the same resamples, includes zero.
    """

    low: Floats
    high: Floats
    top_two_tied: Flags


def bootstrap(coordinates: Coordinates) -> Intervals:
    low = np.full(coordinates.overall.shape, np.nan)
    high = low.copy()
    tied = np.zeros(len(low), dtype=bool)
    concepts = coordinates.present.sum(axis=1)
    # Each language resamples the concepts that it has; those with as many share the draws.
    for count in np.unique(concepts[concepts > 1]).tolist():
        draws = np.random.default_rng(_SEED).integers(count, size=(RESAMPLES, count))
        draws += np.arange(RESAMPLES)[:, None] * count
        weights = np.bincount(draws.ravel(), minlength=draws.size).reshape(draws.shape).T / count
        for member in np.flatnonzero(concepts == count):
            means = coordinates.by_concept[member, coordinates.present[member]].T @ weights
            if len(means) > 1:
                second, first = np.argsort(coordinates.overall[member])[-2:]
                tied[member] = _bounds(means[first] - means[second])[0] <= TIE
            low[member], high[member] = _bounds(means)
    return Intervals(low.clip(0, 1), high.clip(0, 1), tied)


def _bounds(samples: Floats) -> tuple[Floats, Floats]:
    ordered, tail = np.sort(samples), RESAMPLES // 40
    return ordered[..., tail - 1], ordered[..., -tail]

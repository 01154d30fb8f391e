"""95% percentile bootstrap intervals over concepts."""

from dataclasses import dataclass

import numpy as np

from lexreport.analysis.coordinates import Coordinates
from lexreport.analysis.draws import random_bits, times_drawn
from lexreport.arrays import Flags, Floats, Ints
from lexreport.phonetics.costs import TIE
from lexreport.runtime.core import SERIAL, Runtime

RESAMPLES = 2000
_SEED = 2


@dataclass(frozen=True, eq=False)
class Intervals:
    """95% intervals of n languages' similarities to c clusters.

    `low` and `high` are (n, c), NaN for a language with under two concepts. `top_two_tied` (n,) is
    true where the interval of the two leading clusters' difference, taken on the same resamples,
    includes zero.
    """

    low: Floats
    high: Floats
    top_two_tied: Flags


def bootstrap(coordinates: Coordinates, runtime: Runtime = SERIAL) -> Intervals:
    """Return an interval for each language's similarity to each cluster, by resampling concepts."""
    low = np.full(coordinates.overall.shape, np.nan)
    high = low.copy()
    tied = np.zeros(len(low), dtype=bool)
    concepts = coordinates.present.sum(axis=1)
    bits = random_bits(_SEED, RESAMPLES * coordinates.present.shape[1])

    def resample(members: Ints) -> None:
        """Fill in the intervals of languages that all have the same number of concepts."""
        count = int(concepts[members[0]])
        times = times_drawn(bits, count, RESAMPLES)  # (resamples, concepts)
        rows = np.vstack([coordinates.by_concept[m, coordinates.present[m]].T for m in members])
        # For each language, cluster and resample, the similarities summed over the draws.
        sums = (rows @ times.astype(np.float64).T).reshape(len(members), -1, RESAMPLES)
        if sums.shape[1] > 1:
            second, first = np.argsort(coordinates.overall[members]).T[-2:]
            each = np.arange(len(members))
            tied[members] = (
                _percentile_bounds(sums[each, first] - sums[each, second], count)[0] <= TIE
            )
        low[members], high[members] = _percentile_bounds(sums, count)

    # Each language resamples the concepts that it has; those with as many share the draws.
    batches = [np.flatnonzero(concepts == count) for count in np.unique(concepts[concepts > 1])]
    list(runtime.map(resample, batches))
    return Intervals(low.clip(0, 1), high.clip(0, 1), tied)


def _percentile_bounds(sums: Floats, concepts: int) -> tuple[Floats, Floats]:
    """Return percentiles 2.5 and 97.5 of `sums / concepts` on the last axis, reordering it."""
    tail = RESAMPLES // 40
    sums.partition(tail - 1)
    low, rest = sums[..., tail - 1], sums[..., tail:]
    rest.partition(-tail)
    return low / concepts, rest[..., -tail] / concepts

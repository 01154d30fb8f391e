"""Whether the data suffice: do the concepts agree, and do the distances follow the ground?"""

from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import squareform

from lexreport.analysis.survey.sample import Sample
from lexreport.arrays import Floats
from lexreport.geography.earth import kilometres

NEIGHBOURS = 8
FEWEST_PLACED = 4


class Sufficiency(NamedTuple):
    """The figures of sufficiency, each None where the data cannot give it.

    `placed` languages have coordinates. `random_incoherence` is what distances unrelated to the
    ground would give for these places.
    """

    alpha: float | None
    placed: int = 0
    incoherence: float | None = None
    random_incoherence: float | None = None
    geography_r: float | None = None


def sufficiency(sample: Sample, distances: Floats, alpha: float | None) -> Sufficiency:
    """Return Cronbach's alpha with the figures that compare the distances with the ground."""
    points = sample.wordlist.geography.points
    placed = [index for index, language in enumerate(sample.languages) if language.id in points]
    if len(placed) < FEWEST_PLACED:
        return Sufficiency(alpha, len(placed))
    ground = kilometres([points[sample.languages[index].id] for index in placed])
    among = distances[np.ix_(placed, placed)]
    return Sufficiency(
        alpha,
        len(placed),
        local_incoherence(among, ground),
        local_incoherence(np.zeros_like(among), ground),
        geography_correlation(among, ground),
    )


def local_incoherence(distances: Floats, ground: Floats) -> float | None:
    """Return how much further off a place's most similar places lie than its nearest, on average.

    The j-th of the NEIGHBOURS weighs 2^(−j/2), as in Gabmap. Places that are equally
    similar share their mean distance on the ground, so that no order of names decides.
    """
    count = min(NEIGHBOURS, len(distances) - 1)
    weights = 2 ** (-0.5 * np.arange(1, count + 1))
    others = ~np.eye(len(distances), dtype=bool)
    unlike, away = (table[others].reshape(len(table), -1) for table in (distances, ground))
    found = np.zeros(len(away))
    for weight, distance in zip(weights, np.sort(unlike)[:, :count].T, strict=True):
        is_tied = unlike == distance[:, None]
        found += weight * away.sum(axis=1, where=is_tied) / is_tied.sum(axis=1)
    least = np.sort(away)[:, :count] @ weights
    return float(np.mean(found[least > 0] / least[least > 0] - 1)) if least.any() else None


def geography_correlation(distances: Floats, ground: Floats) -> float | None:
    """Return Pearson's r with the logarithm of the kilometres, over the pairs that lie apart."""
    away = squareform(ground, checks=False)
    return correlation(squareform(distances, checks=False)[away > 0], np.log(away[away > 0]))


def correlation(first: Floats, second: Floats) -> float | None:
    """Return Pearson's r, or None for under three values or for values that do not vary."""
    if len(first) < 3 or min(first.std(), second.std()) < 1e-9:
        return None
    return float(np.corrcoef(first, second)[0, 1])

"""How strongly two words attract each other, and the equations that follow from it.

A sweep over K asks for g some hundred million times. The C library's exponential takes one number
at a time, so g is written here in sums and products, of which the processor does several at once.
"""

from math import factorial

import numpy as np

from lexreport.arrays import Floats
from lexreport.compiling import compiled

# K·d counts as no more than this. There g is 3e-56, which is lost in any sum.
FURTHEST = 64.0
_HALVINGS = 10
# Of exp(x) − 1, the highest first. It is exact to the last digit up to FURTHEST / 2¹⁰.
_SERIES = tuple(1.0 / factorial(power) for power in range(9, 0, -1))


def intensity(distances: Floats, K: float) -> Floats:
    """g(d) = 1 / (1 + (exp(K·d) − 1)²) (paper, section 2.1)."""
    g = np.empty(distances.shape)
    _fill_intensities(g.reshape(-1), distances.ravel(), float(K))
    return g


def symmetric_system(distances: Floats, K: float, weight: Floats, anchor: Floats) -> Floats:
    """The upper triangle of the nodes' equations (n, n).

    Each is multiplied by its node's weight, which makes them symmetric positive definite.
    """
    system = np.empty(distances.shape)
    _fill_system(system, np.ascontiguousarray(distances), float(K), weight, anchor.copy())
    return system


@compiled
def _fill_intensities(g: Floats, distances: Floats, K: float) -> None:
    for index in range(len(g)):
        scaled = K * distances[index]
        small = (scaled if scaled < FURTHEST else FURTHEST) * (1.0 / (1 << _HALVINGS))
        excess = 0.0
        for term in range(len(_SERIES)):
            excess = (excess + _SERIES[term]) * small
        # exp(2x) − 1 = (exp(x) − 1)(exp(x) + 1)
        for _ in range(_HALVINGS):
            excess *= excess + 2.0
        g[index] = 1.0 / (1.0 + excess * excess)


@compiled
def _fill_system(
    system: Floats, distances: Floats, K: float, weight: Floats, diagonal: Floats
) -> None:
    for node in range(len(system)):
        later, total = node + 1, 0.0
        row, weights, diagonals = system[node, later:], weight[later:], diagonal[later:]
        _fill_intensities(row, distances[node, later:], K)
        for other in range(len(row)):
            row[other] *= -weights[other] * weight[node]
            diagonals[other] -= row[other]
        for other in range(len(row)):
            total -= row[other]
        system[node, node] = diagonal[node] + total

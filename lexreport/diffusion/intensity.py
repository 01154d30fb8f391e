"""How strongly two words attract each other, and the equations that follow from it.

A sweep over K asks for g some hundred million times. The C library's exponential takes one number
at a time, so g is written here in sums and products, of which the processor does several at once.
"""

from collections.abc import Iterable, Iterator
from math import factorial

import numpy as np

from lexreport.arrays import Floats
from lexreport.runtime.compiling import compiled, compiled_in_any_order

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


def symmetric_systems(
    distances: Floats, scales: Iterable[float], weight: Floats, anchor: Floats
) -> Iterator[Floats]:
    """For each K, the upper triangle of the nodes' equations (n, n).

    Each is multiplied by its node's weight, which makes them symmetric positive definite.
    """
    pairs = distances[~np.tri(len(distances), dtype=bool)]
    for K in scales:
        system = np.empty(distances.shape)
        _fill_system(system, intensity(pairs, K), weight, anchor.copy())
        yield system


@compiled
def _fill_intensities(g: Floats, distances: Floats, K: float) -> None:
    """In three loops, since in one each step would wait for the one before."""
    for index in range(len(g)):
        scaled = K * distances[index]
        small = (scaled if scaled < FURTHEST else FURTHEST) * (1.0 / (1 << _HALVINGS))
        excess = 0.0
        for term in range(len(_SERIES)):
            excess = (excess + _SERIES[term]) * small
        g[index] = excess
    # exp(2x) − 1 = (exp(x) − 1)(exp(x) + 1)
    for index in range(len(g)):
        excess = g[index]
        for _ in range(_HALVINGS // 2):
            excess *= excess + 2.0
        g[index] = excess
    for index in range(len(g)):
        excess = g[index]
        for _ in range(_HALVINGS // 2):
            excess *= excess + 2.0
        g[index] = 1.0 / (1.0 + excess * excess)


@compiled_in_any_order
def _fill_system(system: Floats, g: Floats, weight: Floats, diagonal: Floats) -> None:
    """`g` has each pair of nodes once, row by row."""
    start = 0
    for node in range(len(system)):
        later, own, total = node + 1, weight[node], 0.0
        row, edges = system[node, later:], g[start:]
        weights, diagonals = weight[later:], diagonal[later:]
        for other in range(len(row)):
            edge = edges[other] * weights[other] * own
            row[other] = -edge
            diagonals[other] += edge
            total += edge
        system[node, node] = diagonal[node] + total
        start += len(row)

"""How strongly two words attract each other, and the equations that follow from it."""

from collections.abc import Iterable, Iterator

import numpy as np

from lexreport.arrays import Floats
from lexreport.runtime.compiling import compiled_in_any_order

# K·d counts as no more than this. There g is 3e-56, which is lost in any sum.
MAX_EXPONENT = 64.0


def intensity(distances: Floats, K: float) -> Floats:
    """Return g(d) = 1 / (1 + (exp(K·d) − 1)²) for each distance (paper, section 2.1)."""
    g: Floats = 1.0 / (1.0 + np.expm1(np.minimum(K * distances, MAX_EXPONENT)) ** 2)
    return g


def symmetric_systems(
    distances: Floats, ks: Iterable[float], weight: Floats, anchor: Floats
) -> Iterator[Floats]:
    """Yield, for each K, the matrix (n, n) of the stationary equations: its upper triangle only.

    It is the graph Laplacian with edges g(distance)·weightᵢ·weightⱼ, plus `anchor` (n,) on the
    diagonal. Multiplying each equation by its node's `weight` (n,) is what makes it symmetric.
    """
    pairs = distances[~np.tri(len(distances), dtype=bool)]
    for K in ks:
        system = np.empty(distances.shape)
        _fill_system(system, intensity(pairs, K), weight, anchor.copy())
        yield system


@compiled_in_any_order
def _fill_system(system: Floats, g: Floats, weight: Floats, diagonal: Floats) -> None:
    """Write a graph Laplacian plus `diagonal` into the upper triangle of `system` (n, n).

    The edge between i < j is g·weightᵢ·weightⱼ, and `g` has those pairs row by row. `diagonal` is
    overwritten.
    """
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

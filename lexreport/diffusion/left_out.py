"""Each reference language classified against the rest, from one factorisation for each cluster.

Whichever language leaves a cluster, ν falls by one. So all of them share the graph M with that ν,
and differ from it by the edges to one language: with δ the weight of one language and gᵢ its node's
intensities, the system becomes Mᵢx = Mx − δ·gᵢ∘(x − xᵢ). That changes the whole diagonal, so no
update of low rank exists, but it is small, and z ← (q + δ·gᵢ∘z − δ·(gᵢ·z)·eᵢ)·M⁻¹ soon converges to
z = q·Mᵢ⁻¹. For the edges q of the language as classified, z gives its position.
"""

import numpy as np

from lexreport.arrays import Floats, Ints, ints
from lexreport.diffusion.cholesky import solve_positive_definite
from lexreport.diffusion.graph import (
    Nodes,
    anchor_weight,
    node_weights,
    normalised_edges,
    place_classified,
    place_references,
)
from lexreport.diffusion.intensity import intensity, symmetric_systems
from lexreport.diffusion.kinds import Graph

# An inverse costs about as much as this many solves.
_NODES_WORTH_AN_INVERSE = 4
_MAX_ITERATIONS = 60
_TOLERANCE = 1e-13


def place_left_out(
    between: Floats, as_classified: Floats, nodes: Nodes, graph: Graph, K: float, nu0: float
) -> Floats:
    """Return, for each node, the position (n, c) of one of its languages classified by the rest.

    NaN where that would empty its cluster. `between` (n, n) has the nodes' distances as references,
    and `as_classified` (n, n) as classified languages. Cost: about (2c + 25)·n³, where solving anew
    for each would take n⁴/3.
    """
    between = np.ascontiguousarray(between)
    sizes = np.bincount(nodes.cluster, nodes.languages)
    placed = np.full((len(between), nodes.clusters), np.nan)
    for cluster in np.flatnonzero(sizes > 1):
        members = ints(np.flatnonzero(nodes.cluster == cluster))
        if len(members) >= _NODES_WORTH_AN_INVERSE:
            placed[members] = _by_iteration(between, as_classified, nodes, members, graph, K, nu0)
        for node in members[np.isnan(placed[members, 0])]:
            rest = nodes._replace(languages=nodes.languages.copy())
            rest.languages[node] -= 1
            positions = place_references(between, rest, graph, K, nu0)
            placed[node] = place_classified(
                as_classified[[node]], node_weights(rest, graph), positions, K
            )
    return placed


def _by_iteration(
    between: Floats,
    as_classified: Floats,
    nodes: Nodes,
    members: Ints,
    graph: Graph,
    K: float,
    nu0: float,
) -> Floats:
    """Return the left-out positions (m, c) of one cluster's m nodes, by the module's iteration.

    A row is NaN if it does not converge.
    """
    own = np.arange(len(members)), members
    delta = 1.0 / (nodes.languages[members].sum() - 1) if graph.balanced else 1.0
    weight = node_weights(nodes, graph)
    weight[members] = delta * nodes.languages[members]
    without_one = np.tile(weight, (len(members), 1))
    without_one[own] = delta * (nodes.languages[members] - 1)
    edges = normalised_edges(as_classified[members], without_one, K)
    corners = np.eye(nodes.clusters)[nodes.cluster]
    if graph.pinned:
        return np.asarray(edges @ corners)

    anchor = anchor_weight(graph, nu0)
    (system,) = symmetric_systems(between, [K], weight, anchor * weight)
    inverse = solve_positive_definite(system, np.diag(weight))
    lost = delta * intensity(between[members], K)
    # Summing the series of corrections leaves no floor of rounding error under them.
    correction = edges @ inverse
    total = correction.copy()
    for _ in range(_MAX_ITERATIONS):
        correction *= lost
        correction[own] -= correction.sum(axis=1)
        correction = correction @ inverse
        total += correction
        converged = anchor * np.abs(correction).sum(axis=1) < _TOLERANCE
        if converged.all():
            break
    return np.where(converged[:, None], (anchor * total @ corners).clip(0.0, 1.0), np.nan)

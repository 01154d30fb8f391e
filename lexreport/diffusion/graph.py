"""One concept's graph and its stationary diffusion (paper, section 2).

A node stands for all the languages of one cluster that have the same translation. They would get
the same position, so solving for them once is exact, and much cheaper for dialects. `diffuse` goes
on to pool the nodes of all clusters that share a translation.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Floats, Ints
from lexreport.diffusion.cholesky import solve_positive_definite
from lexreport.diffusion.intensity import MAX_EXPONENT, intensity, symmetric_systems
from lexreport.diffusion.kinds import Graph


class Nodes(NamedTuple):
    """For each of n nodes, its cluster (below `clusters`) and its number of languages."""

    cluster: Ints
    languages: Ints
    clusters: int


def node_weights(nodes: Nodes, graph: Graph) -> Floats:
    """Return each node's weight (n,): its languages, over its cluster's in a balanced graph."""
    if not graph.balanced:
        return nodes.languages.astype(np.float64)
    return nodes.languages / np.bincount(nodes.cluster, nodes.languages)[nodes.cluster]


def diffuse(
    between: Floats,
    as_classified: Floats,
    nodes: Nodes,
    translation: Ints,
    graph: Graph,
    ks: Sequence[float],
    nu0: float,
) -> tuple[Floats, Floats]:
    """Return the nodes' positions (n, c) at the first of `ks`, and the classified's (ks, m, c).

    `translation` is each node's index among the t distinct ones. `between` (t, t) has their
    distances, and `as_classified` (m, t) those from the classified. Cost: t³/3 for each K.

    Nodes that share a translation have the same edges, but for that to their own corner. So their
    weighted mean obeys the same equation with their mean corner, and other nodes depend only on
    that mean. Each lies off it by its own corner's share in its edges.
    """
    cluster_weights = np.zeros((len(between), nodes.clusters))
    cluster_weights[translation, nodes.cluster] = node_weights(nodes, graph)
    weight = cluster_weights.sum(axis=1)
    corners, mean_corners = np.eye(nodes.clusters)[nodes.cluster], cluster_weights / weight[:, None]
    edges = normalised_edges(np.multiply.outer(ks, as_classified), weight, 1.0)
    if graph.pinned:
        return corners, (edges @ mean_corners).clip(0.0, 1.0)

    anchor = anchor_weight(graph, nu0)
    anchors, right = anchor * weight, anchor * cluster_weights
    means = np.empty((len(ks), *cluster_weights.shape))
    for index, system in enumerate(symmetric_systems(between, ks, weight, anchors)):
        if index == 0:
            share = anchor / (system.diagonal() / weight + weight)
        means[index] = solve_positive_definite(system, right)
    offsets = share[translation, None] * (corners - mean_corners[translation])
    return (means[0, translation] + offsets).clip(0.0, 1.0), (edges @ means).clip(0.0, 1.0)


def place_references(distances: Floats, nodes: Nodes, graph: Graph, K: float, nu0: float) -> Floats:
    """Return the reference nodes' positions (n, c), from their distances (n, n). Cost: n³/3.

    A node with no languages is out of the graph, and its position means nothing.
    """
    corners = np.eye(nodes.clusters)[nodes.cluster]
    if graph.pinned:
        return corners
    weight = node_weights(nodes, graph)
    anchor = np.where(weight > 0, weight * anchor_weight(graph, nu0), 1.0)
    (system,) = symmetric_systems(distances, [K], weight, anchor)
    return solve_positive_definite(system, anchor[:, None] * corners).clip(0.0, 1.0)


def anchor_weight(graph: Graph, nu0: float) -> float:
    """Return the weight of the edge from a reference to its cluster's hypothetical language."""
    return 1.0 / nu0 if graph.balanced else 1.0


def place_classified(distances: Floats, weight: Floats, positions: Floats, K: float) -> Floats:
    """Return classified languages' positions (m, c), from their distances (m, n) to references.

    Each is the mean of `positions` (n, c), weighted by g and by `weight`, of shape (n,) or (m, n).
    """
    placed: Floats = normalised_edges(distances, weight, K) @ positions
    return placed.clip(0.0, 1.0)


def normalised_edges(distances: Floats, weight: Floats, K: float) -> Floats:
    """Return weight·g(distance) from m languages to n nodes, (..., m, n), each row summing to 1."""
    # Only ratios of g matter, and far out they depend only on differences of distance. So a word
    # that is far from all others is brought in, to where g still tells them apart.
    scaled = np.where(weight > 0, K * distances, np.inf)
    scaled -= np.maximum(scaled.min(axis=-1, keepdims=True) - MAX_EXPONENT / 2, 0.0)
    edges = weight * intensity(scaled, 1.0)
    shares: Floats = edges / edges.sum(axis=-1, keepdims=True)
    return shares

"""The neighbour-joining tree (Saitou & Nei 1987), rooted at its midpoint."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial.distance import squareform

from lexreport.analysis.survey.tree import Tree, tree_of
from lexreport.arrays import Floats, Ints, ints
from lexreport.runtime.compiling import compiled

# For each node, the length of the branch to each of its neighbours.
_Graph = list[dict[int, float]]


def nj_merges(distances: Floats) -> Ints:
    """Return the two nodes of each join, from distances in the order of scipy's `pdist`."""
    return _join_neighbours(squareform(distances))[0]


def nj_tree(distances: Floats, resampled: Sequence[Ints]) -> Tree:
    """Return the tree of square distances. `resampled` holds the joins that give the support."""
    leaves = len(distances)
    graph = _graph_of(*_join_neighbours(distances.copy()))
    depth, parent = _paths_from(graph, _add_midpoint(graph, leaves))
    # A Tree numbers its inner nodes from the tips inwards. At one depth, a child must come first.
    inner = [node for node in reversed(depth) if node >= leaves]
    inner.sort(key=depth.__getitem__, reverse=True)
    number = {node: index for index, node in enumerate([*range(leaves), *inner])}
    children = [sorted(number[n] for n in graph[node] if n != parent[node]) for node in inner]
    depths = np.array([depth[node] for node in number])
    return tree_of(ints(children), 2 * (depths.max() - depths), resampled, rooted=False)


@compiled
def _join_neighbours(distances: Floats) -> tuple[Ints, Floats]:
    """Return each join's two nodes and their branches' lengths; join m makes node n + m.

    The last join only links the two nodes that are left. Overwrites `distances`. Cost: n³ / 6.
    """
    leaves = len(distances)
    children, lengths = np.empty((leaves - 1, 2), np.int64), np.empty((leaves - 1, 2))
    nodes, totals = np.arange(leaves), distances.sum(axis=1)
    for join in range(leaves - 1):
        left = leaves - join
        scale = 1 / max(left - 2, 1)
        least, one, other = np.inf, 0, 1
        for j in range(1, left):
            for i in range(j):
                criterion = distances[j, i] - (totals[i] + totals[j]) * scale
                if criterion < least:
                    least, one, other = criterion, i, j
        apart = distances[one, other]
        # Distances that fit no tree can give a negative length, which is made zero.
        near = min(max((apart + (totals[one] - totals[other]) * scale) / 2, 0), max(apart, 0))
        children[join, 0], children[join, 1] = nodes[one], nodes[other]
        lengths[join, 0], lengths[join, 1] = near, max(apart, 0) - near

        # The new node takes the place of `one`, and the last node that of `other`.
        totals[one], nodes[one] = 0, leaves + join
        for k in range(left):
            if k != one and k != other:
                joined = (distances[one, k] + distances[other, k] - apart) / 2
                totals[k] += joined - distances[one, k] - distances[other, k]
                totals[one] += joined
                distances[one, k] = distances[k, one] = joined
        totals[other], nodes[other] = totals[left - 1], nodes[left - 1]
        for k in range(left - 1):
            distances[other, k] = distances[k, other] = distances[left - 1, k]
    return children, lengths


def _graph_of(children: Ints, lengths: Floats) -> _Graph:
    """Return the unrooted tree that some joins make. The last join is a branch, and no node."""
    graph: _Graph = [{} for _ in range(2 * len(children))]
    joins = zip(children[:-1].tolist(), lengths.tolist(), strict=False)
    for node, (pair, pair_lengths) in enumerate(joins, len(children) + 1):
        for child, length in zip(pair, pair_lengths, strict=True):
            graph[node][child] = graph[child][node] = length
    one, other = children[-1].tolist()
    graph[one][other] = graph[other][one] = float(lengths[-1].sum())
    return graph


def _paths_from(graph: _Graph, origin: int) -> tuple[dict[int, float], dict[int, int]]:
    """Return each node's distance from `origin`, parents before children, and its parent."""
    depth, parent, reached = {origin: 0.0}, {origin: origin}, [origin]
    for node in reached:
        for neighbour, length in graph[node].items():
            if neighbour not in depth:
                depth[neighbour], parent[neighbour] = depth[node] + length, node
                reached.append(neighbour)
    return depth, parent


def _add_midpoint(graph: _Graph, leaves: int) -> int:
    """Add a node halfway along the longest path between two leaves, and return its number."""
    start = max(range(leaves), key=_paths_from(graph, 0)[0].__getitem__)
    depth, parent = _paths_from(graph, start)
    below = max((leaf for leaf in range(leaves) if leaf != start), key=depth.__getitem__)
    half = depth[below] / 2
    while depth[parent[below]] > half:
        below = parent[below]
    above, root = parent[below], len(graph)
    del graph[above][below], graph[below][above]
    graph.append({above: half - depth[above], below: depth[below] - half})
    graph[above][root], graph[below][root] = graph[root][above], graph[root][below]
    return root

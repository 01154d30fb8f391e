"""The dendrogram by UPGMA, and how often resampled concepts give each of its branches."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.costs import TIE
from lexreport.runtime.compiling import compiled


@dataclass(frozen=True, eq=False)
class Tree:
    """Leaf i is language i of n, and merge m is node n + m; the root is last, as in scipy.

    `children` is (n − 1, 2). `heights` and `support` have a value for each merge. `order` lists the
    leaves as they are drawn, and node v has `order[first[v]:first[v] + sizes[v]]`.
    """

    children: Ints
    heights: Floats
    support: Floats
    order: Ints
    first: Ints
    sizes: Ints

    def leaves(self, node: int) -> Ints:
        return self.order[self.first[node] : self.first[node] + self.sizes[node]]

    def branches(self, count: int) -> list[int]:
        """The nodes that are left when the last `count` − 1 merges are undone, as drawn."""
        undone = self.children[len(self.order) - count :].ravel()
        nodes = undone[undone < 2 * len(self.order) - count].tolist() or [len(self.sizes) - 1]
        return sorted(nodes, key=lambda node: self.first[node])

    def cut(self, count: int) -> Ints:
        """Each language's branch, of `count`."""
        labels = np.empty(len(self.order), dtype=np.int64)
        labels[self.order] = np.repeat(np.arange(count), self.sizes[self.branches(count)])
        return labels


def merges(distances: Floats) -> tuple[Ints, Floats]:
    """The children and height of each merge, from distances in the order of scipy's `pdist`."""
    steps = linkage(distances, "average")
    return ints(steps[:, :2]).copy(), steps[:, 2].copy()


def grow_tree(distances: Floats, resampled: Sequence[Ints]) -> Tree:
    """`resampled` holds the children of the trees that give the support."""
    children, heights = merges(squareform(distances, checks=False))
    first, sizes = _layout(children)
    position = first[: len(distances)]
    branch = (first * len(sizes) + sizes)[len(distances) :]
    found = [np.isin(branch, _runs(other, position)) for other in resampled]
    support = np.mean(found, axis=0)
    # Merges at one height are made in some order, which is no evidence for that order.
    parent_height = np.full(len(sizes), np.inf)
    parent_height[children] = heights[:, None]
    support[parent_height[len(distances) :] - heights < TIE] = 0
    return Tree(children, heights, support, ints(position.argsort()), first, sizes)


def _layout(children: Ints) -> tuple[Ints, Ints]:
    pairs = children.tolist()
    leaves = len(pairs) + 1
    sizes = [1] * leaves
    for left, right in pairs:
        sizes.append(sizes[left] + sizes[right])
    first = [0] * len(sizes)
    for node, (left, right) in reversed(list(enumerate(pairs, leaves))):
        first[left], first[right] = first[node], first[node] + sizes[left]
    return ints(first), ints(sizes)


@compiled
def _runs(children: Ints, position: Ints) -> Ints:
    """For each merge whose leaves have adjacent positions, first × nodes + size; else -1."""
    leaves = len(position)
    nodes = 2 * leaves - 1
    low, high, size = np.zeros(nodes, np.int64), np.zeros(nodes, np.int64), np.ones(nodes, np.int64)
    for leaf in range(leaves):
        low[leaf] = high[leaf] = position[leaf]
    runs = np.full(leaves - 1, -1, np.int64)
    for node in range(leaves, nodes):
        left, right = children[node - leaves, 0], children[node - leaves, 1]
        low[node], high[node] = min(low[left], low[right]), max(high[left], high[right])
        size[node] = size[left] + size[right]
        if high[node] - low[node] + 1 == size[node]:
            runs[node - leaves] = low[node] * nodes + size[node]
    return runs

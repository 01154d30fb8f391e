"""A tree of the languages with its bootstrap support, and the tree by UPGMA."""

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
    """A binary tree. Leaf i is language i of n, and merge m is node n + m, as in scipy.

    `children` (n − 1, 2) and `support` have a row for each merge, and the root's is last. `heights`
    has a value for each node, and a branch is half as long as its ends' heights differ. `order`
    lists the leaves as they are drawn, and node v has `order[first[v]:first[v] + sizes[v]]`.
    """

    children: Ints
    heights: Floats
    support: Floats
    order: Ints
    first: Ints
    sizes: Ints

    def leaves(self, node: int) -> Ints:
        """Return the languages under a node, as they are drawn."""
        return self.order[self.first[node] : self.first[node] + self.sizes[node]]

    def branches(self, count: int) -> list[int]:
        """Return the nodes that are left when the last `count` − 1 merges are undone, as drawn."""
        undone = self.children[len(self.order) - count :].ravel()
        nodes = undone[undone < 2 * len(self.order) - count].tolist() or [len(self.sizes) - 1]
        return sorted(nodes, key=lambda node: self.first[node])

    def cut(self, count: int) -> Ints:
        """Return the index of each language's branch, when the tree is cut into `count`."""
        labels = np.empty(len(self.order), dtype=np.int64)
        labels[self.order] = np.repeat(np.arange(count), self.sizes[self.branches(count)])
        return labels


def upgma_merges(distances: Floats) -> Ints:
    """Return the two nodes of each merge, from distances in the order of scipy's `pdist`."""
    return ints(linkage(distances, "average")[:, :2]).copy()


def upgma_tree(distances: Floats, resampled: Sequence[Ints]) -> Tree:
    """Return the tree of square distances. `resampled` holds the merges that give the support."""
    steps = linkage(squareform(distances, checks=False), "average")
    heights = np.concatenate([np.zeros(len(distances)), steps[:, 2]])
    return tree_of(ints(steps[:, :2]).copy(), heights, resampled, rooted=True)


def tree_of(children: Ints, heights: Floats, resampled: Sequence[Ints], *, rooted: bool) -> Tree:
    """Return a Tree with its layout, and with the share of `resampled` that have each branch.

    Unless the trees are `rooted`, a branch is the same as that of all the other languages.
    """
    leaves = len(children) + 1
    first, sizes = _layout(children)
    keys = np.random.RandomState(1).randint(2**62, size=leaves, dtype=np.int64)
    own = _branch_hashes(children, keys, rooted)
    support = np.mean([np.isin(own, _branch_hashes(each, keys, rooted)) for each in resampled], 0)
    # Merges at one height are made in some order, which is no evidence for that order.
    parent_height = np.full(len(sizes), np.inf)
    parent_height[children] = heights[leaves:, None]
    support[(parent_height - heights)[leaves:] < TIE] = 0
    if not rooted:
        # Every tree parts one language from all the others, so that says nothing.
        support[sizes[leaves:] == leaves - 1] = np.nan
    return Tree(children, heights, support, ints(first[:leaves].argsort()), first, sizes)


def _layout(children: Ints) -> tuple[Ints, Ints]:
    """Return, for each node, the position of its first leaf and its number of leaves."""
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
def _branch_hashes(children: Ints, keys: Ints, rooted: bool) -> Ints:
    """Return a hash of each merge's set of leaves: the exclusive or of their random `keys`.

    Unless `rooted`, a set and its complement get the same hash.
    """
    leaves = len(keys)
    hashes = np.empty(2 * leaves - 1, np.int64)
    for node in range(len(hashes)):
        if node < leaves:
            hashes[node] = keys[node]
        else:
            hashes[node] = hashes[children[node - leaves, 0]] ^ hashes[children[node - leaves, 1]]
    if not rooted:
        for node in range(len(hashes)):
            hashes[node] = min(hashes[node], hashes[node] ^ hashes[-1])
    return hashes[leaves:]


@compiled
def cut_merges(children: Ints, count: int) -> Ints:
    """Return each leaf's group, when the last `count` − 1 of these merges are undone."""
    leaves = len(children) + 1
    label = np.zeros(2 * leaves - 1, np.int64)
    for merge in range(leaves - 2, -1, -1):
        label[children[merge, 0]] = label[leaves + merge]
        undone = leaves - 1 - merge
        label[children[merge, 1]] = undone if undone < count else label[leaves + merge]
    return label[:leaves]

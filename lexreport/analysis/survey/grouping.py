"""The tree cut into groups, their stability, and how many of them to suggest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey.group_names import group_names
from lexreport.analysis.survey.tree import Tree, cut_merges
from lexreport.arrays import Floats, Ints
from lexreport.phonetics.costs import TIE
from lexreport.wordlists.model import Language

MOST_SUGGESTED = 12
# The mean Jaccard index from which a group counts as coming back.
STABLE = 0.7
# A few outlying places of an atlas should not hide the groups of all the others.
_OUTLIERS = 0.02


class LanguageGroup(NamedTuple):
    """A group of languages. `node` is its branch, and `centre` the member nearest the others."""

    name: str
    members: Ints
    node: int
    centre: int
    stability: float


@dataclass(frozen=True, eq=False)
class Grouping:
    """A survey's groups, in the order of the UPGMA tree's leaves.

    `stability` is given for each number of groups that was considered. `confidence` is the share of
    resamples in which a language lies in the group that is most like its own. Where no number of
    groups is stable, `suggested` is only the least unstable.
    """

    of_language: Ints
    groups: tuple[LanguageGroup, ...]
    suggested: int
    suggested_is_stable: bool
    stability: Mapping[int, float]
    confidence: Floats


def group_languages(
    languages: Sequence[Language],
    distances: Floats,
    tree: Tree,
    resampled: Sequence[Ints],
    count: int | None,
    given_names: Mapping[int, str],
) -> Grouping:
    """Cut the tree into `count` groups, or else into the most that are stable.

    `resampled` holds the merges of each bootstrap tree, and `given_names` the user's name for the
    group of some languages.
    """
    candidates = range(2, max(min(MOST_SUGGESTED, len(languages) // 2), 2) + 1)
    found = {
        k: _bootstrap_stability(tree.cut(k), resampled) for k in sorted({*candidates, count or 2})
    }
    stability = {k: float(groups.mean()) for k, (groups, _) in found.items()}
    # A cut between merges of one height would part languages that nothing tells apart.
    real = [k for k in candidates if tree.heights[1 - k] - tree.heights[-k] > TIE]
    stable = [k for k in real if _is_stable(tree, found[k][0])]
    # Every group has its oddest member, and parting that from the rest finds no new group.
    telling = [k for k in stable if tree.sizes[tree.children[1 - k]].min() > 1]
    most_stable = max(stable or real, key=stability.__getitem__, default=2)
    suggested = max(telling, default=most_stable)

    count = count or suggested
    group_stability, confidence = found[count]
    nodes = tree.branches(count)
    members = [np.sort(tree.leaves(node)) for node in nodes]
    centres = [
        int(each[distances[np.ix_(each, each)].sum(axis=1).round(9).argmin()]) for each in members
    ]
    names = group_names(languages, members, centres, given_names)
    groups = tuple(map(LanguageGroup, names, members, nodes, centres, group_stability.tolist()))
    return Grouping(tree.cut(count), groups, suggested, bool(stable), stability, confidence)


def _is_stable(tree: Tree, group_stability: Floats) -> bool:
    """Return whether the last cut parts two stable groups, and only outliers are unstable."""
    unstable = np.array(tree.branches(len(group_stability)))[group_stability < STABLE]
    parted = tree.children[1 - len(group_stability)]
    return bool(
        not np.isin(parted, unstable).any()
        and tree.sizes[unstable].sum() <= _OUTLIERS * len(tree.order)
    )


def _bootstrap_stability(labels: Ints, resampled: Sequence[Ints]) -> tuple[Floats, Floats]:
    """Return each group's stability and each language's confidence, over the resampled trees.

    Each tree is cut into as many groups. Stability is the mean Jaccard index with the most similar
    of them (Hennig 2007), and confidence the share of trees in which a language lies in that one.
    """
    count = int(labels.max()) + 1
    jaccard, kept = np.zeros(count), np.zeros(len(labels))
    for children in resampled:
        other = cut_merges(children, count)
        both = np.bincount(labels * count + other, minlength=count**2).reshape(count, count)
        overlap = both / (both.sum(axis=0) + both.sum(axis=1)[:, None] - both)
        jaccard += overlap.max(axis=1)
        kept += overlap.argmax(axis=1)[labels] == other
    return jaccard / len(resampled), kept / len(resampled)

from itertools import combinations

import newick
import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from lexreport.analysis.survey.neighbour_joining import nj_merges, nj_tree
from lexreport.report.newick import newick as newick_text
from tests.analysis.survey.dialects import dialects, surveyed


def additive(leaves, seed):
    """The path lengths of a random tree whose branches differ much in length."""
    rng, distances = np.random.RandomState(seed), np.zeros((leaves, leaves))
    branches = list(np.eye(leaves, dtype=bool))
    while len(branches) > 1:
        pair = [branches.pop(rng.randint(len(branches))) for _ in range(2)]
        for inside in pair:
            distances += rng.uniform(0.05, 2) * (inside[:, None] != inside)
        branches.append(pair[0] | pair[1])
    return distances


def path_to_root(node):
    return {} if node.ancestor is None else {node: node.length} | path_to_root(node.ancestor)


@pytest.mark.parametrize("leaves", [3, 4, 9, 25])
def test_a_trees_own_distances_give_it_back_rooted_at_its_midpoint(leaves):
    distances = additive(leaves, seed=leaves)
    tree = nj_tree(distances, [nj_merges(squareform(distances))])
    root = newick.loads(newick_text(tree, [f"n{leaf}" for leaf in range(leaves)]))[0]
    paths = [path_to_root(root.get_node(f"n{leaf}")) for leaf in range(leaves)]
    found = [sum((a | b)[node] for node in a.keys() ^ b.keys()) for a, b in combinations(paths, 2)]
    assert found == pytest.approx(squareform(distances), abs=1e-5)
    assert max(sum(path.values()) for path in paths) == pytest.approx(distances.max() / 2, abs=1e-5)
    assert {node.name for node in root.walk() if not node.is_leaf} <= {"100", None}


def test_support_is_the_share_of_resamples_with_the_same_split():
    rng = np.random.RandomState(1)
    points = rng.rand(10, 3)
    others = [nj_merges(pdist(points + rng.normal(0, 0.1, points.shape))) for _ in range(20)]
    tree = nj_tree(squareform(pdist(points)), others)

    def splits(children):
        below = [{leaf} for leaf in range(10)]
        for one, other in children:
            below.append(below[one] | below[other])
        return [each if 0 in each else set(range(10)) - each for each in below[10:-1]]

    expected = [np.mean([s in splits(each) for each in others]) for s in splits(tree.children)]
    assert tree.support[:-1].tolist() == expected
    assert min(expected) < 1


def test_identical_languages_make_a_tree_without_length_or_support():
    tree = surveyed({name: {"x": "pata", "y": "kilu"} for name in "ABCDE"}, tree="nj").tree
    assert sorted(tree.order) == [0, 1, 2, 3, 4]
    assert not tree.heights.any()
    assert not np.nansum(tree.support[:-1])


def test_the_groups_stay_those_of_upgma_and_take_the_users_names():
    names = {"Place 0-1": "West", "Place 2-0": "East", "Place 2-3": "Coast"}
    plain, named = surveyed(dialects()), surveyed(dialects(), tree="nj", names=names)
    assert named.grouping.of_language.tolist() == plain.grouping.of_language.tolist()
    found = [named.grouping.groups[group].name for group in named.grouping.of_language[::5]]
    assert (found[0], found[2]) == ("West", "East / Coast")
    assert found[1].startswith("Place 1-")

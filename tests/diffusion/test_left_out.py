import numpy as np
import pytest

from lexreport.diffusion import left_out
from lexreport.diffusion.graph import Nodes
from lexreport.diffusion.kinds import GRAPHS


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize(("K", "nu0"), [(0.6, 5), (5, 5), (0.05, 10_000), (300, 0.001)])
def test_iteration_gives_what_solving_anew_gives(graph, K, nu0, monkeypatch):
    rng = np.random.default_rng(0)
    cluster = np.repeat(np.arange(4), [25, 4, 2, 1])
    nodes = Nodes(cluster, np.append(rng.integers(1, 4, len(cluster) - 1), 1), 4)
    points = rng.normal(size=(len(cluster), 2))
    between = np.abs(points[:, None] - points).sum(axis=2)
    arguments = between, 0.9 * between, nodes, GRAPHS[graph], K, nu0

    solves, solve = [], left_out.place_references
    monkeypatch.setattr(left_out, "place_references", lambda *a: solves.append(1) or solve(*a))
    iterated = left_out.place_left_out(*arguments)
    assert len(solves) <= 6
    monkeypatch.setattr(left_out, "_MAX_ITERATIONS", 1)
    np.testing.assert_allclose(left_out.place_left_out(*arguments), iterated, atol=1e-9)
    monkeypatch.setattr(left_out, "_NODES_WORTH_AN_INVERSE", 99)
    np.testing.assert_allclose(left_out.place_left_out(*arguments), iterated, atol=1e-9)
    assert np.isnan(iterated[-1]).all() and not np.isnan(iterated[:-1]).any()

"""The graphs that a model may name."""

from types import MappingProxyType
from typing import NamedTuple


class Graph(NamedTuple):
    """A kind of graph.

    `balanced`: an edge is divided by ν, the number of languages in the cluster that it leads to.
    `pinned`: reference languages stay at their cluster's corner.
    """

    balanced: bool
    pinned: bool


GRAPHS = MappingProxyType(
    {
        "directed": Graph(balanced=True, pinned=False),
        "undirected": Graph(balanced=False, pinned=False),
        "pinned": Graph(balanced=True, pinned=True),
    }
)

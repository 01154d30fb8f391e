"""The graphs that a model may name."""

from types import MappingProxyType
from typing import NamedTuple


class Graph(NamedTuple):
    """`balanced`: an edge is divided by ν of its head. `pinned`: references stay at a corner."""

    balanced: bool
    pinned: bool


GRAPHS = MappingProxyType(
    {
        "directed": Graph(balanced=True, pinned=False),
        "undirected": Graph(balanced=False, pinned=False),
        "pinned": Graph(balanced=True, pinned=True),
    }
)

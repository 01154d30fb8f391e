"""One colour for each cluster, across the whole site."""

import colorsys
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

# Okabe and Ito's colours, then some of Paul Tol's; all show on both white and near-black.
# Grey is kept for "no counterpart". No palette this long is safe by hue alone, so plots also vary
# their markers and every colour stands beside its name.
_PALETTE = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#8a6fd1", "#999933"),
    *("#aa4499", "#44bb99", "#cc6677", "#d9c23a", "#2f7d32", "#a0703c", "#6699cc", "#ee8866"),
)
_MARKERS = ("circle", "square", "triangle-up", "pentagon", "triangle-down", "cross", "x")


class Swatch(NamedTuple):
    """A cluster's look. `css` is the class that sets `--c` to its colour."""

    name: str
    css: str
    colour: str
    marker: str


def swatches(clusters_by_experiment: Sequence[Sequence[str]]) -> dict[str, Swatch]:
    """The most used clusters get the most distinct colours."""
    uses = Counter(name for clusters in clusters_by_experiment for name in clusters)
    return {
        name: Swatch(name, f"c{index}", _colour(index), _MARKERS[index % len(_MARKERS)])
        for index, (name, _) in enumerate(uses.most_common())
    }


def _colour(index: int) -> str:
    if index < len(_PALETTE):
        return _PALETTE[index]
    channels = colorsys.hls_to_rgb(index * 0.382 % 1, 0.42 + 0.08 * (index % 3), 0.55)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)

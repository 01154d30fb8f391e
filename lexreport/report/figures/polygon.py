"""Distributions as points in a polygon with a corner for each cluster.

A point is the mean of the corners, weighted by its similarities. With three clusters that is the
ternary plot. With more it is a projection, but unlike principal components it never lays one
cluster on another, and only a point that is like a cluster can come near its corner.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from lexreport.arrays import Floats, Ints
from lexreport.report.figures.svg import tag

WIDTH = 400
# The corners leave room around them for their labels.
_MARGIN = 32
_RADII = {2: 170, 3: 190}
_RADIUS = 150
_LINE_HEIGHT = 190
_GRID = (0.2, 0.4, 0.6, 0.8)


class Polygon(NamedTuple):
    """Points laid out in a polygon. `places` (n, 2) and the clusters' `corners` (c, 2) are pixels.

    Points that crowd together get only their part of the space, whose `side` is then under 1, and
    `at_corners` says what similarity to its cluster each corner stands for.
    """

    places: Floats
    corners: Floats
    at_corners: Floats
    side: float
    frame: Markup
    height: int

    @property
    def caption(self) -> str:
        clusters = len(self.corners)
        end = "ring" if clusters == 2 else "corner"
        text = f"The nearer a {end}, the greater the similarity to that cluster. "
        if self.side < 1:
            text += "Only the crowded part is drawn: each ring gives the similarity there. "
        if clusters > 3:
            return text + "In the middle, similarities are even or opposite corners balance."
        return text + f"Grid lines are {self.side / 5:.2g} apart."


def polygon(positions: Floats, clusters: Ints) -> Polygon:
    """Lay out n points, from their similarities `positions` (n, c) to the clusters.

    With two clusters the polygon is a line, and the points get a row for each of their `clusters`.
    """
    count = positions.shape[1]
    # The plot zooms in to the similarities above each cluster's least, if that halves its side.
    floor = np.floor(positions.min(axis=0).round(9) * 100 - 0.25).clip(0) / 100
    side = round(1 - float(floor.sum()), 9)
    if side > 0.5 or np.ptp(positions, axis=0).max() < 1e-3:
        floor, side = np.zeros(count), 1
    vertices, frame, height = _shape(count)
    corners = vertices[np.argsort(_corner_order(positions))] if count > 3 else vertices
    places = (positions - floor) / side @ corners
    if count == 2:
        places[:, 1] += np.array([-50, 50, 0])[clusters]
    return Polygon(places, corners, floor + side, side, frame, height)


def _corner_order(positions: Floats) -> list[int]:
    """Return the clusters in order round the polygon, those that share points side by side.

    The chain is grown greedily at either end, so that shared words lie towards an edge.
    """
    shared = np.sqrt(positions.clip(0))
    affinity = (shared.T @ shared).round(6).tolist()
    order, rest = [0], list(range(1, len(affinity)))
    while rest:
        _, at_start, cluster = max(
            (affinity[order[end]][cluster], end == 0, cluster)
            for cluster in rest
            for end in (0, -1)
        )
        order.insert(0 if at_start else len(order), cluster)
        rest.remove(cluster)
    start = order.index(0)
    return order[start:] + order[:start]


@lru_cache(maxsize=16)
def _shape(count: int) -> tuple[Floats, Markup, int]:
    """Return the vertices (anticlockwise from the top), the outline and grid, and the height."""
    radius = _RADII.get(count, _RADIUS)
    if count == 2:
        vertices = np.array([(WIDTH / 2 + x, _LINE_HEIGHT / 2) for x in (-radius, radius)])
        across = [WIDTH / 2 + radius * (2 * at - 1) for at in (0, *_GRID, 1)]
        grid = np.array([[(x, 10), (x, _LINE_HEIGHT - 10)] for x in across])
        height = _LINE_HEIGHT
    else:
        angles = 2 * math.pi * np.arange(count) / count
        centre = np.array([WIDTH / 2, _MARGIN + radius])
        vertices = centre - radius * np.stack([np.sin(angles), np.cos(angles)], axis=1)
        grid = np.array([[centre, vertex] for vertex in vertices])
        height = round(vertices[:, 1].max()) + _MARGIN
    if count == 3:
        # Each line joins two sides, at the same distance from the corner between them.
        others = vertices[[[1, 2], [0, 2], [0, 1]]]
        grid = np.concatenate([at * vertices[:, None] + (1 - at) * others for at in _GRID])
    lines = [_polyline(line, "rule") for line in grid]
    return (
        vertices,
        tag("g", *lines, _polyline([*vertices, vertices[0]], "axis"), class_="frame"),
        height,
    )


def _polyline(corners: Sequence[Sequence[float]], look: str) -> Markup:
    points = " ".join(f"{round(x)},{round(y)}" for x, y in corners)
    return tag("polyline", points=points, class_=look)

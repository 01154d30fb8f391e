"""Labelled points, as every scatterplot draws them. assets/explore.js reads them back."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from markupsafe import Markup, escape

from lexreport.analysis.study import CLASSIFIED
from lexreport.arrays import Floats, Ints
from lexreport.report.colours import GREY, Swatch
from lexreport.report.figures.figure import INK, SHAPES, LegendKey
from lexreport.report.figures.labels import LabelOffset, LabelRequest, place_labels
from lexreport.report.figures.svg import join, number, pc, shortened, tag, text_width

_LABEL_WIDTH = 150
# Bold text is so many times as wide.
_BOLD = 1.08
_NAMED_IN_HOVER = 3
_SERIES = attrgetter("series")
_ANCHORS = {1: "", 0: "middle", -1: "end"}


class PlotPoint(NamedTuple):
    """A labelled point, with `hover` as its tooltip. In a crowd, the weightier get the labels."""

    label: str
    hover: str
    cluster: int
    href: str
    weight: int = 1


class PointRole(IntEnum):
    """What a mark stands for. Earlier roles are labelled first, and drawn on top."""

    CLASSIFIED = 0
    HYPOTHETICAL = 1
    REFERENCE = 2


class Mark(NamedTuple):
    """A point at its place: `x` is a share of the plot's width, and `y` is in pixels.

    A `ring` is a cluster's hypothetical language.
    """

    point: PlotPoint
    x: float
    y: float
    ring: bool = False

    @property
    def role(self) -> PointRole:
        if self.ring:
            return PointRole.HYPOTHETICAL
        return PointRole.CLASSIFIED if self.point.cluster == CLASSIFIED else PointRole.REFERENCE

    @property
    def series(self) -> tuple[int, int]:
        """The key by which marks are drawn: each cluster's, then the rings, then the classified."""
        return -self.role, self.point.cluster


class PointCloud(NamedTuple):
    """Points without links, as columns, with their `positions` (n, c) among the clusters."""

    labels: Sequence[str]
    hover: Callable[[int], str]
    clusters: Ints
    weights: Ints
    positions: Floats


def merge_points(crowd: PointCloud, places: Floats, width: float, most: int) -> list[Mark]:
    """Return marks for the points at `places` (n, 2), merging neighbours to get down to `most`.

    A merged mark has the place and label of its weightiest point, and the weight of all.
    """
    cells = _grid_cells(places * (width, 1), crowd.clusters, most)
    by_cell: dict[int, list[int]] = {}
    for index in np.argsort(-crowd.weights, kind="stable").tolist():
        by_cell.setdefault(cells[index], []).append(index)

    marks, weights = [], crowd.weights.tolist()
    for members in sorted(by_cell.values()):
        first, weight = members[0], sum(weights[index] for index in members)
        label, *others = dict.fromkeys(crowd.labels[index] for index in members)
        if len(members) == 1:
            text = crowd.hover(first)
        else:
            also = ", ".join(others[:_NAMED_IN_HOVER]) + "…" * (len(others) > _NAMED_IN_HOVER)
            text = f"{weight} languages here" + f", also with {also}" * bool(others)
        point = PlotPoint(label, text, int(crowd.clusters[first]), "", weight)
        marks.append(Mark(point, *places[first].tolist()))
    return marks


def _grid_cells(pixels: Floats, clusters: Ints, most: int) -> list[int]:
    """Return a key for each point's cluster and grid cell, in the finest grid with `most` keys."""
    for size in (0.5, 4, 8, 16, 32):
        columns, rows = (pixels / size).astype(np.int64).T
        keys: list[int] = ((clusters << 32) + (columns << 16) + rows).tolist()
        if len(set(keys)) <= most:
            break
    return keys


def draw_marks(
    marks: Sequence[Mark], swatches: Sequence[Swatch], width: float, prefix: str
) -> Markup:
    """Return the marks as SVG, each with its cluster's colour and shape.

    `width` is in pixels, or 0 to place them in percent. `prefix` keeps the shapes' ids apart from
    another figure's.
    """
    shapes: dict[str, str] = {}
    groups = []
    for _, alike in groupby(sorted(marks, key=_SERIES), key=_SERIES):
        series = list(alike)
        first = series[0]
        colour, marker = INK, "diamond"
        if first.role != PointRole.CLASSIFIED:
            swatch = swatches[first.point.cluster]
            colour, marker = swatch.colour, "ring" if first.ring else swatch.marker
        name = shapes.setdefault(marker, f"{prefix}{len(shapes)}")
        dots = [
            _dot(point, name, number(x * width) if width else pc(x), number(y))
            for point, x, y, _ in series
        ]
        groups.append(tag("g", Markup("".join(dots)), fill=colour, data_marker=marker))
    defined = [tag("path", id=name, d=SHAPES[marker]) for marker, name in shapes.items()]
    return tag("g", tag("defs", *defined), *groups, class_="points")


def _dot(point: PlotPoint, shape: str, x: str, y: str) -> str:
    """Return a point's marker with its tooltip and link; not by `tag`, as an atlas has so many."""
    text = escape(f"{point.label}\n{point.hover}" if point.hover else point.label)
    use = f'<use href="#{shape}" x="{x}" y="{y}"'
    if not point.href:
        return f"{use}><title>{text}</title></use>"
    return f'<a href="{escape(point.href)}" tabindex="-1"><title>{text}</title>{use}></use></a>'


def draw_labels(marks: Sequence[Mark], widths: Sequence[float], height: float, most: int) -> Markup:
    """Return labels that stand clear at each of `widths`; with several, they are set in percent.

    The rings are labelled first, to find one's way by, and then up to `most` of the other points.
    """
    others = sorted(
        (mark for mark in marks if not mark.ring), key=lambda m: (m.role, -m.point.weight)
    )
    chosen = [mark for mark in marks if mark.ring] + others[:most]
    texts = [shortened(mark.point.label, _LABEL_WIDTH) for mark in chosen]
    requests = [
        _label_request(mark, text, height) for mark, text in zip(chosen, texts, strict=True)
    ]
    offsets = place_labels(requests, [(mark.x, mark.y) for mark in marks], widths, height)
    return join(
        tag("svg", _label(text, mark.role, offset, 0, 0), x=pc(mark.x), y=mark.y)
        if len(widths) > 1
        else _label(text, mark.role, offset, mark.x * widths[0], mark.y)
        for mark, text, offset in zip(chosen, texts, offsets, strict=True)
        if offset
    )


def point_keys(marks: Sequence[Mark], swatches: Sequence[Swatch]) -> list[LegendKey]:
    """Return the legend: every cluster, and the classified and the rings if they are drawn."""
    roles = {mark.role for mark in marks}
    keys = [LegendKey("Classified", INK, "diamond")] * (PointRole.CLASSIFIED in roles)
    keys += [LegendKey(swatch.name, swatch.colour, swatch.marker) for swatch in swatches]
    return keys + [LegendKey("Hypothetical language", GREY, "ring")] * (
        PointRole.HYPOTHETICAL in roles
    )


def _label_request(mark: Mark, text: str, height: float) -> LabelRequest:
    """Return what a mark asks of its label. All but references' are bold and important."""
    if mark.role == PointRole.REFERENCE:
        return LabelRequest(mark.x, mark.y, text_width(text) + 2, important=False)
    outwards = round(3 * (mark.x - 0.5)), round(3 * (mark.y / height - 0.5))
    return LabelRequest(
        mark.x, mark.y, _BOLD * text_width(text) + 2, True, outwards if mark.ring else (0, 0)
    )


def _label(text: str, role: PointRole, offset: LabelOffset, x: float, y: float) -> Markup:
    """Return a label at its offset from (x, y), with a leader line if that is far."""
    look = f"{('strong', 'corner', 'muted')[role]} {_ANCHORS[offset.side]}".strip()
    at = f'x="{round(x + offset.dx)}" y="{round(y + offset.baseline)}"'
    label = f'<text {at} class="{look}">{escape(text)}</text>'
    if not offset.needs_line:
        return Markup(label)
    start = 6 / (offset.dx**2 + offset.dy**2) ** 0.5
    ends = (x + start * offset.dx, y + start * offset.dy, x + offset.dx, y + offset.dy)
    return Markup(f'<path d="M{" ".join(map(number, ends))}" class="leader"/>{label}')

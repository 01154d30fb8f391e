"""Labelled points, as every scatterplot draws them. assets/explore.js reads them back."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from markupsafe import Markup, escape

from lexreport.analysis.study import CLASSIFIED
from lexreport.arrays import Floats, Ints
from lexreport.report.colours import GREY, Swatch
from lexreport.report.figures.figure import INK, SHAPES, Key
from lexreport.report.figures.labels import Spot, Wanted, place_labels
from lexreport.report.figures.svg import join, number, pc, shortened, tag, text_width

_LABEL_WIDTH = 150
_BOLD = 1.08
_NAMED_IN_HOVER = 3
_SERIES = attrgetter("series")
_ANCHORS = {1: "", 0: "middle", -1: "end"}


class Point(NamedTuple):
    """`hover` is shown under the label. Of two that crowd each other, the weightier is labelled."""

    label: str
    hover: str
    cluster: int
    href: str
    weight: int = 1


class Mark(NamedTuple):
    """A point at its place: `x` is a share of the plot's width, and `y` is in pixels."""

    point: Point
    x: float
    y: float
    ring: bool = False

    @property
    def rank(self) -> int:
        """0 for a classified point, 1 for a ring and 2 for a reference."""
        return 1 if self.ring else 0 if self.point.cluster == CLASSIFIED else 2

    @property
    def series(self) -> tuple[int, int]:
        """Marks are drawn in this order: each cluster's, then the rings, the classified on top."""
        return -self.rank, self.point.cluster


class Crowd(NamedTuple):
    """Points without links, as columns, with their `positions` (n, c) among the clusters."""

    labels: Sequence[str]
    hover: Callable[[int], str]
    clusters: Ints
    weights: Ints
    positions: Floats


def merged(crowd: Crowd, places: Floats, width: float, most: int) -> list[Mark]:
    """Marks for the points at `places` (n, 2). Those of one cluster that coincide are one mark, and
    so are near neighbours, as far as it takes to come down to `most` marks."""
    pixels = places * (width, 1)
    clusters = crowd.clusters - CLASSIFIED
    sizes = np.array([0.5, 4, 8, 16, 32])[:, None, None]
    columns, rows = (pixels / sizes).astype(np.int64).transpose(2, 0, 1)
    by_size = (clusters << 32) + (columns << 16) + rows
    distinct = 1 + np.count_nonzero(np.diff(np.sort(by_size)), axis=1)
    cells = by_size[min(np.count_nonzero(distinct > most), len(sizes) - 1)]
    order = np.lexsort((-crowd.weights, cells))
    starts = np.flatnonzero(np.diff(cells[order], prepend=-1))
    firsts, labels = order[starts], [crowd.labels[index] for index in order.tolist()]

    marks = []
    for index, (start, stop), cluster, weight, (x, y) in zip(
        firsts.tolist(),
        pairwise([*starts.tolist(), len(order)]),
        crowd.clusters[firsts].tolist(),
        np.add.reduceat(crowd.weights[order], starts).tolist(),
        places[firsts].tolist(),
        strict=True,
    ):
        label, *others = dict.fromkeys(labels[start:stop])
        if stop - start == 1:
            text = crowd.hover(index)
        else:
            also = ", ".join(others[:_NAMED_IN_HOVER]) + "…" * (len(others) > _NAMED_IN_HOVER)
            text = f"{weight} languages here" + f", also with {also}" * bool(others)
        marks.append(Mark(Point(label, text, cluster, "", weight), x, y))
    return [marks[index] for index in firsts.argsort().tolist()]


def draw_marks(
    marks: Sequence[Mark], swatches: Sequence[Swatch], width: float, prefix: str
) -> Markup:
    """A `width` of 0 is fluid. `prefix` keeps the shapes' ids apart from another figure's."""
    shapes: dict[str, str] = {}
    groups = []
    for _, alike in groupby(sorted(marks, key=_SERIES), key=_SERIES):
        series = list(alike)
        first = series[0]
        colour, marker = INK, "diamond"
        if first.rank:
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


def _dot(point: Point, shape: str, x: str, y: str) -> str:
    """Written out, and not by `tag`, since an atlas has tens of thousands."""
    text = escape(f"{point.label}\n{point.hover}" if point.hover else point.label)
    use = f'<use href="#{shape}" x="{x}" y="{y}"'
    if not point.href:
        return f"{use}><title>{text}</title></use>"
    return f'<a href="{escape(point.href)}" tabindex="-1"><title>{text}</title>{use}></use></a>'


def draw_labels(marks: Sequence[Mark], widths: Sequence[float], height: float, most: int) -> Markup:
    """Labels that stand clear at each of `widths`; with several, the drawing is fluid.

    The rings are labelled first, to find one's way by, and then up to `most` of the other points.
    """
    others = sorted(
        (mark for mark in marks if not mark.ring), key=lambda m: (m.rank, -m.point.weight)
    )
    chosen = [mark for mark in marks if mark.ring] + others[:most]
    texts = [shortened(mark.point.label, _LABEL_WIDTH) for mark in chosen]
    wanted = [_wanted(mark, text, height) for mark, text in zip(chosen, texts, strict=True)]
    spots = place_labels(wanted, [(mark.x, mark.y) for mark in marks], widths, height)
    return join(
        tag("svg", _label(text, mark.rank, spot, 0, 0), x=pc(mark.x), y=mark.y)
        if len(widths) > 1
        else _label(text, mark.rank, spot, mark.x * widths[0], mark.y)
        for mark, text, spot in zip(chosen, texts, spots, strict=True)
        if spot
    )


def point_keys(marks: Sequence[Mark], swatches: Sequence[Swatch]) -> list[Key]:
    ranks = {mark.rank for mark in marks}
    keys = [Key("Classified", INK, "diamond")] * (0 in ranks)
    keys += [Key(swatch.name, swatch.colour, swatch.marker) for swatch in swatches]
    return keys + [Key("Hypothetical language", GREY, "ring")] * (1 in ranks)


def _wanted(mark: Mark, text: str, height: float) -> Wanted:
    if mark.rank == 2:
        return Wanted(mark.x, mark.y, text_width(text) + 2, important=False)
    outwards = round(3 * (mark.x - 0.5)), round(3 * (mark.y / height - 0.5))
    return Wanted(
        mark.x, mark.y, _BOLD * text_width(text) + 2, True, outwards if mark.ring else (0, 0)
    )


def _label(text: str, rank: int, spot: Spot, x: float, y: float) -> Markup:
    look = f"{('strong', 'corner', 'muted')[rank]} {_ANCHORS[spot.side]}".strip()
    at = f'x="{round(x + spot.dx)}" y="{round(y + spot.baseline)}"'
    label = f'<text {at} class="{look}">{escape(text)}</text>'
    if not spot.needs_line:
        return Markup(label)
    start = 6 / (spot.dx**2 + spot.dy**2) ** 0.5
    ends = (x + start * spot.dx, y + start * spot.dy, x + spot.dx, y + spot.dy)
    return Markup(f'<path d="M{" ".join(map(number, ends))}" class="leader"/>{label}')

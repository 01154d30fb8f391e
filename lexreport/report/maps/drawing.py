"""A basemap and the looks of its places, as SVG.

Shapes are in an <svg> of the sheet's units, which scales. Markers and names are placed in percent,
and so keep their size in pixels at any width and zoom.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup

from lexreport.arrays import Ints
from lexreport.geography.sheet import Sheet
from lexreport.report.figures.figure import Drawing
from lexreport.report.figures.labels import LabelRequest, place_labels
from lexreport.report.figures.svg import hover, join, link, pc, tag, text_width
from lexreport.report.maps.basemap import Basemap

# The width in pixels for which strokes and names are set, until a script knows the real one.
USUAL_WIDTH = 500
STROKES = {
    **{"land": 0.5, "graticule": 0.5, "rivers": 0.9, "borders": 0.7},
    **{"outline": 0.7, "lines": 0.9, "cells": 0.35, "divides": 1.5},
}
_MAX_FIXED_NAMES = 60


class PlaceStyle(NamedTuple):
    """How one place is drawn. `marker` is in pixels about the origin, and replaces the dot.

    A `major` place is drawn last and labelled first, and its marker shows on cells at any zoom.
    """

    colour: str
    hover: str
    label: str
    marker: str = ""
    major: bool = False
    anchor: str = ""


def draw(
    basemap: Basemap, looks: Sequence[PlaceStyle], over: str = "", hrefs: Sequence[str] = ()
) -> Drawing:
    """Return the map of a basemap's places, as coloured cells if it has cells and else as dots.

    `looks`, and `hrefs` if they replace the basemap's own links, have an entry for every language,
    shown or not. `over` is SVG in the sheet's units, to lie on top.
    """
    sheet = basemap.sheet
    shown = [looks[index] for index in basemap.shown]
    cells, marks = [], []
    for row in sorted(range(len(shown)), key=lambda row: shown[row].major):
        look, index, (x, y) = shown[row], basemap.shown[row], sheet.xy[row].tolist()
        href = (hrefs or basemap.hrefs)[index]
        place = {
            "id": look.anchor or None,
            "class_": "place major" if look.major else "place",
            "fill": look.colour,
            "data_at": f"{index} {x} {y}",
            "data_label": look.label,
        }
        if sheet.cells:
            cells.append(link(href, hover(look.hover), tag("path", d=sheet.cells[row]), **place))
            if look.marker:
                marks.append(_marker_at(sheet, x, y, look.marker, "" if look.major else "close"))
        else:
            marker = look.marker or tag("circle", r=dot_radius(sheet))
            marks.append(link(href, hover(look.hover), _marker_at(sheet, x, y, marker), **place))

    shapes = [
        *layers(sheet, sheet.below),
        *([stroked(sheet, "g", STROKES["cells"], *cells, class_="cells")] if cells else []),
        *layers(sheet, sheet.above),
        over,
    ]
    body = [
        tag("svg", *shapes, class_="ground divided" if cells else "ground", **viewport(sheet)),
        tag("svg", "", *_ticks(sheet), *marks, class_="marks"),
        tag("g", "", *_fixed_names(sheet, shown), class_="names"),
        _scale_bar(sheet),
    ]
    return Drawing(join(body), sheet.height, sheet.width)


def viewport(sheet: Sheet) -> dict[str, str]:
    """Return the attributes of an <svg> that fills the map with the sheet's units."""
    return {"viewBox": f"0 0 {sheet.width} {sheet.height}", "width": "100%", "height": "100%"}


def layers(sheet: Sheet, paths: Mapping[str, str]) -> list[Markup]:
    """Return a path for each layer that is not empty, such as "rivers", with its usual stroke."""
    return [
        stroked(sheet, "path", STROKES.get(name, 0), class_=name, d=data)
        for name, data in paths.items()
        if data
    ]


def stroked(sheet: Sheet, name: str, pixels: float, *children: str, **attributes: str) -> Markup:
    """Return an element whose stroke a script holds at so many pixels, whatever the zoom.

    SVG's vector-effect would do the same, but editors lack it.
    """
    width = pixels * sheet.width / USUAL_WIDTH
    return tag(name, *children, stroke_width=width, data_stroke=f"{pixels:g}", **attributes)


def group_borders(sheet: Sheet, group: Ints) -> Markup:
    """Return the borders between cells of different groups. `group` is for all the languages."""
    first, second = group[sheet.shown][sheet.neighbours].T
    path = "".join([sheet.edges[pair] for pair in (first != second).nonzero()[0].tolist()])
    return join(layers(sheet, {"divides": path}))


def dot_radius(sheet: Sheet) -> float:
    """Return the radius of a place's dot in pixels: the more places, the smaller."""
    return min(max(56 / math.sqrt(len(sheet.shown)), 3), 7)


def pie(radius: float, parts: Iterable[tuple[float, str]], rim: str) -> Markup:
    """Return a pie chart of (share, colour) parts. A `rim` of "" takes the page's text colour."""

    def edge(turn: float) -> str:
        """Return the point of the circle that is this share of a turn clockwise from the top."""
        angle = math.tau * turn
        return f"{radius * math.sin(angle):z.1f} {-radius * math.cos(angle):z.1f}"

    slices, start = [], 0.0
    # The largest part is the disc on which the others lie.
    (_, largest), *others = sorted(parts, key=lambda part: -part[0])
    for share, colour in others:
        if share >= 0.02:
            path = f"M0 0L{edge(start)}A{radius:g} {radius:g} 0 0 1 {edge(start + share)}z"
            slices.append(tag("path", d=path, fill=colour))
            start += share
    under = tag("circle", r=radius + 2.2, fill=rim or "currentColor")
    return join([under, tag("circle", r=radius, fill=largest), *slices])


def _fixed_names(sheet: Sheet, looks: Sequence[PlaceStyle]) -> list[Markup]:
    """Return the names that show without scripts: all if few, and else the major places'."""
    across, down = (sheet.xy / (sheet.width, sheet.height)).T.tolist()
    height = USUAL_WIDTH * sheet.height / sheet.width
    few = len(looks) <= _MAX_FIXED_NAMES and not sheet.cells
    rows = [row for row, look in enumerate(looks) if look.label and (few or look.major)]
    rows = sorted(rows, key=lambda row: not looks[row].major)[:_MAX_FIXED_NAMES]
    requests = [
        LabelRequest(across[r], down[r] * height, text_width(looks[r].label), False) for r in rows
    ]
    dots = [] if sheet.cells else [(x, y * height) for x, y in zip(across, down, strict=True)]
    return [
        tag(
            "text",
            looks[row].label,
            x=pc(across[row]),
            y=pc(down[row]),
            dx=spot.dx,
            dy=spot.baseline,
            class_=(None, "middle", "end")[1 - spot.side],
        )
        for row, spot in zip(rows, place_labels(requests, dots, [USUAL_WIDTH], height), strict=True)
        if spot
    ]


def _marker_at(sheet: Sheet, x: int, y: int, marker: str, css: str = "") -> Markup:
    """Return a marker at a point of the sheet, in an <svg> that keeps its size in pixels."""
    return tag("svg", marker, x=pc(x / sheet.width), y=pc(y / sheet.height), class_=css or None)


def _ticks(sheet: Sheet) -> list[Markup]:
    """Return the graticule's labels along the map's edges, without those that would collide."""
    room = 45 * sheet.width / USUAL_WIDTH
    taken = [(0.0, 0.0), (sheet.width, 0), (0, sheet.height)]
    texts = []
    for x, y, text in sheet.ticks:
        if all(math.dist((x, y), other) > room for other in taken):
            taken.append((x, y))
            at = {"x": pc(x / sheet.width), "y": pc(y / sheet.height)}
            texts.append(tag("text", text, dx=3, dy=-3 if y else 11, class_="tick", **at))
    return texts


def _scale_bar(sheet: Sheet) -> str:
    """Return a bar of a round number of kilometres, up to a fifth of the map's width, or ""."""
    if not sheet.km_per_unit:
        return ""
    across = sheet.km_per_unit * sheet.width
    power = 10 ** math.floor(math.log10(across / 5))
    km = max(step * power for step in (1, 2, 5) if step * power <= across / 5)
    bar = tag("rect", y=-11, width=pc(km / across), height=2)
    label = tag("text", f"{km:,g} km", y=-16)
    # In whichever lower corner has fewer places.
    low = sheet.xy[sheet.xy[:, 1] > 0.82 * sheet.height, 0] / sheet.width
    x = "77%" if (low > 0.7).sum() < (low < 0.3).sum() else "2%"
    return tag("svg", bar, label, x=x, y="100%", class_="scale", data_km=f"{across:.6g}")

"""Each concept's similarity to each cluster."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np
from markupsafe import Markup

from lexreport.arrays import Floats, Ints, ints
from lexreport.report.context import Context, Link
from lexreport.report.figures.axes import X_AXIS_MARGIN, ticks, x_axis
from lexreport.report.figures.figure import Drawing, Figure, Ramp
from lexreport.report.figures.svg import hover, join, link, pc, shortened, tag, text_width
from lexreport.report.figures.views import per_language
from lexreport.report.packing import pack_numbers

_SHADES = 10
_ROW = 18
_COLUMN = 12
# Named columns are wrapped into bands: a few that fit a phone or a journal's column, or else more
# that fit a page. Each pair is the columns of a band and the most bands. Past that, no names.
_WRAPPINGS = ((24, 3), (46, 5))
_NAME_WIDTH = 110
_SLANT = 60
# More links than this would be half of an experiment's page.
_MAX_LINKS = 1000


def heat_map(context: Context, member: int | None = None) -> Figure:
    """Return the concepts-by-clusters figure of one language, or of every classified one."""
    is_packed = (
        has_packed_columns(context)
        if member is None
        else _are_too_many_to_name(len(context.concepts))
    )
    return per_language(
        context,
        member,
        lambda each: _draw(context, each, is_packed),
        name="concepts",
        title="Similarity concept by concept",
        caption="Concepts are ordered by their leading cluster. Each column leads to its words.",
    )


def has_packed_columns(context: Context) -> bool:
    """Return whether the figure of all classified languages leaves its links to a script."""
    concepts = len(context.concepts)
    return _are_too_many_to_name(concepts) or concepts * context.study.classified > _MAX_LINKS


def _are_too_many_to_name(concepts: int) -> bool:
    return concepts > max(columns * bands for columns, bands in _WRAPPINGS)


def _draw(context: Context, member: int, is_packed: bool) -> tuple[Drawing, list[Ramp]]:
    """Return one language's heat map and legend: a row per cluster, and a column per concept.

    Up to a few hundred concepts are named, and wrapped into bands. More share one band unnamed.
    With `is_packed`, a script makes the columns' links.
    """
    coordinates = context.result.coordinates
    present = np.flatnonzero(coordinates.present[member])
    shares = coordinates.by_concept[member, present].round(6)
    order = np.lexsort((-shares.max(axis=1), shares.argmax(axis=1)))
    shares, concepts = shares[order], [context.concepts[index] for index in present[order]]
    shades, ramp = _shades(shares)

    names = [shortened(swatch.name, _NAME_WIDTH) for swatch in context.swatches]
    left, band_height = round(max(map(text_width, names))) + 8, _ROW * len(names)
    count = len(concepts)
    bands = [math.ceil(count / most) for most, rows in _WRAPPINGS if count <= most * rows]
    is_named = bool(bands)
    across = math.ceil(count / bands[0]) if is_named else count
    parts, top = [], 0
    for start in range(0, count, across):
        band = slice(start, start + across)
        parts += [
            tag("text", name, x=-6, y=top + _ROW * row + 13, class_="end")
            for row, name in enumerate(names)
        ]
        parts.append(
            tag(
                "svg",
                _cells(context, shades[band], gaps=is_named),
                _packed_columns(context, member, present[order][band], shares[band])
                if is_packed
                else _columns(context, member, concepts[band], shares[band]),
                y=top,
                width="100%",
                height=band_height,
                viewBox=f"0 0 {across} {len(names)}",
                preserveAspectRatio="none",
            )
        )
        top += band_height
        if is_named:
            labels = [shortened(concept.text, _NAME_WIDTH) for concept in concepts[band]]
            parts += [_slanted(text, (at + 0.5) / across, top) for at, text in enumerate(labels)]
            top += round(max(map(text_width, labels)) * math.sin(math.radians(_SLANT))) + 20
    if is_named:
        margins = (2, 4, 0, max(left, 60))
        width = margins[1] + margins[3] + _COLUMN * across
        return Drawing(join(parts), top, margins=margins, min_width=width), [ramp]
    marks = [(tick, tick / across) for tick in ticks(0, across)]
    parts.append(x_axis(marks, "Concepts", top, grid=False))
    return Drawing(join(parts), top, margins=(2, 12, X_AXIS_MARGIN, left)), [ramp]


def _shades(shares: Floats) -> tuple[Floats, Ramp]:
    """Return each similarity's shade, a whole number up to _SHADES, and the scale's legend."""
    # Among dialects all shares are close to even, and only a scale fitted to them shows anything.
    low, high = math.floor(100 * shares.min()) / 100, math.ceil(100 * shares.max()) / 100
    high = max(high, low + 0.01)
    greys = [f"#808080{round(255 * _opacity(shade)):02x}" for shade in range(_SHADES + 1)]
    ramp = Ramp("Similarity", f"{low:.2f}", f"{high:.2f}", tuple(greys))
    return ((shares - low) / (high - low) * _SHADES).round(), ramp


def _opacity(shade: float) -> float:
    return 0.05 + 0.95 * shade / _SHADES


def _cells(context: Context, shades: Floats, *, gaps: bool) -> Markup:
    """Return the cells of `shades` (concepts, clusters), in units of a cell.

    They are one path for each cluster and shade, since rectangles would be far larger.
    """
    rows = []
    for row, (swatch, own) in enumerate(zip(context.swatches, shades.T.tolist(), strict=True)):
        strokes: dict[float, list[str]] = {}
        column = 0
        for shade, alike in groupby(own):
            run = len(list(alike))
            strokes.setdefault(shade, []).append(f"M{column} {row}.5h{run}")
            column += run
        paths = [
            f'<path d="{"".join(runs)}" stroke-opacity="{_opacity(shade):.2f}"/>'
            for shade, runs in strokes.items()
        ]
        rows.append(tag("g", Markup("".join(paths)), stroke=swatch.colour, stroke_width=0.9))
    if gaps:
        lines = "".join(f"M{column} 0v{len(rows)}" for column in range(1, len(shades)))
        rows.append(tag("path", d=lines, class_="gaps"))
    return tag("g", *rows, fill="none", shape_rendering=None if gaps else "crispEdges")


def _columns(context: Context, member: int, concepts: Sequence[Link], shares: Floats) -> Markup:
    """Return an invisible link over each concept's column, with its `shares` as a tooltip.

    They are no tab stops: there would be hundreds, and the word tables have the same links.
    """
    names, anchor = [swatch.name for swatch in context.swatches], context.word_anchor(member)
    columns = []
    for column, (concept, row) in enumerate(zip(concepts, shares.tolist(), strict=True)):
        ranked = sorted(zip(row, names, strict=True), key=lambda pair: -pair[0])
        lines = [f"{name}: {share:.2f}" for share, name in ranked if share >= 0.005]
        area = tag("path", d=f"M{column} 0h1v{len(names)}h-1z")
        text = hover("\n".join([concept.text, *lines]))
        columns.append(link(f"{concept.href}#{anchor}", text, area, tabindex=-1))
    return tag("g", *columns, class_="target")


def _packed_columns(context: Context, member: int, concepts: Ints, shares: Floats) -> Markup:
    """Return the data from which assets/columns.js makes the columns' links when pointed at."""
    return tag(
        "g",
        tag("rect", width=len(concepts), height=shares.shape[1]),
        class_="target",
        data_experiment=context.id,
        data_anchor=context.word_anchor(member),
        data_concepts=pack_numbers(concepts),
        data_percents=pack_numbers(ints((100 * shares).round()).ravel()),
    )


def _slanted(text: str, x: float, top: int) -> Markup:
    """Return a column's slanted label, at the share `x` of the width and below the pixel `top`."""
    label = tag("text", text, x=-4, y=5, transform=f"rotate(-{_SLANT})", class_="end small")
    return tag("svg", label, x=pc(x), y=top + 2)

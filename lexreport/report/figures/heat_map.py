"""Each concept's similarity to each cluster."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np
from markupsafe import Markup

from lexreport.arrays import Floats, Ints, ints
from lexreport.report.context import Context, Link
from lexreport.report.escaping import as_html
from lexreport.report.figures.axes import BELOW, ticks, x_axis
from lexreport.report.figures.figure import Drawing, Figure, Ramp
from lexreport.report.figures.svg import join, pc, shortened, tag, text_width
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


def heat_map(context: Context, member: int | None = None) -> Figure:
    return per_language(
        context,
        member,
        lambda each: _draw(context, each),
        name="concepts",
        title="Similarity concept by concept",
        caption="Concepts are ordered by their leading cluster. Each column leads to its words.",
    )


def has_packed_columns(context: Context) -> bool:
    return len(context.concepts) > max(columns * bands for columns, bands in _WRAPPINGS)


def _draw(context: Context, member: int) -> tuple[Drawing, list[Ramp]]:
    coordinates = context.result.coordinates
    present = np.flatnonzero(coordinates.present[member])
    shares = coordinates.by_concept[member, present].round(6)
    order = np.lexsort((-shares.max(axis=1), shares.argmax(axis=1)))
    shares, concepts = shares[order], [context.concepts[index] for index in present[order]]

    # Among dialects all shares are close to even, and only a scale fitted to them shows anything.
    low, high = math.floor(100 * shares.min()) / 100, math.ceil(100 * shares.max()) / 100
    high = max(high, low + 0.01)
    shades = ((shares - low) / (high - low) * _SHADES).round()
    greys = [f"#808080{round(255 * _opacity(shade)):02x}" for shade in range(_SHADES + 1)]
    legend = [Ramp("Similarity", f"{low:.2f}", f"{high:.2f}", tuple(greys))]

    names = [shortened(swatch.name, _NAME_WIDTH) for swatch in context.swatches]
    left, depth = round(max(map(text_width, names))) + 8, _ROW * len(names)
    count = len(concepts)
    bands = [math.ceil(count / most) for most, rows in _WRAPPINGS if count <= most * rows]
    named = bool(bands)
    across = math.ceil(count / bands[0]) if named else count
    parts, top = [], 0
    for start in range(0, len(concepts), across):
        band = slice(start, start + across)
        labels = [shortened(concept.text, _NAME_WIDTH) for concept in concepts[band] if named]
        parts += [
            tag("text", name, x=-6, y=top + _ROW * row + 13, class_="end")
            for row, name in enumerate(names)
        ]
        parts.append(
            tag(
                "svg",
                _cells(context, shades[band], gaps=named),
                _columns(context, member, concepts[band], shares[band])
                if named
                else _packed_columns(context, member, present[order], shares),
                y=top,
                width="100%",
                height=depth,
                viewBox=f"0 0 {across} {len(names)}",
                preserveAspectRatio="none",
            )
        )
        top += depth
        if named:
            parts += [_slanted(text, (i + 0.5) / across, top) for i, text in enumerate(labels)]
            top += round(max(map(text_width, labels)) * math.sin(math.radians(_SLANT))) + 20
    if named:
        margins = (2, 4, 0, max(left, 60))
        width = margins[1] + margins[3] + _COLUMN * across
        return Drawing(join(parts), top, margins=margins, min_width=width), legend
    marks = [(count, count / across) for count in ticks(0, across)]
    parts.append(x_axis(marks, "Concepts", top, grid=False))
    return Drawing(join(parts), top, margins=(2, 12, BELOW, left)), legend


def _opacity(shade: float) -> float:
    return 0.05 + 0.95 * shade / _SHADES


def _cells(context: Context, shades: Floats, *, gaps: bool) -> Markup:
    """A path for each cluster and shade, in units of a cell: rectangles would be far larger."""
    rows = []
    for row, swatch in enumerate(context.swatches):
        strokes: dict[float, list[str]] = {}
        column = 0
        for shade, alike in groupby(shades[:, row].tolist()):
            run = len(list(alike))
            strokes.setdefault(shade, []).append(f"M{column} {row}.5h{run}")
            column += run
        paths = [
            tag("path", d="".join(runs), stroke_opacity=f"{_opacity(shade):.2f}")
            for shade, runs in strokes.items()
        ]
        rows.append(tag("g", *paths, stroke=swatch.colour, stroke_width=0.9))
    if gaps:
        lines = "".join(f"M{column} 0v{len(rows)}" for column in range(1, len(shades)))
        rows.append(tag("path", d=lines, class_="gaps"))
    return tag("g", *rows, fill="none", shape_rendering=None if gaps else "crispEdges")


def _columns(context: Context, member: int, concepts: Sequence[Link], shares: Floats) -> Markup:
    """Hundreds of links would be as many tab stops; the word tables have the same ones."""
    names, anchor = [swatch.name for swatch in context.swatches], context.word_anchor(member)
    order = (-shares).argsort(axis=1, kind="stable")
    ranked = zip(order.tolist(), np.take_along_axis(shares, order, axis=1).tolist(), strict=True)
    columns = []
    # Written out, and not by `tag`, since a page may have thousands.
    for column, (concept, (clusters, row)) in enumerate(zip(concepts, ranked, strict=True)):
        lines = [
            f"{names[k]}: {it:.2f}" for k, it in zip(clusters, row, strict=True) if it >= 0.005
        ]
        href, text = as_html(f"{concept.href}#{anchor}"), as_html("\n".join([concept.text, *lines]))
        area = f'<path d="M{column} 0h1v{len(names)}h-1z"/>'
        columns.append(f'<a href="{href}" tabindex="-1"><title>{text}</title>{area}</a>')
    return tag("g", Markup("".join(columns)), class_="target")


def _packed_columns(context: Context, member: int, concepts: Ints, shares: Floats) -> Markup:
    """Columns too narrow for names. assets/columns.js makes their links when one is pointed at."""
    return tag(
        "g",
        tag("rect", width=len(concepts), height=shares.shape[1]),
        class_="target",
        data_experiment=context.id,
        data_anchor=context.word_anchor(member),
        data_concepts=pack_numbers(concepts),
        data_percents=pack_numbers(ints((100 * shares).round()).ravel()),
    )


@lru_cache(maxsize=4096)
def _slant(text: str) -> Markup:
    return tag("text", text, x=-4, y=5, transform=f"rotate(-{_SLANT})", class_="end small")


def _slanted(text: str, share: float, top: int) -> Markup:
    return Markup(f'<svg x="{pc(share)}" y="{top + 2}">{_slant(text)}</svg>')

"""Horizontal bars: a language's similarity and composition, and its groups of concepts."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from lexreport.report.colours import GREY, ink_on
from lexreport.report.context import Context
from lexreport.report.figures.axes import X_AXIS_MARGIN, x_axis
from lexreport.report.figures.figure import INK, Drawing, Figure, LegendKey, View
from lexreport.report.figures.svg import hover, join, link, pc, shortened, tag, text_width
from lexreport.report.figures.views import cluster_keys, per_language

_THICKNESS = 16
_MARKS = [(share, share) for share in (0, 0.5, 1)]
_PERCENT_MARKS = [(100 * share, share) for share, _ in _MARKS]
# On a phone, longer names would leave no room for the bars, so they stand above them.
_WIDEST_BESIDE = 112
# The least widths of a figure, and of one that shows text of the class "roomy".
_PHONE, _ROOMY = 320, 520


class Bar(NamedTuple):
    """One bar. `parts` are colours with their lengths; a sum of clusters has several."""

    name: str
    href: str
    parts: Sequence[tuple[str, float]]
    interval: tuple[float, float] | None = None


class _Rows:
    """Where named rows of bars stand."""

    def __init__(self, names: Sequence[str]) -> None:
        widest = max(map(text_width, names), default=0)
        self._above = widest > _WIDEST_BESIDE
        self._pitch = 40 if self._above else 25
        self.left = 6 if self._above else round(widest) + 8
        self.height = self._pitch * len(names)

    def top(self, row: int) -> int:
        """Return the y of a row's bar."""
        return self._pitch * (row + 1) - _THICKNESS - 5

    def name(self, row: int, name: str) -> Markup:
        """Return the SVG of a row's name, beside its bar or above it."""
        if self._above:
            return tag("text", shortened(name, _PHONE), x=2, y=self.top(row) - 4)
        return tag("text", name, x=-8, y=self.top(row) + 12, class_="end")


def similarity_bars(context: Context, member: int) -> Figure:
    """Return a language's similarity bars, with a view of its concepts that have counterparts."""
    result, name = context.result, context.members[member].text
    several = result.coordinates.present[member].sum() > 1
    low, high = result.intervals.low[member], result.intervals.high[member]
    bars = [
        Bar(
            swatch.name,
            context.words_href(member, cluster),
            [(swatch.colour, result.coordinates.overall[member, cluster])],
            (low[cluster], high[cluster]) if several else None,
        )
        for cluster, swatch in enumerate(context.swatches)
    ]
    views = [_view("All concepts", bars, "Similarity")]
    if member < context.study.classified and result.chance.testable:
        shares = result.counterpart_similarity(member).tolist()
        matched = [
            Bar(bar.name, bar.href, [(swatch.colour, share)])
            for bar, swatch, share in zip(bars, context.swatches, shares, strict=True)
        ]
        rest = Bar(
            "no counterpart", context.members[member].href, [(GREY, max(1 - sum(shares), 0))]
        )
        views.append(_view("Matched", [*matched, rest], "Similarity"))
    return Figure(
        f"{context.id}-{name}-similarity",
        f"Similarity of {name} to each cluster",
        context.data("similarity.csv"),
        views,
    )


def composition_bars(context: Context, member: int, page: str = "") -> Figure:
    """Return a language's composition, which must be known. Links within `page` are fragments."""
    composition, name = context.result.composition, context.members[member].text
    names = [*(swatch.name for swatch in context.swatches), "no cluster"]
    colours = [*(swatch.colour for swatch in context.swatches), GREY]
    parts = list(zip(colours, composition.shares[member].tolist(), strict=True))
    low, high = composition.low[member], composition.high[member]
    bars = [
        Bar(names[k], context.share_href(member, k).removeprefix(page), [part], (low[k], high[k]))
        for k, part in enumerate(parts)
    ]
    sums = [
        Bar(
            " + ".join([names[k] for k in pool.clusters]),
            "",
            [parts[k] for k in pool.clusters],
            (pool.low, pool.high),
        )
        for pool in composition.pooled[member]
    ]
    return Figure(
        f"{context.id}-{name}-composition",
        f"Composition of {name}",
        context.data("composition.csv"),
        [_view("", bars + sums, "Share of concepts (%)", percent=True)],
        "A bar with a + is the sum of clusters that cannot be told apart." if sums else "",
    )


def group_bars(context: Context, member: int | None = None) -> Figure:
    """Return the similarity by concept group, of one classified language or of each in turn."""
    return per_language(
        context,
        member,
        lambda each: (_groups(context, each), cluster_keys(context)),
        name="groups",
        title="Similarity by concept group",
        caption="The mean over each group’s concepts, whose number stands in brackets.",
    )


def _view(label: str, bars: Sequence[Bar], axis_title: str, *, percent: bool = False) -> View:
    """Return a view of these bars, one under another, over an axis from 0 to 1 or to 100%."""
    rows = _Rows([bar.name for bar in bars])
    intervals = any(bar.interval for bar in bars)
    parts = [_axis(axis_title, rows.height, percent=percent)]
    for row, bar in enumerate(bars):
        parts.append(_bar(bar, rows.top(row), rows.name(row, bar.name), percent=percent))
    margins = (2, 96 if intervals else 38, X_AXIS_MARGIN, rows.left)
    legend = [LegendKey("95% interval", INK, "line")] if intervals else []
    return View(label, Drawing(join(parts), rows.height, margins=margins), legend)


@lru_cache(maxsize=64)
def _axis(title: str, height: int, *, percent: bool) -> Markup:
    return x_axis(_PERCENT_MARKS if percent else _MARKS, title, height)


def _bar(bar: Bar, top: int, name: Markup, *, percent: bool) -> Markup:
    """Return the SVG of one linked bar at height `top`, with its name, value and interval."""
    parts, share = [name, tag("rect", y=top, width="100%", height=_THICKNESS, class_="track")], 0.0
    for colour, length in bar.parts:
        x = pc(share) if share else None
        parts.append(tag("rect", x=x, y=top, width=pc(length), height=_THICKNESS, fill=colour))
        share += length
    value = f"{share:z.0%}" if percent else f"{share:z.2f}"
    parts.append(tag("text", value, x="100%", dx=36, y=top + 12, class_="strong end linked"))
    text = f"{bar.name}: {value}"
    if bar.interval:
        low, high = bar.interval
        span = f"{100 * low:z.0f}–{high:z.0%}" if percent else f"{low:z.2f}–{high:z.2f}"
        text += f" (95% interval {span})"
        y = top + _THICKNESS / 2
        parts.append(tag("line", x1=pc(low), x2=pc(high), y1=y, y2=y, class_="span"))
        parts.append(tag("text", span, x="100%", dx=41, y=top + 12, class_="muted small"))
    return link(bar.href, hover(text), *parts)


def _groups(context: Context, member: int) -> Drawing:
    """Return a stacked bar of one language's similarities for each group of concepts."""
    groups = [group for group in context.result.groups if group.member == member]
    names = [f"{group.group} ({group.concepts})" for group in groups]
    rows = _Rows(names)
    parts = [_axis("Similarity", rows.height, percent=False)]
    for row, group in enumerate(groups):
        parts.append(rows.name(row, names[row]))
        start, top = 0.0, rows.top(row)
        for cluster, share in enumerate(group.shares.tolist()):
            swatch = context.swatches[cluster]
            piece = [
                hover(f"{group.group}\n{swatch.name}: {share:.2f}"),
                tag(
                    "rect",
                    x=pc(start),
                    y=top,
                    width=pc(share),
                    height=_THICKNESS,
                    fill=swatch.colour,
                    class_="parted",
                ),
            ]
            if share * (_ROOMY - rows.left) >= 28:
                look = "middle" if share * (_PHONE - rows.left) >= 28 else "middle roomy"
                x, ink = pc(start + share / 2), ink_on(swatch.colour)
                piece.append(tag("text", f"{share:.2f}", x=x, y=top + 12, fill=ink, class_=look))
            parts.append(link(context.words_href(member, cluster), *piece, tabindex=-1))
            start += share
    return Drawing(join(parts), rows.height, margins=(2, 8, X_AXIS_MARGIN, rows.left))

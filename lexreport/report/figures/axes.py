"""Scales, ticks and grid lines for fluid drawings."""

import math
from collections.abc import Iterable

from markupsafe import Markup

from lexreport.report.figures.svg import join, pc, tag

# The margins that the two axes need for their numbers and titles.
X_AXIS_MARGIN = 38
Y_AXIS_MARGIN = 50


def ticks(low: float, high: float, most: int = 5) -> list[float]:
    """Return round numbers from `low` to `high`, at most `most` steps apart."""
    least = (high - low) / most
    unit = 10.0 ** math.floor(math.log10(least))
    step = unit * next(factor for factor in (1, 2, 5, 10) if factor * unit >= least * (1 - 1e-9))
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [round(index * step, 12) for index in range(first, last + 1)]


def tick_text(value: float) -> str:
    return f"{value:zg}".replace("-", "−")


def x_axis(
    marks: Iterable[tuple[float, float]], title: str, height: float, *, grid: bool = True
) -> Markup:
    """Return an axis below a plot `height` pixels tall. `marks` are (value, share of the width)."""
    parts = []
    for value, share in marks:
        x = pc(share)
        top, look = (0, "rule") if grid else (height, "axis")
        parts += [
            tag("line", x1=x, x2=x, y1=top, y2=height + 3, class_=look),
            tag("text", tick_text(value), x=x, y=height + 16, class_="muted middle"),
        ]
    return join([*parts, tag("text", title, x="50%", y=height + 33, class_="middle")])


def y_axis(marks: Iterable[tuple[float, float]], title: str, height: float) -> Markup:
    """Return an axis left of a plot, with grid lines. `marks` are (value, pixels from the top)."""
    parts = []
    for value, y in marks:
        parts += [
            tag("line", x2="100%", y1=y, y2=y, class_="rule"),
            tag("text", tick_text(value), x=-5, y=y + 4, class_="muted end"),
        ]
    turned = tag(
        "text", title, x=-height / 2, y=11 - Y_AXIS_MARGIN, transform="rotate(-90)", class_="middle"
    )
    return join([*parts, turned])

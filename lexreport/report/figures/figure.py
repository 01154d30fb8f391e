"""What a page needs in order to show, switch and save a figure."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

INK = "currentColor"
# Outlines about the origin, all of about the same area.
SHAPES = {
    "circle": "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z",
    "square": "M-4-4h8v8h-8z",
    "triangle-up": "M0-5.5l5.5 9.5h-11z",
    "pentagon": "M0-5l5 3.6-2 5.8h-6l-2-5.8z",
    "triangle-down": "M0 5.5l5.5-9.5h-11z",
    "cross": "M-2-5h4v3h3v4h-3v3h-4v-3h-3v-4h3z",
    "x": "M0-2.5l3-3 2.5 2.5-3 3 3 3-2.5 2.5-3-3-3 3-2.5-2.5 3-3-3-3 2.5-2.5z",
    "diamond": "M0-6l6 6-6 6-6-6z",
    "ring": "M-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0zm2 0a6 6 0 1 1 12 0a6 6 0 1 1-12 0z",
    "line": "M-8-1h16v2h-16z",
}
# Quotes in users' text are escaped, so only a link of ours can match.
_LINK = re.compile(r'<a href="(?!#)')


class LegendKey(NamedTuple):
    """An entry of a legend."""

    label: str
    colour: str
    marker: str = "square"

    @property
    def shape(self) -> str:
        return SHAPES[self.marker]


class Ramp(NamedTuple):
    """An entry of a legend for a continuous scale, whose ends read `low` and `high`."""

    label: str
    low: str
    high: str
    colours: tuple[str, ...]


class Drawing(NamedTuple):
    """The inside of an <svg>.

    With a `width` it is a picture that scales as a whole. Without one it is fluid: x is in percent
    and y in pixels, so that text keeps its size on any screen, and labels stand in the `margins`
    (top, right, bottom, left). A fluid drawing scrolls rather than be narrower than `min_width`.
    """

    body: Markup
    height: float
    width: float = 0
    margins: tuple[int, int, int, int] = (0, 0, 0, 0)
    min_width: int = 0

    def linked_from(self, root: str) -> Markup:
        """Return the body with `root`, a page's way back to the site's root, before each link."""
        return Markup(_LINK.sub(lambda found: found[0] + str(escape(root)), str(self.body)))


class View(NamedTuple):
    label: str
    drawing: Drawing
    legend: Sequence[LegendKey | Ramp] = ()


class Figure(NamedTuple):
    """A figure with its title, its data's address and one or more views.

    `name` names saved images, and `switch` the choice among several views. A scatterplot has
    `explore`: what assets/explore.js needs beside the points of the drawing.
    """

    name: str
    title: str
    csv: str
    views: Sequence[View]
    caption: str = ""
    switch: str = "View"
    explore: Mapping[str, object] | None = None

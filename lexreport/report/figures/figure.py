"""What a page needs in order to draw, switch and save a figure."""

import html
from collections.abc import Iterable
from typing import Any, NamedTuple

Spec = dict[str, Any]
# Stands for the theme's text colour, which the page's script fills in.
INK = "#000001"
GREY = "#9a9a9a"


class Figure(NamedTuple):
    """`name` names saved images. Each view is a Plotly figure with a label for the switch."""

    name: str
    description: str
    csv: str
    height: int
    views: list[Spec]
    min_width: int = 0


def view(label: str, data: list[Spec], layout: Spec) -> Spec:
    return {"label": label, "data": data, "layout": layout}


def text(value: str) -> str:
    """Plotly reads labels as HTML, without the entities for quotes, and %{…} as a template."""
    return html.escape(value, quote=False).replace("%{", "%&#123;")


def numbers(values: Iterable[float], places: int = 4) -> list[float | None]:
    """Rounded to keep pages small; adding zero turns −0.0 into 0.0."""
    return [round(float(value), places) + 0.0 if value == value else None for value in values]


def axis(title: str, **settings: object) -> Spec:
    return {"title": {"text": title}, **settings}

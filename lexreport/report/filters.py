"""How templates write numbers, lists and data."""

import json
from collections.abc import Callable, Mapping
from types import MappingProxyType

from markupsafe import Markup

from lexreport.report.prose import opening, render_markdown
from lexreport.report.wording import decimal_text, joined_or_counted, p_text


def _percent(value: float) -> str:
    """Return a share as a whole percentage, or a dash for NaN."""
    return f"{value:z.0%}" if value == value else "–"


def _span(low: float, high: float, percent: bool) -> str:
    """Return an interval as text, in whole percent or with two decimals."""
    if percent:
        return f"{100 * low:z.0f}–{100 * high:z.0f}"
    return f"{decimal_text(low)}–{decimal_text(high)}"


def _number(value: float) -> str:
    """Return a parameter in full, but without a trailing ".0"."""
    return f"{value:.12g}"


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _inline_json(value: object) -> Markup:
    """Return JSON that is safe inside a <script> element."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return Markup(text.replace("<", "\\u003c"))


FILTERS: Mapping[str, Callable[..., object]] = MappingProxyType(
    {
        "markdown": render_markdown,
        "opening": opening,
        "decimal": decimal_text,
        "percent": _percent,
        "span": _span,
        "number": _number,
        "p": p_text,
        "counted": _counted,
        "listed": joined_or_counted,
        "json": _inline_json,
    }
)

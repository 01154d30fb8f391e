"""SVG elements. Whatever is not already markup is escaped, so users' text stays text."""

import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache, partial

from markupsafe import Markup, escape

FONT_SIZE = 12
_NARROW = frozenset(" !'(),-./:;I[]fijlrt|ıɪɫɭɹɾːˈˌʲ")
_BROAD = frozenset("%@MWmwæœɯɰɱʍʣʤʥʦʧʨжмфшщыюЖМФШЩЫЮ…")

Value = str | float | None
# Markup's own constructor asks each text whether it is markup already, which takes twice as long.
_markup: Callable[[str], Markup] = partial(str.__new__, Markup)


def tag(name: str, /, *children: str, **attributes: Value) -> Markup:
    """Return an element. `class_` is written class, `stroke_width` stroke-width, and None not."""
    written = "".join(map(_attribute, attributes.items()))
    if not children:
        return _markup(f"<{name}{written}/>")
    return _markup(f"<{name}{written}>{_escaped(children)}</{name}>")


def join(parts: Iterable[str]) -> Markup:
    """Return the parts as one piece of markup, escaping those that are plain text."""
    return _markup(_escaped(parts))


def hover(text: str) -> Markup:
    """Return a <title>: as an element's first child, its tooltip and its accessible name."""
    return _markup(f"<title>{escape(text)}</title>")


def link(href: str, *children: str, **attributes: Value) -> Markup:
    """Return a link to an address from the site's root or a fragment; with "", only a group."""
    if not href:
        return tag("g", *children, **attributes)
    return tag("a", *children, href=href, **attributes)


@lru_cache(maxsize=16384)
def number(value: float) -> str:
    """Return a length as text, to a tenth of a pixel."""
    return f"{value:z.1f}".removesuffix(".0")


@lru_cache(maxsize=4096)
def pc(share: float) -> str:
    """Return a share of a drawing's width as a percentage, such as "12.5%"."""
    return f"{round(100 * float(share), 2):zg}%"


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = FONT_SIZE) -> float:
    """Return a generous estimate of a text's width in pixels, since the font is not known."""
    return size * sum(map(_ems, text))


@lru_cache(maxsize=4096)
def shortened(text: str, width: float, size: float = FONT_SIZE) -> str:
    """Return the text, cut with an ellipsis if it is wider than `width`."""
    if text_width(text, size) <= width:
        return text
    room = width / size - _ems("…")
    for end, letter in enumerate(text):
        room -= _ems(letter)
        if room < 0:
            return text[:end].rstrip() + "…"
    return text


def _escaped(parts: Iterable[str]) -> str:
    """Return the parts joined, with plain text escaped. Most are markup, and need no call."""
    return "".join([part if isinstance(part, Markup) else escape(part) for part in parts])


# A site has hundreds of thousands of elements, and few distinct attributes.
@lru_cache(maxsize=16384)
def _attribute(pair: tuple[str, Value]) -> str:
    """Return ` name="value"` for a keyword and its value, or "" if the value is None."""
    key, value = pair
    if value is None:
        return ""
    text = escape(str(value)) if isinstance(value, str) else number(value)
    return f' {key.rstrip("_").replace("_", "-")}="{text}"'


@lru_cache(maxsize=4096)
def _ems(letter: str) -> float:
    """Return a character's estimated width, as a share of the font size."""
    if unicodedata.category(letter) in ("Mn", "Me", "Cf"):
        return 0
    if letter in _BROAD or unicodedata.east_asian_width(letter) in "WF":
        return 1
    if letter in _NARROW:
        return 0.36
    return 0.72 if letter.isupper() else 0.61

"""What templates use in place of a loop, where a site repeats something very many times."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache

from markupsafe import Markup, escape

_MAX_CACHED = 8192


def remembered(macro: Callable[..., str]) -> Callable[..., str]:
    """Return the macro with a cache of what it rendered for recent arguments."""
    return lru_cache(maxsize=_MAX_CACHED)(macro)


def for_each(macro: Callable[..., str], separator: str = "") -> Callable[..., Markup]:
    """Return a function that renders a macro for each item of a list, caching recent items."""
    each = remembered(macro)

    def render(items: Iterable[Hashable], *more: Hashable) -> Markup:
        return Markup(separator.join([each(item, *more) for item in items]))

    return render


def fill(pattern: str, *columns: Sequence[str]) -> Markup:
    """Return the HTML `pattern` once for each row, with a column's escaped text in each "{}".

    It is many times faster than a loop in the template, which escapes each cell by itself.
    """
    return Markup("".join(map(str(pattern).format, *map(_escaped, columns))))


def _escaped(texts: Sequence[str]) -> Sequence[str]:
    """Return the texts as HTML. Most columns need no escaping, which one look at all shows."""
    joined = "".join(texts)
    return texts if escape(joined) == joined else list(map(escape, texts))

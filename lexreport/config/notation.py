"""The keys of a data set that describe its notation."""

from collections.abc import Callable, Mapping
from functools import partial

from lexreport.config.table import Table, composed
from lexreport.wordlists.notation.settings import CONVENTIONS, EVERY_LANGUAGE, NotationSettings

NOTATION_KEYS = ("synonym_separators", "gaps", "spelling", *CONVENTIONS)


def parse_notation(table: Table) -> NotationSettings:
    return NotationSettings(
        synonym_separators=_marks(table, "synonym_separators"),
        gaps=_marks(table, "gaps"),
        conventions={
            key: _by_language(table, key, partial(Table.choice, choices=choices))
            for key, choices in CONVENTIONS.items()
            if key in table.values
        },
        spelling=_by_language(table, "spelling", Table.text),
    )


def _marks(table: Table, key: str) -> tuple[str, ...] | None:
    if key not in table.values:
        return None
    marks = table.names(key)
    if not all(marks):
        table.report(key, "One of the marks is blank.", "Remove it.")
    return marks


def _by_language(table: Table, key: str, get: Callable[[Table, str], str]) -> dict[str, str]:
    """One value for every language, or a table of values by language."""
    if isinstance(table.values.get(key), Mapping):
        inner = table.table(key)
        return {composed(name): get(inner, name) for name in inner.values}
    value = get(table, key)
    return {EVERY_LANGUAGE: value} if value else {}

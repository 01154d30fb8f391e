"""The keys of a data set that describe its notation."""

import json
from collections.abc import Callable, Mapping
from functools import partial

from lexreport.config.table import TomlTable, normalised
from lexreport.wordlists.notation.options import CONVENTIONS, EVERY_LANGUAGE, NotationSettings

NOTATION_KEYS = (
    "synonym_separators",
    "gaps",
    "spelling",
    *CONVENTIONS,
    "unknown_symbols",
    "unconfirmed",
)


def parse_notation(table: TomlTable) -> NotationSettings:
    """Return the notation settings of a data set's table, reporting any fault to it."""
    return NotationSettings(
        synonym_separators=_marks(table, "synonym_separators"),
        gaps=_marks(table, "gaps"),
        conventions={
            key: _by_language(table, key, partial(TomlTable.choice, choices=tuple(choices)))
            for key, choices in CONVENTIONS.items()
            if key in table.values
        },
        spelling=_by_language(table, "spelling", TomlTable.text),
        keeps_unknown_symbols=table.choice("unknown_symbols", ("keep", "omit")) == "keep",
        unconfirmed=_unconfirmed(table),
    )


def _unconfirmed(table: TomlTable) -> dict[str, str]:
    """Return the written value of each setting in `unconfirmed`. A deleted one is skipped."""
    settings: dict[str, object] = {}
    for key, value in table.values.items():
        settings[key] = value
        if isinstance(value, Mapping):
            settings |= {f"{key}.{normalised(inner)}": each for inner, each in value.items()}
    return {
        name: json.dumps(settings[name], ensure_ascii=False, default=str)
        for name in table.names("unconfirmed")
        if name in settings
    }


def _marks(table: TomlTable, key: str) -> tuple[str, ...] | None:
    """Return a list of marks, or None if the key is not set."""
    if key not in table.values:
        return None
    marks = table.names(key)
    if not all(marks):
        table.report(key, "One of the marks is blank.", "Remove it.")
    return marks


def _by_language(
    table: TomlTable, key: str, get: Callable[[TomlTable, str], str]
) -> dict[str, str]:
    """Return a setting by language, whether it is one value for all or a table."""
    if isinstance(table.values.get(key), Mapping):
        inner = table.table(key)
        return {normalised(name): get(inner, name) for name in inner.values}
    value = get(table, key)
    return {EVERY_LANGUAGE: value} if value else {}

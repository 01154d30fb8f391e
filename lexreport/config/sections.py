"""The keys that experiments and surveys have in common."""

import re

from lexreport.config.settings import Selector
from lexreport.config.table import TomlTable
from lexreport.wordlists.listing import tidy

# An id names folders, so it must be a plain file name on every system.
_ID = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))\w([\w.-]{0,58}[\w-])?", re.IGNORECASE)


def parse_id(table: TomlTable, kind: str) -> tuple[str, TomlTable]:
    """Return a section's id, and its table placed by that id in messages. Reports a bad id."""
    table.require("id", f'"my-{kind}"')
    identifier = table.text("id")
    if _ID.fullmatch(identifier):
        return identifier, TomlTable(
            table.values, table.file, f"{kind}s.{identifier}", table.problems
        )
    if isinstance(table.values.get("id"), str):
        table.report(
            "id",
            f'The id "{identifier}" cannot be a folder\'s name on every system.',
            f'Use up to 60 letters, digits and hyphens, like "my-{kind}".',
        )
    return identifier, table


def listed_names(table: TomlTable, key: str) -> tuple[str, ...]:
    """Return the languages or concepts under `key`, spaced as a word list holds them."""
    return tuple(map(tidy, table.names(key)))


def concept_names(table: TomlTable) -> tuple[str, ...] | None:
    """Return the section's `concepts`, or None for all. Reports an empty list."""
    if table.values.get("concepts") == []:
        table.report("concepts", "The list is empty.", "Remove the key to use all concepts.")
    return listed_names(table, "concepts") or None


def parse_selector(table: TomlTable, *, needs_column: bool = True) -> Selector:
    """Return the choice of languages that a table such as { column = …, value = … } makes."""
    table.allow(("column", "value", "min_words", "exclude"))
    by_column = needs_column or "column" in table.values or "value" in table.values
    if by_column:
        table.require("column", '"Family"')
        table.require("value", '"Slavic"')
    return Selector(
        column=table.text("column") if by_column else None,
        values=table.names("value"),
        min_words=round(table.number("min_words", 1.0, 1, 1e9)),
        exclude=listed_names(table, "exclude"),
    )

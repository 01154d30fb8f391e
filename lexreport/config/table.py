"""Typed reading of one TOML table, collecting problems so that all are reported at once."""

import json
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from lexreport.problems import Problem, suggest

_Default = TypeVar("_Default", float, None)


def normalised(text: str) -> str:
    """Return the text trimmed and in Unicode's NFC, as word lists hold their names."""
    return unicodedata.normalize("NFC", text).strip()


class TomlTable:
    """One TOML table, at the dotted path `place` in `file`.

    A getter returns its default for a value that is absent or wrong, and adds a wrong one to
    `problems`, which all the file's tables share.
    """

    def __init__(
        self, values: Mapping[str, object], file: str, place: str, problems: list[Problem]
    ) -> None:
        self.values = values
        self.file = file
        self.place = place
        self.problems = problems

    def place_of(self, key: str) -> str:
        return ".".join(part for part in (self.place, key) if part)

    def report(self, key: str, cause: str, fix: str) -> None:
        self.problems.append(Problem(self.file, self.place_of(key), cause, fix))

    def wrong(self, key: str, expected: str, example: str) -> None:
        """Report that a key's value is not what was expected, with an example of what is."""
        found = json.dumps(self.values[key], default=str, ensure_ascii=False)
        found = found if len(found) <= 60 else found[:59] + "…"
        self.report(key, f"Expected {expected}, but found {found}.", f"Write it like {example}.")

    def allow(self, keys: Iterable[str]) -> None:
        """Report every key that is not one of these."""
        known = list(keys)
        for key in self.values:
            if key not in known:
                self.report(key, f'Unknown key "{key}".', suggest(key, known))

    def require(self, key: str, example: str) -> None:
        """Report the key if it is missing."""
        if key not in self.values:
            self.report("", f'The key "{key}" is missing.', f"Add a line like {key} = {example}.")

    def text(self, key: str, default: str = "") -> str:
        return normalised(self.verbatim(key, default))

    def verbatim(self, key: str, default: str = "") -> str:
        """Return text as it was typed, for a path or the like, whose code points matter."""
        value = self.values.get(key, default)
        if isinstance(value, str):
            return value
        self.wrong(key, "text in quotes", '"text"')
        return default

    def choice(self, key: str, choices: Sequence[str], default: str = "") -> str:
        """Return the one of `choices` that the key names, in any case."""
        text = self.text(key, default)
        if text.lower() in (*choices, default):
            return text.lower()
        self.report(key, f'"{text}" is not one of {", ".join(choices)}.', suggest(text, choices))
        return default

    def flag(self, key: str) -> bool:
        """Return the key's true or false; false if it is absent."""
        value = self.values.get(key, False)
        if not isinstance(value, bool):
            self.wrong(key, "true or false", "true, without quotes")
        return value is True

    def number(self, key: str, default: _Default, low: float, high: float) -> float | _Default:
        """Return the key's number, which must lie from `low` to `high`."""
        if key not in self.values:
            return default
        value = self.values[key]
        if isinstance(value, int | float) and not isinstance(value, bool) and low <= value <= high:
            return float(value)
        example = max(low, 0.5) if default is None else default
        self.wrong(key, f"a number from {low:g} to {high:g}", f"{example:g}, without quotes")
        return default

    def whole(self, key: str, default: int, low: int, high: int) -> int:
        """Return the key's whole number, which must lie from `low` to `high`."""
        value = self.values.get(key, default)
        if type(value) is int and (low <= value <= high or key not in self.values):
            return value
        self.wrong(key, f"a whole number from {low:,} to {high:,}", f"{low}, without quotes")
        return default

    def names(self, key: str) -> tuple[str, ...]:
        """Return the key's list of names. A single name counts as a list of one."""
        names = as_names(self.values.get(key, []))
        if names is None:
            self.wrong(key, "a list of names in quotes", '["one", "two"]')
        return names or ()

    def table(self, key: str) -> "TomlTable":
        """Return the table nested under the key; an empty one if it is absent."""
        value = self.values.get(key, {})
        if not isinstance(value, Mapping):
            self.wrong(key, "a table", "{ key = value }")
            value = {}
        return TomlTable(value, self.file, self.place_of(key), self.problems)

    def tables(self, key: str, header: str) -> list["TomlTable"]:
        """Return the tables of an array that the file writes as [[header]]."""
        value = self.values.get(key, [])
        if not isinstance(value, list) or not all(isinstance(item, Mapping) for item in value):
            self.wrong(key, "a list of tables", f"[[{header}]], with double brackets")
            return []
        return [
            TomlTable(item, self.file, f"{self.place_of(key)}[{number}]", self.problems)
            for number, item in enumerate(value, 1)
        ]


def as_names(value: object) -> tuple[str, ...] | None:
    """Return one name or a list of names as a tuple, or None for any other value."""
    items = [value] if isinstance(value, str) else value
    if isinstance(items, list | tuple) and all(isinstance(item, str) for item in items):
        return tuple(map(normalised, items))
    return None

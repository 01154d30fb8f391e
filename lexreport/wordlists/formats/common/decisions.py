"""Collects what was inferred about a table, with the settings that would say it outright."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import Faults
from lexreport.wordlists.reading import TableReading
from lexreport.wordlists.settings import Source


@dataclass
class Decisions:
    """The `reading` of the table in `file`, which grows as it is read, and what governs it."""

    file: str
    source: Source
    faults: Faults
    # The names that the configuration uses for languages.
    mentioned: Collection[str] = ()
    reading: TableReading = field(default_factory=TableReading)

    def update(self, **fields: Any) -> None:
        """Set fields of the reading."""
        self.reading = replace(self.reading, **fields)

    def remark(self, label: str, sentence: str) -> None:
        """Add a sentence to the account of the reading, unless it is there."""
        self.update(remarks=tuple(dict.fromkeys([*self.reading.remarks, (label, sentence)])))

    def guess(self, settings: Mapping[str, Any]) -> None:
        """Record settings that were inferred. A table of them adds to an earlier one."""
        guesses: dict[str, Any] = dict(self.reading.guesses)
        for key, value in settings.items():
            guesses[key] = guesses.get(key, {}) | value if isinstance(value, dict) else value
        self.update(guesses=guesses)

    def withdraw(self, key: str) -> None:
        """Take back the guess of a setting, and the questions about it."""
        doubts = tuple(each for each in self.reading.doubts if key not in each.options[0].settings)
        self.update(
            guesses={k: v for k, v in self.reading.guesses.items() if k != key}, doubts=doubts
        )

    def ask(
        self, question: str, default: Option, other: Option, *, is_applied: bool = True
    ) -> None:
        """Record a guess that a person should confirm. One question serves for equal settings."""
        self.guess(default.settings if is_applied else {})
        if all(doubt.options[0].settings != default.settings for doubt in self.reading.doubts):
            doubt = Doubt(question, (default, other), is_applied=is_applied)
            self.update(doubts=(*self.reading.doubts, doubt))

    def warn(self, row: int, cause: str, question: str, taken: Option, other: Option) -> None:
        """Ask about a guess, and warn of it once, with the settings that confirm and undo it."""
        self.ask(question, taken, other)
        fix = f"Confirm it with {as_toml(taken.settings)}, or say {as_toml(other.settings)}."
        if all(problem.cause != cause for problem in self.faults.problems()):
            self.faults.warn(self.file, row, cause, fix, kind=next(iter(taken.settings)))

    def explain_labels(self, row: int, remark: str, key: str, taken: str, other: str) -> None:
        """Say how labels were read, and warn until the setting `key` is `taken` or `other`."""
        self.remark("Labels", remark)
        if not getattr(self.source, key):
            options = Option("yes", {key: taken}), Option("no", {key: other})
            self.warn(row, remark, f"{remark} Is that right?", *options)


def as_toml(settings: Mapping[str, object]) -> str:
    """Return settings on one line, as they are typed in a configuration."""

    def typed(value: object) -> str:
        return (
            f"{{ {as_toml(value)} }}"
            if isinstance(value, Mapping)
            else json.dumps(value, ensure_ascii=False)
        )

    bare = {key for key in settings if key.isascii() and key.isidentifier() and key.islower()}
    return ", ".join(f"{k if k in bare else typed(k)} = {typed(v)}" for k, v in settings.items())

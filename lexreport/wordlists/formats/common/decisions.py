"""Collects what was inferred about a table, with the settings that would say it outright."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import Faults
from lexreport.wordlists.reading import TableReading
from lexreport.wordlists.settings import Source


@dataclass
class Decisions:
    """`reading` grows as the table in `file` is read."""

    file: str
    source: Source
    faults: Faults
    reading: TableReading = field(default_factory=TableReading)

    def remark(self, label: str, sentence: str) -> None:
        """Add a sentence to the account of the reading, unless it is there."""
        remarks = dict.fromkeys([*self.reading.remarks, (label, sentence)])
        self.reading = replace(self.reading, remarks=tuple(remarks))

    def guess(self, **settings: Any) -> None:
        """Record settings that were inferred. A table of them adds to an earlier one."""
        guesses: dict[str, Any] = dict(self.reading.guesses)
        for key, value in settings.items():
            guesses[key] = guesses.get(key, {}) | value if isinstance(value, dict) else value
        self.reading = replace(self.reading, guesses=guesses)

    def withdraw(self, key: str) -> None:
        """Take back the guess of a setting, and the doubts about it."""
        guesses = {name: value for name, value in self.reading.guesses.items() if name != key}
        doubts = tuple(each for each in self.reading.doubts if key not in each.options[0].settings)
        self.reading = replace(self.reading, guesses=guesses, doubts=doubts)

    def doubt(self, question: str, taken: Option, other: Option) -> None:
        """Record a guess that a person should confirm. One doubt serves for the same settings."""
        self.guess(**taken.settings)
        if all(each.options[0].settings != taken.settings for each in self.reading.doubts):
            doubts = (*self.reading.doubts, Doubt(question, (taken, other)))
            self.reading = replace(self.reading, doubts=doubts)

    def warn(self, row: int, cause: str, taken: Option, other: Option) -> None:
        """Warn of a guess, with the settings that confirm it and those that undo it."""
        fix = f"Confirm it with {as_toml(taken.settings)}, or say {as_toml(other.settings)}."
        self.guess(**taken.settings)
        if all(problem.cause != cause for problem in self.faults.problems()):
            self.faults.warn(self.file, row, cause, fix, kind=next(iter(taken.settings)))

    def label_remark(
        self, row: int, remark: str, taken: Mapping[str, str], other: str, *, is_sure: bool = False
    ) -> None:
        """Say how labels were read. Until the `taken` setting is there, warn, and ask unless sure.

        `other` is the value of that setting which undoes the guess.
        """
        self.remark("Labels", remark)
        (key,) = taken
        if not getattr(self.source, key):
            options = Option("yes", taken), Option("no", {key: other})
            self.warn(row, remark, *options)
            if not is_sure:
                self.doubt(f"{remark} Is that right?", *options)


def as_toml(settings: Mapping[str, object]) -> str:
    """Return settings on one line, as they are typed in a configuration."""
    pairs = []
    for key, value in settings.items():
        name = key if re.fullmatch("[a-z_]+", key) else json.dumps(key, ensure_ascii=False)
        if isinstance(value, Mapping):
            pairs.append(f"{name} = {{ {as_toml(value)} }}")
        else:
            pairs.append(f"{name} = {json.dumps(value, ensure_ascii=False)}")
    return ", ".join(pairs)

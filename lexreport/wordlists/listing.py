"""What each format is read into: entries as typed, before their notation is looked at."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from lexreport.wordlists.model import Concept, Language, Provenance
from lexreport.wordlists.reading import TableReading

BLANK = " \t\n\u00a0?-‐‑‒–—―−"


class Content(StrEnum):
    """What a column is declared to hold."""

    SEGMENTS = "segments"
    IPA = "ipa"
    SPELLING = "spelling"
    UNKNOWN = "unknown"


class Entry(NamedTuple):
    """One cell as typed, which may hold several words, notes, or nothing.

    `spelling` is the row's form, where that has a column of its own beside the one of `cell`.
    """

    id: str
    language: str
    concept: str
    cell: str
    content: Content
    spelling: str
    row: int
    column: str
    doubtful: bool = False


class Entries:
    """Entries as a list for each field. An object for each would slow the reading of an atlas."""

    def __init__(self, *columns: list[Any]) -> None:
        """The columns are in the order of Entry's fields."""
        self.columns = columns or tuple([] for _ in Entry._fields)
        self.languages: list[str] = self.columns[1]
        self.concepts: list[str] = self.columns[2]
        self.cells: list[str] = self.columns[3]
        self.contents: list[Content] = self.columns[4]

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "Entries":
        return cls(*map(list, zip(*entries, strict=True)))

    def extend(self, other: "Entries") -> None:
        for column, more in zip(self.columns, other.columns, strict=True):
            column.extend(more)

    def __len__(self) -> int:
        return len(self.cells)

    def __iter__(self) -> Iterator[Entry]:
        return map(Entry, *self.columns)

    def __getitem__(self, index: int) -> Entry:
        return Entry(*[column[index] for column in self.columns])


@dataclass(frozen=True)
class Listing:
    file: str
    languages: Sequence[Language]
    concepts: Sequence[Concept]
    entries: Entries
    provenance: Provenance = field(default_factory=Provenance)
    table: TableReading = field(default_factory=TableReading)


def tidy(text: str) -> str:
    """Text in NFC, without padding or the differences of spacing that nobody can see."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def tidy_all(cells: list[str]) -> list[str]:
    """`tidy` for a column. Most are tidy already, which shows when they are taken as one text."""
    text = "\0".join(["", *cells, ""])
    is_tidy = tidy(text) == text and " \0" not in text and "\0 " not in text
    return cells if is_tidy else list(map(tidy, cells))


def is_blank(cell: str) -> bool:
    """Whether a cell is empty in any notation: nothing but spaces, dashes and question marks."""
    return not cell.strip(BLANK)

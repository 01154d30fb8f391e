"""What each format is read into: entries as typed, before their notation is looked at."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from lexreport.categorical import Categorical, Records
from lexreport.wordlists.model import Concept, Language, Provenance
from lexreport.wordlists.reading import TableReading

_BLANK = " \t\n\u00a0?-‐‑‒–—―−"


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

    @property
    def place(self) -> str:
        """The row and column, as messages give them: "12:ipa"."""
        return f"{self.row}:{self.column}"


class Entries(Records[Entry]):
    """A sequence of Entry, kept as a column for each field."""

    record = Entry

    def __init__(self, *columns: Categorical[Any]) -> None:
        super().__init__(*columns)
        self.ids: Categorical[str] = columns[0]
        self.languages: Categorical[str] = columns[1]
        self.concepts: Categorical[str] = columns[2]
        self.cells: Categorical[str] = columns[3]
        self.contents: Categorical[Content] = columns[4]
        self.spellings: Categorical[str] = columns[5]
        self.rows: Categorical[int] = columns[6]
        self.doubtful: Categorical[bool] = columns[8]


class JudgementCells(NamedTuple):
    """An entry's cognate code, loan mark and donor as typed, or the IDs of its cognate `sets`."""

    cognate: str = ""
    loan: str = ""
    donor: str = ""
    sets: tuple[str, ...] = ()


@dataclass(frozen=True)
class Listing:
    """A data set as its format gives it. `judgements` are by an entry's language, concept, row."""

    file: str
    languages: Sequence[Language]
    concepts: Sequence[Concept]
    entries: Entries
    provenance: Provenance = field(default_factory=Provenance)
    table: TableReading = field(default_factory=TableReading)
    judgements: Mapping[tuple[str, str, int], JudgementCells] = field(default_factory=dict)


def tidy(text: str) -> str:
    """Return text in NFC, without padding or differences of spacing that nobody can see."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def is_blank(cell: str) -> bool:
    """Return whether a cell has nothing but spaces, dashes and question marks."""
    return not cell.strip(_BLANK)


def unless_blank(cell: str) -> str:
    """Return a cell without its padding, or "" if it has only dashes and question marks."""
    cell = cell.strip()
    return cell if cell.strip(_BLANK) else ""

"""How a data set was read: every guess about its table and its notation, as one value."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from lexreport.problems import InputError, Problem
from lexreport.wordlists.doubts import Doubt
from lexreport.wordlists.faults import listed, quoted
from lexreport.wordlists.notation.record import Notation

IN_ROWS, IN_COLUMNS = LAYOUTS = ("languages-in-rows", "languages-in-columns")


class Role(Enum):
    """What a row or column of a wide table holds. The values are those of the `roles` setting."""

    WORDS = "words"
    SPELLING = "spelling"
    NUMBERS = "numbers"
    COGNATES = "cognates"
    NOTES = "notes"
    GLOSS = "gloss"
    GROUP = "group"
    DETAILS = "details"
    COORDINATES = "coordinates"
    IGNORED = "ignored"


class Aside(NamedTuple):
    """A line that is neither labels nor words. `place` is like "row 2" or "column C"."""

    place: str
    label: str
    role: Role

    def __str__(self) -> str:
        return quoted(self.label, 30) if self.label else self.place


_ROLE_NAMES = {
    Role.SPELLING: "Spellings",
    Role.NUMBERS: "Numbers",
    Role.COGNATES: "Cognate codes",
    Role.NOTES: "Lines of notes",
    Role.GLOSS: "Glosses",
    Role.GROUP: "Groups",
    Role.DETAILS: "Details",
    Role.COORDINATES: "Coordinates",
    Role.IGNORED: "Ignored",
}


@dataclass(frozen=True)
class TableReading:
    """Which cells are labels, which are words, and what the rest are.

    `guesses` are the settings that say outright what was inferred. `suggested` are settings that
    were not applied, though they would probably read more.
    """

    format: str = ""
    layout: str = ""
    label_row: int = 0
    # Of a wide table, as in 'column B ("English")'.
    label_column: str = ""
    # Of a table with a row for each word: the headers that were read, by role.
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    asides: tuple[Aside, ...] = ()
    # Anything else that was decided, as a label and a sentence.
    remarks: tuple[tuple[str, str], ...] = ()
    guesses: Mapping[str, object] = field(default_factory=dict)
    suggested: Mapping[str, object] = field(default_factory=dict)
    doubts: tuple[Doubt, ...] = ()
    # What pages call the format.
    title: str = ""

    def lines(self) -> Iterator[tuple[str, str]]:
        """Yield each part of the reading, as a label and a sentence."""
        if not self.format:
            return
        shape = self.title
        if self.layout:
            axes = [f"row {self.label_row}", self.label_column]
            languages, concepts = axes if self.layout == IN_COLUMNS else axes[::-1]
            shape += f": {languages} names the languages, and {concepts} the concepts"
        elif self.label_row > 1:
            shape += f", with the header in row {self.label_row}"
        yield "Table", f"{shape}."
        if self.columns:
            sources = (
                f"{role} from {', else '.join(map(quoted, headers))}"
                for role, headers in self.columns.items()
            )
            yield "Columns", "; ".join(sources) + "."
        for role, name in _ROLE_NAMES.items():
            if lines := [str(aside) for aside in self.asides if aside.role is role]:
                yield name, f"{listed(list(dict.fromkeys(lines)), 6)}."
        yield from self.remarks


@dataclass(frozen=True)
class Reading:
    table: TableReading = field(default_factory=TableReading)
    notation: Notation = field(default_factory=Notation)

    def lines(self) -> list[tuple[str, str]]:
        """Return the reading of the table and the notation, as sentences under labels."""
        sentences: dict[str, list[str]] = {}
        for label, sentence in (*self.table.lines(), *self.notation.lines()):
            sentences.setdefault(label, []).append(sentence)
        return [(label, " ".join(each)) for label, each in sentences.items()]


class Unsettled(InputError):
    """The table cannot be read without a setting. `guess` holds the likely one, if any.

    `doubt` is the question to ask, unless the guess is sure.
    """

    def __init__(
        self, problem: Problem, guess: Mapping[str, object], doubt: Doubt | None = None
    ) -> None:
        super().__init__([problem])
        self.guess = guess
        self.doubt = doubt

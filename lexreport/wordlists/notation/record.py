"""The notation of a word list, as detected from all its entries."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexreport.phonetics.transcriptions import IPA
from lexreport.wordlists.doubts import Doubt
from lexreport.wordlists.faults import listed, quoted
from lexreport.wordlists.notation.options import CONVENTIONS

_SUBJECTS = {
    "transcription": "the transcription",
    "apostrophe": "an apostrophe",
    "letter_y": "the letter y",
}


class Conventions(NamedTuple):
    """How one language is written. A part is empty where each case is told by its shape."""

    transcription: str = ""
    square_brackets: str = ""
    round_brackets: str = ""
    quotes: str = ""
    digits: str = ""
    apostrophe: str = ""
    letter_y: str = ""
    # Its bare words, in a column of no declared kind, are spellings.
    is_spelt: bool = False


class Unresolved(NamedTuple):
    """Of a symbol that is no IPA: how many words have it, and what it may mean."""

    words: int
    meanings: tuple[str, ...]


@dataclass(frozen=True)
class Generation:
    """How the IPA of one language's spelt words was made.

    `error` is the engine's mean distance per segment from the attested IPA of `measured_on`,
    or None for a language on which it has not been measured.
    """

    engine: str
    version: str
    code: str
    words: int
    error: float | None = None
    measured_on: str = ""

    def __str__(self) -> str:
        accuracy = "error not measured for this language"
        if self.error is not None:
            accuracy = f"error {self.error:.3f} per segment on {self.measured_on}"
        return f"{self.engine} {self.version} ({self.code}), {accuracy}"


@dataclass(frozen=True)
class Marks:
    """The part of a notation that all the languages of a list share."""

    synonym_separators: tuple[str, ...] = ()
    gaps: tuple[str, ...] = ()
    # Combining accents that are tones even in ń or ř.
    tonal_accents: str = ""
    # Whether (f), (m) and (n) at the end of a word are genders, and not optional sounds.
    has_genders: bool = False
    # Pairs of a symbol and its IPA: those of the settings, and those with one usual meaning.
    symbols: tuple[tuple[str, str], ...] = ()
    usual_symbols: tuple[tuple[str, str], ...] = ()
    keeps_unknown_symbols: bool = False


@dataclass(frozen=True)
class Notation:
    """How a list is written, and what reading it so has found."""

    marks: Marks = Marks()
    # By language name.
    conventions: Mapping[str, Conventions] = field(default_factory=dict)
    cells_with_notes: int = 0
    unresolved: Mapping[str, Unresolved] = field(default_factory=dict)
    # By language ID, for each language that has a word with generated IPA.
    generated: Mapping[str, Generation] = field(default_factory=dict)
    doubts: tuple[Doubt, ...] = ()

    @property
    def suggested(self) -> list[Doubt]:
        """The doubts by whose default the list would be read otherwise, and probably better."""
        return [doubt for doubt in self.doubts if not doubt.is_applied]

    def lines(self) -> list[tuple[str, str]]:
        """Return each part of the notation, as a label and a sentence."""
        marks, notes = self.marks, self.cells_with_notes
        separators, gaps = ([*map(quoted, own)] for own in (marks.synonym_separators, marks.gaps))
        mapped = [f"{old} → {new or 'nothing'}" for old, new in marks.symbols + marks.usual_symbols]
        unknown = [
            f"{old} in {_count(each.words, 'word')}" for old, each in self.unresolved.items()
        ]
        lines = [
            ("Synonyms", f"Separated by {listed(separators)}." if separators else ""),
            ("Gaps", f"Marked by {listed(gaps)}." if gaps else ""),
            ("Notes", f"Left out of {_count(notes, 'cell')}." if notes else ""),
            *(
                (key.replace("_", " ").capitalize(), f"{self.describe(key, value, names)}.")
                for key in CONVENTIONS
                for value, names in self.languages_by_value(key).items()
            ),
            ("Symbols", listed(mapped, 20)),
            ("Not IPA" if marks.keeps_unknown_symbols else "Not read", listed(unknown)),
            ("Generated IPA", self._describe_generated()),
        ]
        return [(label, sentence) for label, sentence in lines if sentence]

    def languages_by_value(self, key: str) -> dict[str, list[str]]:
        """Return the names of the languages that have each value of a convention."""
        names: dict[str, list[str]] = {}
        for name, conventions in self.conventions.items():
            if (value := getattr(conventions, key)) not in ("", IPA):
                names.setdefault(value, []).append(name)
        return names

    def describe(self, key: str, value: str, names: Sequence[str]) -> str:
        """Return a clause on some languages' convention, such as "In Ake, digits are tones"."""
        clause = f"{_SUBJECTS.get(key, key.replace('_', ' '))} {CONVENTIONS[key][value]}"
        if len(names) < len(self.conventions):
            return f"In {listed(list(names), 4)}, {clause}"
        return clause[0].upper() + clause[1:]

    def _describe_generated(self) -> str:
        """Return a sentence on the IPA that was generated, or "" if none was."""
        made = self.generated.values()
        engines = " and ".join(dict.fromkeys(f"{each.engine} {each.version}" for each in made))
        languages = _count(len(made), "language")
        words = sum(each.words for each in made)
        return engines and f"Made from spelling by {engines}, for {words:,} words of {languages}."


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number > 1)}"

"""The notation of a word list, as judged from all its entries."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lexreport.phonetics.transcriptions import IPA, TITLES
from lexreport.wordlists.faults import listed, quoted
from lexreport.wordlists.notation import settings as values

# A setting that would name more languages than this is left to be judged again.
_MOST_NAMED = 12
_BRACKETS = {
    values.NOTES: "hold notes, which are left out",
    values.SOUNDS: "hold sounds, which are read",
    values.PRONUNCIATION: "hold the pronunciation, after the spelling",
}
_APOSTROPHES = {
    values.STRESS: "stress",
    values.GLOTTAL_STOP: "a glottal stop",
    values.EJECTIVE: "an ejective",
    values.PALATALISATION: "palatalisation",
    values.ASPIRATION: "aspiration",
}
_WORDING: Mapping[str, Mapping[str, str]] = {
    "square_brackets": _BRACKETS,
    "round_brackets": _BRACKETS,
    "quotes": {values.NOTES: "hold glosses, which are left out", values.SOUNDS: "are sounds"},
    "digits": {values.TONES: "are tones", values.LETTERS: "are letters, and no tones"},
    "apostrophe": {
        value: "is "
        + ", and after a consonant ".join(map(_APOSTROPHES.__getitem__, value.split(" and ")))
        for value in values.CONVENTIONS["apostrophe"]
    },
    "transcription": {name: f"is {title}" for name, title in TITLES.items()},
}


class Conventions(NamedTuple):
    """How one language is written. A part is empty where each case is told by its shape."""

    transcription: str = ""
    square_brackets: str = ""
    round_brackets: str = ""
    quotes: str = ""
    digits: str = ""
    apostrophe: str = ""


class Unresolved(NamedTuple):
    """A symbol that costs words. `ready` holds `symbols` entries, if its meaning is sure."""

    words: int
    meanings: tuple[str, ...]
    ready: Mapping[str, str]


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
class Notation:
    # The marks that the list uses.
    synonym_separators: tuple[str, ...] = ()
    gaps: tuple[str, ...] = ()
    # Combining accents that are tones even in ń or ř.
    tonal_accents: str = ""
    # Whether (f), (m) and (n) at the end of a word are genders, and not optional sounds.
    gender_marks: bool = False
    # By language name.
    conventions: Mapping[str, Conventions] = field(default_factory=dict)
    symbols: Mapping[str, str] = field(default_factory=dict)
    # What reading then found.
    cells_with_notes: int = 0
    unresolved: Mapping[str, Unresolved] = field(default_factory=dict)
    # By language ID, for each language that has a word with generated IPA.
    generated: Mapping[str, Generation] = field(default_factory=dict)
    # Settings with which the list would be read otherwise, and probably better.
    suggested: Mapping[str, object] = field(default_factory=dict)

    def lines(self) -> list[tuple[str, str]]:
        """Each part of the notation, as a label and a sentence."""
        lines = [
            ("Synonyms", _marks("Separated by ", self.synonym_separators)),
            ("Gaps", _marks("Marked by ", self.gaps)),
            (
                "Notes",
                self._describe_notes(),
            ),
            *(
                (key.replace("_", " ").capitalize(), self._describe(key))
                for key in Conventions._fields
            ),
            (
                "Symbols",
                listed([f"{old} → {new or 'nothing'}" for old, new in self.symbols.items()]),
            ),
            (
                "Not read",
                listed([f"{old} ({each.words:,})" for old, each in self.unresolved.items()]),
            ),
            ("Generated IPA", self._describe_generated()),
        ]
        return [(label, sentence) for label, sentence in lines if sentence]

    def settings(self) -> dict[str, object]:
        """The data-set keys that would fix this notation, with the symbols that are sure."""
        settings: dict[str, object] = {}
        if set(self.synonym_separators) - {",", ";"}:
            settings["synonym_separators"] = list(
                dict.fromkeys((",", ";", *self.synonym_separators))
            )
        if self.gaps:
            settings["gaps"] = list(self.gaps)
        for key in Conventions._fields:
            users = self._users(key)
            by_language = {name: value for value, names in users.items() for name in names}
            if len(users) == 1 and len(by_language) == len(self.conventions):
                settings[key] = next(iter(users))
            elif 0 < len(by_language) <= _MOST_NAMED:
                settings[key] = by_language
        ready = {old: new for each in self.unresolved.values() for old, new in each.ready.items()}
        if ready:
            settings["symbols"] = {**self.symbols, **ready}
        return settings

    def _users(self, key: str) -> dict[str, list[str]]:
        users: dict[str, list[str]] = {}
        for name, conventions in self.conventions.items():
            if (value := getattr(conventions, key)) not in ("", IPA):
                users.setdefault(value, []).append(name)
        return users

    def _describe(self, key: str) -> str:
        subject = "It" if key in ("transcription", "apostrophe") else "They"
        return " ".join(
            f"{subject} {_WORDING[key][value]}."
            if len(names) == len(self.conventions)
            else f"In {listed(names, 4)}, {subject.lower()} {_WORDING[key][value]}."
            for value, names in self._users(key).items()
        )

    def _describe_notes(self) -> str:
        count = self.cells_with_notes
        return f"Left out of {count:,} cell{'s' * (count > 1)}." if count else ""

    def _describe_generated(self) -> str:
        if not self.generated:
            return ""
        made = self.generated.values()
        engines = " and ".join(dict.fromkeys(f"{each.engine} {each.version}" for each in made))
        languages = f"{len(made)} language{'s' * (len(made) > 1)}"
        words = sum(each.words for each in made)
        return f"Made from spelling by {engines}, for {words:,} words of {languages}."


def describe_convention(key: str, value: str) -> str:
    return _WORDING[key][value]


def _marks(opening: str, marks: tuple[str, ...]) -> str:
    return f"{opening}{listed(list(map(quoted, marks)))}." if marks else ""

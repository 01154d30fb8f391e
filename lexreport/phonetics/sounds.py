"""Letters and marks made into segments, and doubled sounds made into long ones."""

import unicodedata
from dataclasses import dataclass
from functools import cache

from lexreport.phonetics.chart import Chart, Description
from lexreport.phonetics.segments import Segment

TIE = "\u0361"
LONG = "ː"
EJECTIVE = "ʼ"
_RING_BELOW, _RING_ABOVE = "\u0325", "\u030a"
_DESCENDERS = "ɡŋɱɲɳɟʝjɣɰɥɭɻɽɖʐʒɮ"


@dataclass(frozen=True, slots=True, eq=False)
class Phone:
    """A segment with the letters, marks and description that it was made from."""

    segment: Segment
    before: str
    letters: str
    marks: frozenset[str]
    description: Description
    # Only sounds of one family can be a doubling, which spares most pairs a closer look.
    family: str


class PhoneFactory:
    """Builds each distinct sound once."""

    def __init__(self, chart: Chart) -> None:
        self._chart = chart
        self.phone = cache(self._phone)
        self.doubled = cache(self._doubled)

    def _phone(self, before: str, letters: str, marks: frozenset[str]) -> Phone:
        """Return the phone of a letter, with the marks `before` it and those on or after it."""
        description = self._chart.describe(letters, marks)
        symbol, features = self._symbol(before, letters, marks), self._chart.features(description)
        is_vowel, is_unknown = description["kind"] == "vowel", letters not in self._chart.letters
        segment = Segment(symbol, is_vowel, features, letters, marks | set(before), is_unknown)
        return Phone(segment, before, letters, marks, description, _family(description))

    def _doubled(self, first: Phone, second: Phone) -> Phone | None:
        """Return the long sound that two neighbours spell, if they do."""
        if first.family != second.family:
            return None
        if _unmarked(first, "long") == _unmarked(second, "long"):
            kept = max(second, first, key=lambda sound: len(sound.marks - {LONG}))
        elif _is_closure_of(first, second):
            kept = second
        else:
            return None
        return self.phone(first.before or second.before, kept.letters, kept.marks | {LONG})

    def _symbol(self, before: str, letters: str, marks: frozenset[str]) -> str:
        """Return the standard spelling of a sound."""
        after = "".join(self._chart.in_order(marks))
        if letters[-1] in _DESCENDERS:
            after = after.replace(_RING_BELOW, _RING_ABOVE)
        is_pair = len(letters) > 1 and not unicodedata.combining(letters[1])
        if is_pair and letters not in self._chart.always_joined:
            letters = letters[0] + TIE + letters[1:]
        return unicodedata.normalize("NFC", before + letters + after)


def _family(description: Description) -> str:
    """Return a name that is equal for any two sounds which could spell one long sound."""
    if description["kind"] == "vowel":
        return f"{description['height']} {description['backness']}"
    if description["manner"] in ("plosive", "affricate"):
        return f"stop {description['voiced']}"
    return f"{description['place']} {description['manner']}"


def _unmarked(sound: Phone, flag: str) -> Description:
    return {**sound.description, flag: "0"}


def _is_closure_of(first: Phone, second: Phone) -> bool:
    """Say whether two sounds are one long ejective or affricate, written as in kkʼ or ttʃ."""
    if first.segment.is_vowel or EJECTIVE in first.marks:
        return False
    if first.description == _unmarked(second, "ejective"):
        return True
    return second.description["manner"] == "affricate" and first.letters == second.letters[0]

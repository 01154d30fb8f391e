"""A word's sounds, as the model sees them."""

from typing import NamedTuple

CONSONANT_FEATURES = (
    "zone",
    "air_flow",
    "voiced",
    "lateral",
    "sibilant",
    "coarticulated",
    "click",
    "implosive",
    "ejective",
)
VOWEL_FEATURES = ("zone", "openness", "round", "long", "nasal")


class Segment(NamedTuple):
    """One sound. `symbol` is for display: two segments are the same when their features are."""

    symbol: str
    is_vowel: bool
    features: tuple[float, ...]
    # The symbol taken apart: its letters, and each diacritic in NFD, with or without a feature.
    letters: str = ""
    marks: frozenset[str] = frozenset()
    # It is no IPA, and its features only keep it far from every other sound.
    is_unknown: bool = False


class Tone(NamedTuple):
    """A tone, in superscript digits however it was written: ˥˩, 51 and ₅₁ are all ⁵¹."""

    # The index of the segment that bears it or that it follows.
    after: int
    contour: str
    # Written as an accent, which many lists use for stress or length instead.
    is_accent: bool = False


class Pronunciation(NamedTuple):
    """A word's segments, and the indices at which a later word or morpheme begins."""

    segments: tuple[Segment, ...]
    boundaries: tuple[int, ...] = ()
    # A keyboard apostrophe was read as an ejective, though it might mean something else.
    assumed_ejective: bool = False
    tones: tuple[Tone, ...] = ()
    # Diacritics that the tables do not know. Their letters were read without them.
    ignored: str = ""

    @property
    def unknown_symbols(self) -> list[str]:
        """The distinct letters that are no IPA, in NFD and in order."""
        return list(dict.fromkeys(each.letters for each in self.segments if each.is_unknown))

    def __str__(self) -> str:
        return " ".join([segment.symbol for segment in self.segments])

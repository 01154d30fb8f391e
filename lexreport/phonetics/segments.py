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


class Pronunciation(NamedTuple):
    """A word's segments, and the indices at which a later word or morpheme begins."""

    segments: tuple[Segment, ...]
    boundaries: tuple[int, ...] = ()
    # A keyboard apostrophe was read as an ejective, though it might mean something else.
    assumed_ejective: bool = False

    def __str__(self) -> str:
        return " ".join(segment.symbol for segment in self.segments)

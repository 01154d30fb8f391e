"""What each format is read into, before any IPA is looked at."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexreport.wordlists.model import Concept, Language, Provenance

GAPS = frozenset(("", "?", "-", "–", "—"))


class Entry(NamedTuple):
    """A word as written. `transcription` is empty where the source gives no pronunciation."""

    id: str
    language: str
    concept: str
    spelling: str
    transcription: str
    segmented: bool
    row: int
    column: str
    doubtful: bool = False


@dataclass(frozen=True)
class Listing:
    file: str
    languages: Sequence[Language]
    concepts: Sequence[Concept]
    entries: Sequence[Entry]
    provenance: Provenance = field(default_factory=Provenance)


def tidy(text: str) -> str:
    """Text in NFC, without padding or the differences of spacing that nobody can see."""
    return unicodedata.normalize("NFC", " ".join(text.split()))

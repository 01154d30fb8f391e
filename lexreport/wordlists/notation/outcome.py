"""What came of reading a listing's entries."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexreport.phonetics.ipa_errors import IpaError
from lexreport.wordlists.listing import Entries, Entry, tidy
from lexreport.wordlists.model import OmittedWord, Words
from lexreport.wordlists.notation.cells import Remark
from lexreport.wordlists.notation.record import Notation


class Failure(NamedTuple):
    """A word that is not plain IPA, with an error for each fault. If `is_kept` it is still read."""

    entry: Entry
    text: str
    errors: tuple[IpaError, ...]
    is_kept: bool


@dataclass
class Interpretation:
    """A listing's words, with all that the warnings about them need."""

    notation: Notation
    words: Words = field(default_factory=lambda: Words.of([]))
    # The entry of each word.
    origins: Entries = field(default_factory=lambda: Entries.of([]))
    omitted: list[OmittedWord] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    remarks: dict[Remark, list[Entry]] = field(default_factory=dict)


def example_cells(entries: Sequence[Entry]) -> list[str]:
    """Return the distinct cells of some entries, those without a space first."""
    return sorted(dict.fromkeys(tidy(entry.cell) for entry in entries), key=lambda c: " " in c)

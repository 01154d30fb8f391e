"""What came of reading a listing's entries."""

from dataclasses import dataclass, field
from typing import NamedTuple

from lexreport.phonetics.ipa_errors import IpaError
from lexreport.wordlists.listing import Entry
from lexreport.wordlists.model import OmittedWord, Word, Words
from lexreport.wordlists.notation.cells import Remark
from lexreport.wordlists.notation.record import Notation


class Failure(NamedTuple):
    """A word that cannot be read, with an error for each of its faults."""

    entry: Entry
    text: str
    errors: tuple[IpaError, ...]


@dataclass
class Interpretation:
    notation: Notation
    words: Words = field(default_factory=lambda: Words.of([]))
    omitted: list[OmittedWord] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    remarks: dict[Remark, list[Entry]] = field(default_factory=dict)
    # Words that were read, but that a warning may be about.
    unusual: list[tuple[Entry, Word]] = field(default_factory=list)
    # By language ID, the entries that lack the brackets which its other words have.
    bare: dict[str, list[Entry]] = field(default_factory=dict)

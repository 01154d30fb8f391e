"""What a workbook's XML says and calamine does not: failed formulas, merges and formatting.

It is read first, since calamine allocates each sheet as a full rectangle, and aborts the process
if memory runs out.
"""

import io
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple
from xml.etree import ElementTree

from lexreport.wordlists import limits
from lexreport.wordlists.faults import quoted, refusal
from lexreport.wordlists.sources.grid import column_letters

# A row and a column, each from 0.
CellPosition = tuple[int, int]


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    raised: bool = False
    struck: bool = False


@dataclass
class Markup:
    """One sheet's extent, failed formulas, merges, and cells with raised or struck text."""

    rows: int = 0
    columns: int = 0
    broken: list[CellPosition] = field(default_factory=list)
    merged: list[tuple[CellPosition, CellPosition]] = field(default_factory=list)
    formatted: dict[CellPosition, list[Run]] = field(default_factory=dict)

    def check_size(self, sheet: str, file: str) -> None:
        if self.rows * self.columns > limits.MAX_SHEET_CELLS:
            raise refusal(
                file,
                "",
                f"The sheet {quoted(sheet)} spans {self.rows:,} rows and {self.columns:,} columns, "
                f"and the limit is {limits.MAX_SHEET_CELLS:,} cells.",
                "Delete stray cells far from the table, or name the word list's `sheet`.",
            )


def is_formatted(runs: Iterable[Run]) -> bool:
    return any((run.raised or run.struck) and run.text.strip() for run in runs)


def apply_formatting(runs: Iterable[Run]) -> tuple[str, bool]:
    """Return the text less what is struck out, with raised letters as IPA writes them.

    The flag says that a raised letter has no such form, and stays as it is.
    """
    text, doubtful = "", False
    for run in runs:
        if run.struck:
            continue
        is_ordinal = text[-1:].isdecimal() and run.text in ("st", "nd", "rd", "th")
        if run.raised and not is_ordinal:
            raised = run.text.translate(_raised_letters())
            doubtful |= any(unicodedata.category(letter) in ("Ll", "Lu") for letter in raised)
            text += raised
        else:
            text += run.text
    return text.strip(), doubtful


@cache
def _raised_letters() -> dict[int, str]:
    """Return each letter's superscript. Digits need none: they are tones, raised or not."""
    forms = {ord("ʔ"): "ˀ", ord("?"): "ˀ"}
    for letter in map(chr, range(0x2B0, 0x2100)):
        kind, _, plain = unicodedata.decomposition(letter).partition(" ")
        if kind == "<super>" and letter.isalpha() and " " not in plain:
            forms.setdefault(int(plain, 16), letter)
    return forms


def cell_name(cell: CellPosition) -> str:
    """Return a cell's name as a spreadsheet shows it, such as C12."""
    return f"{column_letters(cell[1])}{cell[0] + 1}"


def elements(xml: bytes, *names: str) -> Iterator[ElementTree.Element]:
    """Yield each element with one of the names, as it ends, without namespaces."""
    if b"<!ENTITY" in xml.replace(b"\0", b""):
        raise ValueError("it declares entities")
    for _, element in ElementTree.iterparse(io.BytesIO(xml)) if xml else ():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
        if element.tag in names:
            yield element
            element.clear()

"""`lexreport distance`."""

import unicodedata
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from lexreport.commands.arguments import typed
from lexreport.commands.terminal import announcing_compilation, say, warn

if TYPE_CHECKING:
    from lexreport.phonetics.alignment import Column

SUMMARY = "Print two words' segments, alignment and distance."
_EDITS = {"match": "=", "substitution": "sub", "deletion": "del", "insertion": "ins"}
_ARROWS = {0: "", 1: "→", -1: "←"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("first", metavar="IPA", type=typed)
    parser.add_argument("second", metavar="IPA", type=typed)


@announcing_compilation()
def run(arguments: Namespace) -> None:
    """Print two words' segments, their alignment, each edit's cost, and d₀."""
    from lexreport.phonetics.alignment import align
    from lexreport.wordlists.notation.typed import read_typed

    (first, second), warnings = read_typed(arguments.first, arguments.second)
    warn(warnings)
    alignment = align(first, second)
    lines = [f"{arguments.first}: {first}", f"{arguments.second}: {second}", ""]
    lines += _side_by_side(alignment.columns)
    for title, edits in (("Consonants", alignment.consonants), ("Vowels", alignment.vowels)):
        lines += ["", title, *_edit_lines(edits)]
    say("\n".join([*lines, "", f"d₀ = {alignment.distance:.6f}"]))


def _side_by_side(columns: "Sequence[Column]") -> list[str]:
    """Return the lines of an alignment: the two words, and each column's edit and cost."""
    cells = [("first", "second", "edit", "cost")]
    for kind, first, second, cost, partner in columns:
        blank = "·" if partner else "-"
        edit = _EDITS.get(kind, kind) + _ARROWS[partner]
        cells.append((first or blank, second or blank, edit, f"{cost:.3f}" if cost else ""))
    lines = ["".join(row).rstrip() for row in zip(*map(_padded, cells), strict=True)]
    if any(column.partner for column in columns):
        lines.append("Arrows join two vowels that are paired across a consonant.")
    return lines


def _padded(cells: Sequence[str]) -> list[str]:
    """Return the cells padded to one width on a terminal, where combining marks take no room."""
    widths = [sum(unicodedata.category(letter) != "Mn" for letter in cell) for cell in cells]
    return [cell + " " * (max(widths) + 2 - own) for cell, own in zip(cells, widths, strict=True)]


def _edit_lines(edits: "Sequence[Column]") -> Iterator[str]:
    """Yield a line for each edit, with its cost. A swap takes two columns and one line."""
    remaining = iter(edits)
    for kind, first, second, cost, _ in remaining:
        sides = [first or "-", second or "-"]
        if kind == "swap":
            other = next(remaining)
            sides = [f"{first} {other.first}", f"{second} {other.second}"]
        yield f"  {cost:.3f}  {kind:12}  {' → '.join(sides)}"

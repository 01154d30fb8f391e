"""Delimited text to rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from lexreport.problems import InputError
from lexreport.wordlists import limits
from lexreport.wordlists.faults import refusal
from lexreport.wordlists.vocabulary import roles_in

SEPARATORS = ("\t", ";", ",", "|")
# How far down a header may stand, under titles and comments.
HEADER_SEARCH_ROWS = 200
_LINE = re.compile(".*\n?")


@dataclass(frozen=True)
class Grid:
    """Cells as they stand: `rows[i]` is row i + 1 as a spreadsheet numbers it."""

    file: str
    rows: list[list[str]]

    def numbered(self, after: int = 0) -> Iterator[tuple[int, list[str]]]:
        """Yield the rows below row `after`, each with its number."""
        return enumerate(islice(self.rows, after, None), after + 1)


def column_letters(index: int) -> str:
    """Return a spreadsheet's name for a column: "A" for index 0, "AA" for 26."""
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def check_size(file: str, *, rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    """Raise an error if a table is past a limit."""
    for count, most, unit in (
        (rows, limits.MAX_ROWS, "rows"),
        (columns, limits.MAX_COLUMNS, "columns"),
        (cells, limits.MAX_TEXT_CELLS, "cells"),
    ):
        if count > most:
            cause = f"The table has {count:,} {unit}, and the limit is {most:,}."
            raise refusal(file, "", cause, "Keep only the languages and concepts that you need.")


def split_unquoted(text: str, separator: str, file: str) -> Grid:
    """Split text at every separator, taking quotation marks as text."""
    check_size(file, rows=text.count("\n"), cells=text.count(separator))
    return _checked(file, [line.split(separator) for line in text.split("\n")])


def split_quoted(text: str, separator: str, file: str, **dialect: Any) -> Grid:
    """Split text as strict CSV, since a quote that is never closed would swallow later rows."""
    check_size(file, rows=text.count("\n"), cells=text.count(separator))
    rows: list[list[str]] = []
    options: dict[str, Any] = {"skipinitialspace": separator != " ", **dialect}
    try:
        rows.extend(csv.reader(io.StringIO(text), delimiter=separator, strict=True, **options))
    except csv.Error as error:
        if "field limit" in str(error):
            cause = f"A cell has over {csv.field_size_limit():,} characters, or an unclosed quote."
        else:
            cause = "A cell begins with a quotation mark but does not end with one."
        fix = 'Close the quote or remove it. Inside a quoted cell, write " twice.'
        raise refusal(file, len(rows) + 1, cause, fix) from None
    return _checked(file, rows)


def split_table(text: str, separator: str, file: str) -> Grid:
    """Split a table from a spreadsheet or typed by hand, which may or may not use quoting."""
    try:
        grid = split_quoted(text, separator, file)
    except InputError:
        try:
            unpadded = re.sub(f'" +(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
            grid = split_quoted(unpadded, separator, file)
        except InputError:
            if separator != "\t":
                raise
            return split_unquoted(text, separator, file)
    may_swallow = '"' in text and len(grid.rows) < text.rstrip("\n").count("\n") + 1
    if may_swallow and (row := _row_of_stray_quote(grid, separator)):
        if separator == "\t":
            return split_unquoted(text, separator, file)
        cause = "A quotation mark here opens a cell that takes in the rows below it."
        fix = 'Close the quote or remove it. A cell that is one quotation mark is written """".'
        raise refusal(file, row, cause, fix)
    return grid


def _row_of_stray_quote(grid: Grid, separator: str) -> int:
    """Return the first row where two stray quotes, such as ditto marks, enclose rows, or 0."""
    for number, row in grid.numbered():
        for cell in row:
            spans_a_row = "\n" in cell and cell.count(separator) >= max(len(row) - 1, 1)
            if spans_a_row and (separator == "\t" or cell[0] == "\n" or cell[-1] == separator):
                return number
    return 0


def _checked(file: str, rows: list[list[str]]) -> Grid:
    """Return the rows as a grid, unless they are too many once filled up to one width."""
    columns = max(map(len, rows), default=0)
    check_size(file, columns=columns, cells=len(rows) * columns)
    return Grid(file, rows)


def find_separator(text: str, named: Mapping[str, Sequence[str]], file: str) -> str:
    """Return the separator that reveals a known header, or else that makes the rows most alike."""
    if declared := re.match(r'"?sep=([^"\n])"?\n', text):
        return declared[1]
    first = (line[0] for line in islice(_LINE.finditer(text, 0, 5_000_000), 2 * HEADER_SEARCH_ROWS))
    lines = [line[:100_000] for line in first if line.strip() and not line.startswith("#")]
    scores = {}
    for separator in SEPARATORS:
        try:
            rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
        except csv.Error:
            rows = [line.split(separator) for line in lines]
        if any({"language", "concept"} <= roles_in(row, named) for row in rows[:20]):
            return separator
        widths = Counter(len(row) for row in rows if len(row) > 1)
        if separator == "\t" and 2 * widths.total() > len(rows):
            return separator  # a tab is never punctuation
        if widths:
            width, alike = widths.most_common(1)[0]
            scores[separator] = (widths.total() + alike) / len(rows), width
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    if len(ranked) > 1 and scores[ranked[0]] == scores[ranked[1]]:
        cause = f"The cells could be separated by {ranked[0]!r} or by {ranked[1]!r}."
        fix = f'Say which in the settings, such as separator = "{ranked[0]}".'
        raise refusal(file, "", cause, fix)
    return ranked[0] if ranked else ","

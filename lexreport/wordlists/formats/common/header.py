"""Finds the header of a table with a row for each word, or makes one where there is none."""

from collections import Counter
from itertools import islice
from typing import NamedTuple

from lexreport.wordlists.formats.common.naming import places_of_column
from lexreport.wordlists.formats.common.rows import count_filled
from lexreport.wordlists.formats.common.signature import LineStats
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import HEADER_SEARCH_ROWS, Grid
from lexreport.wordlists.vocabulary import ALIASES, header_key, heads_words, roles_in

# Looking for headers in the rows of an atlas would take longer than reading it.
_SEARCHED_CELLS = 25_000
# A table with unfamiliar headers and more columns than this is taken to be wide.
WIDEST = 30


class Headed(NamedTuple):
    """A grid with its header. `row` is the header's number, or 0 if it is made up."""

    grid: Grid
    row: int
    header: list[str]


def usual_header(grid: Grid, source: Source) -> int:
    """Return the number of the row that has the usual headers, or all but one of them, or 0."""
    partial = looked_at = 0
    candidates = ((n, row) for n, row in grid.numbered() if len(row) > 1 and row[0][:2] != "# ")
    for number, row in islice(candidates, HEADER_SEARCH_ROWS):
        if (looked_at := looked_at + len(row)) > _SEARCHED_CELLS:
            break
        roles = roles_in(row, source.columns)
        if {"language", "concept"} <= roles and heads_words(row, source.columns):
            return number
        labels = roles & {"language", "concept"}
        # A wide table may have a column headed IPA for each language.
        has_sounds = labels and roles & {"segments", "ipa"}
        if len(labels) == 2 or (
            has_sounds and sum(header_key(x) in ALIASES["ipa"] for x in row) < 2
        ):
            partial = partial or number
    return partial


def find_header(grid: Grid, source: Source) -> Headed | None:
    """Return the table with the usual header, else its first full row, else its columns' letters.

    If headings divide the rows of a table that lacks a column, they become the column "headings".
    """
    row = source.label_row or usual_header(grid, source)
    if row > len(grid.rows):
        return None
    if row and heads_words(grid.rows[row - 1], source.columns):
        return Headed(grid, row, [tidy(cell) for cell in grid.rows[row - 1]])
    width = max(map(len, grid.rows), default=0)
    headings = _headings(grid, row) if width <= WIDEST else {}
    full = (n for n, cells in grid.numbered() if count_filled(cells) > 2 - bool(headings))
    if not (start := row or next((n for n in full if n not in headings), 0)):
        return None
    header = [tidy(cell) for cell in grid.rows[start - 1]]
    # A first row whose language or concept recurs in its column is no header, but a word.
    below = [cells for cells in grid.rows[start:][:5000] if cells != grid.rows[start - 1]]
    recurs = (a == b.strip() != "" for cells in below for a, b in zip(header, cells, strict=False))
    if (
        not row
        and width <= WIDEST
        and (
            any(recurs)
            or (headings and min(headings) < start and not headings.keys() & {start + 1, start + 2})
        )
    ):
        header, row = [places_of_column(at)[0] for at in range(width)], 0
    else:
        row = start
    rows, heading = [], ""
    for number, cells in grid.numbered():
        heading = headings.get(number, heading)
        is_data = number >= start and number not in headings and any(cells)
        rows.append([*cells, *[""] * (width - len(cells)), heading] if headings else cells)
        rows[-1] = rows[-1] if is_data else []
    header += [*[""] * (width - len(header)), "headings"] if headings else []
    return Headed(Grid(grid.file, rows), row, header)


def _headings(grid: Grid, header_row: int) -> dict[int, str]:
    """Return, by row number, the text that stands alone above each run of rows, if that is usual.

    A number may stand beside it. Text that recurs is a label whose word is missing.
    """
    uses = Counter(cell.strip() for row in grid.rows for cell in row[:3])
    headings = {}
    for number, row in grid.numbered(header_row):
        filled = [cell.strip() for cell in row if cell.strip()]
        text = filled[1:] if len(filled) == 2 and LineStats(filled[:1]).is_numeric else filled
        if len(text) == 1 and uses[text[0]] <= 2:
            headings[number] = text[0]
    return headings if 2 <= len(headings) < sum(map(any, grid.rows)) / 2 else {}

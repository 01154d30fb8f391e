"""Finds the header of a table with a row for each word, or makes one where there is none."""

from itertools import islice
from typing import NamedTuple

from lexreport.wordlists import vocabulary
from lexreport.wordlists.formats.common.line_names import places_of_column
from lexreport.wordlists.formats.common.rows import count_filled
from lexreport.wordlists.formats.common.signature import LineStats
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import HEADER_SEARCH_ROWS, Grid

# Looking for headers in the rows of an atlas would take longer than reading it.
_SEARCHED_CELLS = 10_000
_HEADER_WORDS = vocabulary.LANGUAGE_WORDS, vocabulary.CONCEPT_WORDS, vocabulary.IPA_WORDS


class HeadedGrid(NamedTuple):
    """A grid with its header. `row` is the header's number, or 0 if it is made up."""

    grid: Grid
    row: int
    header: list[str]


def usual_header(grid: Grid, source: Source) -> int:
    """Return the number of the row that has the usual headers, or nearly those, or else 0."""
    nearest = looked_at = 0
    candidates = ((n, row) for n, row in grid.numbered() if len(row) > 1 and row[0][:2] != "# ")
    for number, row in islice(candidates, HEADER_SEARCH_ROWS):
        if looked_at > _SEARCHED_CELLS:
            break
        looked_at += count_filled(row)
        if vocabulary.heads_words(row, source.columns):
            return number
        keys, roles = [*map(vocabulary.header_key, row)], vocabulary.roles_in(row, source.columns)
        # A wide table may have a column headed IPA for each language.
        has_sounds = "segments" in roles or sum(map(keys.count, vocabulary.ALIASES["ipa"])) == 1
        found = len(roles & {"language", "concept"}) + has_sounds
        if found >= 2 or all(words.intersection(keys) for words in _HEADER_WORDS):
            nearest = nearest or number
    return nearest


def find_header(grid: Grid, source: Source) -> HeadedGrid | None:
    """Return the table with the usual header, else its first full row, else its columns' letters.

    If headings divide the rows of a table that lacks a column, they become the column "headings".
    """
    row = source.label_row or usual_header(grid, source)
    if row > len(grid.rows):
        return None
    if row and vocabulary.heads_words(grid.rows[row - 1], source.columns):
        return HeadedGrid(grid, row, [tidy(cell) for cell in grid.rows[row - 1]])
    headings, width = _headings(grid, row), max(map(len, grid.rows), default=0)
    full = (n for n, cells in grid.numbered() if count_filled(cells) >= (2 if headings else 3))
    if not (start := row or next((n for n in full if n not in headings), 0)):
        return None
    if row or _is_header(grid, start, headings):
        row, header = start, [tidy(cell) for cell in grid.rows[start - 1]]
    else:
        header = [places_of_column(at)[0] for at in range(width)]
    rows: list[list[str]] = []
    heading = ""
    for number, cells in grid.numbered():
        heading = headings.get(number, heading)
        if number < start or number in headings or not any(cells):
            rows.append([])
        else:
            rows.append([*cells, *[""] * (width - len(cells)), heading] if headings else cells)
    header += [*[""] * (width - len(header)), "headings"] if headings else []
    return HeadedGrid(Grid(grid.file, rows), row, header)


def _is_header(grid: Grid, number: int, headings: dict[int, str]) -> bool:
    """Return whether a first row is a header: it is under no heading, and none of it recurs."""
    if min(headings, default=number) < number and not headings.keys() & {number + 1, number + 2}:
        return False
    first = grid.rows[number - 1]
    below = (row for row in grid.rows[number:] if row != first)
    return not any(a == b != "" for row in below for a, b in zip(first, row, strict=False))


def _headings(grid: Grid, header_row: int) -> dict[int, str]:
    """Return, by row number, the text that stands alone above each run of rows, if there are runs.

    A number may stand beside it. Text that elsewhere has a word after it is no heading.
    """
    labels = {x.strip() for row in grid.rows for at, x in enumerate(row[:3]) if any(row[at + 1 :])}
    headings = {}
    for number, row in grid.numbered(header_row):
        filled = [cell.strip() for cell in row if cell.strip()]
        text = filled[1:] if len(filled) == 2 and LineStats(filled[:1]).is_numeric else filled
        if len(text) == 1 and text[0] not in labels:
            headings[number] = text[0]
    return headings if 2 <= len(headings) < sum(map(any, grid.rows)) / 2 else {}

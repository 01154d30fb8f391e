"""A grid to the rows and columns of its wide table, or of several that stand one below another."""

import re
from collections.abc import Collection, Iterator
from itertools import islice, pairwise

from lexreport.problems import InputError
from lexreport.wordlists import limits
from lexreport.wordlists.faults import Faults, refusal
from lexreport.wordlists.formats.common.cells import Cells
from lexreport.wordlists.formats.common.naming import find_lines, places_of_column
from lexreport.wordlists.formats.common.rows import data_rows
from lexreport.wordlists.formats.wide import labels
from lexreport.wordlists.formats.wide.lines import Frame, Line, body_of
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.reading import IN_ROWS, Role
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import HEADER_SEARCH_ROWS, Grid
from lexreport.wordlists.vocabulary import NUMBER_WORDS, header_key, header_words

_COMMENT = re.compile(r"\s*#(?!\s*$|\d)")


def is_commented(label: str) -> bool:
    """Gabmap's comments begin with #. Alone or before a digit, it means "number"."""
    return _COMMENT.match(label) is not None


# Each row with its number in the file.
_Rows = list[tuple[int, list[str]]]


def frames(grid: Grid, source: Source, mentioned: Collection[str], faults: Faults) -> list[Frame]:
    plain = Grid(grid.file, [[] if row and is_commented(row[0]) else row for row in grid.rows])
    first = 0 if source.label_row else _first_header_row(plain)
    start = source.label_row or _label_row(plain, first, mentioned)
    if start > len(grid.rows) or not _count(grid.rows[start - 1]):
        cause = f"Row {start}, which `label_row` names, is empty."
        raise refusal(grid.file, "", cause, "Give the number that a spreadsheet shows.")
    header = _header(plain, grid.rows[start - 1], start, mentioned)
    width = len(header)
    if sum(map(any, plain.rows)) * width > limits.MAX_SHEET_CELLS:
        cause = f"The table has over {limits.MAX_SHEET_CELLS:,} cells, which is the limit."
        raise refusal(grid.file, "", cause, "Keep only the languages and concepts that you need.")
    # A comment as wide as the table may be a row of words, so it stays to be accounted for.
    kept = [
        row if cleared or (len(row) == width and 2 * _count(row) > width) else cleared
        for row, cleared in zip(grid.rows, plain.rows, strict=True)
    ]
    fitted = data_rows(Grid(grid.file, kept), start, width, faults)
    numbered = zip(fitted.numbers.tolist(), fitted.as_split, strict=True)
    body = _without_footnotes([each for each in numbered if any(map(str.strip, each[1]))])
    body = _without_sections(body)
    above = _rows_above(plain, start, header)
    subheader = [""] * width
    if body and labels.is_subheader(body[0][1]):
        subheader = [tidy(cell) for cell in body.pop(0)[1]]
        _adopt_side_headers(header, subheader)

    columns = _columns(header, subheader, start, body, 0)
    if not body or len(columns) < 2:
        raise _not_a_table(grid.file)
    guesses: dict[str, object] = {"label_row": start} if first and start != first else {}
    if source.label_column:
        label_at = _named_column(columns, source.label_column, grid.file)
    else:
        usual = body_of([row for _, row in body])
        chosen = labels.label_column([*columns.values()], usual, mentioned)
        label_at = list(columns)[chosen]
        if chosen:
            is_telling = header[label_at] and header.count(header[label_at]) == 1
            guesses["label_column"] = header[label_at] if is_telling else label_at + 1

    if header_key(subheader[label_at]) in labels.LABEL_HEADERS:
        header[label_at] = header[label_at] or subheader[label_at]

    result = []
    for number, names, rows in _blocks(start, header, body, label_at):
        extra = above if number == start else []
        lines = _columns(names, subheader, number, [*extra, *rows], label_at)
        if not _labels_are_words(header[label_at], source, mentioned):
            lines.pop(label_at, None)
        crossing = [
            Line((f"row {n}",), label, n, [row[at] for at in lines], n < start)
            for n, row in [*extra, *rows]
            for typed in [tidy(row[label_at])]
            # A corner that is merged downwards stands in each header row.
            for label in ["" if n < start and typed == header[label_at] else typed]
        ]
        result.append(
            Frame(header[label_at], number, label_at, crossing, [*lines.values()], guesses)
        )
    return result


def _labels_are_words(corner: str, source: Source, mentioned: Collection[str]) -> bool:
    """In a table of spellings, the column headed English may be a language as well."""
    is_named = source.reads_spellings and corner in mentioned and source.layout != IN_ROWS
    return is_named or source.roles.get(corner) is Role.WORDS


def _count(row: list[str]) -> int:
    return sum(map(bool, map(str.strip, row)))


def _extent(row: list[str]) -> int:
    return next((at for at in range(len(row), 0, -1) if row[at - 1].strip()), 0)


def _not_a_table(file: str) -> InputError:
    return refusal(
        file,
        "",
        "There is no table of words here: that takes a header and rows of several cells.",
        "Begin with the row: language, concept, ipa. If there is such a table, set `separator`.",
    )


def _first_header_row(grid: Grid) -> int:
    """The first row that reaches nearly as far as those below it; a title falls short."""
    rows = islice(((n, row) for n, row in grid.numbered() if any(row)), HEADER_SEARCH_ROWS)
    shapes = {number: (_count(row), _extent(row)) for number, row in rows if _extent(row)}
    counts, widths = (sorted(shape[at] for shape in shapes.values()) for at in (0, 1))
    if not widths or widths[-1] < 2:
        raise _not_a_table(grid.file)
    usual_width, usual_count = widths[len(widths) // 2], counts[len(counts) // 2]
    for number, (count, extent) in shapes.items():
        is_title = count == 1 and usual_count > 1 and (extent == 1 or usual_count > 2)
        # A language may have further columns that have no header.
        reaches = extent >= usual_width - 1 or (count > 2 and extent >= usual_width - 3)
        if not is_title and reaches and (2 * count >= usual_count or 4 * count >= usual_count > 8):
            return number
    raise _not_a_table(grid.file)


def _label_row(grid: Grid, first: int, mentioned: Collection[str]) -> int:
    rows = list(islice(((n, row) for n, row in grid.numbered(first - 1) if any(row)), 100))
    if labels.is_subheader(rows[0][1]):
        return max((n for n in range(1, first) if _count(grid.rows[n - 1][1:])), default=first)
    cells = [row[: max(1, _extent(row))] for _, row in rows]
    return rows[labels.label_row(cells, body_of(cells[1:]), mentioned)][0]


def _header(grid: Grid, written: list[str], start: int, mentioned: Collection[str]) -> list[str]:
    """The labels' row, with a cell for each column of the table."""
    header = [tidy(cell) for cell in written]
    named = _extent(header)
    body = [row for row in grid.rows[start:] if any(map(str.strip, row))]
    beyond = Cells([row[named] for row in body if len(row) > named])
    longer = sum(len(row) > len(written) for row in body)
    is_usual = 2 * max(len(beyond.values), longer) > len(body)
    if beyond.codes > 0.8 and is_usual:
        return header + [""] * (named + 1 - len(header))
    # A second header row that spans the table shows that the first begins in the right place.
    below = body[0] if body else []
    if len(below) > named and labels.is_part(below[0]) and labels.is_subheader(below):
        return header + [""] * (len(below) - len(header))
    # R and Gabmap leave the corner out, so that the rows are one cell longer than the header.
    corner = header_key(header[0])
    if (
        corner
        and all(header[:named])
        and corner not in labels.LABEL_HEADERS | NUMBER_WORDS
        and beyond.values
        and (is_usual or header[0] in mentioned)
        and beyond.prose < 0.5
    ):
        return ["", *header]
    return header


def _rows_above(grid: Grid, start: int, header: list[str]) -> _Rows:
    """Further header rows. A title is none, but may lend headers to the first columns."""
    width, rows = len(header), []
    for number, row in islice(grid.numbered(), max(start - labels.MOST_BEFORE, 0), start - 1):
        cells = (row + [""] * width)[:width]
        named = next(at for at, name in enumerate(header) if name)
        if _count(cells[max(named, 1) :]) > 1 and 2 * _extent(cells) > width:
            rows.append((number, cells))
        else:
            _adopt_side_headers(header, cells)
    return rows


def _adopt_side_headers(header: list[str], other: list[str]) -> None:
    known = labels.LABEL_HEADERS | NUMBER_WORDS
    for at, name in enumerate(header):
        if name:
            return
        if known.issuperset(header_words(other[at])):
            header[at] = tidy(other[at])


def _without_footnotes(rows: _Rows) -> _Rows:
    """Rows of one cell at the end are notes, if an empty row sets them apart."""
    end = len(rows)
    for index in range(len(rows) - 1, 0, -1):
        number, row = rows[index]
        if _count(row) > 1:
            break
        if number - rows[index - 1][0] > 1:
            end = index
    return rows[:end]


def _without_sections(rows: _Rows) -> _Rows:
    """Text that stands alone in a first column of numbers is the heading of a section."""
    full = [each for each in rows if any(map(str.strip, each[1][1:]))]
    if len(full) == len(rows) or not Cells([row[0] for _, row in full]).are_codes:
        return rows
    kept = {number for number, _ in full}
    return [(n, row) for n, row in rows if n in kept or Cells(row[:1]).are_codes]


def _columns(
    header: list[str], subheader: list[str], number: int, rows: _Rows, label_at: int
) -> dict[int, Line]:
    """The columns that hold anything, by index."""
    return {
        at: Line(places_of_column(at), header[at], number, cells, at < label_at, subheader[at])
        for at, cells in enumerate(zip(*(row for _, row in rows), strict=True))
        if header[at] or any(map(str.strip, cells))
    }


def _named_column(columns: dict[int, Line], name: str, file: str) -> int:
    headers = {line.places: line.label for line in columns.values()}
    if name not in headers.values() and re.fullmatch(r"\d+|[A-Z]{1,2}", name):
        name = f"column {name}"
    places = next(iter(find_lines([name], headers, file)))
    return next(at for at, line in columns.items() if line.places == places)


def _blocks(
    start: int, header: list[str], body: _Rows, label_at: int
) -> Iterator[tuple[int, list[str], _Rows]]:
    """A table too wide for a page goes on below, with the corner and the labels written again."""
    corner, first_label = header[label_at], tidy(body[0][1][label_at])
    rows = [body[0]]
    for (number, row), (_, following) in pairwise([*body[1:], (0, [""] * len(header))]):
        restarts = first_label and tidy(following[label_at]) == first_label and len(rows) > 1
        if restarts and tidy(row[label_at]) == corner:
            yield start, header, rows
            start, header, rows = number, [tidy(cell) for cell in row], []
        elif tidy(row[label_at]) != corner or [*map(tidy, row)] != header:
            rows.append((number, row))
    yield start, header, rows

"""Finds a wide table in a grid, and cuts it into the parts that stand one below another."""

import re
from collections.abc import Collection, Iterator
from itertools import takewhile

from lexreport.problems import InputError
from lexreport.wordlists import limits, vocabulary
from lexreport.wordlists.doubts import Option
from lexreport.wordlists.faults import quoted, refusal
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.common.line_names import find_lines, places_of_column
from lexreport.wordlists.formats.common.rows import count_filled, data_rows
from lexreport.wordlists.formats.common.signature import LineStats
from lexreport.wordlists.formats.wide.label_scores import MOST_BEFORE, best_labels
from lexreport.wordlists.formats.wide.lines import Line, TablePart, typical_words
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.reading import IN_ROWS, Role
from lexreport.wordlists.sources.grid import HEADER_SEARCH_ROWS, Grid
from lexreport.wordlists.vocabulary import LABEL_HEADERS, header_key, is_commented, says

# Each row with its number in the file.
_Rows = list[tuple[int, list[str]]]
# The labels are chosen on this many cells of each line.
_SAMPLED_CELLS = 200
_SIDE_LABELS = LABEL_HEADERS | vocabulary.NUMBER_WORDS


def find_parts(grid: Grid, decisions: Decisions) -> list[TablePart]:
    """Return the parts of the table in a grid: one, unless it goes on below under a new header."""
    source, mentioned = decisions.source, decisions.mentioned
    rows = [(n, row) for n, row in grid.numbered() if any(row) and not is_commented(row[0])]
    start = source.label_row or _label_row(rows, decisions)
    if start > len(grid.rows) or not count_filled(grid.rows[start - 1]):
        cause = f"Row {start}, which `label_row` names, is empty."
        raise refusal(grid.file, "", cause, "Give the number that a spreadsheet shows.")
    header = _header(grid.rows[start - 1], [row for n, row in rows if n > start], mentioned)
    if len(rows) * len(header) > limits.MAX_SHEET_CELLS:
        cause = f"The table has over {limits.MAX_SHEET_CELLS:,} cells, which is the limit."
        raise refusal(grid.file, "", cause, "Keep only the languages and concepts that you need.")
    body = _body(grid, start, len(header), decisions)
    above = _rows_above([each for each in rows if start - MOST_BEFORE < each[0] < start], header)
    subheader = [""] * len(header)
    if body and _is_subheader(body[0][1]):
        subheader = [tidy(cell) for cell in body.pop(0)[1]]
        for at, cell in enumerate(subheader):
            header[at] = header[at] or (cell if header_key(cell) in _SIDE_LABELS else "")
    columns = _columns(header, subheader, start, body, 0)
    if not body or len(columns) < 2:
        raise _not_a_table(grid.file)
    words = typical_words([row for _, row in body])
    label_at = _label_column(columns, decisions)

    # In a table of spellings, the column headed English may be a language as well.
    corner = header[label_at]
    is_named = source.reads_spellings and corner in mentioned and source.layout != IN_ROWS
    parts = []
    for number, names, own in _split(start, header, body, label_at, words):
        own = [*above, *own] if number == start else own
        columns = _columns(names, subheader, number, own, label_at)
        if not (is_named or source.roles.get(corner) is Role.WORDS):
            columns.pop(label_at, None)
        lines = []
        for n, row in own:
            # A corner that is merged downwards stands in each header row.
            label = "" if n < start and tidy(row[label_at]) == corner else tidy(row[label_at])
            stats = LineStats([row[at] for at in columns])
            lines.append(Line((f"row {n}",), label, n, stats, n < start))
        parts.append(TablePart(corner, number, label_at, lines, [*columns.values()]))
    return parts


def _extent(row: list[str]) -> int:
    """Return the number of cells up to the last that is filled."""
    return next((at for at in range(len(row), 0, -1) if row[at - 1].strip()), 0)


def _not_a_table(file: str) -> InputError:
    """Return the error for a file that has no header with rows of several cells under it."""
    cause = "There is no table of words here: that takes a header and rows of several cells."
    fix = "Begin with the row: language, concept, ipa. If there is such a table, set `separator`."
    return refusal(file, "", cause, fix)


def _without_titles(rows: _Rows, file: str) -> _Rows:
    """Return the first rows, from the one that reaches nearly as far as those below it."""
    rows = [each for each in rows[:HEADER_SEARCH_ROWS] if _extent(each[1])]
    shapes = [(count_filled(row), _extent(row)) for _, row in rows]
    if all(extent < 2 for _, extent in shapes):
        raise _not_a_table(file)
    usual_count, usual_width = (sorted(each)[len(each) // 2] for each in zip(*shapes, strict=True))
    for at, (count, extent) in enumerate(shapes):
        is_title = count == 1 and usual_count > 1 and (extent == 1 or usual_count > 2)
        # A language may have further columns that have no header.
        reaches = extent >= usual_width - 1 or (count > 2 and extent >= usual_width - 3)
        if not is_title and reaches and (2 * count >= usual_count or 4 * count >= usual_count > 8):
            return rows[at:]
    raise _not_a_table(file)


def _label_row(rows: _Rows, decisions: Decisions) -> int:
    """Return the number of the row that best names the columns."""
    top = _without_titles(rows, decisions.file)
    first = top[0][0]
    if _is_subheader(top[0][1]):
        return max((n for n, row in rows if n < first and count_filled(row[1:])), default=first)
    top = [*takewhile(lambda each: not _is_subheader(each[1]), top[: 4 * MOST_BEFORE])]
    width = min(max(len(row) for _, row in top), _SAMPLED_CELLS)
    lines = [(row + [""] * width)[:width] for _, row in top]
    best, *rivals = (top[at][0] for at in best_labels(lines, MOST_BEFORE, decisions.mentioned))
    if rivals:
        options = (Option(f"row {n}", {"label_row": n}) for n in (best, *rivals))
        decisions.ask("Which row names the columns?", *options)
    elif best != first:
        decisions.guess({"label_row": best})
    return best


def _label_column(columns: dict[int, Line], decisions: Decisions) -> int:
    """Return the index of the column that the setting names, or else that best names the rows."""
    headers = {line.places: line.label for line in columns.values()}
    if setting := decisions.source.label_column:
        is_place = setting not in headers.values() and re.fullmatch(r"\d+|[A-Z]{1,2}", setting)
        named = find_lines([f"column {setting}" if is_place else setting], headers, decisions.file)
        return next(at for at, line in columns.items() if line.places in named)
    # What a second header row calls IPA or spelling belongs to a language.
    free = [at for at, line in columns.items() if not _names_part(line.subheader)] or [*columns]
    lines = [[columns[at].label, *columns[at].cells[:_SAMPLED_CELLS]] for at in free]
    ranked = [free[at] for at in best_labels(lines, 1, decisions.mentioned)]
    options = []
    for at in ranked:
        label = columns[at].label
        name = label if label and [*headers.values()].count(label) == 1 else at + 1
        options.append(Option(f"{columns[at].places[0]} {quoted(label)}", {"label_column": name}))
    if len(options) > 1:
        decisions.ask("Which column names the rows?", *options)
    elif ranked[0] != min(columns):
        decisions.guess(options[0].settings)
    return ranked[0]


def _names_part(cell: str) -> bool:
    """Return whether a cell names a part of a language's entry, such as its IPA or notes."""
    parts = vocabulary.PART_WORDS | vocabulary.COGNATE_WORDS | vocabulary.NOTE_WORDS
    return header_key(cell) not in LABEL_HEADERS and says(cell[:60], parts)


def _is_subheader(row: list[str]) -> bool:
    """Return whether a row says which part of a language's entry each column holds."""
    cells = [cell for cell in row[1:40] if cell.strip() and header_key(cell) not in LABEL_HEADERS]
    parts = list(filter(_names_part, cells))
    # The words for a first concept such as "word" may be all alike, but are not called IPA.
    is_telling = len(set(parts)) > 1 or any(says(part, vocabulary.IPA_WORDS) for part in parts)
    return is_telling and len(parts) > max(len(set(parts)), 0.5 * len(cells))


def _header(typed: list[str], body: list[list[str]], mentioned: Collection[str]) -> list[str]:
    """Return the labels' row, with a cell for each column of the table."""
    header = [tidy(cell) for cell in typed]
    named = _extent(header)
    beyond = LineStats([row[named] for row in body if len(row) > named])
    is_usual = 2 * max(len(beyond.values), sum(len(row) > len(typed) for row in body)) > len(body)
    if beyond.codes > 0.8 and is_usual:
        return header + [""] * (named + 1 - len(header))
    # A second header row that spans the table shows that the first begins in the right place.
    if body and len(body[0]) > named and _names_part(body[0][0]) and _is_subheader(body[0]):
        return header + [""] * (len(body[0]) - len(header))
    # R and Gabmap leave the corner out, so that the rows are one cell longer than the header.
    lacks_corner = all(header[:named]) and header_key(header[0]) not in _SIDE_LABELS
    is_longer = beyond.values and beyond.prose < 0.5 and (is_usual or header[0] in mentioned)
    return ["", *header] if lacks_corner and is_longer else header


def _body(grid: Grid, start: int, width: int, decisions: Decisions) -> _Rows:
    """Return the rows below row `start`, without comments, footnotes and headings of sections."""
    kept: list[list[str]] = [[]] * start
    for row in grid.rows[start:]:
        # A comment as wide as the table may be a row of words, so it stays to be accounted for.
        is_comment = row and is_commented(row[0])
        is_skipped = is_comment and (len(row) != width or 2 * count_filled(row) <= width)
        kept.append([] if is_skipped or not any(map(str.strip, row)) else row)
    fitted = data_rows(Grid(grid.file, kept), 0, width, decisions.faults)
    rows = list(zip(fitted.numbers.tolist(), fitted.as_split, strict=True))
    # Rows of one cell at the end are notes, if an empty row sets them apart.
    last = next((at for at in range(len(rows) - 1, 0, -1) if count_filled(rows[at][1]) > 1), 0)
    gaps = (at + 1 for at in range(last, len(rows) - 1) if rows[at + 1][0] - rows[at][0] > 1)
    rows = rows[: next(gaps, None)]
    # Text that stands alone in a first column of numbers is a heading.
    if LineStats([row[0] for _, row in rows if any(row[1:])]).is_numeric:
        return [(n, row) for n, row in rows if any(row[1:]) or LineStats(row[:1]).is_numeric]
    return rows


def _rows_above(rows: _Rows, header: list[str]) -> _Rows:
    """Return the further header rows among these. A title may fill the header's first cells."""
    width, found = len(header), []
    for number, row in rows:
        cells = (row + [""] * width)[:width]
        named = next(at for at, name in enumerate(header) if name)
        if count_filled(cells[max(named, 1) :]) > 1 and 2 * _extent(cells) > width:
            found.append((number, cells))
            continue
        for at, cell in enumerate(cells[:named]):
            if _SIDE_LABELS.issuperset(vocabulary.header_words(cell)):
                header[at] = tidy(cell)
    return found


def _columns(
    header: list[str], subheader: list[str], number: int, rows: _Rows, label_at: int
) -> dict[int, Line]:
    """Return the columns that hold anything, by index. `number` is the header's row."""
    columns = enumerate(map(LineStats, zip(*(row for _, row in rows), strict=True)))
    return {
        at: Line(places_of_column(at), header[at], number, stats, at < label_at, subheader[at])
        for at, stats in columns
        if header[at] or any(map(str.strip, stats.cells))
    }


def _split(
    start: int, header: list[str], body: _Rows, label_at: int, words: LineStats
) -> Iterator[tuple[int, list[str], _Rows]]:
    """Yield each part's first row number, header and rows.

    A part begins where the rows' labels begin again, after a row that repeats the corner or that
    stands out from the table's `words`. A header that is only repeated, as on a page, is dropped.
    """
    corner = vocabulary.header_words(header[label_at])
    labels = [*(tidy(row[label_at]) for _, row in body), ""]
    seen, rows = {labels[0]} - {""}, [body[0]]
    for at, (number, row) in enumerate(body[1:], 1):
        before, label, following = labels[at - 1 : at + 2]
        has_corner = vocabulary.header_words(label) == corner
        # Under the corner itself, the first label may be missing or misspelt.
        recurs = following in seen or (has_corner and corner and seen & {*labels[at + 2 : at + 3]})
        if recurs and following != before and (has_corner or label not in seen):
            stats = LineStats(row[label_at + 1 :])
            # An empty corner is like any missing label, so it needs a further sign.
            restarts = following == labels[0] or number > body[at - 1][0] + 1
            is_marked = has_corner and (corner or restarts)
            if is_marked or stats.contrast(words) > 0.5:
                yield start, header, rows
                start, header, rows = number, [tidy(cell) for cell in row], []
                continue
        if not has_corner or [*map(tidy, row)] != header:
            rows.append((number, row))
            seen.update([label] if label else [])
    yield start, header, rows

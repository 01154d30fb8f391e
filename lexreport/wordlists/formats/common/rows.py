"""The rows under a header, and what becomes of those that are broken."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress
from operator import itemgetter

from lexreport.arrays import Flags, Ints, ints
from lexreport.categorical import Categorical
from lexreport.problems import Problem
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.sources.grid import Grid

_STRAY = "stands beyond the last column of the header."
_QUOTE_IT = "Put quotes round a cell that holds the separator, or give the column a header."


class Rows:
    """Rows of one width, with their `numbers` in the file, to be read a column at a time."""

    def __init__(self, numbers: Ints, as_split: list[list[str]]) -> None:
        self.numbers = numbers
        self.as_split = as_split
        self._columns: dict[int, Categorical[str]] = {}

    def __len__(self) -> int:
        return len(self.numbers)

    def column(self, index: int) -> Categorical[str]:
        """Return the cells of a column."""
        if index not in self._columns:
            self._columns[index] = Categorical.of(map(itemgetter(index), self.as_split))
        return self._columns[index]

    def put(self, index: int, column: Categorical[str]) -> None:
        """Replace a column, or add one after the last."""
        self._columns[index] = column

    def only(self, kept: Flags) -> "Rows":
        """Return the rows that are flagged, as they were split: without what was `put`."""
        return Rows(self.numbers[kept], list(compress(self.as_split, kept.tolist())))

    def numbered(self, indices: Iterable[int]) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Yield each row's number, and its cells in these columns."""
        cells = zip(*map(self.column, indices), strict=True)
        return zip(self.numbers.tolist(), cells, strict=False)


def count_filled(row: Sequence[str]) -> int:
    """Return the number of cells that hold more than spaces."""
    return sum(map(bool, map(str.strip, row)))


def report_bad_rows(
    problems: Sequence[Problem],
    total: int,
    kind: str,
    faults: Faults,
    *,
    rows: int = 0,
    always_few: bool = False,
) -> None:
    """Report a few bad rows as warnings, and more as errors: then the table is misunderstood.

    `rows` is their number, where one problem can stand for several.
    """
    bad = rows or len(problems)
    are_few = bad < total and (always_few or 10 * bad <= total or (bad <= 2 and total > 2 * bad))
    for problem in problems:
        cause = f"{problem.cause} Such rows are left out." if are_few else problem.cause
        report = faults.warn if are_few else faults.error
        report(problem.file, problem.place, cause, problem.fix, kind=kind)


def data_rows(grid: Grid, header_row: int, width: int, faults: Faults) -> Rows:
    """Return the rows under the header, each `width` cells wide, less repeats of the header."""
    header = grid.rows[header_row - 1] if header_row else None
    numbers, rows, overlong = [], [], []
    for number, row in grid.numbered(after=header_row):
        if not any(row) or row == header:
            continue
        if len(row) > width and (stray := tidy(" ".join(row[width:]))):
            # Its cells have probably shifted, so none of them can be trusted.
            overlong.append(Problem(grid.file, str(number), f"{quoted(stray)} {_STRAY}", _QUOTE_IT))
        else:
            numbers.append(number)
            rows.append(row if len(row) == width else (row + [""] * width)[:width])
    report_bad_rows(overlong, len(rows) + len(overlong), "stray cell", faults)
    return Rows(ints(numbers), rows)


def without_comments(grid: Grid, header_row: int) -> Grid:
    """Return the grid with the comments below its header emptied."""
    below = [
        [] if row and "#" in row[0] and _is_comment(row) else row for row in grid.rows[header_row:]
    ]
    return replace(grid, rows=grid.rows[:header_row] + below)


def _is_comment(row: list[str]) -> bool:
    """Return whether a row begins with "# ", or is one cell that begins with #."""
    return row[0][0] == "#" and (row[0][:2] == "# " or not any(row[1:]))


def report_unheaded(rows: Rows, header: Sequence[str], file: str, faults: Faults) -> None:
    """Warn of text under no header: it may be the end of a cell that a separator has cut."""
    headed = max((index + 1 for index, name in enumerate(header) if name), default=0)
    for number, cells in rows.numbered(range(headed, len(header))):
        if stray := tidy(" ".join(cells)):
            faults.warn(file, number, f"{quoted(stray)} {_STRAY}", _QUOTE_IT, "unheaded cell")

"""The rows under a header, and what becomes of those that are broken."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress
from operator import itemgetter

import numpy as np

from lexreport.arrays import Flags, Ints, ints
from lexreport.memo import NO_MEMO
from lexreport.problems import Problem
from lexreport.repeated import Repeated
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.sources.grid import Grid


class Rows:
    """Rows of one width, with their `numbers` in the file. They are read a column at a time."""

    def __init__(self, numbers: Ints, as_split: list[list[str]], grid: Grid | None = None) -> None:
        self.numbers = numbers
        self.as_split = as_split
        self._memo, self._file = (grid.memo, grid.file) if grid else (NO_MEMO, "")
        self._columns: dict[int, Repeated[str]] = {}

    def __len__(self) -> int:
        return len(self.numbers)

    def column(self, index: int) -> Repeated[str]:
        if index not in self._columns:
            cells = map(itemgetter(index), self.as_split)
            given = list(cells) if self._memo.keeps else cells
            name = "column", self._file, index
            self._columns[index] = self._memo.unless_changed(
                name, given, lambda: Repeated.of(given)
            )
        return self._columns[index]

    def cleaned(self, index: int, clean: Callable[[Sequence[str]], Sequence[str]]) -> Repeated[str]:
        """A column whose distinct cells went through `clean`."""
        column = self.column(index)
        values = self._memo.unless_changed(
            ("cleaned", self._file, index, clean), column.values, lambda: clean(column.values)
        )
        return column.with_values(values)

    def put(self, index: int, column: Repeated[str]) -> None:
        """In place of a column, or after the last."""
        self._columns[index] = column

    def only(self, kept: Flags) -> "Rows":
        rows = Rows(self.numbers[kept], list(compress(self.as_split, kept.tolist())))
        for index, column in self._columns.items():
            rows.put(index, column[kept])
        return rows

    def numbered(self, indices: Iterable[int]) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Each row's number, and its cells in these columns."""
        cells = zip(*map(self.column, indices), strict=True)
        return zip(self.numbers.tolist(), cells, strict=False)


def report_bad_rows(
    problems: Sequence[Problem],
    total: int,
    kind: str,
    faults: Faults,
    *,
    rows: int = 0,
    always_few: bool = False,
) -> None:
    """A few bad rows are left out with a warning. More mean that the table is misunderstood.

    `rows` is their number, where one problem can stand for several.
    """
    bad = rows or len(problems)
    are_few = bad < total and (always_few or 10 * bad <= total or (bad <= 2 and total > 2 * bad))
    for problem in problems:
        cause = f"{problem.cause} Such rows are left out." if are_few else problem.cause
        report = faults.warn if are_few else faults.error
        report(problem.file, problem.place, cause, problem.fix, kind=kind)


def data_rows(grid: Grid, header_row: int, width: int, faults: Faults) -> Rows:
    """The rows under the header, each `width` cells wide, less repeats of the header."""
    header = grid.rows[header_row - 1] if header_row else None
    rows = grid.rows[header_row:]
    is_data = np.fromiter(map(any, rows), bool, len(rows))
    if header in rows:
        is_data &= [row != header for row in rows]
    numbers = header_row + 1 + np.flatnonzero(is_data)
    rows = rows if is_data.all() else list(compress(rows, is_data.tolist()))
    if set(map(len, rows)) <= {width}:
        return Rows(numbers, rows, grid)
    fitted, overlong = {}, []
    for number, row in zip(numbers.tolist(), rows, strict=True):
        if stray := tidy(" ".join(row[width:])):
            # Its cells have probably shifted, so none of them can be trusted.
            cause = f"{quoted(stray)} stands beyond the last column of the header."
            fix = "Put quotes round a cell that holds the separator, or give the column a header."
            overlong.append(Problem(grid.file, str(number), cause, fix))
        else:
            fitted[number] = row if len(row) == width else (row + [""] * width)[:width]
    report_bad_rows(overlong, len(rows), "stray cell", faults)
    return Rows(ints(list(fitted)), list(fitted.values()), grid)


def without_comments(grid: Grid, header_row: int) -> Grid:
    """Below the header, a row is a comment if it begins with "# " or is one cell after a #."""
    below = [
        [] if row and "#" in row[0] and _is_comment(row) else row for row in grid.rows[header_row:]
    ]
    return replace(grid, rows=grid.rows[:header_row] + below)


def _is_comment(row: list[str]) -> bool:
    return row[0][0] == "#" and (row[0][:2] == "# " or not any(row[1:]))


def report_unheaded(rows: Rows, header: Sequence[str], file: str, faults: Faults) -> None:
    """Text under no header may be the end of a cell that an unquoted separator has cut."""
    headed = max((index + 1 for index, name in enumerate(header) if name), default=0)
    for number, cells in rows.numbered(range(headed, len(header))):
        if stray := tidy(" ".join(cells)):
            faults.warn(
                file,
                number,
                f"{quoted(stray)} stands beyond the last column of the header.",
                "Put quotes round a cell that holds the separator, or give the column a header.",
                kind="unheaded cell",
            )

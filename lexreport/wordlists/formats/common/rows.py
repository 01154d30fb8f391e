"""The rows under a header, and what becomes of those that are broken."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress, count
from operator import is_not, itemgetter, ne

import numpy as np

from lexreport.arrays import Flags, Ints, ints
from lexreport.memo import NO_MEMO
from lexreport.problems import Problem
from lexreport.repeated import Repeated
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.sources.grid import Grid

_Cleaner = Callable[[Sequence[str]], Sequence[str]]


class _Columns:
    """The columns of some rows as they were split, each made when it is first asked for."""

    def __init__(self, rows: list[list[str]], last: "_Columns | None" = None) -> None:
        """Those of the `last` reading are kept where no cell has changed."""
        self.rows = rows
        self._made: dict[tuple[int, _Cleaner | None], Repeated[str]] = {}
        if (
            last
            and len(last.rows) == len(rows)
            and last.rows[:1]
            and len(last.rows[0]) == len(rows[0])
        ):
            # The rows far from an edit are the very same objects.
            new = compress(zip(last.rows, rows, strict=True), map(is_not, last.rows, rows))
            changed = {at for pair in new if ne(*pair) for at in compress(count(), map(ne, *pair))}
            self._made = {key: made for key, made in last._made.items() if key[0] not in changed}

    def get(self, index: int, clean: _Cleaner | None) -> Repeated[str]:
        if (index, clean) not in self._made:
            self._made[index, clean] = (
                _cleaned(self.get(index, None), clean)
                if clean
                else Repeated.of(map(itemgetter(index), self.rows))
            )
        return self._made[index, clean]


def _cleaned(column: Repeated[str], clean: _Cleaner | None) -> Repeated[str]:
    return column.with_values(clean(column.values)) if clean else column


class Rows:
    """Rows of one width, with their `numbers` in the file. They are read a column at a time."""

    def __init__(self, numbers: Ints, as_split: list[list[str]], grid: Grid | None = None) -> None:
        """With the `grid` that they are from, its memo keeps the columns for the next reading."""
        self.numbers = numbers
        self.as_split = as_split
        memo, file = (grid.memo, grid.file) if grid else (NO_MEMO, "")
        self._as_split: _Columns = memo.revise(
            lambda: ("columns", file), partial(_Columns, as_split)
        )
        self._columns: dict[int, Repeated[str]] = {}

    def __len__(self) -> int:
        return len(self.numbers)

    def column(self, index: int, clean: _Cleaner | None = None) -> Repeated[str]:
        """`clean` is given the distinct cells."""
        if index in self._columns:
            return _cleaned(self._columns[index], clean)
        return self._as_split.get(index, clean)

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

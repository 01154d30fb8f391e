"""The rows under a header, and what becomes of those that are broken."""

from collections.abc import Sequence

from lexreport.problems import Problem
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.sources.grid import Grid

# Each row with its number in the file.
Rows = list[tuple[int, list[str]]]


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
    rows = [each for each in grid.numbered(header_row) if any(each[1]) and each[1] != header]
    if all(len(row) == width for _, row in rows):
        return rows
    fitted, overlong = [], []
    for number, row in rows:
        if stray := tidy(" ".join(row[width:])):
            # Its cells have probably shifted, so none of them can be trusted.
            cause = f"{quoted(stray)} stands beyond the last column of the header."
            fix = "Put quotes round a cell that holds the separator, or give the column a header."
            overlong.append(Problem(grid.file, str(number), cause, fix))
        else:
            fitted.append((number, row if len(row) == width else (row + [""] * width)[:width]))
    report_bad_rows(overlong, len(rows), "stray cell", faults)
    return fitted


def without_comments(grid: Grid, header_row: int) -> Grid:
    """Below the header, a row is a comment if it begins with "# " or is one cell after a #."""
    below = [
        [] if row and "#" in row[0] and _is_comment(row) else row for row in grid.rows[header_row:]
    ]
    return Grid(grid.file, grid.rows[:header_row] + below)


def _is_comment(row: list[str]) -> bool:
    return row[0][0] == "#" and (row[0][:2] == "# " or not any(row[1:]))


def report_unheaded(rows: Rows, header: Sequence[str], file: str, faults: Faults) -> None:
    """Text under no header may be the end of a cell that an unquoted separator has cut."""
    headed = max((index + 1 for index, name in enumerate(header) if name), default=0)
    for number, row in rows if headed < len(header) else ():
        if stray := tidy(" ".join(row[headed:])):
            faults.warn(
                file,
                number,
                f"{quoted(stray)} stands beyond the last column of the header.",
                "Put quotes round a cell that holds the separator, or give the column a header.",
                kind="unheaded cell",
            )

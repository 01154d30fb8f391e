"""Tables as CSV that a spreadsheet takes for text and numbers, never for formulas."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from numpy.typing import NDArray

from lexreport.analysis.tabulate import CompactTable
from lexreport.arrays import Floats
from lexreport.categorical import Categorical

_ROWS_AT_ONCE = 10_000


def csv_text(table: CompactTable) -> Iterator[str]:
    """Yield a table's header, and then its rows, some thousands at a time."""
    yield ",".join(table) + "\n"
    lines = map(",".join, zip(*map(_column_cells, table.values()), strict=True))
    while batch := list(islice(lines, _ROWS_AT_ONCE)):
        yield "\n".join(batch) + "\n"


def matrix_csv(names: Sequence[str], values: Floats) -> Iterator[str]:
    """Yield the lines of a square matrix, with the languages' names along both sides."""
    yield ",".join(["language", *map(_cell, names)]) + "\n"
    for name, row in zip(names, values, strict=True):
        yield ",".join([_cell(name), *decimals(row)]) + "\n"


def decimals(numbers: Floats, missing: str = "") -> list[str]:
    """Return each number with six decimals, or `missing` for NaN."""
    return [f"{number:z.6f}" if number == number else missing for number in numbers.tolist()]


def _column_cells(column: NDArray[Any] | Categorical[Any]) -> Iterable[str]:
    """Return a column's cells as CSV. Only a column of floats gets decimals."""
    if isinstance(column, Categorical):
        return column.used().map(_cell)
    if column.dtype.kind != "f":
        return map(_cell, column.tolist())
    starts = range(0, len(column), _ROWS_AT_ONCE)
    return chain.from_iterable(decimals(column[at : at + _ROWS_AT_ONCE]) for at in starts)


def _cell(value: object) -> str:
    """Return a value as a CSV cell: quoted where needed, and with any formula made text."""
    if not isinstance(value, str):
        return str(value).lower()
    if value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r")):
        value = "'" + value
    # Spreadsheets in many countries split at semicolons, which could lay a formula bare.
    if any(mark in value for mark in ',;"\t\r\n'):
        return '"' + value.replace('"', '""') + '"'
    return value

"""Tables as CSV that a spreadsheet takes for text and numbers, never for formulas.

Millions of rows repeat a few hundred names, so cells are laid out as arrays of bytes, all of one
width, and the padding is taken out at the end.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexreport.analysis.tabulate import CompactTable
from lexreport.arrays import Floats
from lexreport.repeated import Repeated

_Bytes = NDArray[np.uint8]
_CELLS_AT_ONCE = 100_000
# UTF-8 has no such byte.
_PADDING = 0xFF
_THOUSANDTHS = np.array([list(b"%03d" % number) for number in range(1000)], dtype=np.uint8)


def csv_text(table: CompactTable) -> Iterator[str]:
    yield ",".join(table) + "\n"
    first = next(iter(table.values()))
    rows = len(first.numbers if isinstance(first, Repeated) else first)
    columns = list(map(_cells_of, table.values())) if rows else []
    step = _CELLS_AT_ONCE // len(table)
    for start in range(0, rows, step):
        yield _lines([cells(slice(start, start + step)) for cells in columns], ",")


def matrix_csv(names: Sequence[str], distances: Floats) -> Iterator[str]:
    yield ",".join(["language", *map(_cell, names)]) + "\n"
    for name, row in zip(names, distances, strict=True):
        yield f"{_cell(name)}{decimals(row, before=',', missing='')}\n"


def decimals(numbers: Floats, *, before: str, missing: str) -> str:
    """The numbers with six decimals, each after the separator `before`."""
    return _unpadded(np.hstack([_repeated(before, len(numbers)), _decimals(numbers, missing)]))


def _cells_of(column: NDArray[Any] | Repeated[Any]) -> Callable[[slice], _Bytes]:
    if not isinstance(column, Repeated):
        return lambda rows: _column(column[rows])
    texts = _padded(list(map(_cell, column.values)))
    return lambda rows: texts.take(column.numbers[rows], axis=0)


def _column(column: NDArray[Any]) -> _Bytes:
    if column.dtype != object:
        return _decimals(column.astype(np.float64), missing="")
    values = column.tolist()
    numbers = {value: number for number, value in enumerate(set(values))}
    rows = np.fromiter(map(numbers.__getitem__, values), np.intp, len(values))
    return _padded([_cell(value) for value in numbers]).take(rows, axis=0)


def _cell(value: object) -> str:
    if not isinstance(value, str):
        return str(value).lower()
    if value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r")):
        value = "'" + value
    # Spreadsheets in many countries split at semicolons, which could lay a formula bare.
    if any(mark in value for mark in ',;"\t\r\n'):
        return '"' + value.replace('"', '""') + '"'
    return value


def _decimals(numbers: Floats, missing: str) -> _Bytes:
    """What Python's format "z.6f" gives. Python itself is asked wherever that is in doubt."""
    plain = (numbers >= 0) & (numbers < 999)
    scaled = np.where(plain, numbers, 0.0) * 1e6
    plain &= np.abs(scaled - np.floor(scaled) - 0.5) > 1e-5
    whole, fraction = np.divmod(np.rint(scaled).astype(np.int32), 1_000_000)
    wholes = _padded([f"{number}." for number in range(whole.max(initial=0) + 1)])
    pieces = (wholes, whole), (_THOUSANDTHS, fraction // 1000), (_THOUSANDTHS, fraction % 1000)
    cells = np.hstack([texts.take(index, axis=0) for texts, index in pieces])
    if plain.all():
        return cells
    distinct, index = np.unique(numbers[~plain], return_inverse=True)
    others = _padded([f"{each:z.6f}" if each == each else missing for each in distinct.tolist()])
    cells[~plain] = _PADDING
    rest = np.full((len(numbers), others.shape[1]), _PADDING, dtype=np.uint8)
    rest[~plain] = others[index]
    return np.hstack([cells, rest])


def _padded(texts: Sequence[str]) -> _Bytes:
    encoded = [text.encode() for text in texts]
    width = max(map(len, encoded))
    joined = b"".join([text.ljust(width, b"\xff") for text in encoded])
    return np.frombuffer(joined, dtype=np.uint8).reshape(len(texts), width)


def _repeated(mark: str, rows: int) -> _Bytes:
    return np.full((rows, 1), ord(mark), dtype=np.uint8)


def _lines(columns: Sequence[_Bytes], separator: str) -> str:
    between, end = _repeated(separator, len(columns[0])), _repeated("\n", len(columns[0]))
    pieces = [piece for column in columns for piece in (column, between)]
    return _unpadded(np.hstack([*pieces[:-1], end]))


def _unpadded(cells: _Bytes) -> str:
    return cells.tobytes().translate(None, b"\xff").decode()

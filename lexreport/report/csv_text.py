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
from lexreport.categorical import Repeated

# Each item is a cell's bytes.
_Cells = NDArray[np.void]

_CELLS_AT_ONCE = 50_000
# UTF-8 has no such byte.
_PADDING = b"\xff"
_THOUSANDTHS = np.frombuffer(b"".join([b"%03d" % number for number in range(1000)]), "V3")


def csv_text(table: CompactTable) -> Iterator[str]:
    yield ",".join(table) + "\n"
    rows = len(next(iter(table.values())))
    marks = ["", *"," * (len(table) - 1)]
    columns = list(map(_cells_of, table.values(), marks)) if rows else []
    step = _CELLS_AT_ONCE // len(table)
    for start in range(0, rows, step):
        chosen = slice(start, start + step)
        yield _unpadded([*(part for cells in columns for part in cells(chosen)), _padded(["\n"])])


def matrix_csv(names: Sequence[str], distances: Floats) -> Iterator[str]:
    yield ",".join(["language", *map(_cell, names)]) + "\n"
    for name, row in zip(names, distances, strict=True):
        yield f"{_cell(name)}{decimals(row, before=',', missing='')}\n"


def decimals(numbers: Floats, *, before: str, missing: str) -> str:
    """The numbers with six decimals, each after the separator `before`."""
    return _unpadded(_decimals(numbers, before, missing))


def _cells_of(column: NDArray[Any] | Repeated[Any], before: str) -> Callable[[slice], list[_Cells]]:
    if not isinstance(column, Repeated) and column.dtype != object:
        return lambda rows: _decimals(np.asarray(column[rows], np.float64), before, missing="")
    values = column if isinstance(column, Repeated) else Repeated.of(column.tolist())
    values = values if len(values.values) * 100 < len(values) else values.used()
    texts = _padded([before + _cell(value) for value in values.values])
    return lambda rows: [texts.take(values.numbers[rows])]


def _cell(value: object) -> str:
    if not isinstance(value, str):
        return str(value).lower()
    if value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r")):
        value = "'" + value
    # Spreadsheets in many countries split at semicolons, which could lay a formula bare.
    if any(mark in value for mark in ',;"\t\r\n'):
        return '"' + value.replace('"', '""') + '"'
    return value


def _decimals(numbers: Floats, before: str, missing: str) -> list[_Cells]:
    """The parts of what Python's format "z.6f" gives. Python is asked wherever that is in doubt."""
    plain = (numbers >= 0) & (numbers < 999)
    scaled = np.where(plain, numbers, 0.0) * 1e6
    rounded = np.rint(scaled)
    plain &= np.abs(scaled - rounded) < 0.5 - 1e-5
    millionths = rounded.astype(np.int32)
    thousandths = millionths // 1000
    whole = thousandths // 1000
    fraction = [
        _THOUSANDTHS.take(thousandths - 1000 * whole),
        _THOUSANDTHS.take(millionths - 1000 * thousandths),
    ]
    starts = [f"{before}{number}." for number in range(whole.max(initial=0) + 1)]
    if not plain.all():
        distinct, index = np.unique(numbers[~plain], return_inverse=True)
        whole[~plain] = len(starts) + index
        starts += [
            before + (f"{each:z.6f}" if each == each else missing) for each in distinct.tolist()
        ]
        fraction[0][~plain] = fraction[1][~plain] = _PADDING * 3
    return [_padded(starts).take(whole), *fraction]


def _padded(texts: Sequence[str]) -> _Cells:
    encoded = [text.encode() for text in texts]
    width = max(1, *map(len, encoded))
    return np.frombuffer(b"".join([text.ljust(width, _PADDING) for text in encoded]), f"V{width}")


def _unpadded(parts: Sequence[_Cells]) -> str:
    """Row by row. After the first, a part of one cell stands in every row."""
    rows = np.empty(len(parts[0]), [("", part.dtype) for part in parts])
    for name, part in zip(rows.dtype.names or (), parts, strict=True):
        rows[name] = part
    return rows.tobytes().replace(_PADDING, b"").decode()

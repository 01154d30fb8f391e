"""A table's rows, read a column at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import compress, count
from operator import is_not, itemgetter, ne

from lexreport.arrays import Flags, Ints
from lexreport.categorical import Repeated
from lexreport.runtime.cache import NO_MEMO
from lexreport.wordlists.sources.grid import Grid

# From a column's distinct cells to what is meant by each.
Cleaner = Callable[[Sequence[str]], Sequence[str]]


class Rows:
    """Rows of one width, with their `numbers` in the file."""

    def __init__(self, numbers: Ints, as_split: list[list[str]], grid: Grid | None = None) -> None:
        """With the `grid` that they are from, its memo keeps the columns for the next reading."""
        self.numbers = numbers
        self.as_split = as_split
        memo, name = (grid.memo, ("columns", grid.file)) if grid else (NO_MEMO, ())
        self._columns: _Columns = memo.revise(lambda: name, partial(_Columns, as_split))
        self._replaced: dict[int, Repeated[str]] = {}

    def __len__(self) -> int:
        return len(self.numbers)

    def column(self, index: int, clean: Cleaner | None = None) -> Repeated[str]:
        if index in self._replaced:
            return _cleaned(self._replaced[index], clean)
        return self._columns.get(index, clean)

    def put(self, index: int, column: Repeated[str]) -> None:
        """In place of a column, or after the last."""
        self._replaced[index] = column

    def only(self, kept: Flags) -> "Rows":
        rows = Rows(self.numbers[kept], list(compress(self.as_split, kept.tolist())))
        for index, column in self._replaced.items():
            rows.put(index, column[kept])
        return rows

    def numbered(self, indices: Iterable[int]) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Each row's number, and its cells in these columns."""
        cells = zip(*map(self.column, indices), strict=True)
        return zip(self.numbers.tolist(), cells, strict=False)


class _Columns:
    """Each is made when first asked for, or kept from the `last` reading if it is the same."""

    def __init__(self, rows: list[list[str]], last: "_Columns | None") -> None:
        self._rows = rows
        self._shape = len(rows), len(rows[0]) if rows else 0
        self._made: dict[tuple[int, Cleaner | None], Repeated[str]] = {}
        if last and last._shape == self._shape:
            # The rows far from an edit are the very same objects.
            new = compress(zip(last._rows, rows, strict=True), map(is_not, last._rows, rows))
            changed = {at for pair in new if ne(*pair) for at in compress(count(), map(ne, *pair))}
            self._made = {key: made for key, made in last._made.items() if key[0] not in changed}

    def get(self, index: int, clean: Cleaner | None) -> Repeated[str]:
        if (index, None) not in self._made:
            self._made[index, None] = Repeated.of(map(itemgetter(index), self._rows))
        if (index, clean) not in self._made:
            self._made[index, clean] = _cleaned(self._made[index, None], clean)
        return self._made[index, clean]


def _cleaned(column: Repeated[str], clean: Cleaner | None) -> Repeated[str]:
    return column.with_values(clean(column.values)) if clean else column

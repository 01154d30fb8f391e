"""A table's rows, read a column at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress
from operator import itemgetter

from lexreport.arrays import Flags, Ints
from lexreport.categorical import Categorical

# From a column's distinct cells to what is meant by each.
Cleaner = Callable[[Sequence[str]], Sequence[str]]


class Rows:
    """Rows of one width, with their `numbers` in the file."""

    def __init__(self, numbers: Ints, as_split: list[list[str]]) -> None:
        self.numbers = numbers
        self.as_split = as_split
        self._columns: dict[int, Categorical[str]] = {}
        self._replaced: dict[int, Categorical[str]] = {}

    def __len__(self) -> int:
        return len(self.numbers)

    def column(self, index: int, clean: Cleaner | None = None) -> Categorical[str]:
        """Return a column, with `clean` applied to its distinct cells."""
        if index not in self._columns:
            self._columns[index] = Categorical.of(map(itemgetter(index), self.as_split))
        column = self._columns[index]
        return column.with_values(clean(column.values)) if clean else column

    def put(self, index: int, column: Categorical[str]) -> None:
        """Replace a column, or add one after the last."""
        self._columns[index] = self._replaced[index] = column

    def only(self, kept: Flags) -> "Rows":
        """Return the rows that are flagged."""
        rows = Rows(self.numbers[kept], list(compress(self.as_split, kept.tolist())))
        for index, column in self._replaced.items():
            rows.put(index, column[kept])
        return rows

    def numbered(self, indices: Iterable[int]) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Yield each row's number, and its cells in these columns."""
        cells = zip(*map(self.column, indices), strict=True)
        return zip(self.numbers.tolist(), cells, strict=False)

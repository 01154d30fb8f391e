"""Long lists kept as their few values and an array of codes.

An atlas has hundreds of thousands of words. An object for each would take longer to make and to
walk through than the model takes to compute.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, count
from typing import Any, ClassVar, Generic, Self, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from lexreport.arrays import Flags, Ints, by_appearance, ints, starts_of

_Item = TypeVar("_Item")
_Other = TypeVar("_Other")
_Key = TypeVar("_Key", bound=Hashable)
_Record = TypeVar("_Record", bound=tuple[Any, ...])
# Positions, a mask or a slice: an index that selects several items.
Chosen = Ints | Flags | slice
_SEVERAL = (slice, np.ndarray)


class Categorical(Sequence[_Item]):
    """A read-only sequence whose item i is `values[codes[i]]`.

    `is_distinct` says that the values differ, are all used, and are in order of appearance.
    """

    def __init__(self, values: Sequence[_Item], codes: Ints, *, is_distinct: bool = False) -> None:
        self.values = values
        self.codes = codes
        self._is_distinct = is_distinct

    @staticmethod
    def of(items: Iterable[_Key]) -> "Categorical[_Key]":
        """Return the items, with one value for all that are equal."""
        first: dict[_Key, int] = {}
        first_index = np.fromiter(map(first.setdefault, items, count()), np.int64)
        codes = np.cumsum(first_index == np.arange(len(first_index))) - 1
        return Categorical(list(first), codes[first_index], is_distinct=True)

    @staticmethod
    def of_objects(items: Sequence[_Other]) -> "Categorical[_Other]":
        """Return the items, told apart by identity: for those shared and slow to hash."""
        first, codes = by_appearance(np.fromiter(map(id, items), np.int64, len(items)))
        return Categorical(list(map(items.__getitem__, first.tolist())), codes)

    @staticmethod
    def filled(value: _Other, length: int) -> "Categorical[_Other]":
        """Return one value, `length` times."""
        return Categorical([value], np.zeros(length, np.int64))

    @staticmethod
    def joined(parts: Sequence["Categorical[_Other]"]) -> "Categorical[_Other]":
        """Return the parts end to end. A list of values that several share is kept once."""
        shared = {id(part.values): part.values for part in parts}
        starts = dict(zip(shared, starts_of(list(map(len, shared.values()))), strict=False))
        codes = [part.codes + starts[id(part.values)] for part in parts]
        values = list(chain.from_iterable(shared.values()))
        return Categorical(values, np.concatenate([ints([]), *codes]))

    def __len__(self) -> int:
        return len(self.codes)

    @overload
    def __getitem__(self, index: int | np.integer[Any]) -> _Item: ...
    @overload
    def __getitem__(self, index: Chosen) -> "Categorical[_Item]": ...
    def __getitem__(self, index: int | np.integer[Any] | Chosen) -> "_Item | Categorical[_Item]":
        if isinstance(index, _SEVERAL):
            return Categorical(self.values, self.codes[index])
        return self.values[self.codes.item(index)]

    def __iter__(self) -> Iterator[_Item]:
        values = list(self.values) if len(self.values) < len(self) else self.values
        return map(values.__getitem__, self.codes.tolist())

    def used(self) -> "Categorical[_Item]":
        """Return the same items, with only the values that they use, in order of appearance."""
        if self._is_distinct:
            return self
        first, codes = by_appearance(self.codes)
        return Categorical(list(self[first]), codes)

    def distinct(self: "Categorical[_Key]") -> "Categorical[_Key]":
        """Return the same items, with the values that they use once each, in that order."""
        if self._is_distinct:
            return self
        used = self.used()
        merged = Categorical.of(used.values)
        return Categorical(merged.values, merged.codes[used.codes], is_distinct=True)

    def map(self, function: Callable[[_Item], _Other]) -> "Categorical[_Other]":
        """Return `function` of each item. It is called once for each value, used or not."""
        return Categorical(list(map(function, self.values)), self.codes)

    def where(self, test: Callable[[_Item], object] = bool) -> Flags:
        """Return a mask of the items that pass `test`."""
        return np.fromiter(map(test, self.values), bool, len(self.values))[self.codes]

    def mask(self, replaced: Flags, other: "Categorical[_Item]") -> "Categorical[_Item]":
        """Return these items, but with the other's wherever `replaced` is true."""
        if replaced.all() or not replaced.any():
            return other if replaced.any() else self
        codes = np.where(replaced, other.codes + len(self.values), self.codes)
        return Categorical([*self.values, *other.values], codes)

    def array(self, dtype: type = object) -> NDArray[Any]:
        """Return the items as a plain array."""
        if len(self) < len(self.values):
            return np.fromiter(self, dtype, len(self))
        return np.fromiter(self.values, dtype, len(self.values))[self.codes]


class Records(Sequence[_Record], Generic[_Record]):
    """Named tuples, kept as a column for each field."""

    # The named tuple's class, which each subclass sets.
    record: ClassVar[Any]

    def __init__(self, *columns: Categorical[Any]) -> None:
        self.columns = columns

    @classmethod
    def of(cls, records: Iterable[_Record]) -> Self:
        """Return named tuples as columns, or as they are if they are columns already."""
        if isinstance(records, cls):
            return records
        columns = list(zip(*records, strict=True)) or [()] * len(cls.record._fields)
        return cls(*map(Categorical.of_objects, columns))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Return the parts' records end to end."""
        columns = zip(*(part.columns for part in parts or [cls.of([])]), strict=True)
        return cls(*map(Categorical.joined, columns))

    def replace(self, **columns: Categorical[Any]) -> Self:
        """Return the records with the columns of the named fields replaced."""
        return type(self)(*self.record(*self.columns)._replace(**columns))

    def __len__(self) -> int:
        return len(self.columns[0])

    @overload
    def __getitem__(self, index: int | np.integer[Any]) -> _Record: ...
    @overload
    def __getitem__(self, index: Chosen) -> Self: ...
    def __getitem__(self, index: int | np.integer[Any] | Chosen) -> _Record | Self:
        fields: list[Any] = [column[index] for column in self.columns]
        make: Callable[..., Any] = type(self) if isinstance(index, _SEVERAL) else self.record
        return make(*fields)  # type: ignore[no-any-return]

    def __iter__(self) -> Iterator[_Record]:
        # Twice as fast as calling the named tuple's class.
        return map(partial(tuple.__new__, self.record), zip(*self.columns, strict=True))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(self[:20])}{', …' * (len(self) > 20)})"

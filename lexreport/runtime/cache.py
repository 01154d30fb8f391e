"""Work that one build leaves for the next, so that `serve` redoes only what an edit touches."""

import hashlib
import threading
from collections.abc import Callable, Hashable
from dataclasses import is_dataclass
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

_Value = TypeVar("_Value")


class Memo:
    """Values by key, until their arrays fill `budget` bytes. With no budget it keeps nothing.

    A key must name the work and everything that it depends on, by content and never by position.
    A value is shared between builds, so nobody may change it.
    """

    def __init__(self, budget: int = 0) -> None:
        self._budget = budget
        self._lock = threading.Lock()
        self._held = 0
        self._kept: dict[Hashable, tuple[object, int]] = {}
        self._used: set[Hashable] = set()

    @property
    def keeps(self) -> bool:
        return bool(self._budget)

    def __contains__(self, key: Hashable) -> bool:
        return key in self._kept

    def recall(self, key: Callable[[], Hashable], make: Callable[[], _Value]) -> _Value:
        """The key is a function too, so that a single build does not pay for it."""
        if not self._budget:
            return make()
        name = key()
        self._used.add(name)
        if kept := self._kept.get(name):
            return cast(_Value, kept[0])
        value = make()
        size = _array_bytes(value)
        with self._lock:
            if name not in self._kept and self._held + size <= self._budget:
                self._kept[name] = value, size
                self._held += size
        return value

    def revise(
        self, key: Callable[[], Hashable], make: Callable[[_Value | None], _Value]
    ) -> _Value:
        """For work that is cheaper to mend than to redo: `make` gets the last value, or None."""
        if not self._budget:
            return make(None)
        name = key()
        with self._lock:
            last, size = self._kept.pop(name, (None, 0))
            self._held -= size
        return self.recall(lambda: name, lambda: make(cast("_Value | None", last)))

    def unless_changed(self, name: Hashable, given: object, make: Callable[[], _Value]) -> _Value:
        """The last value under this name, if it was made from the same or an equal `given`.

        For input that is quicker to compare than to hash, or that cannot be hashed.
        """

        def revised(last: tuple[object, _Value] | None) -> tuple[object, _Value]:
            return last if last and (last[0] is given or last[0] == given) else (given, make())

        return self.revise(lambda: name, revised)[1]

    def forget_unused(self) -> None:
        """Drops what has not been asked for since the last call."""
        with self._lock:
            self._kept = {name: kept for name, kept in self._kept.items() if name in self._used}
            self._held = sum(size for _, size in self._kept.values())
            self._used = set()

    def __reduce__(self) -> tuple[type["Memo"], tuple[()]]:
        """Another process starts with one that keeps nothing."""
        return Memo, ()


NO_MEMO = Memo()


def fingerprint(*arrays: NDArray[Any]) -> bytes:
    """Stands for the content of arrays of numbers in a key."""
    digest = hashlib.sha256()
    for array in arrays:
        digest.update(f"{array.dtype.str}{array.shape}".encode())
        digest.update(np.ascontiguousarray(array).data)
    return digest.digest()


def _array_bytes(value: object) -> int:
    """Of an array, or of those in a record of records."""
    if isinstance(value, np.ndarray):
        return value.nbytes
    fields = list(vars(value).values()) if is_dataclass(value) else value
    is_record = isinstance(fields, tuple | list) and len(fields) <= 32
    return sum(map(_array_bytes, cast(list[object], fields))) if is_record else 0

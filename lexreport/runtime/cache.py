"""Results kept from one build for the next, so that `serve` redoes only what an edit touches."""

import gc
import hashlib
import sys
import threading
from collections.abc import Callable, Hashable
from types import FunctionType, ModuleType
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

_Value = TypeVar("_Value")


class Cache:
    """Values by key, until they fill `budget` bytes. With no budget it keeps nothing.

    A key must name the work and everything that it depends on, by content and never by position.
    A value is shared between builds, so nobody may change what it means.
    """

    def __init__(self, budget: int = 0) -> None:
        self._budget = budget
        self._lock = threading.Lock()
        self._bytes_held = 0
        self._entries: dict[Hashable, tuple[object, int]] = {}
        self._used: set[Hashable] = set()

    def get_or_compute(self, key: Callable[[], Hashable], compute: Callable[[], _Value]) -> _Value:
        """Return the value stored under `key()`, or compute it and store it if it fits.

        The key is a function, so that a single build does not pay for making it.
        """
        if not self._budget:
            return compute()
        name = key()
        self._used.add(name)
        if entry := self._entries.get(name):
            return cast(_Value, entry[0])
        value = compute()
        size = deep_size(value)
        with self._lock:
            if name not in self._entries and self._bytes_held + size <= self._budget:
                self._entries[name] = value, size
                self._bytes_held += size
        return value

    def evict_unused(self) -> None:
        """Drop every value that has not been asked for since the last call."""
        with self._lock:
            self._entries = {k: entry for k, entry in self._entries.items() if k in self._used}
            self._bytes_held = sum(size for _, size in self._entries.values())
            self._used = set()


NO_CACHE = Cache()


def fingerprint(*arrays: NDArray[Any]) -> bytes:
    """Return a digest of the types, shapes and contents of numeric arrays, for a cache key."""
    digest = hashlib.sha256()
    for array in arrays:
        digest.update(f"{array.dtype.str}{array.shape}".encode())
        digest.update(np.ascontiguousarray(array).data)
    return digest.digest()


def deep_size(value: object) -> int:
    """Return the bytes of a value and of all the data that it refers to, each counted once."""
    total, seen, pending = 0, set(), [value]
    while pending:
        item = pending.pop()
        if id(item) in seen or isinstance(item, type | ModuleType | FunctionType):
            continue
        seen.add(id(item))
        if isinstance(item, np.ndarray):
            total += item.nbytes
            pending.extend(item.flat if item.dtype == object else ())
        else:
            total += sys.getsizeof(item)
            pending.extend(gc.get_referents(item))
            # The collector does not list a dict's keys where they are all text.
            pending.extend(item if isinstance(item, dict) else ())
    return total

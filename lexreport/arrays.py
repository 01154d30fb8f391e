"""Array types, and ways to number what an array holds."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


def ints(values: object) -> Ints:
    return np.asarray(values, dtype=np.int64)


def ranks(numbers: Ints) -> Ints:
    """Each number's place among the distinct ones."""
    if not _are_small(numbers, 64):
        return ints(np.unique(numbers, return_inverse=True)[1])
    is_used = np.zeros(numbers.max() + 1, dtype=bool)
    is_used[numbers] = True
    used, places = np.flatnonzero(is_used), np.empty(len(is_used), np.int32)
    places[used] = np.arange(len(used))
    return ints(places[numbers])


def by_appearance(keys: Ints) -> tuple[Ints, Ints]:
    """Where each distinct key first stands, in that order, and each key's place among those."""
    keys = keys if _are_small(keys, 8) else ranks(keys)
    places = np.full(keys.max(initial=-1) + 1, len(keys))
    np.minimum.at(places, keys, np.arange(len(keys)))
    first = np.sort(places[places < len(keys)])
    places[keys[first]] = np.arange(len(first))
    return first, places[keys]


def distinct(numbers: Ints) -> tuple[Ints, Ints]:
    """The distinct numbers in order, and each number's place among them."""
    places = ranks(numbers)
    values = np.empty(places.max(initial=-1) + 1, np.int64)
    values[places] = numbers
    return values, places


def starts_of(lengths: Ints | Flags | Sequence[int]) -> Ints:
    """Where each of some runs starts when they are laid end to end, and where the last ends."""
    starts = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=starts[1:])
    return starts


def runs(starts: Ints, chosen: Ints) -> tuple[Ints, Ints]:
    """The positions in the chosen runs, one after another, and where each run starts among them."""
    lengths = starts[chosen + 1] - starts[chosen]
    own_starts = starts_of(lengths)
    shifts = (starts[chosen] - own_starts[:-1]).repeat(lengths)
    return np.arange(own_starts[-1]) + shifts, own_starts


def _are_small(numbers: Ints, sparseness: int) -> bool:
    """Whether a table with a place for each possible number is quicker than sorting."""
    return bool(
        len(numbers) and numbers.min() >= 0 and numbers.max() < sparseness * len(numbers) + 2000
    )

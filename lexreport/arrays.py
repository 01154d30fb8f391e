"""Array types, and quick ways to factorise integers and to index ragged arrays."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


def ints(values: object) -> Ints:
    return np.asarray(values, dtype=np.int64)


def dense_ranks(numbers: Ints) -> Ints:
    """Return each number's dense rank: [30, 10, 30] gives [1, 0, 1]."""
    if not _are_small(numbers, 64):
        return ints(np.unique(numbers, return_inverse=True)[1])
    is_used = np.zeros(numbers.max() + 1, dtype=bool)
    is_used[numbers] = True
    used, places = np.flatnonzero(is_used), np.empty(len(is_used), np.int32)
    places[used] = np.arange(len(used))
    return ints(places[numbers])


def by_appearance(keys: Ints) -> tuple[Ints, Ints]:
    """Return the index of each distinct key's first occurrence, and each key's code.

    Codes count from 0 in order of appearance: [30, 10, 30] gives [0, 1] and [0, 1, 0].
    """
    keys = keys if _are_small(keys, 8) else dense_ranks(keys)
    places = np.full(keys.max(initial=-1) + 1, len(keys))
    np.minimum.at(places, keys, np.arange(len(keys)))
    first = np.sort(places[places < len(keys)])
    places[keys[first]] = np.arange(len(first))
    return first, places[keys]


def distinct(numbers: Ints) -> tuple[Ints, Ints]:
    """Return the distinct numbers, sorted, and each number's index among them."""
    places = dense_ranks(numbers)
    values = np.empty(places.max(initial=-1) + 1, np.int64)
    values[places] = numbers
    return values, places


def starts_of(lengths: Ints | Flags | Sequence[int]) -> Ints:
    """Return the offsets of runs that are laid end to end: lengths [2, 3] give [0, 2, 5]."""
    starts = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=starts[1:])
    return starts


def run_indices(starts: Ints, chosen: Ints) -> tuple[Ints, Ints]:
    """Return the indices of the items in the chosen runs, and those runs' offsets among them.

    Run r holds the items from `starts[r]` up to `starts[r + 1]`.
    """
    lengths = starts[chosen + 1] - starts[chosen]
    own_starts = starts_of(lengths)
    shifts = (starts[chosen] - own_starts[:-1]).repeat(lengths)
    return np.arange(own_starts[-1]) + shifts, own_starts


def _are_small(numbers: Ints, sparseness: int) -> bool:
    """Return whether a table with a slot for each possible number is quicker than sorting."""
    return bool(
        len(numbers) and numbers.min() >= 0 and numbers.max() < sparseness * len(numbers) + 2000
    )

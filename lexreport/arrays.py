"""Array types, and ways to number what an array holds."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


def ints(values: object) -> Ints:
    return np.asarray(values, dtype=np.int64)


def ranks(numbers: Ints) -> Ints:
    """Each number's place among the distinct ones."""
    return ints(np.unique(numbers, return_inverse=True)[1])


def by_appearance(keys: Ints) -> tuple[Ints, Ints]:
    """Where each distinct key first stands, in that order, and each key's place among those."""
    rank = ranks(keys)
    first = np.full(rank.max(initial=-1) + 1, len(keys))
    np.minimum.at(first, rank, np.arange(len(keys)))
    order = first.argsort()
    return first[order], ints(order.argsort()[rank])

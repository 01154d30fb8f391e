"""Seeded shuffles and resamples of concepts.

Each number of concepts takes a million draws or two. These are what numpy's `permuted` and
`integers` give, but made from one stream of random bits that all the numbers share, and several
times as fast.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lexreport.runtime.compiling import compiled

Bits = NDArray[np.uint32]
Bytes = NDArray[np.uint8]


def random_bits(seed: int | Sequence[int], count: int) -> Bits:
    """Return `count` random numbers of 32 bits, and some to spare for rejected draws."""
    raw = np.random.PCG64(seed).random_raw(count // 2 + 1000)
    return np.asarray(raw, "<u8").view("<u4")


@compiled
def shuffled(bits: Bits, concepts: int, shuffles: int) -> Bytes:
    """Return orders (concepts, 1 + shuffles), of which the first leaves every concept in place.

    For up to 256 concepts. Fisher and Yates's method, which uses under two numbers for each.
    """
    orders = np.empty((concepts, 1 + shuffles), np.uint8)
    order, picks = np.empty(concepts, np.uint8), np.zeros(concepts, np.uint8)
    used = 0
    for place in range(concepts):
        orders[place, 0] = place
    for shuffle in range(1, 1 + shuffles):
        used = _pick(bits, used, picks)
        for place in range(concepts):
            order[place] = place
        for place in range(concepts - 1, -1, -1):
            orders[place, shuffle] = order[picks[place]]
            order[picks[place]] = order[place]
    return orders


@compiled
def _pick(bits: Bits, used: int, picks: Bytes) -> int:
    """Set each of `picks` to a random index no greater than its own.

    It reads `bits` from index `used`, and returns the first index that it left unread.
    """
    place, mask = len(picks) - 1, 255
    while place:
        while place > mask // 2:
            if used == len(bits):
                raise ValueError("too few random bits")
            picks[np.uint64(place)] = pick = bits[np.uint64(used)] & mask
            used += 1
            # One down, unless the pick is too late. A branch would be mispredicted.
            place += (pick - place - 1) >> 63
        mask //= 2
    return used


@compiled
def times_drawn(bits: Bits, concepts: int, resamples: int) -> Bytes:
    """Return how often each concept is in each resample, (resamples, concepts), after Lemire."""
    times = np.zeros((resamples, concepts), np.uint8)
    resample = drawn = 0
    biased = (1 << 32) % concepts
    for number in bits:
        scaled = np.int64(number) * concepts
        if scaled & 0xFFFFFFFF >= biased:
            times[resample, scaled >> 32] += 1
            drawn += 1
            if drawn == concepts:
                resample, drawn = resample + 1, 0
                if resample == resamples:
                    return times
    raise ValueError("too few random bits")

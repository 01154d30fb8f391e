"""A composition, as pages and exports read it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Flags, Floats, Ints

# Other concepts show what chance looks like, so a language needs at least this many.
MIN_CONCEPTS = 10
NO_ESTIMATE = -1


def origin_names(clusters: Sequence[str]) -> tuple[str, ...]:
    """Return the clusters, then "(none)", in more brackets if a cluster has that name."""
    none = "(none)"
    while none in clusters:
        none = f"({none})"
    return (*clusters, none)


class Pooled(NamedTuple):
    """Clusters that cannot be told apart in one language, and the sum of their shares."""

    clusters: tuple[int, ...]
    share: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Composition:
    """For n members and c clusters. An axis of c + 1 is the clusters, then none.

    A reference language is left out of its own cluster. NaN marks a language with no estimate: one
    with under MIN_CONCEPTS concepts, or a reference that is alone in its cluster.

    shares, low, high: (n, c + 1), with 95% intervals.
    seen: (n, c), the part of each share that lies in words with a counterpart.
    concepts: (n,), how many the shares are of.
    goes_with: for each of the study's words, its likeliest of the c + 1, or NO_ESTIMATE.
    pooled: by member.
    calibrated: (c,), whether a cluster had languages to leave out and learn from. If not, its
    share is only what was seen.
    is_floor: (n, c), whether the references cannot show how many counterparts were missed: the
    cluster is not calibrated, or the language's matches there are much fainter than theirs.
    """

    shares: Floats
    low: Floats
    high: Floats
    seen: Floats
    concepts: Ints
    goes_with: Ints
    pooled: tuple[tuple[Pooled, ...], ...]
    calibrated: Flags
    is_floor: Flags

    def known(self, member: int) -> bool:
        """Return whether a language has an estimate."""
        return not np.isnan(self.shares[member, 0])

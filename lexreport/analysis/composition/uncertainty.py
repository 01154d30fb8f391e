"""Intervals of the shares, and the clusters that cannot be told apart."""

import numpy as np

from lexreport.analysis.composition.network import Inferred
from lexreport.analysis.composition.record import Pooled
from lexreport.arrays import Floats

Z = 1.96
# Two clusters are pooled if they could trade this share, and this part of what they hold together.
_LEAST_TRADE, _TRADED = 0.1, 1 / 3


def bounds(inferred: Inferred, concepts: int, sums: Floats) -> tuple[Floats, Floats]:
    """95% intervals of `sums @ shares`, for `sums` of 0 and 1 and of shape (any, c + 1).

    The variance is what the origins summed may have traded with the rest, and what another choice
    of concepts would change.
    """
    share = (sums @ inferred.shares).clip(0, 1)
    traded = ((sums @ inferred.traded) * (1 - sums)).sum(axis=1)
    # With two words added on either side (Agresti and Coull), a share of 0 is not taken as certain.
    padded = (share * concepts + 2) / (concepts + 4)
    margin = Z * np.sqrt(traded + padded * (1 - padded) / (concepts + 4))
    return (share - margin).clip(0), (share + margin).clip(max=1)


def pool(inferred: Inferred, concepts: int) -> tuple[Pooled, ...]:
    """Groups of clusters between which the words do not decide."""
    shares, trade = inferred.shares[:-1], Z * np.sqrt(inferred.traded[:-1, :-1])
    together = shares[:, None] + shares
    linked = (together >= _LEAST_TRADE) & (trade >= np.maximum(_LEAST_TRADE, _TRADED * together))
    linked &= 2 * trade >= np.abs(shares[:, None] - shares)
    if not linked.any():
        return ()
    reached = np.linalg.matrix_power(linked | np.eye(len(linked), dtype=bool), len(linked))
    leads = (reached.argmax(axis=1) == np.arange(len(linked))) & linked.any(axis=1)
    groups = np.pad(reached[leads], ((0, 0), (0, 1)))
    low, high = bounds(inferred, concepts, groups.astype(np.float64))
    return tuple(
        Pooled(tuple(np.flatnonzero(group).tolist()), float(inferred.shares[group].sum()), *ends)
        for group, *ends in zip(groups, low.tolist(), high.tolist(), strict=True)
    )

"""The odds that each form renders each cluster's words, kept up to date as more is learnt."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.correspondences import Correspondences, Steps
from lexreport.analysis.loans.shortlist import TRIALS, Shortlist
from lexreport.arrays import Floats, Ints, ints

# A match with odds below these needs no decoys to tell against it.
_HOPELESS = 0.2
# Only pairs with these odds, and this share of their cluster's best, are aligned in every round.
_LIVE_ODDS, _LIVE_SHARE = 0.02, 0.15
_LEAST_ODDS = 1e-300


class Matches(NamedTuple):
    """Log odds against the word's being native: by pair, and by (forms, clusters).

    `steps` are those of the pairs that have any hope.
    """

    of_pair: Floats
    of_cell: Floats
    steps: Steps


class Matcher:
    """Most pairs are hopeless, so they are aligned only in a review."""

    def __init__(self, pairs: Shortlist, native: Floats) -> None:
        """`native` is the log chance of each position as native."""
        self._correspondences = Correspondences(pairs)
        self._shape = len(pairs.forms.length), pairs.clusters
        self._cell = pairs.form * pairs.clusters + pairs.cluster
        self._real = ints(np.flatnonzero(pairs.trial == 0))
        self._odds = np.zeros(len(pairs.form))
        self._live = self._real
        self.review(native)

        # A word that fits the sources of other concepts too is merely shaped like the cluster's
        # words, or oddly for its own language. Their mean odds therefore join the native side.
        hopeful = self._sums()[self._cell] >= _HOPELESS
        decoys = ints(np.flatnonzero(hopeful & (pairs.trial > 0)))
        odds, cells = self._correspondences.odds(decoys, native), np.prod(self._shape)
        place = pairs.trial[decoys] * cells + self._cell[decoys]
        sums = np.bincount(place, odds, TRIALS * cells).reshape(TRIALS, cells)
        self._rival = 1 + sums.sum(axis=0) / np.maximum((sums > 0).sum(axis=0), 1)

    def review(self, native: Floats) -> None:
        """Aligns every pair, to see which have any hope."""
        odds = self._odds[self._real] = self._correspondences.odds(self._real, native)
        cell, best = self._cell[self._real], np.zeros(np.prod(self._shape))
        np.maximum.at(best, cell, odds)
        self._live = self._real[odds >= np.maximum(_LIVE_SHARE * best[cell], _LIVE_ODDS)]

    def matches(self, native: Floats, *, traced: bool) -> Matches:
        """Unless `traced`, the odds are as they were at the last review, and there are no steps."""
        live: Ints = self._live if traced else self._live[:0]
        self._odds[live], steps = self._correspondences.traced(live, native)
        of_pair = np.log(np.maximum(self._odds / self._rival[self._cell], _LEAST_ODDS))
        of_cell = np.log(np.maximum(self._sums() / self._rival, _LEAST_ODDS))
        return Matches(of_pair, of_cell.reshape(self._shape), steps)

    def learn(self, steps: Steps, matched: Floats) -> None:
        """`matched` (forms, clusters) is the chance that a form renders a word of the cluster."""
        per_odds = matched.ravel() / np.maximum(self._sums(), _LEAST_ODDS)
        self._correspondences.learn(steps, self._odds * per_odds[self._cell])

    def _sums(self) -> Floats:
        sums = np.bincount(self._cell, self._odds, self._shape[0] * self._shape[1])
        return np.asarray(sums, dtype=np.float64)

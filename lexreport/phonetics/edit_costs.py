"""What it costs to replace or drop each symbol, and the distance between words that follows."""

from typing import NamedTuple

import numpy as np

from lexreport.arrays import Ints
from lexreport.phonetics.all_pairs import Singles, least_costs
from lexreport.phonetics.transcripts import Transcripts

_FADING = 0.6


class EditCosts(NamedTuple):
    """The cost of replacing and of dropping each symbol, and its weight, indexed by its code.

    Costs and weights count 1 + `onset` times at the start of a word, and the excess soon fades.
    """

    substitution: Singles
    gap: Singles
    weight: Singles
    onset: float = 0.0


def unit_costs(symbols: int) -> EditCosts:
    """Return Levenshtein's costs for an alphabet of this size: 1 for every edit."""
    ones = np.ones(symbols, dtype=np.float32)
    return EditCosts(1 - np.eye(symbols, dtype=np.float32), ones, ones)


def word_weights(transcripts: Transcripts, costs: EditCosts) -> Singles:
    """Return each transcript's weight: a length in which telling sounds count for more."""
    _, codes, starts = transcripts
    position = np.arange(len(codes)) - np.repeat(starts[:-1], np.diff(starts))
    weights = costs.weight[codes] * position_weights(transcripts, costs)[position]
    return np.asarray(np.add.reduceat(weights, starts[:-1]))


def position_weights(transcripts: Transcripts, costs: EditCosts) -> Singles:
    """Return the factor on costs and weights at each position, as far as the longest word."""
    positions = np.arange(np.diff(transcripts.starts).max())
    return (1 + costs.onset * _FADING**positions).astype(np.float32)


class EditDistance:
    """The cheapest alignment's cost over the weight of the heavier word, or over their mean."""

    def __init__(self, transcripts: Transcripts, costs: EditCosts, *, over_mean: bool) -> None:
        self._transcripts = transcripts
        self._costs = costs
        self._over_mean = over_mean
        self._lengths = np.diff(transcripts.starts)
        self._by_position = position_weights(transcripts, costs)
        self._weights = word_weights(transcripts, costs)

    def __call__(self, words: Ints) -> Singles:
        """Return the distances (words, words) among transcripts, given by their sorted numbers."""
        _, codes, starts = self._transcripts
        longest_first = (-self._lengths[words]).argsort()
        substitution, gap = self._costs.substitution, self._costs.gap
        table = least_costs(
            codes, starts, words, longest_first, substitution, gap, self._by_position
        )
        weights = self._weights[words]
        if self._over_mean:
            table /= np.add.outer(weights / 2, weights / 2)
        else:
            table /= np.maximum.outer(weights, weights)
        return table

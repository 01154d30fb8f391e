"""How regular each column of an alignment is, by the sound correspondences of its two languages."""

import numpy as np

from lexreport.arrays import Flags, Floats, Ints
from lexreport.phonetics.columns import PairColumns
from lexreport.phonetics.learning import SoundModel
from lexreport.runtime.compiling import compiled

# The whole list's correspondences count as this many observations of a letter in one pair of
# languages, so they decide where the pair has few cognates.
_PSEUDOCOUNTS = 5.0
# Added to the odds, so that one irregular sound cannot outweigh a whole word.
_LEAST_ODDS = 0.05


def column_scores(
    columns: PairColumns, sounds: SoundModel, partner: Ints, concept: Ints, are_cognate: Flags
) -> Floats:
    """Return each column's log odds: of its letters facing each other in cognates, against chance.

    The upper words are all of one language. For each pair of words, `partner` is the lower word's
    language, `concept` (sorted) is theirs, and `are_cognate` is the judgement so far. A column is
    scored by the cognates of other concepts only, so that no pair of words vouches for itself.
    """
    size = len(sounds.odds)
    upper, lower = sounds.letter[columns.upper], sounds.letter[columns.lower]
    language, block = partner[columns.pair], concept[columns.pair]
    is_counted = are_cognate[columns.pair]
    upper_key, lower_key = language * size + upper, language * size + lower
    together = _count_elsewhere(upper_key * size + lower, is_counted, block)
    prior = _PSEUDOCOUNTS * sounds.odds[upper, lower]
    total = np.bincount(language)[language]

    # P(b | a) / P(b) is estimated in both directions, and the logarithms are averaged.
    product = np.ones(len(upper))
    for given, other in ((upper_key, lower_key), (lower_key, upper_key)):
        chance = np.bincount(other)[other] / total
        seen = _count_elsewhere(given, is_counted, block)
        product *= (together / chance + prior) / (seen + _PSEUDOCOUNTS) + _LEAST_ODDS
    return np.asarray(np.log(product) / 2)


@compiled
def _count_elsewhere(key: Ints, is_counted: Flags, block: Ints) -> Ints:
    """Return for each item how many counted items of other blocks have its key.

    The items of a block are adjacent.
    """
    counts = np.zeros(key.max() + 1, np.int64)
    for item in range(len(key)):
        counts[key[item]] += is_counted[item]
    elsewhere = np.empty(len(key), np.int64)
    start = 0
    for end in range(1, len(key) + 1):
        if end < len(key) and block[end] == block[start]:
            continue
        for item in range(start, end):
            counts[key[item]] -= is_counted[item]
        for item in range(start, end):
            elsewhere[item] = counts[key[item]]
        for item in range(start, end):
            counts[key[item]] += is_counted[item]
        start = end
    return elsewhere

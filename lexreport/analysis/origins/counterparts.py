"""In which clusters each word of a classified language has a counterpart beyond chance.

There are two ways to find one. The aligner learns the language's sound correspondences, and is
best at loans. Plain distance needs nothing learnt, and finds more between distant relatives.
"""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.chance import LEVEL, Chance
from lexreport.analysis.loans.finder import Aligned
from lexreport.analysis.nearest import Nearest
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats, Ints
from lexreport.phonetics.costs import TIE

NO_WORD = -1
# Of the counterparts found by distance alone, chance may be expected to give this share at most.
FALSE_DISCOVERY_RATE = 0.25
# Correspondences learnt from fewer concepts than this fit accidents too. An aligned pair must then
# be near by plain distance as well, with a p up to _NEAR_P, or be nearly certain.
_SHORT_LIST, _NEAR_P, _NEARLY_CERTAIN = 250, 0.1, 0.9


class Counterparts(NamedTuple):
    """Arrays are (words, clusters).

    word: the reference word, as an index into the study's, or NO_WORD.
    probability: that the two are alike by more than chance, by the way in which it was found.
    is_aligned: whether the aligner found it.
    is_elsewhere: whether that word stands under another concept that the form also has.
    by_chance: the probability of a counterpart if the cluster's words meant something else.
    """

    word: Ints
    probability: Floats
    is_aligned: Flags
    is_elsewhere: Flags
    by_chance: Floats


def find_counterparts(
    study: Study, nearest: Nearest, chance: Chance, member: int, aligned: Aligned | None
) -> Counterparts:
    """Return a language's counterparts: the `aligned` ones, and near words among the rest.

    Near words count only in a cluster that the language as a whole resembles above chance.
    """
    rows = nearest.words.searchsorted(study.member_words(member))
    word = np.full((len(rows), len(study.clusters)), NO_WORD)
    probability, by_chance = np.zeros((2, *word.shape))
    if aligned:
        matches = aligned.matches
        word = np.where(matches.probability > 0, aligned.reference[matches.pair], NO_WORD)
        if chance.testable:
            is_short = chance.concepts[member] < _SHORT_LIST
            word[_are_too_far(chance.word_p[rows, :-1], matches.probability, is_short)] = NO_WORD
        probability += matches.probability * (word != NO_WORD)
        by_chance += matches.by_chance
    is_aligned = word != NO_WORD
    for cluster in range(len(study.clusters)):
        if chance.verdict(member, cluster) == "above chance":
            rest = np.flatnonzero(word[:, cluster] == NO_WORD)
            p_values = chance.word_p[rows[rest], cluster]
            level = _discovery_level(p_values)
            near = rest[p_values <= level]
            word[near, cluster] = nearest.word[rows[near], cluster]
            probability[near, cluster] = 1 - level * len(rest) / max(len(near), 1)
            by_chance[:, cluster] = np.maximum(by_chance[:, cluster], level)
    is_elsewhere = study.word_concept[word] != study.word_concept[nearest.words[rows], None]
    return Counterparts(word, probability, is_aligned, is_elsewhere & is_aligned, by_chance)


def _are_too_far(p_values: Floats, probability: Floats, is_short_list: bool) -> Flags:
    """Return which aligned pairs plain distance overrules.

    `p_values` are the shares of all concepts that offer as near a word, and `probability` is the
    aligner's. Where every concept does, the likeness tells nothing.
    """
    is_doubtful = is_short_list & (p_values > _NEAR_P + TIE) & (probability < _NEARLY_CERTAIN)
    return np.asarray((p_values == 1) | is_doubtful)


def _discovery_level(p_values: Floats) -> float:
    """Return the largest p up to LEVEL that passes Benjamini and Hochberg's test, or else 0."""
    ordered = np.sort(p_values)
    allowed = FALSE_DISCOVERY_RATE * np.arange(1, len(ordered) + 1) / max(len(ordered), 1)
    return float(ordered[ordered <= np.minimum(allowed, LEVEL) + TIE].max(initial=0))

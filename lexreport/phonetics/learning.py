"""Edit costs learnt from a word list, by the pointwise mutual information (PMI) of its letters.

Words for one concept are aligned, the letters that face each other are counted, and the counts give
the costs of the next round. The letters' features give the first costs, and hold where the list
says little. docs/methods/surveys.md gives the formulas.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.columns import align_pairs
from lexreport.phonetics.edit_costs import EditCosts, word_weights
from lexreport.phonetics.transcripts import Symbol, Transcripts

_PAIRS = 50_000
_ROUNDS = 3
# Words further apart than this are taken to be unrelated, and teach nothing.
_RELATED = 0.9
# The features count as this many observations of each pair of letters, and of each letter's loss.
_PRIOR_PAIRS, _PRIOR_LOSSES = 5.0, 10.0

# Costs, as shares of the symbols' weight. A regular difference is still a difference, and dialects
# differ mostly by regular ones: hence the least cost.
_LEAST, _MOST, _MARKS, _GAP = 0.3, 1.35, 0.15, 0.9
# The start of a word changes least, so a difference there says most.
_ONSET = 1.0
_GOLDEN = (5**0.5 - 1) / 2


class SoundModel(NamedTuple):
    """What a word list teaches about its sounds. A letter is a symbol without its diacritics.

    `letter` gives the letter of each symbol's code, and then of GAP, which is the last letter.
    `odds[a, b]` is how much more often than by chance two letters face each other in related words.
    """

    costs: EditCosts
    letter: Ints
    odds: Floats


def learn_sounds(transcripts: Transcripts, concepts: Sequence[Ints]) -> SoundModel:
    """Learn the edit costs. `concepts` holds the transcripts of each concept's words."""
    letters = _Letters(transcripts.alphabet)
    first, second = _training_pairs(concepts)
    size = letters.count + 1
    model = letters.model(np.zeros((size, size)))
    for _ in range(_ROUNDS):
        weights = word_weights(transcripts, model.costs)
        limits = (_RELATED * (weights[first] + weights[second]) / 2).astype(np.float32)
        columns = align_pairs(transcripts, model.costs, first, second)
        facing = model.letter[columns.upper] * size + model.letter[columns.lower]
        is_related = (columns.cost < limits)[columns.pair]
        counts = np.bincount(facing, is_related, size**2).reshape(size, size)
        model = letters.model((counts + counts.T).astype(np.float64))
    return model._replace(costs=model.costs._replace(onset=_ONSET))


def _training_pairs(concepts: Sequence[Ints]) -> tuple[Ints, Ints]:
    """Return all pairs of words for one concept or, if there are too many, an even sample.

    The sample is a golden-ratio lattice over sorted transcripts, so no name or order affects it.
    """
    quota = max(_PAIRS // len(concepts), 1)
    steps = np.arange(quota) + 0.5
    firsts, seconds = [], []
    for words in map(np.sort, concepts):
        if len(words) * (len(words) - 1) // 2 <= quota:
            first, second = np.triu_indices(len(words), 1)
        else:
            first, second = ints(steps / quota * len(words)), ints(steps * _GOLDEN % 1 * len(words))
        firsts.append(words[first[first != second]])
        seconds.append(words[second[first != second]])
    return np.concatenate(firsts), np.concatenate(seconds)


class _Letters:
    """Symbols without their diacritics, most of whose combinations are too rare to learn from."""

    def __init__(self, alphabet: Sequence[Symbol]) -> None:
        plainest: dict[tuple[str, str], Symbol] = {}
        for symbol in sorted(alphabet, key=lambda each: len(each.marks)):
            plainest.setdefault((symbol.kind, symbol.letter), symbol)
        number = {key: index for index, key in enumerate(plainest)}
        self.count = len(number)
        self.of_symbol = ints([number[symbol.kind, symbol.letter] for symbol in alphabet])
        self._odds = _prior_odds(list(plainest.values()))
        marks = np.unique(["".join(symbol.marks) for symbol in alphabet], return_inverse=True)[1]
        self._marks_differ = marks[:, None] != marks

    def model(self, counts: Floats) -> SoundModel:
        """Return the model that follows from how often each two letters face each other.

        `counts` is symmetric, and its last row and column stand for a gap.
        """
        pairs, losses = counts[:-1, :-1], counts[:-1, -1]
        pmi = _pmi(pairs, self._odds)
        weight = np.maximum(pmi.diagonal(), 1)
        mean_weight = np.add.outer(weight, weight) / 2
        share = np.clip(_LEAST + (1 - _LEAST) * (1 - pmi / mean_weight), _LEAST, _MOST)

        # A gap costs by its surprise: letters that are often lost, like ə, are cheap to drop.
        usual = (losses.sum() + 1) / (losses.sum() + pairs.sum() + 10)
        rate = (losses + _PRIOR_LOSSES * usual) / (losses + pairs.sum(axis=1) + _PRIOR_LOSSES)
        gap = weight * np.maximum(_GAP * np.log(rate) / np.log(usual), _LEAST)

        both = np.ix_(self.of_symbol, self.of_symbol)
        plain = (share * mean_weight).astype(np.float32)
        marked = ((share + _MARKS * (1 - np.eye(self.count))) * mean_weight).astype(np.float32)
        substitution = np.where(self._marks_differ, marked[both], plain[both])
        np.fill_diagonal(substitution, 0)
        costs = EditCosts(
            substitution,
            gap[self.of_symbol].astype(np.float32),
            weight[self.of_symbol].astype(np.float32),
        )
        odds = np.ones_like(counts)
        odds[:-1, :-1] = np.exp(pmi)
        odds[:-1, -1] = odds[-1, :-1] = rate / usual
        return SoundModel(costs, np.append(self.of_symbol, self.count), odds)


def _prior_odds(letters: Sequence[Symbol]) -> Floats:
    """Return, from their features, each two letters' odds of corresponding; 1 for the same."""
    penalty = np.full((len(letters), len(letters)), 7.0)
    for kind in {letter.kind for letter in letters}:
        members = [index for index, letter in enumerate(letters) if letter.kind == kind]
        features = np.array([letters[index].features for index in members])
        rho = np.abs(features[:, None] - features).sum(axis=2)
        penalty[np.ix_(members, members)] = np.minimum(1 + rho, 4)
    np.fill_diagonal(penalty, 0)
    return np.asarray(np.exp(-penalty))


def _pmi(pairs: Floats, odds: Floats) -> Floats:
    """Return the log of how much more often than by chance each two letters face each other.

    `pairs` holds the counts, and `odds` the prior, which decides where the counts are small.
    """
    totals = pairs.sum(axis=1) + 1
    by_chance = np.outer(totals, totals) / totals.sum()
    # Scaled so that, like the observed ratios, a letter's prior ratios average about 1.
    mean_odds = np.sqrt(odds @ totals / totals.sum())
    prior = odds / np.outer(mean_odds, mean_odds)
    return np.asarray(np.log((pairs + _PRIOR_PAIRS) / (by_chance + _PRIOR_PAIRS / prior)))

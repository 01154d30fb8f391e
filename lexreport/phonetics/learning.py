"""Edit costs learnt from a word list, by the pointwise mutual information (PMI) of its letters.

Words for one concept are aligned, the letters that face each other are counted, and the counts give
the costs of the next round. The letters' features give the first costs, and hold where the list
says little. docs/surveys.md gives the formulas.
"""

from collections.abc import Sequence

import numpy as np

from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.all_pairs import Singles
from lexreport.phonetics.edit_costs import EditCosts, word_weights
from lexreport.phonetics.transcripts import Symbol, Transcripts
from lexreport.runtime.compiling import compiled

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


def learn_costs(transcripts: Transcripts, concepts: Sequence[Ints]) -> EditCosts:
    """`concepts` holds the transcripts of each concept's words, once for each language."""
    letters = _Letters(transcripts.alphabet)
    first, second = _training_pairs(concepts)
    counts = np.zeros((letters.count + 1, letters.count + 1))
    for _ in range(_ROUNDS):
        costs = letters.costs(counts)
        weights = word_weights(transcripts, costs)
        limits = (_RELATED * (weights[first] + weights[second]) / 2).astype(np.float32)
        counts = np.zeros_like(counts)
        _count_aligned(
            transcripts.codes,
            transcripts.starts,
            (first, second, limits),
            (costs.substitution, costs.gap),
            letters.of_symbol,
            counts,
        )
        counts = counts + counts.T
    return letters.costs(counts)._replace(onset=_ONSET)


def _training_pairs(concepts: Sequence[Ints]) -> tuple[Ints, Ints]:
    """All pairs of a concept's words or, of too many, an even spread that owes nothing to names."""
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

    def costs(self, counts: Floats) -> EditCosts:
        """`counts` is symmetric, by letters, and its last column counts those facing a gap."""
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
        return EditCosts(
            substitution,
            gap[self.of_symbol].astype(np.float32),
            weight[self.of_symbol].astype(np.float32),
        )


def _prior_odds(letters: Sequence[Symbol]) -> Floats:
    """How much less often than a letter and itself two letters should be expected to correspond."""
    penalty = np.full((len(letters), len(letters)), 7.0)
    for kind in {letter.kind for letter in letters}:
        members = [index for index, letter in enumerate(letters) if letter.kind == kind]
        features = np.array([letters[index].features for index in members])
        rho = np.abs(features[:, None] - features).sum(axis=2)
        penalty[np.ix_(members, members)] = np.minimum(1 + rho, 4)
    np.fill_diagonal(penalty, 0)
    return np.asarray(np.exp(-penalty))


def _pmi(pairs: Floats, odds: Floats) -> Floats:
    """The logarithm of how much more often than by chance each two letters face each other."""
    totals = pairs.sum(axis=1) + 1
    by_chance = np.outer(totals, totals) / totals.sum()
    # Scaled so that, like the observed ratios, a letter's prior ratios average about 1.
    mean_odds = np.sqrt(odds @ totals / totals.sum())
    prior = odds / np.outer(mean_odds, mean_odds)
    return np.asarray(np.log((pairs + _PRIOR_PAIRS) / (by_chance + _PRIOR_PAIRS / prior)))


@compiled
def _count_aligned(
    codes: Ints,
    starts: Ints,
    pairs: tuple[Ints, Ints, Singles],
    costs: tuple[Singles, Singles],
    letter: Ints,
    counts: Floats,
) -> None:
    """Align each pair of words and, if that costs less than its limit, count the columns."""
    first, second, limits = pairs
    substitution, gap = costs
    longest = 0
    for word in range(len(starts) - 1):
        longest = max(longest, starts[word + 1] - starts[word])
    table = np.zeros((longest + 1, longest + 1), np.float32)
    for pair in range(len(first)):
        one = codes[starts[first[pair]] : starts[first[pair] + 1]]
        other = codes[starts[second[pair]] : starts[second[pair] + 1]]
        for j in range(len(other)):
            table[0, j + 1] = table[0, j] + gap[other[j]]
        for i in range(len(one)):
            table[i + 1, 0] = table[i, 0] + gap[one[i]]
            for j in range(len(other)):
                dropped = min(table[i, j + 1] + gap[one[i]], table[i + 1, j] + gap[other[j]])
                table[i + 1, j + 1] = min(table[i, j] + substitution[one[i], other[j]], dropped)
        i, j = len(one), len(other)
        if table[i, j] >= limits[pair]:
            continue
        while i or j:
            cell = table[i, j]
            if i and j and cell == table[i - 1, j - 1] + substitution[one[i - 1], other[j - 1]]:
                i, j = i - 1, j - 1
                counts[letter[one[i]], letter[other[j]]] += 1
            elif i and (not j or cell == table[i - 1, j] + gap[one[i - 1]]):
                i -= 1
                counts[letter[one[i]], -1] += 1
            else:
                j -= 1
                counts[letter[other[j]], -1] += 1

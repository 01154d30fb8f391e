"""The word distance d₀ (paper, section 3.1) and the two rules for synonyms (section 3.2)."""

import numpy as np

from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.coding import CodedWords, Strings, encode
from lexreport.phonetics.costs import PAPER_COSTS, Costs
from lexreport.phonetics.kernel import edit_distances, least_weighted_sums
from lexreport.phonetics.segments import Pronunciation
from lexreport.runtime.compiling import compiled


class Metric:
    """d₀ between coded words, which are named by their index. Safe to share between threads."""

    def __init__(self, words: CodedWords, costs: Costs) -> None:
        self._words = words
        self._costs = costs
        self._consonant_costs = costs.a_con * words.consonants.rho
        self._vowel_costs = costs.a_vow * words.vowels.rho

    def pairs(self, queries: Ints, targets: Ints) -> Floats:
        """Return d₀ from every query to every target: shape (queries, targets)."""
        return self.nearest(queries, ints(np.arange(len(queries))), len(queries), targets)

    def nearest(self, queries: Ints, group: Ints, groups: int, targets: Ints) -> Floats:
        """Return d₀ from each group's nearest query to each target: shape (groups, targets).

        `group[i]` is the group of `queries[i]`. An empty group is infinitely far.
        """
        return least_weighted_sums(
            _string_distances(self._words.consonants, self._consonant_costs, queries, targets),
            _string_distances(self._words.vowels, self._vowel_costs, queries, targets),
            float(self._costs.w_con),
            float(self._costs.w_vow),
            group,
            groups,
        )

    def translations(self, words: Ints, translation: Ints, count: int) -> tuple[Floats, Floats]:
        """Return two matrices (count, count) of distances between sets of distinct synonyms.

        `translation[i]` is the set that `words[i]` is in. The first matrix is the mean of each
        synonym's best match, the rule between reference languages. The second is the best match of
        all, the rule for a classified language.
        """
        return _synonym_rules(self.nearest(words, translation, count, words), translation)


def word_distance(first: Pronunciation, second: Pronunciation, costs: Costs = PAPER_COSTS) -> float:
    """Return d₀ between two words."""
    return float(Metric(encode([first, second]), costs).pairs(ints([0]), ints([1]))[0, 0])


def _string_distances(
    strings: Strings, substitution: Floats, queries: Ints, targets: Ints
) -> tuple[Floats, Ints]:
    """Return the edit distances δ between words' consonant strings, or their vowel strings.

    They come as a table and each query's row in it: query q to target t is `table[row[q], t]`.
    """
    query, target = strings.of_word[queries], strings.of_word[targets]
    return edit_distances(
        strings.codes,
        strings.starts,
        substitution,
        query,
        query.argsort(),
        target,
        target.argsort(),
    )


@compiled
def _synonym_rules(nearest: Floats, translation: Ints) -> tuple[Floats, Floats]:
    """Return the mean best match and the best match between sets of synonyms, each (sets, sets).

    `nearest` (sets, words) is from each set to each word, and `translation` has each word's set.
    """
    count = len(nearest)
    mean = np.zeros((count, count))
    least = np.full((count, count), np.inf)
    synonyms = np.zeros(count)
    for word in range(len(translation)):
        synonyms[translation[word]] += 1.0
    for first in range(count):
        for word in range(len(translation)):
            second = translation[word]
            mean[first, second] += nearest[first, word]
            least[first, second] = min(least[first, second], nearest[first, word])
    for first in range(count):
        for second in range(first):
            both_ways = mean[first, second] + mean[second, first]
            mean[first, second] = both_ways / (synonyms[first] + synonyms[second])
            mean[second, first] = mean[first, second]
    return mean, least

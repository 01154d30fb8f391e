"""Is a match closer than the reference words of other concepts give by chance?

Concepts are dealt at random into blocks, and compared and permuted within their block only. That
keeps the cost linear in concepts, and the test exact.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from math import ceil
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import bdtrc

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.draws import Bytes, random_bits, shuffled
from lexreport.analysis.nearest import BINS, Nearest, histogram
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats, Ints, ints
from lexreport.phonetics.costs import TIE, Costs
from lexreport.phonetics.distance import Metric
from lexreport.runtime.cache import fingerprint
from lexreport.runtime.compiling import compiled
from lexreport.runtime.core import SERIAL, Runtime

LEVEL = 0.05
# With fewer concepts than this, even the best rank is a p above LEVEL.
MIN_CONCEPTS = 20
PERMUTATIONS = 9999
# At most 256, since a place in a block is held in a byte.
BLOCK_CONCEPTS = 250
_LANGUAGES_AT_ONCE = 16
_SEED = 1

Verdict = Literal["above chance", "borderline", "not above chance", "too few concepts"]


@dataclass(frozen=True, eq=False)
class Chance:
    """An axis of c + 1 is the clusters, then all together. Rows w are those of `Nearest`.

    word_p: (w,), the share of the block's concepts at least as near as the word's own.
    matched: (classified, p, c + 1), whether the best synonyms match at p ≤ LEVEL.
    concepts: (classified,), how many each language has.
    share: (classified, c + 1), of concepts matched; NaN with too few concepts.
    p_value: likewise, the share of shuffles whose summed distance is as small as the real one.
    expected: (classified, BINS), the NMWD histogram that chance would give.
    """

    word_p: Floats
    matched: Flags
    concepts: Ints
    share: Floats
    p_value: Floats
    expected: Floats

    @property
    def testable(self) -> bool:
        return bool(self.matched.shape[1] >= MIN_CONCEPTS)

    @property
    def tests(self) -> int:
        """One cluster and "all together" are the same test."""
        languages, columns = self.p_value.shape
        return int(languages * (columns if columns > 2 else 1))

    @property
    def threshold(self) -> float:
        """Bonferroni's level for the whole experiment, but no less than the least possible p."""
        return max(LEVEL / max(self.tests, 1), 1 / (PERMUTATIONS + 1))

    def verdict(self, member: int, column: int = -1) -> Verdict:
        p_value = self.p_value[member, column]
        if np.isnan(p_value):
            return "too few concepts"
        # Closeness alone can come of word length, since basic things have short names everywhere.
        # So there must also be more matches than LEVEL lets through.
        matches = self.matched[member, :, column].sum()
        if p_value <= self.threshold and bdtrc(matches - 1, self.concepts[member], LEVEL) <= LEVEL:
            return "above chance"
        return "borderline" if p_value <= LEVEL else "not above chance"


class _Language(NamedTuple):
    """One language's words in one block: their places in its distances, and their concepts."""

    rows: Ints
    concepts: Ints
    mean_length: float
    key: bytes


class _Test(NamedTuple):
    """One language against one cluster, in one block. `matched` is by the concepts that it has.

    Only the test against all the clusters has `word_p` and `expected`.
    """

    matched: Flags
    totals: Floats
    word_p: Floats | None = None
    expected: Floats | None = None


def numbers_held(study: Study) -> int:
    """About how many floats `measure_chance` holds at once, taking two synonyms to a cell."""
    block = min(len(study.concepts), BLOCK_CONCEPTS)
    distances = 2 * block**2 * min(study.classified, _LANGUAGES_AT_ONCE)
    return (len(study.clusters) + 1) * (distances + study.classified * PERMUTATIONS)


def measure_chance(
    study: Study, costs: Costs, nearest: Nearest, runtime: Runtime = SERIAL
) -> Chance:
    """Test each classified language against each cluster, and against all, by permutation."""
    concepts, columns = len(study.concepts), len(study.clusters) + 1
    word_p = np.full(len(nearest.words), np.nan)
    matched = np.zeros((study.classified, concepts, columns), dtype=bool)
    totals = np.zeros((study.classified, columns, PERMUTATIONS + 1))
    expected = np.zeros((study.classified, BINS))
    row_member, row_concept = study.word_member[nearest.words], study.word_concept[nearest.words]

    dealt = np.random.default_rng(_SEED).permutation(concepts)
    blocks = [np.sort(block) for block in np.array_split(dealt, ceil(concepts / BLOCK_CONCEPTS))]
    for number, block in enumerate(blocks if concepts > 1 else []):
        orders = _shuffler(number, len(block))
        references = [study.reference_words(concept) for concept in block.tolist()]
        block_key = number, costs, *(key_of(study, words) for words in references)
        for first in range(0, study.classified, _LANGUAGES_AT_ONCE):
            in_batch = (first <= row_member) & (row_member < first + _LANGUAGES_AT_ONCE)
            batch = np.flatnonzero(in_batch & np.isin(row_concept, block))
            distances, kind = _against_block(
                study, costs, nearest.words[batch], references, runtime
            )

            members = np.unique(row_member[batch]).tolist()
            chosen = [row_member[batch] == member for member in members]
            languages = [
                _Language(
                    kind[each],
                    np.searchsorted(block, row_concept[batch[each]]),
                    nearest.mean_length[member],
                    key_of(study, nearest.words[batch[each]]),
                )
                for member, each in zip(members, chosen, strict=True)
            ]
            tested = runtime.map(
                partial(_tests, distances, orders),
                languages,
                key=partial(_test_key, block_key),
            )
            for member, is_member, tests in zip(members, chosen, tested, strict=True):
                own = np.unique(row_concept[batch[is_member]])
                for column, test in enumerate(tests):
                    matched[member, own, column] = test.matched
                    totals[member, column] += test.totals
                word_p[batch[is_member]] = tests[-1].word_p
                expected[member] += tests[-1].expected
        runtime.progress("chance", number + 1, len(blocks))

    has = ints((~np.isnan(nearest.concept_nmwd)).sum(axis=1))
    share = matched.sum(axis=1) / has[:, None]
    p_value = (totals <= totals[:, :, :1] + TIE * concepts).mean(axis=2)
    if concepts < MIN_CONCEPTS:
        share[:] = p_value[:] = np.nan
    return Chance(word_p, matched, has, share, p_value, expected)


def _test_key(block_key: Hashable, language: _Language) -> Hashable:
    return "chance", block_key, language.key, language.concepts.tobytes(), language.mean_length


def _tests(distances: Floats, orders: Callable[[int], Bytes], language: _Language) -> list[_Test]:
    """Test one language against each cluster, and then against all, in one block."""
    shuffles = orders(len(np.unique(language.concepts)))
    lengths = [*[None] * (len(distances) - 1), language.mean_length]
    return [
        _test(to_cluster.T[language.rows], language.concepts, shuffles, length)
        for to_cluster, length in zip(distances, lengths, strict=True)
    ]


def _test(by_word: Floats, word_concept: Ints, orders: Bytes, mean_length: float | None) -> _Test:
    """`by_word` is (words, concepts of the block)."""
    own, starts = np.unique(word_concept, return_index=True)
    by_concept, block = _best_synonyms(by_word, starts), by_word.shape[1]
    matched = _rank_own(by_concept, own) <= LEVEL + TIE
    totals = _totals(by_concept.take(own, axis=1), orders)
    if mean_length is None:
        return _Test(matched, totals)
    expected = histogram(by_concept[np.arange(block) != own[:, None]] / mean_length) / (block - 1)
    return _Test(matched, totals, _rank_own(by_word, word_concept), expected)


def _against_block(
    study: Study, costs: Costs, words: Ints, references: Sequence[Ints], runtime: Runtime
) -> tuple[Floats, Ints]:
    """Return the least distances (c + 1, concepts, distinct words), and each word's index there.

    `references` has the reference words of each concept of the block.
    """
    keys, distinct, row = np.unique(study.word_keys[words], return_index=True, return_inverse=True)
    words_key = fingerprint(keys)
    least = runtime.map(
        partial(_least_distances, study, Metric(study.coded, costs), words[distinct]),
        references,
        key=lambda its: ("least", costs, words_key, key_of(study, its)),
    )
    return np.stack(list(least), axis=1), ints(row)


def _least_distances(study: Study, metric: Metric, words: Ints, references: Ints) -> Floats:
    """Return each word's distance to its nearest reference by cluster, then in all: (c + 1, w)."""
    kinds = study.coded.sequence[references] * len(study.clusters) + study.word_cluster[references]
    references = references[np.unique(kinds, return_index=True)[1]]
    least = metric.nearest(
        references, study.word_cluster[references], len(study.clusters) + 1, words
    )
    least[-1] = least[:-1].min(axis=0)
    return least


def _best_synonyms(by_word: Floats, starts: Ints) -> Floats:
    """The least over each run of rows. Most runs are one row, which `reduceat` is slow at."""
    best, sizes = by_word[starts], np.diff(starts, append=len(by_word))
    for later in range(1, sizes.max()):
        longer = np.flatnonzero(sizes > later)
        best[longer] = np.minimum(best[longer], by_word[starts[longer] + later])
    return best


def _rank_own(distances: Floats, own: Ints) -> Floats:
    """Each row's p, from distances (rows, concepts)."""
    at_own = distances[np.arange(len(own)), own]
    as_near = np.count_nonzero(distances <= at_own[:, None] + TIE, axis=1)
    return np.asarray(as_near / distances.shape[1])


def _shuffler(block: int, size: int) -> Callable[[int], Bytes]:
    """Return a function that gives the block's permutations of any number of its concepts."""
    bits = cache(lambda: random_bits([_SEED, block], 2 * size * PERMUTATIONS))
    return cache(lambda concepts: shuffled(bits(), concepts, PERMUTATIONS))


@compiled
def _totals(distances: Floats, orders: Bytes) -> Floats:
    """Under each order, the sum of the distances (concepts, concepts) that it pairs."""
    totals = np.zeros(orders.shape[1])
    # Four rows at a time halve the traffic to memory.
    rest = len(orders) % 4
    for row in range(rest):
        for shuffle in range(len(totals)):
            totals[shuffle] += distances[row, orders[row, shuffle]]
    for row in range(rest, len(orders), 4):
        for shuffle in range(len(totals)):
            total = totals[shuffle]
            for step in range(4):
                total += distances[row + step, orders[row + step, shuffle]]
            totals[shuffle] = total
    return totals

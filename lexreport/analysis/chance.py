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
from lexreport.arrays import Flags, Floats, Ints, ints, runs
from lexreport.phonetics.costs import TIE, Costs
from lexreport.phonetics.distance import Metric
from lexreport.runtime.cache import NO_MEMO, Memo, fingerprint
from lexreport.runtime.compiling import compiled
from lexreport.runtime.core import ONE_THREAD, Threads, ordered_map
from lexreport.runtime.progress import Progress, no_progress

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


class _Measured(NamedTuple):
    """Words, by their sorted keys, and their least distances (c + 1, words) to one concept's."""

    keys: Ints
    least: Floats


def numbers_held(study: Study) -> int:
    """About how many floats `measure_chance` holds at once, taking two synonyms to a cell."""
    block = min(len(study.concepts), BLOCK_CONCEPTS)
    distances = 2 * block**2 * min(study.classified, _LANGUAGES_AT_ONCE)
    return (len(study.clusters) + 1) * (distances + study.classified * PERMUTATIONS)


def measure_chance(
    study: Study,
    costs: Costs,
    nearest: Nearest,
    *,
    threads: Threads = ONE_THREAD,
    memo: Memo = NO_MEMO,
    progress: Progress = no_progress,
) -> Chance:
    concepts, columns = len(study.concepts), len(study.clusters) + 1
    word_p = np.full(len(nearest.words), np.nan)
    matched = np.zeros((study.classified, concepts, columns), dtype=bool)
    totals = np.zeros((study.classified, columns, PERMUTATIONS + 1))
    expected = np.zeros((study.classified, BINS))
    row_member, row_concept = study.word_member[nearest.words], study.word_concept[nearest.words]

    dealt = np.random.default_rng(_SEED).permutation(concepts)
    blocks = [np.sort(block) for block in np.array_split(dealt, ceil(concepts / BLOCK_CONCEPTS))]
    for number, block in enumerate(blocks if concepts > 1 else []):
        orders = _shuffler(number, len(block), memo)
        keys = [(number, costs, key) for key in _reference_keys(study, block)] if memo.keeps else []
        for first in range(0, study.classified, _LANGUAGES_AT_ONCE):
            in_batch = (first <= row_member) & (row_member < first + _LANGUAGES_AT_ONCE)
            batch = np.flatnonzero(in_batch & np.isin(row_concept, block))
            distances, kind = _against_block(
                study, costs, nearest.words[batch], first, block, threads.concepts, memo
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
            tested = ordered_map(
                partial(_tests, distances, orders, keys, memo), languages, threads.languages
            )
            for member, is_member, tests in zip(members, chosen, tested, strict=True):
                own = np.unique(row_concept[batch[is_member]])
                for column, test in enumerate(tests):
                    matched[member, own, column] = test.matched
                    totals[member, column] += test.totals
                word_p[batch[is_member]] = tests[-1].word_p
                expected[member] += tests[-1].expected
        progress("chance", number + 1, len(blocks))

    has = ints((~np.isnan(nearest.concept_nmwd)).sum(axis=1))
    share = matched.sum(axis=1) / has[:, None]
    p_value = (totals <= totals[:, :, :1] + TIE * concepts).mean(axis=2)
    if concepts < MIN_CONCEPTS:
        share[:] = p_value[:] = np.nan
    return Chance(word_p, matched, has, share, p_value, expected)


def _reference_keys(study: Study, block: Ints) -> list[bytes]:
    """Stand for the block's words in each cluster, and then in all."""
    words, starts = runs(study.concept_starts, block)
    place, cluster = np.arange(len(block)).repeat(np.diff(starts)), study.word_cluster[words]
    keys = [
        fingerprint(study.word_keys[words[cluster == each]], place[cluster == each])
        for each in range(len(study.clusters))
    ]
    return [*keys, b"all" + b"".join(keys)]


def _tests(
    distances: Floats,
    orders: Callable[[int], Bytes],
    keys: Sequence[Hashable],
    memo: Memo,
    language: _Language,
) -> list[_Test]:
    """Against each cluster, and then all. An edit to a reference leaves most as they were."""
    shuffles = orders(len(np.unique(language.concepts)))

    def against(column: int) -> _Test:
        is_last = column == len(distances) - 1
        length = language.mean_length if is_last else None
        return memo.recall(
            lambda: ("test", keys[column], language.key, language.concepts.tobytes(), length),
            lambda: _test(distances[column].T[language.rows], language.concepts, shuffles, length),
        )

    return list(map(against, range(len(distances))))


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
    study: Study, costs: Costs, words: Ints, batch: int, block: Ints, threads: int, memo: Memo
) -> tuple[Floats, Ints]:
    """The least distances (c + 1, concepts, distinct words), and each word's place in them."""
    keys, distinct, row = np.unique(study.word_keys[words], return_index=True, return_inverse=True)
    metric, words = Metric(study.coded, costs), words[distinct]

    def measured(concept: int, last: _Measured | None) -> _Measured:
        if last is None or not len(last.keys):
            return _Measured(keys, _least_distances(study, metric, words, concept))
        if np.array_equal(last.keys, keys):
            return last
        known = last.keys.searchsorted(keys).clip(max=len(last.keys) - 1)
        least, is_new = last.least[:, known], last.keys[known] != keys
        least[:, is_new] = _least_distances(study, metric, words[is_new], concept)
        return _Measured(keys, least)

    def against(concept: int) -> Floats:
        measure: Callable[[_Measured | None], _Measured] = partial(measured, concept)
        return memo.revise(
            lambda: ("least", costs, batch, key_of(study, study.reference_words(concept))),
            measure,
        ).least

    distances = np.empty((len(study.clusters) + 1, len(block), len(distinct)))
    for index, least in enumerate(ordered_map(against, block.tolist(), threads)):
        distances[:, index] = least
    return distances, ints(row)


def _least_distances(study: Study, metric: Metric, words: Ints, concept: int) -> Floats:
    """From each word to one concept's words in each cluster, then in all: (c + 1, words)."""
    references = study.reference_words(concept)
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


def _shuffler(block: int, size: int, memo: Memo) -> Callable[[int], Bytes]:
    """Gives the block's orders for a language with any number of its concepts."""
    bits = cache(lambda: random_bits([_SEED, block], 2 * size * PERMUTATIONS))

    @cache
    def orders(concepts: int) -> Bytes:
        return memo.recall(
            lambda: ("shuffles", concepts, block), lambda: shuffled(bits(), concepts, PERMUTATIONS)
        )

    return orders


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

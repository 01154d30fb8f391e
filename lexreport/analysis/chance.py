"""Is a match closer than the reference words of other concepts give by chance?

Concepts are dealt at random into blocks, and compared and permuted within their block only. That
keeps the cost linear in concepts. Unrelated languages have short words for the same things, so a
concept changes places only with those whose words are as long.
"""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from math import ceil
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import bdtrc

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.draws import Bytes, random_bits, shuffled
from lexreport.analysis.nearest import BINS, Nearest, nmwd_counts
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
# Nursery words, imitations and wandering words link any two long lists a little. So a resemblance
# counts only with this many times the matches that chance gives.
MIN_RATIO = 2
# At most 256, since a place in a block is held in a byte.
BLOCK_CONCEPTS = 250
_LANGUAGES_AT_ONCE = 16
_SEED = 1

Verdict = Literal["above chance", "borderline", "not above chance", "too few concepts"]


@dataclass(frozen=True, eq=False)
class Chance:
    """An axis of c + 1 is the clusters, then all together. Rows w are those of `Nearest`.

    word_p: (w, c + 1), the share of the block's concepts at least as near as the word's own.
    matched: (classified, p, c + 1), whether the best synonyms match at p ≤ LEVEL.
    concepts: (classified,), how many each language has.
    share: (classified, c + 1), of concepts matched; NaN with too few concepts.
    share_by_chance: likewise, what the words would match under other concepts.
    p_value: likewise, the share of shuffles whose summed distance is as small as the real one.
    expected: (classified, BINS), the NMWD histogram that chance would give.
    """

    word_p: Floats
    matched: Flags
    concepts: Ints
    share: Floats
    share_by_chance: Floats
    p_value: Floats
    expected: Floats

    @property
    def testable(self) -> bool:
        return bool(self.matched.shape[1] >= MIN_CONCEPTS)

    @property
    def tests(self) -> int:
        """How many tests the experiment makes. One cluster and "all together" are the same test."""
        languages, columns = self.p_value.shape
        return int(languages * (columns if columns > 2 else 1))

    @property
    def threshold(self) -> float:
        """Bonferroni's level for the whole experiment, but no less than the least possible p."""
        return max(LEVEL / max(self.tests, 1), 1 / (PERMUTATIONS + 1))

    def verdict(self, member: int, column: int = -1) -> Verdict:
        """Return whether a language resembles a cluster, or by default all, beyond chance."""
        p_value, share = self.p_value[member, column], self.share[member, column]
        if np.isnan(p_value):
            return "too few concepts"
        by_chance = max(self.share_by_chance[member, column], LEVEL)
        matches = self.matched[member, :, column].sum()
        are_many = bdtrc(matches - 1, self.concepts[member], by_chance) <= LEVEL
        if p_value <= self.threshold and are_many and share >= MIN_RATIO * by_chance - TIE:
            return "above chance"
        return "borderline" if p_value <= LEVEL else "not above chance"


class _Language(NamedTuple):
    """One classified language's words in one block.

    `rows` are theirs in `Nearest`, `columns` in the block's distances, and `concepts` the places
    of their concepts in the block.
    """

    member: int
    rows: Ints
    columns: Ints
    concepts: Ints
    lengths: Ints
    mean_length: float


class _Test(NamedTuple):
    """One language in one block. The last axis of the first three is that of `Chance`.

    `matched` is by the concepts that it has, and `totals` (c + 1, 1 + PERMUTATIONS) are the summed
    distances, the real one first.
    """

    word_p: Floats
    matched: Flags
    matches_by_chance: Floats
    totals: Floats
    histogram: Floats


def numbers_held(study: Study) -> int:
    """Return about how many floats `measure_chance` holds at once, at two synonyms to a cell."""
    block = min(len(study.concepts), BLOCK_CONCEPTS)
    distances = 2 * block**2 * min(study.classified, _LANGUAGES_AT_ONCE)
    return (len(study.clusters) + 1) * (distances + study.classified * PERMUTATIONS)


def measure_chance(
    study: Study, costs: Costs, nearest: Nearest, runtime: Runtime = SERIAL
) -> Chance:
    """Test each classified language against each cluster, and against all, by permutation."""
    concepts, columns = len(study.concepts), len(study.clusters) + 1
    word_p = np.full((len(nearest.words), columns), np.nan)
    matched = np.zeros((study.classified, concepts, columns), dtype=bool)
    by_chance = np.zeros((study.classified, columns))
    totals = np.zeros((study.classified, columns, PERMUTATIONS + 1))
    expected = np.zeros((study.classified, BINS))
    metric, shuffles = Metric(study.coded, costs), cache(_shuffles)

    dealt = np.random.default_rng(_SEED).permutation(concepts)
    blocks = [np.sort(block) for block in np.array_split(dealt, ceil(concepts / BLOCK_CONCEPTS))]
    for number, block in enumerate(blocks if concepts > 1 else []):
        references = [study.reference_words(concept) for concept in block.tolist()]
        block_key = number, costs, *(key_of(study, words) for words in references)
        for words, languages in _batches(study, nearest, block):
            least = runtime.map(
                partial(_least_distances, study, metric, words),
                references,
                key=partial(_distances_key, study, (costs, fingerprint(study.word_keys[words]))),
            )
            tests = runtime.map(
                partial(_test, np.stack(list(least), axis=1), shuffles, number),
                languages,
                key=partial(_test_key, study, nearest, block_key),
            )
            for (member, rows, _, places, *_), test in zip(languages, tests, strict=True):
                word_p[rows], matched[member, block[np.unique(places)]] = test.word_p, test.matched
                by_chance[member] += test.matches_by_chance
                totals[member] += test.totals
                expected[member] += test.histogram
        runtime.progress("testing against chance", number + 1, len(blocks))

    has = ints((~np.isnan(nearest.concept_nmwd)).sum(axis=1))
    share, by_chance = matched.sum(axis=1) / has[:, None], by_chance / has[:, None]
    p_value = (totals <= totals[:, :, :1] + TIE * concepts).mean(axis=2)
    if concepts < MIN_CONCEPTS:
        share[:] = by_chance[:] = p_value[:] = np.nan
    return Chance(word_p, matched, has, share, by_chance, p_value, expected)


def _batches(study: Study, nearest: Nearest, block: Ints) -> Iterator[tuple[Ints, list[_Language]]]:
    """Yield a few classified languages at a time, after their distinct words of a block."""
    member, concept = study.word_member[nearest.words], study.word_concept[nearest.words]
    for first in range(0, study.classified, _LANGUAGES_AT_ONCE):
        in_batch = (first <= member) & (member < first + _LANGUAGES_AT_ONCE)
        rows = np.flatnonzero(in_batch & np.isin(concept, block))
        words = nearest.words[rows]
        _, unique, column = np.unique(
            study.word_keys[words], return_index=True, return_inverse=True
        )
        by_word = rows, column, np.searchsorted(block, concept[rows]), study.coded.length[words]
        languages = []
        for each in np.unique(member[rows]).tolist():
            rows_of, columns, places, lengths = (part[member[rows] == each] for part in by_word)
            mean_length = nearest.mean_length[each]
            languages.append(_Language(each, rows_of, columns, places, lengths, mean_length))
        yield words[unique], languages


def _distances_key(study: Study, batch_key: Hashable, references: Ints) -> Hashable:
    """Return the cache key of a batch's distances to one concept's reference words."""
    return "least", batch_key, key_of(study, references)


def _test_key(study: Study, nearest: Nearest, block_key: Hashable, language: _Language) -> Hashable:
    """Return the cache key of one language's test in one block."""
    words = key_of(study, nearest.words[language.rows])
    return "chance", block_key, words, language.concepts.tobytes(), language.mean_length


def _least_distances(study: Study, metric: Metric, words: Ints, references: Ints) -> Floats:
    """Return each word's distance to its nearest reference by cluster, then in all: (c + 1, w)."""
    kinds = study.coded.sequence[references] * len(study.clusters) + study.word_cluster[references]
    references = references[np.unique(kinds, return_index=True)[1]]
    least = metric.nearest(
        references, study.word_cluster[references], len(study.clusters) + 1, words
    )
    least[-1] = least[:-1].min(axis=0)
    return least


def _test(
    distances: Floats, shuffles: Callable[[int], Bytes], block_number: int, language: _Language
) -> _Test:
    """Test one language in one block, given `distances` (c + 1, concepts, distinct words).

    `shuffles` gives the orders of any number of concepts.
    """
    by_word = distances[:, :, language.columns].transpose(0, 2, 1)
    own, starts, synonyms = np.unique(language.concepts, return_index=True, return_counts=True)
    by_concept, size = _best_synonyms(by_word, starts), by_word.shape[2]
    # A match is nearer than all but LEVEL of the block's concepts, its own included.
    rank = int(LEVEL * size + TIE)
    would_match = by_concept < np.partition(by_concept, rank)[:, :, rank, None] - TIE
    is_own = np.arange(size) == own[:, None]

    stratum = 2 * np.minimum.reduceat(language.lengths, starts) + (synonyms > 1)
    is_peer = (stratum[:, None] == stratum) & ~is_own[:, own]
    # A word with few peers or none is taken to match as often as words do at large.
    peers_matched = (would_match[:, :, own] & is_peer).sum(axis=2) + rank / size
    at_own = by_word[:, np.arange(len(language.concepts)), language.concepts, None]
    orders = _orders_within(stratum, shuffles, block_number)
    return _Test(
        word_p=(by_word <= at_own + TIE).mean(axis=2).T,
        matched=would_match[:, is_own].T,
        matches_by_chance=(peers_matched / (is_peer.sum(axis=1) + 1)).sum(axis=1),
        totals=np.array([_totals(each.take(own, axis=1), orders) for each in by_concept]),
        histogram=nmwd_counts(by_concept[-1, ~is_own] / language.mean_length) / (size - 1),
    )


def _best_synonyms(by_word: Floats, starts: Ints) -> Floats:
    """Return the least over each run along axis 1. Most runs are of one: `reduceat` is slow."""
    best, sizes = by_word.take(starts, axis=1), np.diff(starts, append=by_word.shape[1])
    for later in range(1, sizes.max()):
        longer = np.flatnonzero(sizes > later)
        best[:, longer] = np.minimum(best[:, longer], by_word[:, starts[longer] + later])
    return best


def _shuffles(size: int) -> Bytes:
    """Return seeded orders of so many concepts: (size, 1 + PERMUTATIONS), the first unshuffled."""
    return shuffled(random_bits([_SEED, size], 2 * size * PERMUTATIONS), size, PERMUTATIONS)


def _orders_within(stratum: Ints, shuffles: Callable[[int], Bytes], block_number: int) -> Bytes:
    """Return orders (concepts, 1 + PERMUTATIONS) in which each concept stays in its stratum."""
    orders = np.empty((len(stratum), 1 + PERMUTATIONS), np.uint8)
    rng = np.random.default_rng([_SEED, block_number])
    for value in np.unique(stratum):
        places = np.flatnonzero(stratum == value).astype(np.uint8)
        # Strata of one size share their shuffles, so each starts at another, to be independent.
        turned = np.roll(shuffles(len(places))[:, 1:], rng.integers(PERMUTATIONS), axis=1)
        orders[places, 0], orders[places, 1:] = places, places[turned]
    return orders


@compiled
def _totals(distances: Floats, orders: Bytes) -> Floats:
    """Return, for each order, the sum of the distances (concepts, concepts) that it pairs."""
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

"""One language against the panel: how near its words are to each cluster, and to which members.

A language draws on some one member of a cluster, not on its average. So it is first taken as a
mixture of single references, by EM. Its clear words then say which references should decide the
unclear ones.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.composition.evidence import NO_WORD, STEP, Evidence, Steps, pull_at
from lexreport.analysis.composition.record import MIN_CONCEPTS, Singles
from lexreport.analysis.composition.sampling import VACANT
from lexreport.analysis.study import Study
from lexreport.arrays import Ints, ints
from lexreport.runtime.compiling import compiled, compiled_in_any_order
from lexreport.runtime.core import SERIAL, Runtime

_ROUNDS = 5
# The pull, at about u = 2/3, at which a word is as likely to have come from nowhere.
_CHANCE_PULL = 0.002


class Likeness(NamedTuple):
    """Of m *cases*: a language's translations, and then any single synonyms that were asked for.

    translations: how many of the cases are translations. Only they count towards shares.
    concepts, length, synonyms: (m,).
    nearness: (4, c, m): minus the least u; the log of the mean pull; and the log odds against
    chance, with the cluster's seats weighted equally, and as the language's other words like them.
    liking: (seats,), how many words are put down to each seat.
    """

    translations: int
    concepts: Ints
    length: Singles
    synonyms: Singles
    nearness: Singles
    liking: Singles


def likenesses_of(
    study: Study, evidence: Evidence, members: Sequence[int], runtime: Runtime = SERIAL
) -> dict[int, Likeness]:
    """By member, for those that have enough concepts."""
    shape, kept = evidence.cell_row.shape, ~study.word_repeats
    cell = np.ravel_multi_index((study.word_member[kept], study.word_concept[kept]), shape)
    synonyms = np.bincount(cell, minlength=np.prod(shape)).reshape(shape)
    segments = np.bincount(cell, study.coded.length[kept], synonyms.size).reshape(shape)
    sizes = evidence.panel.sizes

    def measure(member: int) -> Likeness | None:
        usable = synonyms[member] > 0
        if member >= study.classified:
            # A reference is left out of its own cluster, so another there must have the concept.
            usable &= sizes[:, study.members[member].cluster] > 1
        own, singly = np.flatnonzero(usable), synonyms_of(study, member)
        if len(own) < MIN_CONCEPTS:
            return None
        concepts = np.append(own, study.word_concept[singly])
        rows = np.append(evidence.cell_row[member, own], evidence.word_row[singly])
        length = segments[member, own] / synonyms[member, own]
        return Likeness(
            len(own),
            concepts,
            np.append(length, study.coded.length[singly]).astype(np.float32),
            np.append(synonyms[member, own], np.ones(len(singly))).astype(np.float32),
            *_compare(evidence, member, rows, concepts, len(own)),
        )

    found = runtime.map(measure, members)
    return {member: likeness for member, likeness in zip(members, found, strict=True) if likeness}


def synonyms_of(study: Study, member: int) -> Ints:
    """The words of a classified language that share their concept with another."""
    words = study.member_words(member) if member < study.classified else ints([])
    concepts = study.word_concept[words]
    return words[np.bincount(concepts)[concepts] > 1]


def _compare(
    evidence: Evidence, member: int, rows: Ints, concepts: Ints, translations: int
) -> tuple[Singles, Singles]:
    """The `nearness` and the `liking` of a Likeness."""
    bounds, sizes = evidence.panel.bounds, np.diff(evidence.panel.bounds)
    steps = evidence.steps[rows]
    own_seat = evidence.own_seat[member, concepts]
    odds, nearness = _against_seats(steps, own_seat, concepts, evidence.rarity, bounds)

    # The last weight is that of chance. It and each cluster start with one made-up word.
    made_up = np.append((1 / sizes).repeat(sizes), 1).astype(np.float32)
    weights, counted = made_up * (translations / len(bounds)), odds[:translations]
    for _ in range(_ROUNDS):
        part = np.reciprocal(counted @ weights)
        before, liking = weights, (part @ counted) * weights + made_up
        weights = liking * liking / before  # a step twice as long as EM's, to halve the rounds
    cells = np.searchsorted(concepts[:translations], concepts)
    nearness[3] = _liked(odds, cells, part, before, liking, bounds)
    np.log(nearness[1:], out=nearness[1:])
    return nearness, liking[:-1]


@compiled
def _against_seats(
    steps: Steps, own_seat: Ints, concepts: Ints, rarity: Singles, bounds: Ints
) -> tuple[Singles, Singles]:
    """Each case's odds against chance (m, seats + 1), and three rows of `nearness`, without logs.

    A seat that is vacant, or the member's own, gets the mean odds of its cluster.
    """
    cases, seats = steps.shape
    odds = np.ones((cases, seats + 1), np.float32)
    nearness = np.empty((4, len(bounds) - 1, cases), np.float32)
    pulls = np.empty(seats, np.float32)
    for case in range(cases):
        row, rare, own_odds = steps[case], rarity[concepts[case]], odds[case]
        # A word that is not on the panel makes its like a little less rare, as those on it have.
        joining = np.float32(own_seat[case] == VACANT)
        if own_seat[case] != VACANT:
            row[own_seat[case]] = NO_WORD
        against_chance = np.float32(1 / _CHANCE_PULL) / rare[seats]
        for seat in range(seats):
            pulls[seat] = pull_at(row[seat])
            part = pulls[seat] * rare[seat]
            own_odds[seat] = against_chance * part / (np.float32(1) + joining * part)
        for k in range(len(bounds) - 1):
            first, end = np.uint64(bounds[k]), np.uint64(bounds[k + 1])
            least, present, pull, total = _totals(row, pulls, own_odds, first, end)
            mean = total / np.float32(present)
            nearness[0, k, case], nearness[1, k, case] = -STEP * least, pull / present
            nearness[2, k, case] = mean
            if present < end - first:
                for seat in range(first, end):
                    own_odds[seat] = mean if row[seat] == NO_WORD else own_odds[seat]
    return odds, nearness


@compiled
def _liked(
    odds: Singles, cells: Ints, part: Singles, before: Singles, liking: Singles, bounds: Ints
) -> Singles:
    """(c, m): the odds, averaged over a cluster's seats by liking.

    A word must not vouch for itself, so what its translation `cells[case]` gave to each seat in the
    last round is taken out again.
    """
    liked = np.empty((len(bounds) - 1, len(odds)), np.float32)
    for case, cell in enumerate(cells):
        own, given = odds[case], odds[cell]
        for k in range(len(liked)):
            first, end = np.uint64(bounds[k]), np.uint64(bounds[k + 1])
            liked[k, case] = _weighted_mean(own, liking, given, before, part[cell], first, end)
    return liked


@compiled_in_any_order
def _totals(
    steps: Steps, pulls: Singles, odds: Singles, first: np.uint64, end: np.uint64
) -> tuple[np.uint8, np.float32, np.float32, np.float32]:
    least, present, pull, total = np.uint8(NO_WORD), np.float32(0), np.float32(0), np.float32(0)
    for seat in range(first, end):
        least, present = min(least, steps[seat]), present + np.float32(steps[seat] != NO_WORD)
        pull, total = pull + pulls[seat], total + odds[seat]
    return least, present, pull, total


@compiled_in_any_order
def _weighted_mean(
    odds: Singles,
    liking: Singles,
    given: Singles,
    before: Singles,
    part: float,
    first: np.uint64,
    end: np.uint64,
) -> np.float32:
    total = weights = np.float32(0)
    for seat in range(first, end):
        weight = liking[seat] - given[seat] * before[seat] * part
        total, weights = total + weight * odds[seat], weights + weight
    return total / weights

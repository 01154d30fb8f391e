"""The seeded samples that keep the cost of composition linear in words."""

from math import ceil
from typing import NamedTuple

import numpy as np

from lexreport.analysis.study import Study
from lexreport.arrays import Ints, ints, starts_of

STRAYS = 48
# A larger cluster is represented by this many languages.
LANGUAGES_COMPARED = 48
VACANT = -1
_SEED = 4


class Panel(NamedTuple):
    """The references that words are compared with. Cluster k has seats `bounds[k]:bounds[k + 1]`.

    holders: (seats,), each seat's member.
    seated: (p, seats), the same; where a holder has no word, another of its cluster, or VACANT.
    """

    holders: Ints
    seated: Ints
    bounds: Ints

    @property
    def sizes(self) -> Ints:
        """(p, c), how many of a cluster's seats are taken."""
        return ints(np.add.reduceat(self.seated != VACANT, self.bounds[:-1], axis=1))


def references_by_name(study: Study) -> Ints:
    """The order to draw samples in, so that the order of a file's rows does not matter."""
    references = range(study.classified, len(study.members))
    return ints(sorted(references, key=lambda member: study.members[member].name))


def deal_strays(study: Study, by_name: Ints) -> list[Ints]:
    """For each concept, about STRAYS translations of others, as many from each cluster."""
    rng = np.random.default_rng(_SEED)
    concepts, each = len(study.concepts), ceil(STRAYS / len(study.clusters))
    rank = np.zeros(len(study.members), dtype=np.int64)
    rank[by_name] = np.arange(len(by_name))
    cell = study.word_concept * len(by_name) + rank[study.word_member]
    dealt, owners = [], []
    for cluster in range(len(study.clusters)):
        words = np.flatnonzero((study.word_cluster == cluster) & ~study.word_repeats)
        _, starts, counts = np.unique(cell[words], return_index=True, return_counts=True)
        deck = rng.permutation(len(starts))
        places = np.arange(concepts)[:, None] * each + np.arange(min(each, len(deck)))
        hands = deck[places % len(deck)]
        owner, card, synonym = np.nonzero(np.arange(counts.max()) < counts[hands, None])
        taken = words[starts[hands[owner, card]] + synonym]
        is_stray = study.word_concept[taken] != owner
        dealt.append(taken[is_stray])
        owners.append(owner[is_stray])
    owner = np.concatenate(owners)
    bounds = np.bincount(owner, minlength=concepts).cumsum()[:-1]
    return np.split(np.concatenate(dealt)[owner.argsort(kind="stable")], bounds)


def draw_panel(study: Study, by_name: Ints) -> Panel:
    """A seat keeps its language from concept to concept, so that a liking for it can be learnt."""
    has_word = np.zeros((len(study.concepts), len(study.members)), dtype=bool)
    has_word[study.word_concept, study.word_member] = True
    drawn = np.random.default_rng(_SEED).permutation(by_name)
    cluster = ints([study.members[member].cluster for member in drawn])
    holders, seated = [], []
    for index in range(len(study.clusters)):
        regular, spare = np.split(drawn[cluster == index], [LANGUAGES_COMPARED])
        seats = np.where(has_word[:, regular], regular, VACANT)
        for concept, row in enumerate(seats if len(spare) else ()):
            vacant, able = np.flatnonzero(row == VACANT), spare[has_word[concept, spare]]
            row[vacant[: len(able)]] = able[: len(vacant)]
        holders.append(regular)
        seated.append(seats)
    bounds = starts_of(list(map(len, holders)))
    return Panel(np.concatenate(holders), np.hstack(seated), bounds)

"""Among kin: the words that side with another cluster than the language's own."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats, Ints, ints
from lexreport.config.model import costs_of
from lexreport.phonetics.costs import TIE
from lexreport.phonetics.distance import Metric
from lexreport.runtime.cache import fingerprint
from lexreport.runtime.core import Runtime

# The d₀ by which the other cluster must be the nearer: about half a sound added or lost.
MARGIN = 0.5
# Beyond this d₀ per segment a word resembles neither cluster, and takes no side.
_UNLIKE = 0.4


class Side(NamedTuple):
    """A typical `word` of the related cluster that a word sides with, and one of its own cluster.

    `lead` is how much nearer the first is, in d₀. `also` are other clusters that are as near.
    """

    word: int
    own_word: int
    lead: float
    also: tuple[int, ...]


def find_sides(study: Study, kin: Flags, home: Ints, runtime: Runtime) -> dict[int, Side]:
    """Return, by word, the side of each that is nearer to a related cluster than to its own.

    `kin` is (classified, clusters), and `home` is each language's own among them.
    """
    rivals = kin & (np.arange(kin.shape[1]) != home[:, None])
    concepts = range(len(study.concepts) if rivals.any() else 0)
    costs = costs_of(study.experiment.model)
    metric, among = Metric(study.coded, costs), fingerprint(rivals, home)

    by_concept = runtime.map(
        lambda concept: _sides(study, metric, rivals, home, concept),
        concepts,
        key=lambda concept: ("sides", costs, among, key_of(study, study.words_of(concept))),
    )
    found = zip(study.concept_starts.tolist(), by_concept, strict=False)
    return {
        start + word: side._replace(word=start + side.word, own_word=start + side.own_word)
        for start, sides in found
        for word, side in sides.items()
    }


def _sides(
    study: Study, metric: Metric, rivals: Flags, home: Ints, concept: int
) -> dict[int, Side]:
    """Return the sides of one concept's words, all counted from its first so that edits move none.

    `rivals` (classified, clusters) marks each language's kin other than its `home`.
    A cluster is as far as the word a quarter of the way down its ranking. The nearest word would
    favour large clusters and turn on one transcription, and the mean would count against a cluster
    that has two words for the thing.
    """
    words, references = study.classified_words(concept), study.reference_words(concept)
    if not len(words):
        return {}
    distance, rows = metric.pairs(words, references).round(9), np.arange(len(words))
    bounds = np.searchsorted(study.word_cluster[references], np.arange(rivals.shape[1] + 1))
    blocks = [distance[:, start:stop] for start, stop in pairwise(bounds.tolist())]
    typical = bounds[:-1] + np.stack([_at_first_quartile(block) for block in blocks], axis=1)
    far, member = distance[rows[:, None], typical], study.word_member[words]
    own, others = home[member], np.where(rivals[member], far, np.inf)
    others[others > _UNLIKE * study.coded.length[words, None]] = np.inf
    other = others.argmin(axis=1)
    lead = far[rows, own] - others[rows, other]
    # Other clusters that are as near, to within half the margin, and clear it too.
    alike = others <= np.minimum(others[rows, other] + MARGIN / 2, far[rows, own] - MARGIN)[:, None]
    alike[rows, other] = False
    return {
        row: Side(
            word=len(words) + int(typical[row, other[row]]),
            own_word=len(words) + int(typical[row, own[row]]),
            lead=float(lead[row]),
            also=tuple(np.flatnonzero(alike[row]).tolist()),
        )
        for row in np.flatnonzero(lead >= MARGIN - TIE).tolist()
    }


def _at_first_quartile(distance: Floats) -> Ints:
    """Return the column a quarter of the way down each row's ranking; the first, in a tie."""
    quartile = np.sort(distance, axis=1)[:, distance.shape[1] // 4, None]
    return ints((distance == quartile).argmax(axis=1))

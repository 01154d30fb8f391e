"""How well the automatic cognate sets agree with those that the linguist gave."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey.cognates.percentages import lexical_similarity
from lexreport.analysis.survey.sample import Sample
from lexreport.arrays import Flags, Ints, dense_ranks, ints

_MOST_DISPUTES = 40


class Dispute(NamedTuple):
    """An entry, with the other judged entries that only the given or the automatic set has."""

    entry: int
    only_given: Ints
    only_automatic: Ints


class Agreement(NamedTuple):
    """B-cubed scores over the judged entries.

    `points_off` is the mean absolute difference between the two kinds of percentage, or None if
    no two languages have a judged concept in common. `disputes` has the worst, one for a concept.
    """

    precision: float
    recall: float
    points_off: float | None
    disputes: tuple[Dispute, ...]

    @property
    def f_score(self) -> float:
        """The harmonic mean of precision and recall."""
        return 2 * self.precision * self.recall / (self.precision + self.recall)


def agreement(sample: Sample, given: Ints, automatic: Ints, is_judged: Flags) -> Agreement:
    """Compare two sets of each entry, both numbered across concepts, on the judged entries."""
    entries = np.flatnonzero(is_judged)
    given, automatic = given[entries], automatic[entries]
    language, concept = sample.entry_language[entries], sample.entry_concept[entries]
    in_given, in_automatic = _group_sizes(given), _group_sizes(automatic)
    in_both = _group_sizes(given * (automatic.max() + 1) + automatic)

    percentages = [
        lexical_similarity(sets, language, concept, len(sample.languages))
        for sets in (given, automatic)
    ]
    differences = np.abs(percentages[0] - percentages[1])[np.triu_indices(len(sample.languages), 1)]
    differences = differences[~np.isnan(differences)]

    # The Jaccard index of a word's two sets is least for a word that is alone in being misplaced.
    overlap = in_both / (in_given + in_automatic - in_both)
    worst = overlap.argsort(kind="stable")[: np.count_nonzero(overlap < 1)]
    leading = np.sort(np.unique(concept[worst], return_index=True)[1])
    worst = worst[leading]
    # Missed cognates are commoner than false ones, among which a slip in the coding would be. So
    # the two kinds take turns.
    is_false = in_automatic[worst] > in_both[worst]
    turn = np.where(is_false, is_false.cumsum(), (~is_false).cumsum() + 0.5)
    disputes = []
    for index in worst[turn.argsort()[:_MOST_DISPUTES]]:
        by_given, by_automatic = given == given[index], automatic == automatic[index]
        mates = entries[by_given & ~by_automatic], entries[by_automatic & ~by_given]
        disputes.append(Dispute(int(entries[index]), *mates))
    return Agreement(
        precision=float((in_both / in_automatic).mean()),
        recall=float((in_both / in_given).mean()),
        points_off=float(differences.mean()) if len(differences) else None,
        disputes=tuple(disputes),
    )


def _group_sizes(labels: Ints) -> Ints:
    """Return for each item how many have its label."""
    labels = dense_ranks(labels)
    return ints(np.bincount(labels)[labels])

"""Whether the words that a language shares with a cluster are more foreign in it than there.

Loans stand out in the borrower by their sound, and are ordinary words in the donor. Words that
stand out in the cluster as well came from a third language, or went the other way.
"""

import numpy as np

from lexreport.analysis.loans.forms import Forms
from lexreport.analysis.loans.patterns import Patterns
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Flags, Floats, Ints

# The lead that a true donor has, and how many shared words that guess is worth.
_USUAL_LEAD, _LEAD_WORTH = 0.2, 10.0
# From fewer shared words, the lead is mostly noise.
_FEWEST = 10
# A lead is no proof, so even the worst leaves the clearest matches among the candidates.
_LEADS, _TRUST = (-0.1, 0.1), (0.4, 1.0)


def trust_in_direction(pairs: Shortlist, kin: Flags, pair: Ints, matched: Floats) -> Floats:
    """(clusters,): what scores are multiplied by. `pair` (words, clusters) holds each word's
    likeliest source, and `matched` (forms, clusters) the chance that the form renders one.
    """
    shared, trust = matched.sum(axis=0), np.ones(len(kin))
    tested = np.flatnonzero(~kin & (shared >= _FEWEST))
    if not len(tested):
        return trust
    ours, lead = Patterns(pairs.forms), np.zeros(len(kin))
    for cluster in tested:
        # One source a word, since cognates within a cluster would give each other away.
        used, place = np.unique(pairs.source[pair[:, cluster]], return_inverse=True)
        sources, lent = pairs.sources.only(used), np.zeros(len(used))
        np.maximum.at(lent, place, matched[pairs.word_form, cluster])
        theirs = Patterns(sources)
        usual = _by_form(sources, theirs.log_chances(np.ones(len(used)))) / (sources.length + 1)
        lead[cluster] = (
            _distinctness(pairs.forms, ours, matched[:, cluster])
            - _distinctness(sources, theirs, lent)
            - _rank_gap(-usual, lent)
        )
    lead = (shared * lead + _LEAD_WORTH * _USUAL_LEAD) / (shared + _LEAD_WORTH)
    trust[tested] = np.interp(lead[tested], _LEADS, _TRUST)
    return trust


def _distinctness(forms: Forms, patterns: Patterns, shared: Floats) -> float:
    """How well the shared forms can be told from the rest by their sound."""
    odds = patterns.log_chances(shared) - patterns.log_chances(1 - shared)
    return _rank_gap(_by_form(forms, odds), shared)


def _by_form(forms: Forms, by_position: Floats) -> Floats:
    return np.add.reduceat(by_position, forms.starts[:-1])


def _rank_gap(values: Floats, shared: Floats) -> float:
    """The area under the ROC curve, less a half: 0 if the shared forms rank like the others."""
    rank = np.argsort(np.argsort(values.round(9), kind="stable")) / len(values)
    centred = shared - shared.mean()
    # With less than one form on a side, there is nothing to compare.
    sides = max(shared.sum(), 1) * max((1 - shared).sum(), 1) / len(values)
    return float((centred * rank).sum() / sides)

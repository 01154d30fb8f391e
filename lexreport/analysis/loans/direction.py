"""Whether the words that a language shares with a cluster are more foreign in it than there.

Loans stand out in the borrower by their sound, and are ordinary words in the donor. Words that
stand out in the cluster as well came from a third language, or went the other way.
"""

import numpy as np

from lexreport.analysis.loans.forms import Forms
from lexreport.analysis.loans.patterns import Patterns
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Floats, Ints

# The lead that a true donor has, and how many shared words that guess is worth.
_USUAL_LEAD, _LEAD_PSEUDOCOUNTS = 0.2, 10.0
# From fewer shared words, the lead is mostly noise.
_FEWEST = 10
# A lead is no proof, so even the worst leaves the clearest matches among the candidates.
_LEADS, _TRUST = (-0.1, 0.1), (0.4, 1.0)


def trust_in_direction(pairs: Shortlist, source: Ints, matched: Floats) -> float:
    """Return what one cluster's loan scores are multiplied by: 1, or less if it may be no donor.

    `source` is each word's likeliest source there, and `matched` each form's probability of one.
    """
    shared = matched.sum()
    if shared < _FEWEST:
        return 1.0
    # One source a word, since cognates within a cluster would give each other away.
    used, place = np.unique(source, return_inverse=True)
    sources, lent = pairs.sources.only(used), np.zeros(len(used))
    np.maximum.at(lent, place, matched[pairs.word_form])
    usual = sources.sums(Patterns(sources).log_probabilities(np.ones(len(used))))
    oddness = _separation(-usual / (sources.length + 1), lent)
    lead = _distinctness(pairs.forms, matched) - _distinctness(sources, lent) - oddness
    lead = (shared * lead + _LEAD_PSEUDOCOUNTS * _USUAL_LEAD) / (shared + _LEAD_PSEUDOCOUNTS)
    return float(np.interp(lead, _LEADS, _TRUST))


def _distinctness(forms: Forms, shared: Floats) -> float:
    """Return how well the shared forms can be told from the rest by sound; 0 is not at all."""
    patterns = Patterns(forms)
    log_odds = patterns.log_probabilities(shared) - patterns.log_probabilities(1 - shared)
    return _separation(forms.sums(log_odds), shared)


def _separation(values: Floats, shared: Floats) -> float:
    """Return the area under the ROC curve, less a half: 0 if shared forms rank like the others."""
    rank = np.argsort(np.argsort(values.round(9), kind="stable")) / len(values)
    centred = shared - shared.mean()
    # With less than one form on a side, there is nothing to compare.
    sides = max(shared.sum(), 1) * max((1 - shared).sum(), 1) / len(values)
    return float((centred * rank).sum() / sides)

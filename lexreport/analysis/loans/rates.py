"""How much a language has from each cluster, under which meanings, and how much of it is listed."""

from typing import NamedTuple

import numpy as np

from lexreport.arrays import Flags, Floats

# First guesses at the shares of a language's words that are borrowed and that its kin share.
_BORROWED, _INHERITED = 0.1, 0.5
# How many words they are worth, and a share that any cluster may have.
_SHARE_PSEUDOCOUNTS, _LEAST_SHARE = 5.0, 0.002
# The first guess at the log odds of a loan for each grade of borrowability, and its precision.
_PER_GRADE, _PER_GRADE_PRECISION = 0.5, 11.0
# The share of inherited words that have a counterpart in the list, and the first guess for loans.
_KIN_LISTED, _LISTED, _LISTED_PSEUDOCOUNTS = 0.75, 0.6, 10.0
# Even the likeliest loans are partly native words, so the share found among them may be too low.
_LISTED_RANGE = 0.35, 0.9
# The share of the forms that count as the likeliest loans.
_LIKELIEST = 0.07


class Rates(NamedTuple):
    """The priors of the mixture.

    share: (forms, clusters), the part of the language's other forms that it has from the cluster.
    by_meaning: (forms, clusters), what the form's meaning adds to the log odds of a loan.
    listed: (clusters,), the part of `share` whose source can be found in the list.
    """

    share: Floats
    by_meaning: Floats
    listed: Floats


def first_rates(kin: Flags, meaning: Floats) -> Rates:
    """Return the rates to start from. `meaning` is each form's borrowability, less the mean."""
    share = np.tile(_first_shares(kin), (len(meaning), 1))
    by_meaning = _by_meaning(meaning, np.where(kin, 0, _PER_GRADE), share)
    return Rates(share, by_meaning, np.where(kin, _KIN_LISTED, _LISTED))


def learn_rates(
    last: Rates, kin: Flags, meaning: Floats, pattern: Floats, matched: Floats
) -> Rates:
    """Return the rates that `matched`, each form's probability of a match in each cluster, implies.

    `pattern` is the log odds of a loan by sound alone, or −inf where nothing is known of that.
    """
    # Words that both sound and mean like loans are taken to be loans. The share of them that have
    # a source is then that of all loans.
    as_loan = np.where(np.isfinite(pattern), pattern, 0) + last.by_meaning
    likeliest = as_loan >= np.sort(as_loan, axis=0)[int((1 - _LIKELIEST) * len(as_loan))]
    likeliest &= np.isfinite(pattern)
    found = (matched * likeliest).sum(axis=0) + _LISTED_PSEUDOCOUNTS * _LISTED
    listed = np.clip(found / (likeliest.sum(axis=0) + _LISTED_PSEUDOCOUNTS), *_LISTED_RANGE)
    listed[kin] = _KIN_LISTED

    others = matched.sum(axis=0) - matched + _SHARE_PSEUDOCOUNTS * _first_shares(kin)
    share = others / (len(matched) - 1 + _SHARE_PSEUDOCOUNTS) / listed + _LEAST_SHARE

    # A language may borrow basic words as readily as any, as a creole does, so the slope is learnt.
    precision = matched.sum(axis=0) * (1 - matched.mean(axis=0)) * meaning.var()
    excess = (meaning[:, None] * matched).sum(axis=0)
    slope = (excess + _PER_GRADE_PRECISION * _PER_GRADE) / (precision + _PER_GRADE_PRECISION)
    return Rates(share, _by_meaning(meaning, slope * ~kin, share), listed)


def _first_shares(kin: Flags) -> Floats:
    """Return each cluster's first share: an equal part of the inherited, or the borrowed, words."""
    return np.asarray(np.where(kin, _INHERITED, _BORROWED) / np.where(kin, kin.sum(), (~kin).sum()))


def _by_meaning(meaning: Floats, slope: Floats, share: Floats) -> Floats:
    """Return meaning × slope, shifted so that each cluster's share of all words hardly changes."""
    log_odds = meaning[:, None] * slope
    rest = np.maximum(1 - share.mean(axis=0), 0)
    return np.asarray(log_odds - np.log(np.exp(log_odds).mean(axis=0)) * rest)

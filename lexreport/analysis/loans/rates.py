"""How much a language has from each cluster, under which meanings, and how much of it is listed."""

from typing import NamedTuple

import numpy as np

from lexreport.arrays import Flags, Floats

# First guesses at the shares of a language's words that are borrowed and that its kin share.
_BORROWED, _INHERITED = 0.1, 0.5
# How many words they are worth, and a share that any cluster may have.
_SHARE_WORTH, _STRAY_SHARE = 5.0, 0.002
# The first guess at the log odds of a loan for each grade of borrowability, and its precision.
_PER_GRADE, _PER_GRADE_WORTH = 0.5, 11.0
# The share of inherited words that have a counterpart in the list, and the first guess for loans.
_KIN_LISTED, _LISTED, _LISTED_WORTH = 0.75, 0.6, 10.0
# Even the likeliest loans are partly native words, so the share found among them may be too low.
_LISTED_RANGE = 0.35, 0.9
# The share of the forms that count as the likeliest loans.
_LIKELIEST = 0.07


class Rates(NamedTuple):
    """Arrays are (forms, clusters). A form's own matches do not count towards its shares.

    share: of the language's forms, those that it has from the cluster.
    matched: those that match a word of the cluster.
    by_meaning: what the form's meaning adds to the log odds of a loan.
    listed: (clusters,), the part of `share` whose source can be found in the list.
    """

    share: Floats
    matched: Floats
    by_meaning: Floats
    listed: Floats


def first_rates(kin: Flags, meaning: Floats) -> Rates:
    share = np.tile(_first_shares(kin), (len(meaning), 1))
    listed = np.where(kin, _KIN_LISTED, _LISTED)
    return Rates(
        share, share * listed, _by_meaning(meaning, np.where(kin, 0, _PER_GRADE), share), listed
    )


def learn_rates(
    last: Rates, kin: Flags, meaning: Floats, pattern: Floats, matched: Floats, counted: Floats
) -> Rates:
    """`pattern` is the log odds of a loan by sound alone, or -inf where nothing is known of that.
    `matched` is the probability of a match, and `counted` what the form adds to the share.
    """
    # Words that both sound and mean like loans are taken to be loans. The share of them that have
    # a source is then that of all loans.
    likeness = np.where(np.isfinite(pattern), pattern, 0) + last.by_meaning
    likeliest = likeness >= np.sort(likeness, axis=0)[int((1 - _LIKELIEST) * len(likeness))]
    likeliest &= np.isfinite(pattern)
    found = (matched * likeliest).sum(axis=0) + _LISTED_WORTH * _LISTED
    listed = np.clip(found / (likeliest.sum(axis=0) + _LISTED_WORTH), *_LISTED_RANGE)
    listed[kin] = _KIN_LISTED

    def among_others(chance: Floats) -> Floats:
        others = chance.sum(axis=0) - chance + _SHARE_WORTH * _first_shares(kin)
        return np.asarray(others / (len(chance) - 1 + _SHARE_WORTH))

    # A language may borrow basic words as readily as any, as a creole does, so the slope is learnt.
    spread = matched.sum(axis=0) * (1 - matched.mean(axis=0)) * meaning.var()
    excess = (meaning[:, None] * matched).sum(axis=0)
    slope = (excess + _PER_GRADE_WORTH * _PER_GRADE) / (spread + _PER_GRADE_WORTH)
    share = among_others(counted) / listed + _STRAY_SHARE
    return Rates(share, among_others(matched), _by_meaning(meaning, slope * ~kin, share), listed)


def _first_shares(kin: Flags) -> Floats:
    return np.asarray(np.where(kin, _INHERITED, _BORROWED) / np.where(kin, kin.sum(), (~kin).sum()))


def _by_meaning(meaning: Floats, slope: Floats, share: Floats) -> Floats:
    """Shifted so that the cluster's share of all the words stays about as it is."""
    tilt = meaning[:, None] * slope
    rest = np.maximum(1 - share.mean(axis=0), 0)
    return np.asarray(tilt - np.log(np.exp(tilt).mean(axis=0)) * rest)

"""One language's words as a mixture, learnt from the list with no labels.

A word is native, or renders a cluster's word for its concept, or is a loan whose source is not
listed and merely sounds like the others. Clear matches teach the correspondences, the sound
patterns and the rates of borrowing. That makes more matches clear, and the round is repeated
(expectation-maximisation).
"""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.matches import Matcher, Matches
from lexreport.analysis.loans.patterns import Patterns
from lexreport.analysis.loans.rates import Rates, first_rates, learn_rates
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Flags, Floats

_MOST_ROUNDS, _REVIEW_EVERY = 10, 5
# Learning stops when a round moves each cluster's loans by less than so many words, or this share.
_SETTLED_WORDS, _SETTLED_SHARE = 1.0, 0.04
# From fewer matches than this, nothing can be learnt of how a cluster's loans sound.
_ENOUGH_FOR_PATTERN = 20
# Kin have drifted for longer than a loan has, so an equally good match speaks more for them.
_KIN_ADVANTAGE = 5.0
# Where most words are loans, the rest are too few to stand for native words.
_MOST_SET_ASIDE = 0.5


class Mixture(NamedTuple):
    """Arrays are (forms, clusters), but for `native`, the log chance of each position as native.

    `listed` and `unlisted` are log odds against a form's being native, with the `rates` included.
    `matched` is the probability of the first.
    """

    native: Floats
    matches: Matches
    listed: Floats
    unlisted: Floats
    matched: Floats
    rates: Rates


def learn_mixture(pairs: Shortlist, kin: Flags, meaning: Floats) -> Mixture:
    """`meaning` is each form's grade of borrowability, less the mean. Cost: pairs × rounds."""
    patterns, rates = Patterns(pairs.forms), first_rates(kin, meaning)
    borrowed, pattern = np.zeros(rates.share.shape), np.full(rates.share.shape, -np.inf)
    native = patterns.log_chances(np.ones(len(meaning)))
    matcher = Matcher(pairs, native)
    now = _weigh(native, matcher.matches(native, traced=not kin.all()), pattern, rates, kin)
    if kin.all():
        return now

    for number in range(1, _MOST_ROUNDS + 1):
        before, borrowed = (
            borrowed,
            _probability(now, np.logaddexp(now.listed, now.unlisted)) * ~kin,
        )
        settled = np.maximum(_SETTLED_WORDS, _SETTLED_SHARE * borrowed.sum(axis=0))
        is_last = number == _MOST_ROUNDS or (np.abs(borrowed - before).sum(axis=0) < settled).all()
        rates = learn_rates(now.rates, kin, meaning, pattern, now.matched, _unclaimed(now, kin))
        matcher.learn(now.matches.steps, now.matched)

        aside = borrowed.sum(axis=1)
        native = patterns.log_chances(1 - aside / max(aside.mean() / _MOST_SET_ASIDE, 1))
        pattern = np.full(pattern.shape, -np.inf)
        for cluster in np.flatnonzero(~kin & (now.matched.sum(axis=0) >= _ENOUGH_FOR_PATTERN)):
            as_loan = patterns.log_chances(borrowed[:, cluster])
            pattern[:, cluster] = np.add.reduceat(as_loan - native, pairs.forms.starts[:-1])

        if is_last or number % _REVIEW_EVERY == 0:
            matcher.review(native)
        now = _weigh(native, matcher.matches(native, traced=True), pattern, rates, kin)
        if is_last:
            break
    return now


def _weigh(native: Floats, matches: Matches, pattern: Floats, rates: Rates, kin: Flags) -> Mixture:
    # An inherited word that the kin do not list is what a native word is.
    rest = 1 - (rates.share * np.where(kin, rates.listed, 1)).sum(axis=1, keepdims=True)
    prior = np.log(rates.share / np.maximum(rest, 0.05)) + rates.by_meaning
    listed = matches.of_cell + prior + np.log(rates.listed * np.where(kin, _KIN_ADVANTAGE, 1))
    unlisted = pattern + prior + np.log(1 - rates.listed)
    mixture = Mixture(native, matches, listed, unlisted, listed, rates)
    return mixture._replace(matched=_probability(mixture, listed))


def _probability(mixture: Mixture, odds: Floats) -> Floats:
    return np.asarray(np.exp(odds - total_odds(np.hstack([mixture.listed, mixture.unlisted]))))


def _unclaimed(mixture: Mixture, kin: Flags) -> Floats:
    """Like `matched`, but a form that the kin explain does not count for a foreign cluster.

    Otherwise a donor that resembles the kin would take ever more of their words.
    """
    if not kin.any():
        return mixture.matched
    foreign = np.hstack([mixture.listed[:, ~kin], mixture.unlisted[:, ~kin]])
    alone = mixture.listed - total_odds(foreign) - total_odds(mixture.listed[:, kin])
    return np.where(kin, mixture.matched, np.exp(alone))


def total_odds(odds: Floats) -> Floats:
    """(forms, 1): the log of 1, for the native word, plus each row's odds."""
    most = odds.max(axis=1, keepdims=True, initial=0)
    return np.asarray(most + np.log(np.exp(-most) + np.exp(odds - most).sum(axis=1, keepdims=True)))

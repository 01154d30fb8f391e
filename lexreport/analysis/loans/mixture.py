"""One language's words as a mixture, learnt from the list with no labels.

A word is native, or renders a cluster's word for its concept, or is a loan whose source is not
listed and merely sounds like the others. Clear matches teach the correspondences, the sound
patterns and the rates of borrowing. That makes more matches clear, and the round is repeated
(expectation-maximisation).
"""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.correspondences import Correspondences, Steps
from lexreport.analysis.loans.patterns import Patterns
from lexreport.analysis.loans.rates import Rates, first_rates, learn_rates
from lexreport.analysis.loans.shortlist import TRIALS, Shortlist
from lexreport.arrays import Flags, Floats, ints

_MOST_ROUNDS, _FULL_PASS_EVERY = 10, 5
# Learning stops when a round moves each cluster's loans by less than so many words, or this share.
_SETTLED_WORDS, _SETTLED_SHARE = 1.0, 0.04
# From fewer matches than this, nothing can be learnt of how a cluster's loans sound.
_ENOUGH_FOR_PATTERN = 20
# Kin have drifted for longer than a loan has, so an equally good match speaks more for them.
_KIN_ADVANTAGE = 5.0
# Where most words are loans, the rest are too few to stand for native words.
_MOST_SET_ASIDE = 0.5
# Between full passes, only pairs with these odds, and this part of the best, are aligned.
_LIVE_ODDS, _LIVE_PART = 0.02, 0.15
_LEAST_ODDS = 1e-300


class Mixture(NamedTuple):
    """What was learnt of one language. Arrays are (forms, clusters) unless noted.

    native: by position in the forms, its log probability as native.
    pair_odds: by pair, its odds against the form's being native, without the rates.
    match, decoy: the log of the same for a cluster's words together: those of the form's own
    concepts, and those of a wrong concept.
    prior: the log odds of a match by the rates alone.
    unlisted: the log odds that it is a loan from the cluster, whose source is not listed.
    steps: the likeliest alignments of the promising pairs.
    """

    native: Floats
    pair_odds: Floats
    match: Floats
    decoy: Floats
    prior: Floats
    unlisted: Floats
    rates: Rates
    steps: Steps


def learn_mixture(pairs: Shortlist, kin: Flags, meaning: Floats) -> Mixture:
    """Fit the mixture. `kin` marks related clusters, and `meaning` is each form's borrowability.

    Cost: pairs × rounds.
    """
    patterns, model = Patterns(pairs.forms), Correspondences(pairs)
    rates, cell = first_rates(kin, meaning), pairs.form * pairs.clusters + pairs.cluster
    borrowed, pattern = np.zeros(rates.share.shape), np.full(rates.share.shape, -np.inf)
    native, odds = patterns.log_probabilities(np.ones(len(meaning))), np.zeros(len(cell))
    real = live = ints(np.flatnonzero(pairs.trial == 0))
    # A word that fits the sources of other concepts too is merely shaped like the cluster's words,
    # or oddly for its own language. Their mean odds therefore join the native side.
    decoys = [_trial_odds(pairs, model, trial, native) for trial in range(1, TRIALS)]
    against, is_last = 1 + np.mean(decoys, axis=0), False

    for number in range(_MOST_ROUNDS + 1):
        if is_last or number % _FULL_PASS_EVERY == 0:
            odds[real] = model.odds(real, native)
            best = np.zeros(against.size)
            np.maximum.at(best, cell, odds)
            live = ints(np.flatnonzero(odds >= np.maximum(_LIVE_PART * best[cell], _LIVE_ODDS)))
        odds[live], steps = model.odds_and_steps(live, native)
        match = np.log(_by_cell(pairs, odds) / against)
        listed, unlisted = _with_rates(match, pattern, rates, kin)
        if is_last or number == _MOST_ROUNDS:
            break

        total = log_total(np.hstack([listed, unlisted]))
        matched = np.exp(listed - total)
        before, borrowed = borrowed, (matched + np.exp(unlisted - total)) * ~kin
        settled = np.maximum(_SETTLED_WORDS, _SETTLED_SHARE * borrowed.sum(axis=0))
        is_last = bool((np.abs(borrowed - before).sum(axis=0) < settled).all())
        rates = learn_rates(rates, kin, meaning, pattern, matched)
        model.learn(steps, odds * (matched / _by_cell(pairs, odds)).ravel()[cell])
        native, pattern = _learn_patterns(pairs, patterns, borrowed, matched * ~kin)

    decoy = np.log(_trial_odds(pairs, model, 1, native) / (1 + np.mean(decoys[1:], axis=0)))
    pair_odds = odds / against.ravel()[cell]
    return Mixture(native, pair_odds, match, decoy, listed - match, unlisted, rates, steps)


def log_total(log_odds: Floats) -> Floats:
    """Return the log of 1, for the native word, plus each row's odds: (rows, 1)."""
    return np.asarray(np.logaddexp.reduce(log_odds, axis=1, keepdims=True, initial=0))


def _trial_odds(pairs: Shortlist, model: Correspondences, trial: int, native: Floats) -> Floats:
    """Return each form's odds of matching each cluster in one trial: (forms, clusters)."""
    chosen = ints(np.flatnonzero(pairs.trial == trial))
    odds = np.zeros(len(pairs.form))
    odds[chosen] = model.odds(chosen, native)
    return _by_cell(pairs, odds)


def _by_cell(pairs: Shortlist, odds: Floats) -> Floats:
    """Return the sum of the pairs' odds for each form and cluster, kept above zero."""
    cells = len(pairs.forms.length) * pairs.clusters
    sums = np.bincount(pairs.form * pairs.clusters + pairs.cluster, odds, cells)
    return np.maximum(sums, _LEAST_ODDS).reshape(-1, pairs.clusters)


def _with_rates(match: Floats, pattern: Floats, rates: Rates, kin: Flags) -> tuple[Floats, Floats]:
    """Return the log odds of a listed and of an unlisted source: each likelihood times its prior.

    `match` and `pattern` are log likelihood ratios against a native word, (forms, clusters).
    """
    # An inherited word that the kin do not list is what a native word is.
    rest = 1 - (rates.share * np.where(kin, rates.listed, 1)).sum(axis=1, keepdims=True)
    prior = np.log(rates.share / np.maximum(rest, 0.05)) + rates.by_meaning
    listed = match + prior + np.log(rates.listed * np.where(kin, _KIN_ADVANTAGE, 1))
    return listed, pattern + prior + np.log(1 - rates.listed)


def _learn_patterns(
    pairs: Shortlist, patterns: Patterns, borrowed: Floats, matched: Floats
) -> tuple[Floats, Floats]:
    """Return each position's log probability as native, and each form's log odds as a loan.

    The odds are by sound alone, (forms, clusters), and −inf for a cluster with few matches.
    `borrowed` and `matched` are the probabilities of a loan, and of one with a listed source.
    """
    loan = borrowed.sum(axis=1)
    native = patterns.log_probabilities(1 - loan / max(loan.mean() / _MOST_SET_ASIDE, 1))
    pattern = np.full(borrowed.shape, -np.inf)
    for cluster in np.flatnonzero(matched.sum(axis=0) >= _ENOUGH_FOR_PATTERN):
        as_loan = patterns.log_probabilities(borrowed[:, cluster])
        pattern[:, cluster] = pairs.forms.sums(as_loan - native)
    return native, pattern

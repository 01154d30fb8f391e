"""Each language as a mixture of the clusters and none, with likelihoods learnt from the references.

A word's log likelihood under cluster k, against none, is slope × log closeness + intercept[k]. That
is a conditional logit, fitted to tell each reference word's cluster, and background words from all.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp, softmax

from lexreport.analysis.composition.closeness import Closeness, measure_closeness
from lexreport.analysis.composition.record import MIN_CONCEPTS
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Flags, Floats, Ints
from lexreport.runtime.core import SERIAL, Runtime

# A longer study is fitted on every second concept, or third, and so on.
_MOST_WORDS_FITTED = 50_000
# The precision of the prior, which has a slope of 1 and intercepts of 0.
_RIDGE = 10.0
_NEWTON_STEPS, _EM_ROUNDS = 50, 50
# Each origin starts with part of a word, or a short list would rule origins out.
_PSEUDOCOUNTS = 0.5


class Posterior(NamedTuple):
    """What closeness alone says.

    by_word: (words, c + 1), the probability of each cluster and then of none. It is NaN for a
    language with under MIN_CONCEPTS concepts, and a reference's word that cannot be left out.
    is_close: (words, c), whether a word by itself is likelier under a cluster than under none.
    calibrated: (c,), whether a cluster had languages to leave out and learn from.
    log_closeness: (words, c), as in `Closeness`.
    """

    by_word: Floats
    is_close: Flags
    calibrated: Flags
    log_closeness: Floats


def fit_mixtures(study: Study, runtime: Runtime = SERIAL) -> Posterior:
    """Fit every language. Only references are learnt from, so the classified are independent."""
    by_word = np.full((len(study.words), len(study.clusters) + 1), np.nan)
    if len(study.concepts) < MIN_CONCEPTS:
        unknown = by_word[:, :-1]
        return Posterior(by_word, unknown > 0, np.zeros(len(study.clusters), dtype=bool), unknown)
    closeness = measure_closeness(study, runtime)
    is_usable = ~np.isnan(closeness.words.sum(axis=1))
    is_reference = (study.word_cluster != CLASSIFIED) & ~study.word_repeats
    stride = 1 + is_reference.sum() // _MOST_WORDS_FITTED
    taught = is_usable & is_reference & (study.word_concept % stride == 0)
    examples = np.bincount(study.word_cluster[taught], minlength=len(study.clusters))
    calibrated = examples >= MIN_CONCEPTS
    taught &= calibrated[study.word_cluster]
    likelihoods = _likelihoods(closeness, taught, study.word_cluster[taught], calibrated)

    for member in range(len(study.members)):
        words = study.member_words(member)
        words = words[is_usable[words]]
        concept = study.word_concept[words]
        if len(np.unique(concept)) >= MIN_CONCEPTS:
            by_word[words] = _posterior(likelihoods[words], 1 / np.bincount(concept)[concept])
    return Posterior(
        by_word, likelihoods[:, :-1] > likelihoods[:, -1:], calibrated, closeness.words
    )


def _likelihoods(closeness: Closeness, taught: Flags, labels: Ints, calibrated: Flags) -> Floats:
    """Return each word's likelihood under each cluster and none, up to a factor: (words, c + 1).

    The `taught` words are learnt from, and `labels` are their clusters. A cluster that is not
    `calibrated` gets the intercept at which the background's mean likelihood ratio is 1.
    """

    def log_mean(logs: Floats) -> Floats:
        return np.asarray(logsumexp(logs, axis=0) - np.log(len(logs)))

    words, background = (logs - log_mean(closeness.background) for logs in closeness)
    features = np.vstack([words[taught], background])[:, calibrated]
    classes = np.append(calibrated.cumsum()[labels] - 1, np.full(len(background), calibrated.sum()))
    slope, fitted = _fit_logit(features, classes)
    intercepts = -log_mean(slope * background)
    intercepts[calibrated] = fitted
    return np.asarray(softmax(np.pad(slope * words + intercepts, ((0, 0), (0, 1))), axis=1))


def _fit_logit(features: Floats, classes: Ints) -> tuple[float, Floats]:
    """Return the slope and intercepts that predict the classes best, by Newton's method.

    `features` is (n, k), and class k has a score of 0. All classes weigh the same.
    """
    size = features.shape[1] + 1
    weight = len(classes) / size / np.bincount(classes)[classes]
    features, truth = np.pad(features, ((0, 0), (0, 1))), np.eye(size)[classes]
    # The last place, which would be the last class's intercept, holds the slope.
    prior = np.eye(size)[-1]
    parameters = prior.copy()
    for _ in range(_NEWTON_STEPS):
        predicted = softmax(parameters[-1] * features + np.append(parameters[:-1], 0), axis=1)
        centred = features - (predicted * features).sum(axis=1, keepdims=True)
        weighted, residual = weight[:, None] * predicted, weight[:, None] * (truth - predicted)
        gradient = np.append(residual.sum(axis=0)[:-1], (residual * features).sum())
        hessian = np.diag(weighted.sum(axis=0)) - weighted.T @ predicted
        hessian[-1] = hessian[:, -1] = (weighted * centred).sum(axis=0)
        hessian[-1, -1] = (weighted * centred**2).sum()
        gradient -= _RIDGE * (parameters - prior)
        step = np.linalg.solve(hessian + _RIDGE * np.eye(size), gradient)
        parameters += step / max(1, np.abs(step).max())
        if np.abs(step).max() < 1e-6:
            break
    return parameters[-1], parameters[:-1]


def _posterior(likelihoods: Floats, weight: Floats) -> Floats:
    """Return one language's words' probabilities of each origin, with the shares fitted by EM."""
    counts = np.ones(likelihoods.shape[1])
    for _ in range(_EM_ROUNDS):
        counts = counts * ((weight / (likelihoods @ counts)) @ likelihoods) + _PSEUDOCOUNTS
    return np.asarray(likelihoods * counts / (likelihoods @ counts)[:, None])

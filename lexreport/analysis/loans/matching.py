"""Each word of one language against each cluster: has it a counterpart there, and is it a loan?"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit, softmax

from lexreport.analysis.loans.direction import trust_in_direction
from lexreport.analysis.loans.mixture import Mixture, learn_mixture, log_total
from lexreport.analysis.loans.regularities import Correspondence, count_correspondences
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Flags, Floats, Ints

# The logistic regression of a loan on the features of `_features`, with the intercept first.
# `python -m benchmarks.loans` fits it again, on loans that the authors of the World Loanword
# Database judged (Haspelmath & Tadmor 2009, CC BY 4.0).
WEIGHTS = (-0.66, 0.43, 0.63, -1.94, 0.24)
# The least score of a candidate. With true probabilities F1 is highest at a threshold of half
# that F1, which on unseen donors is about 0.6.
THRESHOLD = 0.3
# Languages are compared because a link is suspected. These odds on it are shared out among the
# clusters, so that many clusters do not make for false links.
_LINK_ODDS = 4.0
# If there is a link, it is as likely to involve each of these shares of the words.
_LINK_SHARES = np.geomspace(0.002, 0.6, 25)
# However many other words match, a counterpart needs odds of 2 by itself.
_HIGHEST_PRIOR = 1 / 3
# Log odds by which a source under another of the form's concepts must be the better, to be shown.
_ELSEWHERE = 2.0


class Matches(NamedTuple):
    """For one language's w words and the c clusters. Arrays are (w, c) unless noted.

    probability: that the word and one of the cluster's are alike by more than chance; 0 unless
    that one is a counterpart.
    by_chance: whether it has a counterpart, by the same rule, among the words of a wrong concept.
    pair: which of the pairs given to the shortlist holds its likeliest source there.
    features: (w, c, 4), which the regression reads.
    loan: the probability that it is a loan from there, if the cluster is a donor and no relative.
    contact: (c,), the probability that the language shares any words there that its kin lack.
    direction: (c,), below 1 where the shared words seem as foreign in the cluster.
    correspondences: by cluster, with examples as numbers of given pairs.
    """

    probability: Floats
    by_chance: Flags
    pair: Ints
    features: Floats
    loan: Floats
    contact: Floats
    direction: Floats
    correspondences: tuple[tuple[Correspondence, ...], ...]


def match_words(pairs: Shortlist, kin: Flags, grades: Floats) -> Matches:
    """Match one language's words. `kin` marks related clusters; `grades` are by concept."""
    mixture, form = learn_mixture(pairs, kin, _meaning_of_forms(pairs, grades)), pairs.word_form
    pair = _likeliest_pairs(pairs, np.log(mixture.pair_odds.clip(1e-300)))
    listed = mixture.match + mixture.prior
    inheritance = log_total(listed[:, kin])
    shares = _share_posterior(mixture.match, len(kin))
    contact = _share_posterior(mixture.match - inheritance, (~kin).sum())[1:].sum(axis=0) * ~kin
    matched = np.exp(listed - log_total(np.hstack([listed, mixture.unlisted])))
    direction = np.ones(len(kin))
    for cluster in np.flatnonzero(~kin).tolist():
        sources = pairs.source[pair[:, cluster]]
        direction[cluster] = trust_in_direction(pairs, sources, matched[:, cluster])

    def assess(match: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the `probability`, `features` and `loan` that these log odds of a match give."""
        features = _features(pairs, mixture, match, inheritance, pair)
        loan = expit(WEIGHTS[0] + features @ WEIGHTS[1:]) * contact * direction
        probability = _match_probability(match, shares)[form]
        # A weaker likeness will do for a likely loan. But a word that is very unlike native words
        # has good odds with anything, so the source must say more than the sound of other loans.
        beats_pattern = (match + mixture.prior >= mixture.unlisted)[form]
        is_counterpart = ((probability > 0.5) | (loan >= THRESHOLD)) & beats_pattern
        return np.maximum(probability, loan) * is_counterpart, features, loan

    probability, features, loan = assess(mixture.match)
    correspondences = []
    for cluster in range(len(kin)):
        best_first = np.argsort(-features[:, cluster, 1].round(9), kind="stable")
        words = best_first[probability[best_first, cluster] > 0]
        correspondences.append(count_correspondences(pairs, mixture.steps, pair[words, cluster]))
    return Matches(
        probability=probability,
        by_chance=assess(mixture.decoy)[0] > 0,
        pair=pairs.given[pair],
        features=features,
        loan=loan,
        contact=contact,
        direction=direction,
        correspondences=tuple(correspondences),
    )


def _features(
    pairs: Shortlist, mixture: Mixture, match: Floats, inheritance: Floats, pair: Ints
) -> Floats:
    """Return what speaks for a loan, for each word and cluster: (words, clusters, 4).

    They are: the log odds against a native or inherited word; how much better than the language's
    usual word it is predicted, per sound; whether it has more marked parts than its source, which
    is in `pair`; and what its meaning adds. `match` and `inheritance` are log odds by form.
    """
    forms, form = pairs.forms, pairs.word_form
    log_odds = np.logaddexp(match + mixture.prior, mixture.unlisted) - inheritance
    predicted = match + forms.sums(mixture.native)[:, None]
    features = (
        # Beyond a few, further log odds say less and less: what errors remain are of other kinds.
        3 * np.arcsinh(log_odds[form] / 3),
        (predicted / (forms.length[:, None] + 1))[form] - mixture.native.mean(),
        forms.parts[form, None] > pairs.sources.parts[pairs.source[pair]],
        mixture.rates.by_meaning[form],
    )
    return np.stack(features, axis=-1)


def _share_posterior(log_odds: Floats, clusters: int) -> Floats:
    """Return the probability that no forms match each cluster, and then each of _LINK_SHARES.

    `log_odds` (forms, c) are the forms' likelihood ratios, and `clusters` share the prior odds.
    """
    # Odds beyond these leave no doubt, and would overflow.
    gain = np.expm1(np.minimum(log_odds, 500))
    log_likelihood = np.log1p(_LINK_SHARES[:, None, None] * gain).sum(axis=1)
    log_prior = np.log(_LINK_ODDS / max(clusters, 1) / len(_LINK_SHARES))
    return np.asarray(softmax(np.pad(log_likelihood + log_prior, ((1, 0), (0, 0))), axis=0))


def _match_probability(log_odds: Floats, share_posterior: Floats) -> Floats:
    """Return each form's probability of a match, averaged over the shares that may match."""
    priors = logit(np.minimum(_LINK_SHARES, _HIGHEST_PRIOR))[:, None, None]
    return np.asarray((share_posterior[1:, None] * expit(log_odds + priors)).sum(axis=0))


def _meaning_of_forms(pairs: Shortlist, grades: Floats) -> Floats:
    """Return the mean grade of each form's concepts, less that of all forms; 0 if none is known."""
    count = len(pairs.forms.length)
    form, concept = np.divmod(
        np.unique(pairs.word_form * len(grades) + pairs.word_concept), len(grades)
    )
    known = np.isfinite(grades[concept])
    concepts = np.bincount(form[known], minlength=count)
    grade = np.bincount(form[known], grades[concept[known]], count) / np.maximum(concepts, 1)
    return np.where(concepts > 0, grade - grade.sum() / max(np.count_nonzero(concepts), 1), 0)


def _likeliest_pairs(pairs: Shortlist, log_odds: Floats) -> Ints:
    """Return each word's best pair in each cluster: (words, clusters).

    It is under the word's own concept, unless another of its form's concepts has a clear source.
    """
    real = np.flatnonzero(pairs.trial == 0)
    best_first = real[np.argsort(-log_odds[real].round(9), kind="stable")]

    def best(group: Ints, wanted: Ints) -> Ints:
        groups, first = np.unique(group[best_first], return_index=True)
        return best_first[first[groups.searchsorted(wanted)]]

    concepts, cell = pairs.concept.max() + 1, pairs.form * pairs.clusters + pairs.cluster
    cells = pairs.word_form[:, None] * pairs.clusters + np.arange(pairs.clusters)
    anywhere = best(cell, cells)
    own = best(cell * concepts + pairs.concept, cells * concepts + pairs.word_concept[:, None])
    return np.where(log_odds[anywhere] > np.maximum(log_odds[own] + _ELSEWHERE, 0), anywhere, own)

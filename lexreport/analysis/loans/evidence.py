"""What speaks for each word being shared with each cluster. Each language is taken alone."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit

from lexreport.analysis.loans.correspondences import Steps
from lexreport.analysis.loans.direction import trust_in_direction
from lexreport.analysis.loans.mixture import learn_mixture, total_odds
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Flags, Floats, Ints, distinct
from lexreport.runtime.cache import Cache

FEATURES = ("odds", "fit", "compound", "meaning")

# Languages are compared because contact is suspected. These odds on it are shared out among the
# foreign clusters, so that many clusters do not make for false donors.
_CONTACT_ODDS = 4.0
# If there was contact, it is as likely to have given each of these shares of the words.
_CONTACT_SHARES = np.geomspace(0.002, 0.6, 25)
# Log odds by which a source under another of the form's concepts must be the better, to be shown.
_ELSEWHERE = 2.0


class Evidence(NamedTuple):
    """For one language's w words and the c clusters. Arrays are (w, c) unless noted.

    features: (w, c, FEATURES), of use for the foreign clusters.
    match: log odds that the word renders one of the cluster's, and is not native.
    pair: the shortlist's pair that holds its likeliest source there.
    by_pattern: whether the word's own sound says more than that source does.
    contact: (c,), the probability that the cluster shares any words with the language; 0 for kin.
    direction: (c,), below 1 where the shared words seem as foreign in the cluster.
    borrowed: (w,), of the other words that are not inherited, the share with a foreign match.
    """

    shortlist: Shortlist
    kin: Flags
    features: Floats
    match: Floats
    pair: Ints
    by_pattern: Flags
    contact: Floats
    direction: Floats
    borrowed: Floats
    steps: Steps


def language_evidence(shortlist: Shortlist, kin: Flags, grades: Floats, cache: Cache) -> Evidence:
    """`kin` marks the language's own clusters, and `grades` are the concepts' borrowability."""
    # Where all are kin, the shortlist has made one cluster of them.
    kin, meaning = kin[: shortlist.clusters], _meaning_of_forms(shortlist, grades)
    # Every pair bears on every other, so nothing less than the whole can be kept.
    key = "loans", shortlist.key, kin.tobytes(), meaning.tobytes()
    compute = partial(_without_shortlist, shortlist, kin, meaning)
    return Evidence(shortlist, *cache.get_or_compute(lambda: key, compute))


def _without_shortlist(shortlist: Shortlist, kin: Flags, meaning: Floats) -> tuple[Any, ...]:
    """It is large, and by the next build its words may have moved in the study."""
    return _evidence(shortlist, kin, meaning)[1:]


def _evidence(shortlist: Shortlist, kin: Flags, meaning: Floats) -> Evidence:
    forms, mixture = shortlist.forms, learn_mixture(shortlist, kin, meaning)
    match, inheritance = mixture.matches.of_cell, total_odds(mixture.listed[:, kin])
    odds = np.logaddexp(mixture.listed, mixture.unlisted) - inheritance
    native = np.add.reduceat(mixture.native, forms.starts[:-1])[:, None]
    pair, form = _likeliest_pairs(shortlist, mixture.matches.of_pair), shortlist.word_form
    foreign, inherited = (mixture.rates.matched[:, its].sum(axis=1) for its in (~kin, kin))
    values = {
        # Beyond a few, further log odds say less and less: what errors remain are of other kinds.
        "odds": (3 * np.arcsinh(odds / 3))[form],
        "fit": ((match + native) / (forms.length[:, None] + 1) - mixture.native.mean())[form],
        "compound": forms.parts[form, None] > shortlist.sources.parts[shortlist.source[pair]],
        "meaning": mixture.rates.by_meaning[form],
    }
    return Evidence(
        shortlist=shortlist,
        kin=kin,
        features=np.stack([values[name] for name in FEATURES], axis=-1),
        match=match[form],
        pair=pair,
        by_pattern=(mixture.unlisted > mixture.listed)[form],
        contact=_contact(match - inheritance, kin),
        direction=trust_in_direction(shortlist, kin, pair, mixture.matched),
        borrowed=(foreign / np.maximum(1 - inherited, foreign))[form],
        steps=mixture.matches.steps,
    )


def _meaning_of_forms(pairs: Shortlist, grades: Floats) -> Floats:
    """The mean grade of each form's concepts, less that of all forms; 0 if none is known."""
    count = len(pairs.forms.length)
    form, concept = np.divmod(
        np.unique(pairs.word_form * len(grades) + pairs.word_concept), len(grades)
    )
    known = np.isfinite(grades[concept])
    concepts = np.bincount(form[known], minlength=count)
    grade = np.bincount(form[known], grades[concept[known]], count) / np.maximum(concepts, 1)
    return np.where(concepts > 0, grade - grade.sum() / max(np.count_nonzero(concepts), 1), 0)


def _contact(odds: Floats, kin: Flags) -> Floats:
    """Weighs a mixture with some share of matches against one with none, for each cluster."""
    if kin.all():
        return np.zeros(len(kin))
    # Odds beyond these leave no doubt, and would overflow.
    gain = np.expm1(np.minimum(odds, 500))
    likelihoods = np.log1p(_CONTACT_SHARES[:, None, None] * gain).sum(axis=1)
    factor = np.logaddexp.reduce(likelihoods) - np.log(len(likelihoods))
    return np.asarray(expit(factor + np.log(_CONTACT_ODDS / (~kin).sum())) * ~kin)


def _likeliest_pairs(pairs: Shortlist, odds: Floats) -> Ints:
    """(words, clusters): under the word's own concept, unless another has a clear source."""

    real = np.flatnonzero(pairs.trial == 0)
    rounded = odds[real].round(9)

    def best(group: Ints, wanted: Ints) -> Ints:
        groups, place = distinct(group[real])
        most, first = np.full(len(groups), -np.inf), np.full(len(groups), len(odds))
        np.maximum.at(most, place, rounded)
        np.minimum.at(first, place, np.where(rounded == most[place], real, len(odds)))
        return first[groups.searchsorted(wanted)]

    concepts, cell = pairs.concept.max() + 1, pairs.form * pairs.clusters + pairs.cluster
    cells = pairs.word_form[:, None] * pairs.clusters + np.arange(pairs.clusters)
    anywhere = best(cell, cells)
    own = best(cell * concepts + pairs.concept, cells * concepts + pairs.word_concept[:, None])
    return np.where(odds[anywhere] > np.maximum(odds[own] + _ELSEWHERE, 0), anywhere, own)

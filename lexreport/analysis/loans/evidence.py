"""What speaks for each word being shared with each cluster, learnt from the list with no labels.

Each language is taken alone. Its clear matches teach sound correspondences and what its shared
words sound like, and its other words teach what native ones sound like. That makes more matches
clear, and the round is repeated (expectation-maximisation).
"""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.correspondences import Correspondences, usual_renderings
from lexreport.analysis.loans.patterns import Examples, Patterns
from lexreport.analysis.loans.shortlist import Shortlist, shortlists
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Flags, Floats, Ints, ints
from lexreport.workers import ordered_map

FEATURES = ("match", "pattern", "fit", "length", "compound", "contact")

_ROUNDS = 3
# A first guess at the share of a language's words that are shared, and how many words it is worth.
_USUAL_SHARE, _SHARE_WORTH = 0.1, 5.0
# Any language may have a stray loan, however little contact its list shows.
_STRAY_SHARE = 0.005
# Log odds held back from a match before it may teach, and from a word with no listed source.
_CAUTION, _UNLISTED = 1.0, 2.0
# Where most words match, as among close kin, the rest are too few to stand for native words.
_MOST_SET_ASIDE = 0.25
# A source word, put into the language's sounds, counts for this much of an observed loan.
_IMAGINED_LOAN = 0.25


class Evidence(NamedTuple):
    """For w words and c clusters: `features` (w, c, FEATURES), and the best `source` (w, c).

    `by_pattern` (w, c) is true where the word's own sound says more than that source does.
    """

    words: Ints
    features: Floats
    source: Ints
    by_pattern: Flags


def gather_evidence(study: Study, *, threads: int = 1) -> Evidence:
    """Rows are the classified words, in the study's order. Cost: words × clusters."""
    words = ints(np.flatnonzero(study.word_cluster == CLASSIFIED))
    shape = (len(words), len(study.clusters))
    whole = Evidence(
        words, np.zeros((*shape, len(FEATURES))), ints(np.zeros(shape)), np.zeros(shape, dtype=bool)
    )

    # Many references are bound to give a few matches. A cluster's languages are alike, so the
    # number of independent tries is taken to lie midway, in logs, between clusters and languages.
    luck = float(np.log(len(study.clusters) * (len(study.members) - study.classified))) / 2

    def of_language(shortlist: Shortlist) -> Evidence:
        member = study.members[study.word_member[shortlist.words[0]]]
        return _Learner(shortlist, member.own_cluster, luck).evidence()

    for part in ordered_map(of_language, shortlists(study, threads), threads) if len(words) else ():
        rows = np.searchsorted(words, part.words)
        whole.features[rows], whole.source[rows] = part.features, part.source
        whole.by_pattern[rows] = part.by_pattern
    return whole


class _Learner:
    def __init__(self, shortlist: Shortlist, own_cluster: int | None, luck: float) -> None:
        self._luck = luck
        self._list = shortlist
        self._foreign = np.arange(shortlist.clusters) != own_cluster
        self._correspondences = Correspondences(shortlist)
        self._patterns = Patterns(shortlist.forms)
        self._cell_starts = np.flatnonzero(np.diff(shortlist.cell, prepend=-1))
        self._form_starts = np.flatnonzero(np.diff(shortlist.row_form, prepend=-1))

    def evidence(self) -> Evidence:
        pairs, forms, row_form = self._list, self._list.forms, self._list.row_form
        concepts_of_form = np.bincount(row_form)[pairs.form]
        table = self._correspondences.untaught()
        shared = np.zeros((len(self._form_starts), pairs.clusters))
        share = np.full(shared.shape, _USUAL_SHARE / pairs.clusters)
        for finished in range(_ROUNDS + 1):
            native = self._native(shared)
            pair_odds = self._correspondences.log_odds(table, native) + np.log(pairs.share)
            odds = np.logaddexp.reduceat(pair_odds, self._cell_starts).reshape(-1, pairs.clusters)
            belief = _beliefs(odds + np.log(share[row_form]) - _CAUTION)
            shared = np.maximum.reduceat(belief, self._form_starts)
            share = _share_among_others(shared, self._luck)
            if finished < _ROUNDS:
                lesson = belief.ravel()[pairs.cell] * np.exp(pair_odds - odds.ravel()[pairs.cell])
                table = self._correspondences.taught(table, native, lesson / concepts_of_form)

        best = self._best_pairs(pair_odds)
        pattern = self._pattern_odds(shared, usual_renderings(table))[row_form]
        length = forms.length[row_form, None]
        values = {
            "match": np.logaddexp(odds, pattern - _UNLISTED),
            "pattern": pattern,
            "fit": (odds + self._by_form(native)[row_form, None]) / (length + 1),
            "length": np.log(length),
            "compound": forms.parts[row_form, None] > pairs.sources.parts[pairs.source[best]],
            # Capped, or among close kin even a word that resembles nothing would pass.
            "contact": np.log(np.minimum(share[row_form] / _USUAL_SHARE, 1)),
        }
        features = np.stack([np.broadcast_to(values[name], odds.shape) for name in FEATURES], -1)
        rows = pairs.word_row
        by_pattern = pattern - _UNLISTED > odds
        return Evidence(
            pairs.words, features[rows], pairs.source_word[best[rows]], by_pattern[rows]
        )

    def _native(self, shared: Floats) -> Floats:
        foreign = np.minimum(shared[:, self._foreign].sum(axis=1), 1)
        scale = _MOST_SET_ASIDE / max(foreign.mean(), _MOST_SET_ASIDE)
        return self._patterns.log_chances(1 - scale * foreign)

    def _by_form(self, by_position: Floats) -> Floats:
        return np.add.reduceat(by_position, self._list.forms.starts[:-1])

    def _best_pairs(self, pair_odds: Floats) -> Ints:
        """Each cell's likeliest pair, (rows, clusters)."""
        cell = self._list.cell
        best = np.flatnonzero(pair_odds == np.maximum.reduceat(pair_odds, self._cell_starts)[cell])
        first = np.diff(cell[best], prepend=-1) > 0
        return ints(best[first].reshape(-1, self._list.clusters))

    def _pattern_odds(self, shared: Floats, rendering: Ints) -> Floats:
        """Log odds (forms, clusters) that a form sounds like a cluster's loans and not native."""
        pairs, sources = self._list, self._list.sources
        native = self._native(shared)
        pair_cluster, odds = pairs.cell % pairs.clusters, np.zeros(shared.shape)
        for cluster in np.flatnonzero(self._foreign).tolist():
            chosen = np.flatnonzero(pair_cluster == cluster)
            source = pairs.source[chosen]
            # Forms are sorted by cluster, so this is the stretch that holds the cluster's.
            start, stop = sources.starts[source.min()], sources.starts[source.max() + 1]
            imagined = Examples(
                rendering[sources.codes[start:stop]],
                sources.starts[source] - start,
                _IMAGINED_LOAN * pairs.share[chosen],
                pairs.form[chosen],
            )
            loan = self._patterns.log_chances(shared[:, cluster].copy(), imagined)
            odds[:, cluster] = self._by_form(loan - native)
        return odds


def _beliefs(log_odds: Floats) -> Floats:
    """Clusters compete for a word with each other, and with its being native."""
    total = np.logaddexp(0, np.logaddexp.reduce(log_odds, axis=1, keepdims=True))
    return np.asarray(np.exp(log_odds - total))


def _share_among_others(shared: Floats, luck: float) -> Floats:
    """For each form, the share of the other forms that each cluster explains, less `luck`."""
    forms, clusters = shared.shape
    guess = _SHARE_WORTH * _USUAL_SHARE / clusters
    others = np.maximum(shared.sum(axis=0) - shared - luck, 0)
    return np.asarray((others + guess) / (forms - 1 + _SHARE_WORTH) + _STRAY_SHARE)

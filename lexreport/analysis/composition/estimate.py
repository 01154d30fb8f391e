"""Each language's shares, which rest on its words' counterparts, and their intervals."""

import numpy as np

from lexreport.analysis.composition.mixture import Posterior
from lexreport.analysis.composition.record import NO_ESTIMATE, Composition, Pooled
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Flags, Floats, Ints

Z = 1.96
# Two clusters are pooled if they could trade this share, and this part of what they hold together.
_LEAST_TRADE, _TRADED = 0.1, 1 / 3
# A share may exceed what its words with a counterpart give it by this part of that.
_MOST_INFERRED = 0.5
# Matches are faint if their closeness is under this part of the cluster's own languages'.
_FAINT = 0.5


def compose(study: Study, posterior: Posterior, traced: Floats) -> Composition:
    """Return every language's composition.

    `traced` (classified words, c + 1) is each word's origin as its counterparts show it.
    """
    calibrated = posterior.calibrated
    # A reference's words are not aligned, so closeness alone says where they have counterparts.
    shown = posterior.by_word[:, :-1] * posterior.is_close
    shown[study.word_cluster == CLASSIFIED] = traced[:, :-1]
    estimated, seen, log_closeness, overlaps, concepts = _means(study, posterior, shown)
    inferred = _inferred(estimated, seen, calibrated)
    shares = np.column_stack([seen + inferred, (1 - (seen + inferred).sum(axis=1)).clip(0)])

    errors = _reference_errors(study, shares)
    # No reference shows how far a cluster of one strays, so it may trade all that it overlaps.
    is_tested = np.append(calibrated, True)
    overlaps *= ~(np.outer(is_tested, is_tested) | np.eye(len(is_tested), dtype=bool))
    low, high, pooled = np.zeros_like(shares), np.zeros_like(shares), []
    for member, (share, count) in enumerate(zip(shares, concepts.tolist(), strict=True)):
        gained = _gained(share, inferred[member], errors) + overlaps[member] ** 2
        low[member], high[member] = _bounds(share, gained, count, np.eye(len(share)))
        pooled.append(_pool(share, gained, count))

    # A floor may have missed as many words as it shows, and as many again if the mixture says so.
    is_floor = ~calibrated | _are_faint(study, log_closeness)
    missed = (seen + np.clip(estimated - shares[:, :-1], 0, seen)) * is_floor
    high[:, :-1] = np.minimum(high[:, :-1] + np.minimum(missed, shares[:, -1:]), 1)
    low[:, -1] = np.maximum(low[:, -1] - missed.sum(axis=1), 0)
    goes_with = np.where(shown.any(axis=1), shown.argmax(axis=1), len(study.clusters))
    goes_with[np.isnan(posterior.by_word[:, 0])] = NO_ESTIMATE
    return Composition(
        shares, low, high, seen, concepts, goes_with, tuple(pooled), calibrated, is_floor
    )


def _means(
    study: Study, posterior: Posterior, shown: Floats
) -> tuple[Floats, Floats, Floats, Floats, Ints]:
    """Return means over each language's concepts, given its words' `shown` origins (words, c).

    They are the mixture's shares, the shares that lie in words with a counterpart, and those words'
    log closeness, each (n, c); how far two clusters divide the same words; and the concepts' count.
    """
    members, clusters = len(study.members), len(study.clusters)
    estimated, seen, log_closeness = np.full((3, members, clusters), np.nan)
    overlaps = np.zeros((members, clusters + 1, clusters + 1))
    concepts = np.zeros(members, dtype=np.int64)
    for member in range(members):
        words = study.member_words(member)
        words = words[~np.isnan(posterior.by_word[words, 0])]
        if len(words):
            concept, own = study.word_concept[words], shown[words]
            weight = _synonym_weights(concept, own.sum(axis=1) > 0)
            estimated[member], seen[member] = weight @ posterior.by_word[words, :-1], weight @ own
            total = weight @ (own * posterior.log_closeness[words])
            log_closeness[member] = total / seen[member].clip(1e-12)
            overlaps[member, :-1, :-1] = (weight * own.T) @ own
            concepts[member] = len(np.unique(concept))
    return estimated, seen, log_closeness, overlaps, concepts


def _inferred(estimated: Floats, seen: Floats, calibrated: Flags) -> Floats:
    """Return what each share gains from the concepts that have no counterpart: (n, c).

    Even close relatives have words of their own, so a calibrated cluster may rise from what is
    `seen` towards what the mixture `estimated`. A cluster of one has as good a claim but cannot
    show it, so as many concepts as it matches are first set aside, and stay with none.
    """
    claimed = np.clip(estimated - seen, 0, _MOST_INFERRED * seen) * calibrated
    free = (1 - seen.sum(axis=1) - seen[:, ~calibrated].sum(axis=1)).clip(0)
    return np.asarray(claimed * np.minimum(free / claimed.sum(axis=1).clip(1e-12), 1)[:, None])


def _are_faint(study: Study, log_closeness: Floats) -> Flags:
    """Return where a language's matches are much fainter than the cluster's own languages' are."""
    is_own = (study.member_cluster[:, None] == np.arange(len(study.clusters))) & (log_closeness < 0)
    usual = np.where(is_own, log_closeness, 0).sum(axis=0) / is_own.sum(axis=0).clip(1)
    return np.asarray(log_closeness < usual + np.log(_FAINT))


def _synonym_weights(concept: Ints, is_matched: Flags) -> Floats:
    """Return weights that sum to 1, equal by concept and shared among its matched words, if any."""
    counts = is_matched | (np.bincount(concept, is_matched)[concept] == 0)
    weight = counts / np.bincount(concept, counts)[concept]
    return np.asarray(weight / weight.sum())


def _reference_errors(study: Study, shares: Floats) -> Floats:
    """Return the mean square of the share that cluster j's left-out references give to origin k.

    It is (c + 1, c + 1), with 0 on the diagonal and in rows that have no such reference.
    """
    errors = np.zeros((shares.shape[1], shares.shape[1]))
    for cluster in range(len(study.clusters)):
        own = shares[(study.member_cluster == cluster) & ~np.isnan(shares[:, 0])]
        errors[cluster] = (own**2).sum(axis=0) / max(len(own), 1)
    np.fill_diagonal(errors, 0)
    # A cluster of near twins hides how many words a relative may lose, so the mean is the least.
    is_known = errors.sum(axis=1) > 0
    errors[is_known, -1] = errors[is_known, -1].clip(errors[:, -1].sum() / max(is_known.sum(), 1))
    return errors


def _gained(shares: Floats, inferred: Floats, errors: Floats) -> Floats:
    """Return the variance of the share that origin j may have wrongly taken from origin k.

    A part of a language strays from its cluster as the references do, with a variance in
    proportion to its share. A small part is taken to be at most twice its estimate. The mixture
    corrects for straying, and may correct too much, but by no more than it `inferred`.
    """
    strayed = np.minimum(shares, (2 * shares) ** 2)[:, None] * errors
    corrected = strayed.copy()
    corrected[:-1, -1] = np.minimum(strayed[:-1, -1], inferred**2)
    return np.asarray(strayed.T + corrected)


def _bounds(shares: Floats, gained: Floats, concepts: int, sums: Floats) -> tuple[Floats, Floats]:
    """Return 95% intervals of `sums @ shares`, for `sums` of 0 and 1 and of shape (any, c + 1).

    The variance is what another choice of concepts would change, and what the origins summed may
    have `gained` from the rest (downwards) or lost to it (upwards).
    """
    share = (sums @ shares).clip(0, 1)
    # With two words added on either side (Agresti and Coull), a share of 0 is not taken as certain.
    padded = (share * concepts + 2) / (concepts + 4)
    sampling = padded * (1 - padded) / (concepts + 4)
    down, up = (
        Z * np.sqrt(sampling + ((sums @ moved) * (1 - sums)).sum(axis=1))
        for moved in (gained, gained.T)
    )
    return (share - down).clip(0), (share + up).clip(max=1)


def _pool(shares: Floats, gained: Floats, concepts: int) -> tuple[Pooled, ...]:
    """Return the groups of clusters between which one language's words do not decide.

    `shares` (c + 1,) end with none's, and `gained[j, k]` is the variance of the share that j may
    have wrongly taken from k. Two clusters are linked where that error rivals their shares.
    """
    own, trade = shares[:-1], Z * np.sqrt(gained[:-1, :-1])
    together = own[:, None] + own
    linked = (together >= _LEAST_TRADE) & (trade >= np.maximum(_LEAST_TRADE, _TRADED * together))
    linked &= 2 * trade >= np.abs(own[:, None] - own)
    if not linked.any():
        return ()
    reached = np.linalg.matrix_power(linked | np.eye(len(linked), dtype=bool), len(linked))
    leads = (reached.argmax(axis=1) == np.arange(len(linked))) & linked.any(axis=1)
    groups = np.pad(reached[leads], ((0, 0), (0, 1)))
    low, high = _bounds(shares, gained, concepts, groups.astype(np.float64))
    return tuple(
        Pooled(tuple(np.flatnonzero(group).tolist()), float(shares[group].sum()), *ends)
        for group, *ends in zip(groups, low.tolist(), high.tolist(), strict=True)
    )

"""Each language's shares, which rest on its words' counterparts, and their intervals."""

import numpy as np

from lexreport.analysis.composition.mixture import Posterior
from lexreport.analysis.composition.record import NO_ESTIMATE, Composition, Pooled
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Flags, Floats, Ints

Z = 1.96
# Two clusters are pooled if they could trade this share, and this part of what they hold together.
_LEAST_TRADE, _TRADED = 0.1, 1 / 3


def compose(study: Study, posterior: Posterior, traced: Floats) -> Composition:
    """Return every language's composition.

    `traced` (classified words, c + 1) is each word's origin as its counterparts show it. Even close
    relatives have words of their own, so the mixture's estimate is used where it is larger: but
    only in a calibrated cluster, and never for more concepts than show a counterpart there.
    """
    by_word, is_close, calibrated = posterior
    # A reference's words are not aligned, so closeness alone says where they have counterparts.
    shown = np.pad(by_word[:, :-1] * is_close, ((0, 0), (0, 1)))
    shown[study.word_cluster == CLASSIFIED] = traced
    estimated, seen = np.full((2, len(study.members), len(study.clusters)), np.nan)
    concepts = np.zeros(len(study.members), dtype=np.int64)
    overlaps = np.zeros((len(study.members), len(calibrated) + 1, len(calibrated) + 1))
    for member in range(len(study.members)):
        words = study.member_words(member)
        words = words[~np.isnan(by_word[words, 0])]
        if len(words):
            concept = study.word_concept[words]
            weight = _synonym_weights(concept, shown[words, :-1].sum(axis=1) > 0)
            concepts[member] = len(np.unique(concept))
            estimated[member], seen[member] = (
                weight @ by_word[words, :-1],
                weight @ shown[words, :-1],
            )
            overlaps[member, :-1, :-1] = (weight * shown[words, :-1].T) @ shown[words, :-1]

    inferred = np.clip(estimated - seen, 0, seen) * calibrated
    shares = _with_none(seen + _within_rest(inferred, seen))
    errors = _reference_errors(study, shares)
    # No reference shows how far a cluster of one strays, so it may trade all that it overlaps.
    is_tested = np.append(calibrated, True)
    overlaps *= ~(np.outer(is_tested, is_tested) | np.eye(len(is_tested), dtype=bool))
    low, high, pooled = np.zeros_like(shares), np.zeros_like(shares), []
    for member, (share, count) in enumerate(zip(shares, concepts.tolist(), strict=True)):
        traded = _traded(share, errors) + overlaps[member] ** 2
        low[member], high[member] = _bounds(share, traded, count, np.eye(len(share)))
        pooled.append(_pool(share, traded, count))
    # A cluster of one cannot show how many words its relatives lose. It may be as many again.
    hidden = _within_rest(seen * ~calibrated, shares[:, :-1])
    high[:, :-1] = np.minimum(high[:, :-1] + hidden, 1)
    low[:, -1] = np.maximum(low[:, -1] - hidden.sum(axis=1), 0)
    goes_with = np.where(shown.any(axis=1), shown.argmax(axis=1), len(study.clusters))
    goes_with[np.isnan(by_word[:, 0])] = NO_ESTIMATE
    return Composition(shares, low, high, seen, concepts, goes_with, tuple(pooled), calibrated)


def _synonym_weights(concept: Ints, is_matched: Flags) -> Floats:
    """Return weights that sum to 1, equal by concept and shared among its matched words, if any."""
    counts = is_matched | (np.bincount(concept, is_matched)[concept] == 0)
    weight = counts / np.bincount(concept, counts)[concept]
    return np.asarray(weight / weight.sum())


def _within_rest(added: Floats, shares: Floats) -> Floats:
    """Return `added`, with each row scaled down as far as needed to fit in 1 less its shares."""
    rest = (1 - shares.sum(axis=1, keepdims=True)).clip(0)
    return np.asarray(added * np.minimum(rest / added.sum(axis=1, keepdims=True).clip(1e-12), 1))


def _with_none(shares: Floats) -> Floats:
    """Return the rows of shares with a last column for what they leave of 1."""
    return np.column_stack([shares, (1 - shares.sum(axis=1)).clip(0)])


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


def _traded(shares: Floats, errors: Floats) -> Floats:
    """Return the variance of the share that each two origins may have taken from each other.

    A part of a language strays from its cluster as the references do, with a variance in
    proportion to its share. A small part is taken to be at most twice its estimate.
    """
    strayed = np.minimum(shares, (2 * shares) ** 2)[:, None] * errors
    return np.asarray(strayed + strayed.T)


def _bounds(shares: Floats, traded: Floats, concepts: int, sums: Floats) -> tuple[Floats, Floats]:
    """Return 95% intervals of `sums @ shares`, for `sums` of 0 and 1 and of shape (any, c + 1).

    The variance is what the origins summed may have traded with the rest, and what another choice
    of concepts would change.
    """
    share = (sums @ shares).clip(0, 1)
    variance = ((sums @ traded) * (1 - sums)).sum(axis=1)
    # With two words added on either side (Agresti and Coull), a share of 0 is not taken as certain.
    padded = (share * concepts + 2) / (concepts + 4)
    margin = Z * np.sqrt(variance + padded * (1 - padded) / (concepts + 4))
    return (share - margin).clip(0), (share + margin).clip(max=1)


def _pool(shares: Floats, traded: Floats, concepts: int) -> tuple[Pooled, ...]:
    """Return the groups of clusters between which one language's words do not decide."""
    own, trade = shares[:-1], Z * np.sqrt(traded[:-1, :-1])
    together = own[:, None] + own
    linked = (together >= _LEAST_TRADE) & (trade >= np.maximum(_LEAST_TRADE, _TRADED * together))
    linked &= 2 * trade >= np.abs(own[:, None] - own)
    if not linked.any():
        return ()
    reached = np.linalg.matrix_power(linked | np.eye(len(linked), dtype=bool), len(linked))
    leads = (reached.argmax(axis=1) == np.arange(len(linked))) & linked.any(axis=1)
    groups = np.pad(reached[leads], ((0, 0), (0, 1)))
    low, high = _bounds(shares, traded, concepts, groups.astype(np.float64))
    return tuple(
        Pooled(tuple(np.flatnonzero(group).tolist()), float(shares[group].sum()), *ends)
        for group, *ends in zip(groups, low.tolist(), high.tolist(), strict=True)
    )

"""One language's words, each given an origin and a relation from all that is known of it."""

from collections.abc import Sequence

import numpy as np

from lexreport.analysis.loans.matching import THRESHOLD, Matches
from lexreport.analysis.origins.counterparts import NO_WORD, Counterparts
from lexreport.analysis.origins.kinship import BASIC_GRADE, Grounds
from lexreport.analysis.origins.record import NO_CLUSTER, WIDESPREAD, WordOrigins
from lexreport.arrays import Flags, Floats, Ints, ints

# A word with no counterpart is a candidate only if it is more likely a loan than not.
PATTERN_THRESHOLD = 0.5
# The prior that a cluster is a donor where nothing shows it. No score then reaches THRESHOLD.
_UNPROVEN = 0.25


def judge_words(
    found: Counterparts,
    posterior: Floats,
    calibrated: Flags,
    matches: Matches | None,
    kin: Flags,
    grounds: Sequence[Grounds],
    grades: Floats,
    is_same_family: Flags,
) -> WordOrigins:
    """Return the record of one language's words.

    `posterior` (w, c + 1) is the composition's mixture, or NaN; `matches` are the aligner's, if it
    ran; and `grades` are the words' borrowability. The rest is by cluster.
    """
    has = found.word != NO_WORD
    is_donor = np.array(grounds) != ""
    may_be_loan = _may_be_loan(has, kin, grounds, grades, is_same_family)
    donor, score, is_loan = _loans(matches, has, kin, may_be_loan)
    # A likeness under another of the form's concepts counts only as the source of a loan.
    has &= ~found.is_elsewhere | is_loan[:, None]
    # Where the references taught the mixture, it judges near words better than their ranks do.
    direct = found.probability * has * (found.is_aligned | ~calibrated)

    # A near word that neither model believes in is taken for chance after all.
    related = np.fmax((posterior[:, :-1] * has).sum(axis=1), direct.max(axis=1))
    has &= ((related > 0.5) | is_loan)[:, None]
    by_pattern = is_loan & ~has.any(axis=1)
    among = _normalised(has * np.where(np.isnan(posterior[:, :-1]), direct, posterior[:, :-1]))
    among[is_loan] = np.eye(len(kin))[donor[is_loan]]
    # Closeness cannot tell which way a wandering word came, so half goes to all its clusters alike.
    may_wander = (has & is_donor).any(axis=1) | (grades > BASIC_GRADE)
    wanders = may_wander & ~kin[among.argmax(axis=1)] & ~by_pattern
    among[wanders] = (among[wanders] + _normalised(has[wanders])) / 2

    related = np.where(by_pattern, score, np.maximum(related, score * is_loan))
    probability = among * related[:, None]
    is_traced = has.any(axis=1) | by_pattern
    # However its clusters divide a word, none is not its likeliest origin.
    none = np.where(is_traced, np.minimum(1 - related, 0.99 * probability.max(axis=1)), 1)
    cluster = ints(np.where(is_traced, among.round(9).argmax(axis=1), NO_CLUSTER))
    is_inherited = is_traced & kin[cluster]
    return WordOrigins(
        counterpart=np.where(has, found.word, NO_WORD),
        probability=_normalised(np.column_stack([probability, none])),
        cluster=cluster,
        relation=np.select(
            [is_loan, is_inherited, is_traced], ["loan", "inherited", "shared"], "unmatched"
        ),
        score=np.where(is_inherited, related, score),
        by_pattern=by_pattern,
        widespread=(has & ~kin).sum(axis=1) + (has & kin).any(axis=1) >= WIDESPREAD,
    )


def _may_be_loan(
    has: Flags, kin: Flags, grounds: Sequence[Grounds], grades: Floats, is_same_family: Flags
) -> Flags:
    """Return whether the evidence lets each word be a loan from each cluster: (w, c).

    `has` marks the words' counterparts, and `grades` are their borrowability.
    """
    is_donor, counts = np.array(grounds) != "", has.sum(axis=0)
    # That a relative lent cultural words says nothing of the basic words that it shares.
    is_cultural_only = is_same_family & (np.array(grounds) == "meanings")
    may_be_inherited = is_cultural_only & (grades <= BASIC_GRADE)[:, None]
    # Nor is a word a loan if a cluster has it that shares more than the donor, and may be kin.
    may_be_inherited |= has @ ((~is_donor & ~kin)[:, None] & (counts[:, None] > counts))
    return np.asarray(is_donor & ~may_be_inherited)


def _loans(
    matches: Matches | None, has: Flags, kin: Flags, may_be_loan: Flags
) -> tuple[Ints, Floats, Flags]:
    """Return each word's likeliest donor, its score as a loan from there, and if it is a candidate.

    `has` (w, c) marks the words' counterparts, and `may_be_loan` where evidence allows a loan.
    """
    rows = np.arange(len(has))
    if matches is None:
        return ints(np.zeros(len(has))), np.zeros(len(has)), np.zeros(len(has), dtype=bool)
    # A cluster that has a counterpart goes before one whose loans the word only sounds like.
    eligible = ~kin & (has | ~(has & ~kin).any(axis=1, keepdims=True))
    donor = ints(np.where(eligible, matches.loan.round(9), -1).argmax(axis=1))
    score = matches.loan[rows, donor] * np.where(may_be_loan[rows, donor], 1, _UNPROVEN)
    # The odds of a loan are against inheritance too, so below 0 the kin explain the word better.
    beats_kin = ~(has & kin).any(axis=1) | (matches.features[rows, donor, 0] >= 0)
    has_source = has[rows, donor] & (score >= THRESHOLD) & beats_kin
    return donor, score, has_source | (~has.any(axis=1) & (score > PATTERN_THRESHOLD))


def _normalised(weights: Floats | Flags) -> Floats:
    """Return each row scaled to a sum of 1. A row of zeros stays so."""
    return np.asarray(weights / np.maximum(weights.sum(axis=1, keepdims=True), 1e-300))

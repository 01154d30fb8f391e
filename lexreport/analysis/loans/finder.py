"""Scores each classified word by how likely it is borrowed from a reference cluster."""

from collections.abc import Iterator

import numpy as np
from scipy.special import expit

from lexreport.analysis.chance import Chance
from lexreport.analysis.loans.evidence import FEATURES, Evidence, language_evidence
from lexreport.analysis.loans.kinship import find_kin
from lexreport.analysis.loans.loan import Contact, LanguageLoans, Loan, Loans, Relation
from lexreport.analysis.loans.meanings import borrowability
from lexreport.analysis.loans.regularities import count_correspondences
from lexreport.analysis.loans.shortlist import shortlists
from lexreport.analysis.loans.sides import find_sides
from lexreport.analysis.loans.weights import THRESHOLD, Weights, shipped_weights
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats, ints
from lexreport.runtime.core import SERIAL, Runtime

# The odds of a match that make a close counterpart, and a word that kin share.
_CLOSE, _SHARED = 10.0, 2.0
# A word with close counterparts in this many clusters, kin counted as one, is widespread.
WIDESPREAD = 3


def find_loans(
    study: Study, chance: Chance, composition: Floats, runtime: Runtime = SERIAL
) -> Loans:
    """`composition` (members, clusters + 1) tells which of its kin is a language's own cluster."""
    if not study.classified:
        return ()
    kin, weights = find_kin(study, chance), shipped_weights()
    homes = [_home(study, m, kin[m], composition[m, :-1]) for m in range(study.classified)]
    sides = find_sides(study, kin, ints([home or 0 for home in homes]), runtime)
    found = []
    for member, evidence in enumerate(study_evidence(study, kin, runtime)):
        loans = [loan._replace(side=sides.get(loan.word)) for loan in judge(evidence, weights)]
        contacts = _contacts(study, member, kin[member], evidence, loans, chance.share[member])
        loans.sort(key=lambda loan: -round(loan.score, 9))
        found.append(LanguageLoans(tuple(loans), contacts, homes[member]))
    return tuple(found)


def study_evidence(study: Study, kin: Flags, runtime: Runtime = SERIAL) -> Iterator[Evidence]:
    """For each classified language. `kin` is (classified, clusters)."""
    shortlist = shortlists(study, np.asarray(kin.all(axis=1)), runtime)
    grades = borrowability(study.concepts)
    return runtime.map(
        lambda member: language_evidence(shortlist(member), kin[member], grades, runtime.cache),
        range(study.classified),
    )


def judge(evidence: Evidence, weights: Weights) -> list[Loan]:
    """One language's words in the study's order. Of clusters that tie, the first is taken."""
    kin, match, rows = evidence.kin, evidence.match, np.arange(len(evidence.match))
    scores, among_kin = weights.scores(evidence), np.where(kin, match, -np.inf)
    # Without contact all scores are near 0, and the best match is still the source to show.
    donor = np.lexsort((-match, -scores.round(9), np.broadcast_to(kin, match.shape)))[:, 0]
    # The odds of a loan are against inheritance too, so below 0 the kin explain the word better.
    outweighed = evidence.features[rows, donor, FEATURES.index("odds")] < 0
    flagged = scores[rows, donor] >= THRESHOLD
    inherited = (among_kin.max(axis=1) >= np.log(_SHARED)) & (outweighed | ~flagged)
    candidate = flagged & ~inherited
    cluster = np.where(inherited, among_kin.argmax(axis=1), donor)

    source = evidence.shortlist.source_word[evidence.pair]
    # A word that is very unlike native words has good odds with anything, so it must fit as well.
    close = (match >= np.log(_CLOSE)) & (evidence.features[..., FEATURES.index("fit")] > 0)
    spread = (close & ~kin).sum(axis=1) + (close & kin).any(axis=1)
    # That other kin have an inherited word too is no news.
    close &= ~(kin & kin[cluster, None])
    close[rows, cluster] = False
    order = np.argsort(-match, axis=1, kind="stable")
    rivals = np.where(close, source, -1)[rows[:, None], order].tolist()
    columns = (
        evidence.shortlist.words.tolist(),
        source[rows, cluster].tolist(),
        np.where(inherited, expit(match[rows, cluster]), scores[rows, cluster]).tolist(),
        candidate.tolist(),
        inherited.tolist(),
        evidence.by_pattern[rows, cluster].tolist(),
        [tuple([word for word in row if word >= 0]) for row in rivals],
        (spread >= WIDESPREAD).tolist(),
    )
    return list(map(Loan, *columns))


def _home(study: Study, member: int, kin: Flags, shares: Floats) -> int | None:
    named = study.members[member].own_cluster
    if named is not None or not kin.any():
        return named
    return int(np.where(kin, np.nan_to_num(shares), -1).argmax())


def _contacts(
    study: Study,
    member: int,
    kin: Flags,
    evidence: Evidence,
    loans: list[Loan],
    counterparts: Floats,
) -> tuple[Contact, ...]:
    source = study.word_cluster[[loan.source for loan in loans]]
    score = np.array([0 if loan.inherited else loan.score for loan in loans])
    given = np.array([loan.candidate or loan.inherited for loan in loans])
    telling = given & [not loan.by_pattern for loan in loans]
    contacts = []
    for cluster, is_kin in enumerate(kin):
        its = source == cluster
        relation: Relation = "kin" if is_kin else "foreign"
        # Among kin alone nothing was learnt.
        learnt = () if kin.all() else count_correspondences(evidence, cluster, telling & its)
        contacts.append(
            Contact(
                relation="own" if cluster == study.members[member].own_cluster else relation,
                counterparts=float(counterparts[cluster]),
                probability=np.nan if is_kin else float(evidence.contact[cluster]),
                words=int((given & its).sum()),
                expected=np.nan if is_kin else float(score[its].sum()),
                direction=np.nan if is_kin else float(evidence.direction[cluster]),
                correspondences=learnt,
            )
        )
    return tuple(contacts)

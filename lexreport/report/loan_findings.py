"""What the loan finder found for a language, in plain sentences."""

from collections.abc import Sequence

from lexreport.analysis.loans.loan import LanguageLoans
from lexreport.analysis.result import Result
from lexreport.analysis.study import Study
from lexreport.report.wording import joined

_NAMED = 3


def loans_finding(result: Result, member: int) -> str:
    study, loans = result.study, result.loans[member]
    sentences = [_kinship(study, loans)]
    if not loans.all_kin:
        sentences += _candidates(study, loans), _direction(study, loans)
    if len(loans.kin) > 1:
        sentences.append(_sides(study, loans))
    return " ".join(filter(None, sentences))


def _kinship(study: Study, loans: LanguageLoans) -> str:
    if loans.all_kin:
        if len(loans.kin) > 1:
            return "All the clusters are its kin, so loans cannot be told here."
        return f"The only cluster, {study.clusters[0]}, is its kin, so loans cannot be told here."
    found = [study.clusters[k] for k in loans.kin if loans.contacts[k].relation == "kin"]
    if not found:
        return ""
    verb, them = ("is", "it") if len(found) == 1 else ("are", "them")
    return (
        f"{joined(found)} {verb} evidently its kin, "
        f"so the words shared with {them} count as inherited."
    )


def _candidates(study: Study, loans: LanguageLoans) -> str:
    total, count = len(loans.words), loans.candidates
    if not count:
        return (
            "Its word is no loan candidate."
            if total == 1
            else f"None of its {total:,} words is a loan candidate."
        )
    donors = [c.words if c.relation == "foreign" else 0 for c in loans.contacts]
    are = "is a loan candidate" if count == 1 else "are loan candidates"
    sentence = f"{count:,} of its {total:,} words {are}" if total > 1 else f"Its word {are}"
    sentence += _shared_out(study, donors, "from")
    if guessed := sum(loan.candidate and loan.by_pattern for loan in loans.words):
        has, sounds = ("has", "sounds") if guessed == 1 else ("have", "sound")
        sentence += (
            f" {guessed:,} {has} no good source in the list, and only {sounds} like its loans."
        )
    if rivalled := sum(loan.candidate and bool(loan.rivals) for loan in loans.words):
        them = "the candidates" if guessed else "them"
        subject = "It" if count == 1 else f"{rivalled:,} of {them}"
        has = "has" if rivalled == 1 else "have"
        sentence += f" {subject} {has} a close counterpart in another cluster too."
    return sentence


def _direction(study: Study, loans: LanguageLoans) -> str:
    doubted = [name for name, it in zip(study.clusters, loans.contacts, strict=True) if it.doubted]
    if not doubted:
        return ""
    return (
        f"The words shared with {joined(doubted)} sound hardly more foreign in this language than "
        "there, so their scores are lowered: many may have come from a third language, or gone the "
        "other way."
    )


def _sides(study: Study, loans: LanguageLoans) -> str:
    assert loans.home is not None
    which = "its own" if loans.contacts[loans.home].relation == "own" else "its nearest"
    than = f"another {'' if loans.all_kin else 'related '}cluster than {which}"
    than += f", {study.clusters[loans.home]}"
    if not loans.siding:
        return f"No word sides with {than}."
    counts = [0] * len(study.clusters)
    for loan in loans.words:
        if loan.side:
            counts[study.word_cluster[loan.side.word]] += 1
    side = "sides" if loans.siding == 1 else "side"
    return f"{loans.siding:,} of its {len(loans.words):,} words {side} with {than}" + _shared_out(
        study, counts, "with"
    )


def _shared_out(study: Study, counts: Sequence[int], preposition: str) -> str:
    """The end of a sentence: the clusters that have the most of these words."""
    ranked = sorted((k for k, count in enumerate(counts) if count), key=lambda k: -counts[k])
    if len(ranked) == 1 and sum(counts) > 1:
        return (
            f", {'all' if sum(counts) > 2 else 'both'} {preposition} {study.clusters[ranked[0]]}."
        )
    named = ranked if len(ranked) == _NAMED + 1 else ranked[:_NAMED]
    parts = [f"{counts[k]:,} {preposition} {study.clusters[k]}" for k in named]
    if rest := sum(counts[k] for k in ranked[len(named) :]):
        parts.append(f"{rest:,} {preposition} others")
    return f": {joined(parts)}."

"""The loan finder's exported tables."""

from collections.abc import Callable
from functools import partial

from lexreport.analysis.loans.loan import Loan, Loans
from lexreport.analysis.study import Study
from lexreport.analysis.tabulate import Table, source_columns, table_of, word_columns

_BETWEEN = "; "


def loan_table_makers(study: Study, loans: Loans) -> dict[str, Callable[[], Table]]:
    return {
        "loans": partial(_loans, study, loans),
        "loan_contact": partial(_contact, study, loans),
        "loan_counterparts": partial(_counterparts, study, loans),
        "loan_correspondences": partial(_correspondences, study, loans),
    }


def _loans(study: Study, loans: Loans) -> Table:
    cluster = [study.clusters[member.cluster] for member in study.members]
    member_of = study.word_member.tolist()
    return table_of(
        "id concept language form source_cluster source_language source_form score candidate "
        "inherited by_pattern source_concept rival_clusters widespread sides_with generated",
        (
            (
                *word_columns(study, loan.word),
                *source_columns(study, loan.source),
                loan.score,
                loan.candidate,
                loan.inherited,
                loan.by_pattern,
                study.concepts[study.word_concept[loan.source]].name,
                _BETWEEN.join([cluster[member_of[rival]] for rival in loan.rivals]),
                loan.widespread,
                cluster[member_of[loan.side.word]] if loan.side else "",
                _generated(study, loan),
            )
            for language in loans
            for loan in language.words
        ),
    )


def _generated(study: Study, loan: Loan) -> str:
    for word in study.words[loan.word], study.words[loan.source]:
        if word.generated:
            return str(study.wordlist.reading.notation.generated[word.language])
    return ""


def _contact(study: Study, loans: Loans) -> Table:
    return table_of(
        "language cluster relation counterpart_share p_contact words expected_loans direction",
        (
            (
                member.name,
                cluster,
                contact.relation,
                contact.counterparts,
                contact.probability,
                contact.words,
                contact.expected,
                contact.direction,
            )
            for member, language in zip(study.members, loans, strict=False)
            for cluster, contact in zip(study.clusters, language.contacts, strict=True)
        ),
    )


def _counterparts(study: Study, loans: Loans) -> Table:
    return table_of(
        "id concept language form rival_cluster rival_language rival_form",
        (
            (*word_columns(study, loan.word), *source_columns(study, rival))
            for language in loans
            for loan in language.words
            for rival in loan.rivals
        ),
    )


def _correspondences(study: Study, loans: Loans) -> Table:
    def example(word: int, source: int) -> str:
        return f"{study.words[source].form} > {study.words[word].form}"

    return table_of(
        "language cluster source_sound sound count share examples",
        (
            (
                member.name,
                cluster,
                each.source_sound,
                each.sound,
                each.times,
                each.share,
                _BETWEEN.join([example(*pair) for pair in each.examples]),
            )
            for member, language in zip(study.members, loans, strict=False)
            for cluster, contact in zip(study.clusters, language.contacts, strict=True)
            for each in contact.correspondences
        ),
    )

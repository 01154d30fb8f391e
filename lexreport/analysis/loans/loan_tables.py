"""The loan finder's exported tables."""

from lexreport.analysis.loans.loan import Loans
from lexreport.analysis.study import Study
from lexreport.analysis.tabulate import (
    CompactTable,
    Table,
    concept_names,
    generations,
    source_columns,
    table_of,
    word_columns,
)
from lexreport.arrays import ints
from lexreport.categorical import Categorical

_BETWEEN = "; "


def loans_table(study: Study, loans: Loans) -> CompactTable:
    cluster = Categorical(study.clusters, study.word_cluster)
    found = [loan for language in loans for loan in language.words]
    words, sources = ints([loan.word for loan in found]), ints([loan.source for loan in found])
    own = generations(study, words)
    return {
        **word_columns(study, words),
        **source_columns(study, sources, "source"),
        **table_of(
            "score candidate inherited by_pattern",
            ((loan.score, loan.candidate, loan.inherited, loan.by_pattern) for loan in found),
        ),
        "source_concept": concept_names(study, sources),
        "rival_clusters": Categorical.of(
            _BETWEEN.join([cluster[rival] for rival in loan.rivals]) for loan in found
        ),
        "widespread": Categorical.of(loan.widespread for loan in found),
        "sides_with": Categorical.of(
            cluster[loan.side.word] if loan.side else "" for loan in found
        ),
        "generated": own.mask(~own.where(), generations(study, sources)),
    }


def contact_table(study: Study, loans: Loans) -> Table:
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


def counterparts_table(study: Study, loans: Loans) -> CompactTable:
    pairs = [(loan.word, rival) for each in loans for loan in each.words for rival in loan.rivals]
    words, rivals = ints(pairs).reshape(-1, 2).T
    return {**word_columns(study, words), **source_columns(study, rivals, "rival")}


def correspondences_table(study: Study, loans: Loans) -> Table:
    def example(word: int, source: int) -> str:
        return f"{study.words.forms[source]} > {study.words.forms[word]}"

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

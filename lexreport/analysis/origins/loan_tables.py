"""The record of word origins as exported tables."""

import numpy as np

from lexreport.analysis.origins.counterparts import NO_WORD
from lexreport.analysis.origins.record import NO_CLUSTER, Origins
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.analysis.tabulate import (
    CompactTable,
    Table,
    concept_names,
    ipa_engines,
    source_columns,
    table_of,
    word_columns,
)
from lexreport.arrays import Flags, Floats, Ints, ints
from lexreport.categorical import Categorical

_BETWEEN = "; "


def loans_table(study: Study, origins: Origins) -> CompactTable:
    """Return a row for each classified word, by language and from the highest score down."""
    record, rows = origins.words, _by_score(study, origins)
    words = np.flatnonzero(study.word_cluster == CLASSIFIED)[rows]
    source, relation = record.source[rows], record.relation[rows]
    has_source, names = source != NO_WORD, (*study.clusters, "")
    sides = [origins.sides.get(word) for word in words.tolist()]
    languages = Categorical([member.name for member in study.members], study.word_member)
    own, given = ipa_engines(study, words), study.words.judgements[words]
    return {
        **word_columns(study, words),
        "source_cluster": Categorical(names, record.cluster[rows] % len(names)),
        "source_language": _where(has_source, languages[source]),
        "source_form": _where(has_source, study.words.forms[source]),
        "score": record.score[rows],
        "candidate": Categorical.of((relation == "loan").tolist()),
        "inherited": Categorical.of((relation == "inherited").tolist()),
        "by_pattern": Categorical.of(record.by_pattern[rows].tolist()),
        "source_concept": _where(has_source, concept_names(study, source)),
        "rival_clusters": Categorical.of(
            _BETWEEN.join([names[k] for k in _rivals(study, origins, row, word)])
            for row, word in zip(rows.tolist(), words.tolist(), strict=True)
        ),
        "widespread": Categorical.of(record.widespread[rows].tolist()),
        "sides_with": Categorical.of(
            names[study.word_cluster[side.word] if side else NO_CLUSTER] for side in sides
        ),
        "generated": own.mask(~own.where(), _where(has_source, ipa_engines(study, source))),
        "relation": Categorical.of(relation.tolist()),
        "given_loan": given.map(lambda it: "" if it.loan is None else "yes" if it.loan else "no"),
        "given_donor": given.map(lambda judgement: judgement.donor),
    }


def contact_table(study: Study, origins: Origins, matched_share: Floats) -> Table:
    """Return a row for each classified language and cluster. `matched_share` is `Chance`'s."""
    record, rows = origins.words, []
    for member, language in enumerate(origins.languages):
        relation = record.relation[language.rows]
        for cluster, contact in enumerate(language.contacts):
            is_its = record.cluster[language.rows] == cluster
            scores = record.score[language.rows][is_its]
            rows.append(
                (
                    *(study.members[member].name, study.clusters[cluster], contact.relation),
                    *(matched_share[member, cluster], contact.probability),
                    int((is_its & (relation != "shared")).sum()),
                    scores.sum() if contact.relation == "foreign" else np.nan,
                    *(contact.direction, contact.grounds),
                    *language.tally(cluster),
                    *language.tally(cluster, alone=True),
                )
            )
    return table_of(
        "language cluster relation counterpart_share p_contact words expected_loans direction "
        "grounds concepts concepts_by_chance concepts_alone concepts_alone_by_chance",
        rows,
    )


def counterparts_table(study: Study, origins: Origins) -> CompactTable:
    """Return a row for each counterpart that a word has outside its likeliest origin."""
    classified = np.flatnonzero(study.word_cluster == CLASSIFIED).tolist()
    pairs = [
        (classified[row], origins.words.counterpart[row, cluster])
        for row in _by_score(study, origins).tolist()
        for cluster in _rivals(study, origins, row, classified[row])
    ]
    words, rivals = ints(pairs).reshape(-1, 2).T
    return {**word_columns(study, words), **source_columns(study, rivals, "rival")}


def correspondences_table(study: Study, origins: Origins) -> Table:
    """Return a row for each sound correspondence of each classified language with each cluster."""

    def example(word: int, source: int) -> str:
        return f"{study.words.forms[source]} > {study.words.forms[word]}"

    return table_of(
        "language cluster source_sound sound count share examples",
        (
            (
                *(member.name, cluster, each.source_sound, each.sound, each.times, each.share),
                _BETWEEN.join([example(*contact.examples[pair]) for pair in each.examples]),
            )
            for member, language in zip(study.members, origins.languages, strict=False)
            for cluster, contact in zip(study.clusters, language.contacts, strict=True)
            for each in contact.correspondences
        ),
    )


def _by_score(study: Study, origins: Origins) -> Ints:
    """Return the record's rows by language, and within each from the highest score down."""
    member = study.word_member[study.word_cluster == CLASSIFIED]
    return ints(np.lexsort((-origins.words.score.round(9), member)))


def _rivals(study: Study, origins: Origins, row: int, word: int) -> list[int]:
    """Return a word's other clusters with a counterpart, less other kin if it is inherited."""
    others = origins.words.clusters_of(row)[1:]
    if origins.words.relation[row] != "inherited":
        return others
    contacts = origins.languages[study.word_member[word]].contacts
    return [cluster for cluster in others if contacts[cluster].relation == "foreign"]


def _where(is_kept: Flags, column: Categorical[str]) -> Categorical[str]:
    """Return a column of text with its other cells emptied."""
    return Categorical.filled("", len(is_kept)).mask(is_kept, column)

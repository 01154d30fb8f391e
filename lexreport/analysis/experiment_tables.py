"""An experiment's exported tables, and their registry, EXPERIMENT_TABLES."""

import numpy as np

from lexreport.analysis.composition.composition_tables import shares_table, sums_table, words_table
from lexreport.analysis.nearest import BIN_WIDTH, BINS, nmwd_counts
from lexreport.analysis.origins.loan_tables import (
    contact_table,
    correspondences_table,
    counterparts_table,
    loans_table,
)
from lexreport.analysis.result import Result
from lexreport.analysis.tabulate import (
    CompactTable,
    Table,
    TableSpec,
    ipa_engines,
    source_columns,
    table_of,
    word_columns,
)
from lexreport.categorical import Categorical
from lexreport.phonetics.pronunciations import distinct_words

ALL_CLUSTERS = "*"


def _similarity(result: Result) -> Table:
    """Return a row for each language and cluster: the paper's similarity and its interval."""
    study, coordinates = result.study, result.coordinates
    rows = []
    for index, member in enumerate(study.members):
        concepts = int(coordinates.present[index].sum())
        matched = with_counterpart = np.full(len(study.clusters), np.nan)
        if index < study.classified and result.chance.testable:
            is_near = result.chance.matched[index, coordinates.present[index], -1]
            matched = result.similarity_from(index, is_near)
            with_counterpart = result.counterpart_similarity(index)
        rows += [
            (member.name, member.role, *values, concepts, last)
            for *values, last in zip(
                study.clusters,
                coordinates.overall[index],
                result.intervals.low[index],
                result.intervals.high[index],
                matched,
                with_counterpart,
                strict=True,
            )
            if concepts
        ]
    header = "language role cluster similarity low high matched_similarity concepts"
    return table_of(f"{header} counterpart_similarity", rows)


def _concepts(result: Result) -> CompactTable:
    """Return a row for each concept, language and cluster, with the similarity."""
    study, clusters = result.study, len(result.study.clusters)
    concept, member = np.nonzero(result.coordinates.present.T)
    members = member.repeat(clusters)
    return {
        "concept": Categorical([each.name for each in study.concepts], concept.repeat(clusters)),
        "language": Categorical([each.name for each in study.members], members),
        "role": Categorical([each.role for each in study.members], members),
        "cluster": Categorical(study.clusters, np.tile(np.arange(clusters), len(member))),
        "similarity": result.coordinates.by_concept[member, concept].ravel(),
    }


def _words(result: Result) -> CompactTable:
    """Return a row for each classified word, with its nearest reference word."""
    study, nearest = result.study, result.nearest
    spoken, number = distinct_words(study.words.pronunciations[nearest.words])
    return {
        **word_columns(study, nearest.words),
        "segments": Categorical(spoken.texts(" "), number),
        **source_columns(study, nearest.word[:, -1], "nearest"),
        "distance": nearest.distance[:, -1],
        "nmwd": nearest.nmwd,
        "p_chance": result.chance.word_p[:, -1],
        "generated": ipa_engines(study, nearest.words),
    }


def _chance(result: Result) -> Table:
    """Return a row for each classified language and cluster, and for all clusters together."""
    study, chance = result.study, result.chance
    return table_of(
        "language cluster matched_share p_value verdict share_by_chance",
        (
            (
                study.members[member].name,
                cluster,
                chance.share[member, column],
                chance.p_value[member, column],
                chance.verdict(member, column),
                chance.share_by_chance[member, column],
            )
            for member in range(study.classified)
            for column, cluster in enumerate((*study.clusters, ALL_CLUSTERS))
        ),
    )


def _nmwd(result: Result) -> Table:
    """Return a row for each bin of each classified language's NMWD histogram."""
    return table_of(
        "language nmwd_from nmwd_to concepts by_chance",
        (
            (
                result.study.members[member].name,
                index * BIN_WIDTH,
                (index + 1) * BIN_WIDTH if index < BINS - 1 else np.nan,
                count,
                result.chance.expected[member, index],
            )
            for member, nmwd in enumerate(result.nearest.concept_nmwd)
            for index, count in enumerate(nmwd_counts(nmwd).tolist())
        ),
    )


def _pca(result: Result) -> Table:
    """Return a row for each language, real or hypothetical, with its principal components."""
    study = result.study
    labels = [(member.name, member.role) for member in study.members]
    labels += [(cluster, "hypothetical") for cluster in study.clusters]
    return table_of(
        "language role pc1 pc2 pc3",
        ((*label, *point) for label, point in zip(labels, result.projection.points, strict=True)),
    )


def _sensitivity(result: Result) -> Table:
    """Return a row for each classified language, value of K and cluster."""
    study, swept = result.study, result.coordinates.swept
    return table_of(
        "language K cluster similarity",
        (
            (study.members[member].name, result.scale.sweep[step], study.clusters[cluster], share)
            for (member, step, cluster), share in np.ndenumerate(swept)
        ),
    )


def _groups(result: Result) -> Table:
    """Return a row for each classified language, group of concepts and cluster."""
    study = result.study
    return table_of(
        "language group cluster similarity concepts",
        (
            (study.members[group.member].name, group.group, cluster, share, group.concepts)
            for group in result.groups
            for cluster, share in zip(study.clusters, group.shares, strict=True)
        ),
    )


def _validation(result: Result) -> Table:
    """Return a row for each reference language, classified against the rest."""
    study = result.study
    return table_of(
        "language cluster predicted own_similarity outcome",
        (
            (
                study.members[placement.member].name,
                study.clusters[study.members[placement.member].cluster],
                "" if placement.predicted is None else study.clusters[placement.predicted],
                placement.own_similarity,
                placement.outcome,
            )
            for placement in result.placements
        ),
    )


EXPERIMENT_TABLES: tuple[TableSpec[Result], ...] = (
    TableSpec("similarity", "Each language’s similarity to each cluster", _similarity),
    TableSpec("concepts", "The same for each concept", _concepts),
    TableSpec("words", "Each classified word with its nearest reference word", _words),
    TableSpec("nmwd", "The histograms of distances to the nearest word", _nmwd),
    TableSpec("pca", "Each language’s first three principal components", _pca),
    TableSpec("sensitivity", "The similarities at other values of K", _sensitivity),
    TableSpec("groups", "The similarities by group of concepts", _groups),
    TableSpec(
        "validation",
        "Where each reference language lands when left out",
        _validation,
        exists=lambda result: bool(result.placements),
    ),
    TableSpec("chance", "The tests against chance", _chance),
    TableSpec(
        "composition",
        "The share of each language’s concepts that each cluster accounts for",
        lambda result: shares_table(result.study, result.composition),
    ),
    TableSpec(
        "composition_words",
        "The same for each classified word",
        lambda result: words_table(
            result.study, result.composition, result.origins.words.probability
        ),
    ),
    TableSpec(
        "composition_sums",
        "The joint shares of clusters that cannot be told apart",
        lambda result: sums_table(result.study, result.composition),
    ),
    TableSpec(
        "loans",
        "Each classified word’s origin: inherited, a loan, shared or unmatched",
        lambda result: loans_table(result.study, result.origins),
    ),
    TableSpec(
        "loan_contact",
        "What each language shares with each cluster",
        lambda result: contact_table(result.study, result.origins, result.chance.share),
    ),
    TableSpec(
        "loan_counterparts",
        "Each word’s close counterparts in other clusters",
        lambda result: counterparts_table(result.study, result.origins),
    ),
    TableSpec(
        "loan_correspondences",
        "The recurring sound correspondences with each cluster",
        lambda result: correspondences_table(result.study, result.origins),
    ),
)

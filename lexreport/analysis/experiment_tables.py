"""A Result as its exported tables."""

from collections.abc import Callable
from functools import partial

import numpy as np

from lexreport.analysis.composition.composition_tables import shares_table, sums_table, words_table
from lexreport.analysis.loans.loan_tables import loan_table_makers
from lexreport.analysis.nearest import BIN_WIDTH, BINS, histogram
from lexreport.analysis.result import Result
from lexreport.analysis.tabulate import (
    CompactTable,
    Table,
    expanded,
    generations,
    source_columns,
    table_of,
    word_columns,
)
from lexreport.categorical import Repeated
from lexreport.phonetics.pronunciations import distinct_words

ALL_CLUSTERS = "*"


def tables(result: Result) -> dict[str, Table]:
    return {name: expanded(make()) for name, make in table_makers(result).items()}


def table_makers(result: Result) -> dict[str, Callable[[], CompactTable]]:
    """Every exported table, by its file's stem. `validation` exists under leave-one-out only."""
    study, composition = result.study, result.composition
    makers: dict[str, Callable[[], CompactTable]] = {
        "similarity": partial(_similarity, result),
        "composition": partial(shares_table, study, composition),
        "composition_words": partial(words_table, study, composition),
        "composition_sums": partial(sums_table, study, composition),
        "concepts": partial(_concepts, result),
        "words": partial(_words, result),
        "chance": partial(_chance, result),
        **loan_table_makers(study, result.loans),
        "nmwd": partial(_nmwd, result),
        "pca": partial(_pca, result),
        "sensitivity": partial(_sensitivity, result),
        "groups": partial(_groups, result),
    }
    if result.placements:
        makers["validation"] = partial(_validation, result)
    return makers


def _similarity(result: Result) -> Table:
    study, coordinates = result.study, result.coordinates
    rows = []
    for index, member in enumerate(study.members):
        concepts = int(coordinates.present[index].sum())
        tested = index < study.classified and result.chance.testable
        matched = result.matched_shares(index) if tested else np.full(len(study.clusters), np.nan)
        rows += [
            (member.name, member.role, *values, concepts)
            for values in zip(
                study.clusters,
                coordinates.overall[index],
                result.intervals.low[index],
                result.intervals.high[index],
                matched,
                strict=True,
            )
            if concepts
        ]
    return table_of("language role cluster similarity low high matched_similarity concepts", rows)


def _concepts(result: Result) -> CompactTable:
    study, clusters = result.study, len(result.study.clusters)
    concept, member = np.nonzero(result.coordinates.present.T)
    members = member.repeat(clusters)
    return {
        "concept": Repeated([each.name for each in study.concepts], concept.repeat(clusters)),
        "language": Repeated([each.name for each in study.members], members),
        "role": Repeated([each.role for each in study.members], members),
        "cluster": Repeated(study.clusters, np.tile(np.arange(clusters), len(member))),
        "similarity": result.coordinates.by_concept[member, concept].ravel(),
    }


def _words(result: Result) -> CompactTable:
    study, nearest = result.study, result.nearest
    spoken, number = distinct_words(study.words.pronunciations[nearest.words])
    return {
        **word_columns(study, nearest.words),
        "segments": Repeated(spoken.texts(" "), number),
        **source_columns(study, nearest.word[:, -1], "nearest"),
        "distance": nearest.distance[:, -1],
        "nmwd": nearest.nmwd,
        "p_chance": result.chance.word_p,
        "generated": generations(study, nearest.words),
    }


def _chance(result: Result) -> Table:
    study, chance = result.study, result.chance
    return table_of(
        "language cluster matched_share p_value verdict",
        (
            (
                study.members[member].name,
                cluster,
                chance.share[member, column],
                chance.p_value[member, column],
                chance.verdict(member, column),
            )
            for member in range(study.classified)
            for column, cluster in enumerate((*study.clusters, ALL_CLUSTERS))
        ),
    )


def _nmwd(result: Result) -> Table:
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
            for index, count in enumerate(histogram(nmwd).tolist())
        ),
    )


def _pca(result: Result) -> Table:
    study = result.study
    labels = [(member.name, member.role) for member in study.members]
    labels += [(cluster, "hypothetical") for cluster in study.clusters]
    return table_of(
        "language role pc1 pc2 pc3",
        ((*label, *point) for label, point in zip(labels, result.projection.points, strict=True)),
    )


def _sensitivity(result: Result) -> Table:
    study, swept = result.study, result.coordinates.swept
    return table_of(
        "language K cluster similarity",
        (
            (study.members[member].name, result.scale.sweep[step], study.clusters[cluster], share)
            for (member, step, cluster), share in np.ndenumerate(swept)
        ),
    )


def _groups(result: Result) -> Table:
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

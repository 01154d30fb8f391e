"""A composition as its exported tables. Languages and words without an estimate have no rows."""

import numpy as np

from lexreport.analysis.composition.record import Composition, origin_names
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.analysis.tabulate import CompactTable, Table, table_of, word_columns
from lexreport.arrays import Floats
from lexreport.categorical import Categorical


def shares_table(study: Study, composition: Composition) -> Table:
    """Return a row for each language and origin, with the part that lies in visible matches."""
    return table_of(
        "language cluster share low high seen",
        (
            (member.name, *values)
            for index, member in enumerate(study.members)
            if composition.known(index)
            for values in zip(
                origin_names(study.clusters),
                composition.shares[index],
                composition.low[index],
                composition.high[index],
                np.append(composition.seen[index], np.nan),
                strict=True,
            )
        ),
    )


def words_table(study: Study, composition: Composition, probability: Floats) -> CompactTable:
    """Return a row for each classified word and origin, from `probability` (those words, c + 1)."""
    words = np.flatnonzero(study.word_cluster == CLASSIFIED)
    known = ~np.isnan(composition.shares[study.word_member[words], 0])
    words = words[known]
    origins = origin_names(study.clusters)
    return {
        **word_columns(study, words.repeat(len(origins))),
        "cluster": Categorical(origins, np.tile(np.arange(len(origins)), len(words))),
        "probability": probability[known].ravel(),
    }


def sums_table(study: Study, composition: Composition) -> Table:
    """Return a row for each group of clusters that a language's words cannot tell apart."""
    return table_of(
        "language clusters share low high",
        (
            (member.name, " + ".join(study.clusters[k] for k in clusters), share, low, high)
            for member, pooled in zip(study.members, composition.pooled, strict=True)
            for clusters, share, low, high in pooled
        ),
    )

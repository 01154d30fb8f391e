"""Tables of languages by clusters, for the home page and an experiment's."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.study import CLASSIFIED
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.pages.parts import NO_CLUSTER, columns
from lexreport.report.similarity_findings import similarity_caveat

# Among kin, loans cannot be told, and a 0 would claim that there are none.
_KIN = "all kin"


class Cell(NamedTuple):
    """`pooled` says that the cluster cannot be told apart from another."""

    swatch: Swatch
    href: str
    value: float
    low: float
    high: float
    pooled: bool = False


class Sum(NamedTuple):
    clusters: str
    value: float
    low: float
    high: float


class Row(NamedTuple):
    """One language in one experiment. `cluster` is None for a classified one.

    `cells` are by `column_key`, and empty where there is no estimate.
    """

    link: Link
    experiment: Link
    cluster: Swatch | None
    concepts: int
    cells: dict[str, Cell]
    sums: Sequence[Sum] = ()
    loans: Link | None = None


class Overview(NamedTuple):
    """Of composition if `shares`, and otherwise of the paper's similarity."""

    shares: bool
    columns: dict[str, Swatch]
    rows: list[Row]


class PairedRow(NamedTuple):
    """A classified language's similarity, with its composition beside it.

    `caveat` says where the similarity misleads, and `pca` is the address of its experiment's plot.
    """

    similarity: Row
    composition: Row
    caveat: str
    pca: str


def paired_rows(members: Sequence[tuple[Context, int]]) -> list[PairedRow]:
    """Return a row for each of these languages whose experiment has several clusters."""
    return [
        PairedRow(
            similarity_row(context, member),
            composition_row(context, member),
            similarity_caveat(context.result, member),
            f"{context.link.href}#pca",
        )
        for context, member in members
        if context.compares_clusters
    ]


def column_key(swatch: Swatch) -> str:
    """Not its class, since a cluster may have another colour in another experiment."""
    return "" if swatch is NO_CLUSTER else swatch.name


def composition_row(context: Context, member: int) -> Row:
    composition, row = context.result.composition, _row(context, member)
    if not composition.known(member):
        return row
    pools = composition.pooled[member]
    pooled = {cluster for pool in pools for cluster in pool.clusters}
    figures = np.stack(
        [composition.shares[member], composition.low[member], composition.high[member]], 1
    )
    return row._replace(
        cells={
            column_key(swatch): Cell(
                swatch, context.share_href(member, k), share, low, high, k in pooled
            )
            for k, (swatch, (share, low, high)) in enumerate(
                zip(columns(context), figures.tolist(), strict=True)
            )
        },
        sums=[
            Sum(" + ".join(context.swatches[k].name for k in clusters), share, low, high)
            for clusters, share, low, high in pools
        ],
    )


def similarity_row(context: Context, member: int) -> Row:
    result, row = context.result, _row(context, member)
    if not row.concepts:
        return row
    overall, intervals = result.coordinates.overall, result.intervals
    figures = np.stack([overall[member], intervals.low[member], intervals.high[member]], 1)
    return row._replace(
        cells={
            column_key(swatch): Cell(swatch, context.words_href(member, k), value, low, high)
            for k, (swatch, (value, low, high)) in enumerate(
                zip(context.swatches, figures.tolist(), strict=True)
            )
        }
    )


def composition_overview(members: Sequence[tuple[Context, int]]) -> Overview | None:
    """Return the table of these languages' compositions, or None if none has one."""
    rows = [composition_row(*each) for each in members]
    return tabulated(rows, shares=True) if any(row.cells for row in rows) else None


def tabulated(rows: list[Row], *, shares: bool) -> Overview:
    swatches = {key: cell.swatch for row in rows for key, cell in row.cells.items()}
    return Overview(shares, dict(sorted(swatches.items(), key=lambda each: not each[0])), rows)


def classified_overview(context: Context) -> Overview | None:
    """Return the classified languages' compositions, each with its number of loan candidates."""
    table = composition_overview([(context, member) for member in range(context.study.classified)])
    counts = [_KIN if loans.all_kin else str(loans.candidates) for loans in context.result.loans]
    if table is None or set(counts) == {_KIN}:
        return table
    rows = [
        row._replace(loans=Link(counts[m], context.loans(m))) for m, row in enumerate(table.rows)
    ]
    return table._replace(rows=rows)


def cluster_overview(context: Context) -> Overview | None:
    """Each cluster's mean composition, over its languages that have one."""
    composition, rows = context.result.composition, []
    own = context.study.member_cluster
    for cluster, swatch in enumerate(context.swatches):
        shares = composition.shares[(own == cluster) & ~np.isnan(composition.shares[:, 0])]
        if len(shares):
            link = Link(swatch.name, f"{context.link.href}#references")
            cells = {
                column_key(column): Cell(column, link.href, share, np.nan, np.nan)
                for column, share in zip(columns(context), shares.mean(0).tolist(), strict=True)
            }
            rows.append(Row(link, context.link, None, len(context.concepts), cells))
    return tabulated(rows, shares=True) if rows else None


def _row(context: Context, member: int) -> Row:
    cluster = context.study.members[member].cluster
    return Row(
        context.members[member],
        context.link,
        None if cluster == CLASSIFIED else context.swatches[cluster],
        int(context.result.coordinates.present[member].sum()),
        {},
    )

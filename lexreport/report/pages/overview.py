"""Tables of languages by clusters, for the home page and an experiment's."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.study import CLASSIFIED
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.pages.parts import NO_CLUSTER, Stack, columns, stack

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
    similarity: Stack | None = None
    loans: Link | None = None


class Overview(NamedTuple):
    """Of composition if `shares`, and otherwise of the paper's similarity."""

    shares: bool
    columns: dict[str, Swatch]
    rows: list[Row]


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


def overview(members: Sequence[tuple[Context, int]]) -> Overview | None:
    """The composition of those that have one, or failing any their similarity."""
    rows = [composition_row(*each) for each in members]
    shares = any(row.cells for row in rows)
    if not shares:
        rows = [similarity_row(*each) for each in members if each[0].compares_clusters]
    return tabulated(rows, shares=shares) if any(row.cells for row in rows) else None


def tabulated(rows: list[Row], *, shares: bool) -> Overview:
    swatches = {key: cell.swatch for row in rows for key, cell in row.cells.items()}
    return Overview(shares, dict(sorted(swatches.items(), key=lambda each: not each[0])), rows)


def classified_overview(context: Context) -> Overview | None:
    """An experiment's main table: with each language's similarity and loans beside its shares."""
    table = overview([(context, member) for member in range(context.study.classified)])
    if table is None:
        return None
    result, beside = context.result, table.shares and context.compares_clusters
    counts = [_KIN if loans.all_kin else str(loans.candidates) for loans in result.loans]
    rows = [
        row._replace(
            similarity=stack(context, result.coordinates.overall[m].tolist(), 1)
            if beside
            else None,
            loans=Link(counts[m], context.loans(m)) if set(counts) != {_KIN} else None,
        )
        for m, row in enumerate(table.rows)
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

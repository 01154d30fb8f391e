"""Tables of languages by clusters, for the home page and an experiment's."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.study import CLASSIFIED
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.pages.parts import NO_CLUSTER, columns
from lexreport.report.similarity_findings import similarity_caveat

# Where no cluster is shown to be a donor, a 0 would claim that there are no loans.
_UNTOLD = "not told"


class OverviewCell(NamedTuple):
    """A figure with its interval. `pooled` says that its cluster cannot be told from another."""

    swatch: Swatch
    href: str
    value: float
    low: float
    high: float
    pooled: bool = False


class ClusterSum(NamedTuple):
    """The joint share of clusters that cannot be told apart, with its interval."""

    clusters: str
    value: float
    low: float
    high: float


class OverviewRow(NamedTuple):
    """One language in one experiment. `cluster` is None for a classified one.

    `cells` are by `column_key`, and empty where there is no estimate.
    """

    link: Link
    experiment: Link
    cluster: Swatch | None
    concepts: int
    cells: dict[str, OverviewCell]
    sums: Sequence[ClusterSum] = ()
    loans: Link | None = None


class Overview(NamedTuple):
    """A table of languages by clusters.

    It is of composition if `shares`, and otherwise of the paper's similarity.
    """

    shares: bool
    columns: dict[str, Swatch]
    rows: list[OverviewRow]


class PairedRow(NamedTuple):
    """A classified language's similarity, with its composition beside it.

    `caveat` says where the similarity misleads, and `pca` is the address of its experiment's plot.
    """

    similarity: OverviewRow
    composition: OverviewRow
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
    """Return the key of a cluster's column: its name, since colours differ between experiments."""
    return "" if swatch is NO_CLUSTER else swatch.name


def composition_row(context: Context, member: int) -> OverviewRow:
    """Return a language's row of shares; without cells if it has no estimate."""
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
            column_key(swatch): OverviewCell(
                swatch, context.share_href(member, k), share, low, high, k in pooled
            )
            for k, (swatch, (share, low, high)) in enumerate(
                zip(columns(context), figures.tolist(), strict=True)
            )
        },
        sums=[
            ClusterSum(" + ".join(context.swatches[k].name for k in clusters), share, low, high)
            for clusters, share, low, high in pools
        ],
    )


def similarity_row(context: Context, member: int) -> OverviewRow:
    """Return a language's row of similarities; without cells if it has no word."""
    result, row = context.result, _row(context, member)
    if not row.concepts:
        return row
    overall, intervals = result.coordinates.overall, result.intervals
    figures = np.stack([overall[member], intervals.low[member], intervals.high[member]], 1)
    return row._replace(
        cells={
            column_key(swatch): OverviewCell(
                swatch, context.words_href(member, k), value, low, high
            )
            for k, (swatch, (value, low, high)) in enumerate(
                zip(context.swatches, figures.tolist(), strict=True)
            )
        }
    )


def composition_overview(members: Sequence[tuple[Context, int]]) -> Overview | None:
    """Return the table of these languages' compositions, or None if none has one."""
    rows = [composition_row(*each) for each in members]
    return tabulated(rows, shares=True) if any(row.cells for row in rows) else None


def tabulated(rows: list[OverviewRow], *, shares: bool) -> Overview:
    """Return the rows as a table with a column for each cluster in any, and that of none last."""
    swatches = {key: cell.swatch for row in rows for key, cell in row.cells.items()}
    return Overview(shares, dict(sorted(swatches.items(), key=lambda each: not each[0])), rows)


def classified_overview(context: Context) -> Overview | None:
    """Return the classified languages' compositions, each with its number of loan candidates."""
    table = composition_overview([(context, member) for member in range(context.study.classified)])
    origins = context.result.origins
    counts = [
        str(origins.words.take(language.rows).is_traced_loan.sum())
        if any(contact.grounds for contact in language.contacts)
        else _UNTOLD
        for language in origins.languages
    ]
    if table is None or set(counts) == {_UNTOLD}:
        return table
    rows = [
        row._replace(loans=Link(counts[m], context.loans(m))) for m, row in enumerate(table.rows)
    ]
    return table._replace(rows=rows)


def cluster_overview(context: Context) -> Overview | None:
    """Return each cluster's mean composition, over its languages that have one."""
    composition, rows = context.result.composition, []
    own = context.study.member_cluster
    for cluster, swatch in enumerate(context.swatches):
        shares = composition.shares[(own == cluster) & ~np.isnan(composition.shares[:, 0])]
        if len(shares):
            link = Link(swatch.name, f"{context.link.href}#references")
            cells = {
                column_key(column): OverviewCell(column, link.href, share, np.nan, np.nan)
                for column, share in zip(columns(context), shares.mean(0).tolist(), strict=True)
            }
            rows.append(OverviewRow(link, context.link, None, len(context.concepts), cells))
    return tabulated(rows, shares=True) if rows else None


def _row(context: Context, member: int) -> OverviewRow:
    """Return a language's row, as yet without cells."""
    cluster = context.study.members[member].cluster
    return OverviewRow(
        context.members[member],
        context.link,
        None if cluster == CLASSIFIED else context.swatches[cluster],
        int(context.result.coordinates.present[member].sum()),
        {},
    )

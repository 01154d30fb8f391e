"""Figures about classified languages: bars, histograms, the heat map, groups and K."""

import numpy as np

from lexreport.analysis.nearest import BIN_WIDTH, BINS
from lexreport.analysis.result import RECOMMENDED_K, SWEEP
from lexreport.arrays import Floats
from lexreport.report.context import Context
from lexreport.report.figures.figure import GREY, INK, Figure, Spec, axis, numbers, text, view


def similarity_bars(context: Context, member: int) -> Figure:
    """The page draws these bars in HTML; the figure is what it saves."""
    result, name = context.result, context.members[member].text
    labels = [text(swatch.name) for swatch in context.swatches]
    colours = [swatch.colour for swatch in context.swatches]

    def bars(label: str, shares: Floats, names: list[str], fills: list[str], extra: Spec) -> Spec:
        trace = {"type": "bar", "orientation": "h", "x": numbers(shares), "y": names}
        layout = {
            "title": {"text": text(name)},
            "xaxis": axis("Similarity", range=[0, 1]),
            "yaxis": {"type": "category", "autorange": "reversed"},
            "margin": {"t": 44},
        }
        return view(label, [trace | {"marker": {"color": fills}} | extra], layout)

    shares = result.coordinates.overall[member]
    error = {
        "array": numbers(result.intervals.high[member] - shares),
        "arrayminus": numbers(shares - result.intervals.low[member]),
        "color": INK,
        "thickness": 1,
    }
    views = [bars("All concepts", shares, labels, colours, {"error_x": error})]
    if result.chance.testable:
        matched = result.matched_shares(member)
        matched = np.append(matched, 1 - matched.sum())
        views.append(bars("Matched", matched, [*labels, "no counterpart"], [*colours, GREY], {}))
    return Figure(
        f"{context.id}-{name}-similarity",
        f"Similarity of {name} to each cluster",
        context.data("similarity.csv"),
        130 + 30 * len(labels),
        views,
    )


def nmwd_histogram(context: Context, member: int) -> Figure:
    name, counts = context.members[member].text, context.histograms[member]
    bins = context.histogram_bins
    centres = numbers((np.arange(bins) + 0.5) * BIN_WIDTH)
    ranges = [
        f"{index * BIN_WIDTH:.1f} "
        + (f"to {(index + 1) * BIN_WIDTH:.1f}" if index < BINS - 1 else "and over")
        for index in range(bins)
    ]
    observed = {
        "type": "bar",
        "name": "Observed",
        "x": centres,
        "y": counts[:bins].tolist(),
        "width": BIN_WIDTH * 0.62,
        "marker": {"color": INK},
        "hovertext": [f"NMWD {span}: {n}" for span, n in zip(ranges, counts, strict=False)],
        "hoverinfo": "text",
        "meta": {"table": context.members[member].href, "ranges": ranges},
    }
    by_chance = {
        "type": "bar",
        "name": "By chance",
        "x": centres,
        "y": numbers(context.result.chance.expected[member, :bins], 2),
        "width": BIN_WIDTH,
        "marker": {"color": _translucent(GREY, 0.45), "line": {"width": 0}},
        "hoverinfo": "skip",
    }
    layout = {
        "barmode": "overlay",
        "hovermode": "x",
        "xaxis": axis("NMWD", range=[0, round(bins * BIN_WIDTH, 1)], fixedrange=True),
        "yaxis": axis(
            "Concepts", range=[0, round(context.histogram_top * 1.05, 2)], fixedrange=True
        ),
    }
    return Figure(
        f"{context.id}-{name}-nmwd",
        f"Histogram of the normalised minimal word distance of {name}",
        context.data("nmwd.csv"),
        230,
        [view(name, [by_chance, observed] if len(context.concepts) > 1 else [observed], layout)],
    )


def heat_map(context: Context) -> Figure:
    """One colour scale serves all rows: cluster k's shares are drawn as values from k to k + 1."""
    clusters, coordinates = len(context.swatches), context.result.coordinates
    scale = [
        [(row + end) / clusters, _translucent(swatch.colour, 0.04 + 0.96 * end)]
        for row, swatch in enumerate(context.swatches)
        for end in (0, 1)
    ]
    views = []
    for member in range(context.study.classified):
        concepts = np.flatnonzero(coordinates.present[member])
        shares = coordinates.by_concept[member, concepts].round(6)
        order = np.lexsort((-shares.max(axis=1), shares.argmax(axis=1)))
        links = [context.concepts[concept] for concept in concepts[order]]
        rows = shares[order].T
        strength = (rows / rows.max()).clip(0.01, 0.99)
        trace = {
            "type": "heatmap",
            "x": [text(link.text) for link in links],
            "y": [text(swatch.name) for swatch in context.swatches],
            "z": (np.arange(clusters)[:, None] + strength).round(2).tolist(),
            "customdata": rows.round(2).tolist(),
            "zmin": 0,
            "zmax": clusters,
            "colorscale": scale,
            "showscale": False,
            "xgap": 1 if len(links) <= 100 else 0,
            "ygap": 2,
            "hovertemplate": "%{x}<br>%{y}: %{customdata:.2f}<extra></extra>",
            "meta": {"links": [link.href for link in links]},
        }
        plain = {"type": "category", "showgrid": False, "showline": False}
        layout = {
            "xaxis": plain | {"tickangle": -55},
            "yaxis": plain | {"autorange": "reversed", "fixedrange": True},
        }
        views.append(view(context.members[member].text, [trace], layout))
    return Figure(
        f"{context.id}-concepts",
        "Heat map of each concept's similarity to each cluster",
        context.data("concepts.csv"),
        130 + 30 * clusters,
        views,
        min_width=min(140 + 18 * len(context.concepts), 880),
    )


def group_bars(context: Context) -> Figure:
    views = []
    for member in range(context.study.classified):
        groups = [group for group in context.result.groups if group.member == member]
        traces = [
            {
                "type": "bar",
                "orientation": "h",
                "name": text(swatch.name),
                "x": numbers(group.shares[cluster] for group in groups),
                "y": [f"{text(group.group)} ({group.concepts})" for group in groups],
                "marker": {"color": swatch.colour},
                "texttemplate": "%{x:.2f}",
                "textposition": "inside",
                "insidetextanchor": "middle",
                "textangle": 0,
                "hoverinfo": "x+name",
                "meta": {"link": context.words_href(member, cluster)},
            }
            for cluster, swatch in enumerate(context.swatches)
        ]
        layout = {
            "barmode": "stack",
            "uniformtext": {"mode": "hide", "minsize": 11},
            "legend": {"traceorder": "normal"},
            "xaxis": axis("Similarity", range=[0, 1], fixedrange=True),
            "yaxis": {"type": "category", "autorange": "reversed", "fixedrange": True},
        }
        views.append(view(context.members[member].text, traces, layout))
    return Figure(
        f"{context.id}-groups",
        "Similarity to each cluster by concept group",
        context.data("groups.csv"),
        120 + 34 * len({group.group for group in context.result.groups}),
        views,
        min_width=520,
    )


def sensitivity_lines(context: Context) -> Figure:
    highest = float(context.result.coordinates.swept.max())
    band = {
        "type": "rect",
        "x0": RECOMMENDED_K[0],
        "x1": RECOMMENDED_K[1],
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "fillcolor": _translucent(GREY, 0.16),
        "line": {"width": 0},
        "layer": "below",
        "label": {"text": "recommended", "textposition": "top center"},
    }
    layout = {
        "shapes": [band],
        "xaxis": axis("K", tickvals=list(SWEEP), fixedrange=True),
        "yaxis": axis("Similarity", range=[0, round(1.15 * highest, 2)], fixedrange=True),
    }
    views = [
        view(
            context.members[member].text,
            [
                {
                    "type": "scatter",
                    "mode": "lines+markers",
                    "name": text(swatch.name),
                    "x": list(SWEEP),
                    "y": numbers(swept[:, cluster]),
                    "line": {"color": swatch.colour},
                    "marker": {"symbol": swatch.marker, "size": 8},
                    "meta": {"link": context.words_href(member, cluster)},
                }
                for cluster, swatch in enumerate(context.swatches)
            ],
            layout,
        )
        for member, swept in enumerate(context.result.coordinates.swept)
    ]
    return Figure(
        f"{context.id}-sensitivity",
        "Similarity to each cluster as K varies",
        context.data("sensitivity.csv"),
        340,
        views,
    )


def _translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity:.2f})"

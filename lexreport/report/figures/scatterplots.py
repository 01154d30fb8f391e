"""Figures that place languages or words as points: by principal components, or in a polygon."""

import numpy as np

from lexreport.analysis.projection import PrincipalComponents, separating_pair
from lexreport.arrays import Floats
from lexreport.report.context import Context
from lexreport.report.figures.axes import X_AXIS_MARGIN, Y_AXIS_MARGIN, ticks, x_axis, y_axis
from lexreport.report.figures.figure import Drawing, Figure, View
from lexreport.report.figures.points import (
    Mark,
    PlotPoint,
    PointCloud,
    draw_labels,
    draw_marks,
    merge_points,
    point_keys,
)
from lexreport.report.figures.polygon import WIDTH, Polygon, polygon
from lexreport.report.figures.svg import join, shortened, tag

_PCA_HEIGHT = 440
# The PCA has a set of labels for each range of widths; figures.css shows the one that applies.
_PCA_WIDTHS = {"narrow": (270, 360, 470), "medium": (470, 600, 750), "broad": (750, 900, 1060)}
_MAX_LABELS = 700
# Languages that would fill less of the PCA's area than this are shown without the corners.
_MIN_FILLED = 0.12
# A concept with more distinct words than it has marks is a crowd, and gets few labels.
_CONCEPT_MARKS, _CROWD_LABELS = 36, 16


def language_pca(context: Context) -> Figure:
    """Return the scatterplot of the languages on the two most telling principal components."""
    study, projection = context.study, context.result.projection
    pair = separating_pair(projection, study.member_cluster)
    points = [*_language_points(context), *_corner_points(context)]
    shown = _rows_in_view(projection.scores[:, pair], len(study.members))
    scores = projection.scores[shown]
    low, high = _extent(scores[:, pair])
    places = ((scores[:, pair] - low) / (high - low) * (1, -_PCA_HEIGHT)) + (0, _PCA_HEIGHT)
    marks = [
        Mark(points[index], x, y, ring=index >= len(study.members))
        for index, (x, y) in zip(shown, places.tolist(), strict=True)
    ]
    titles = _component_titles(projection)
    across = [(x, (x - low[0]) / (high[0] - low[0])) for x in ticks(low[0], high[0], 7)]
    down = [
        (y, _PCA_HEIGHT * (high[1] - y) / (high[1] - low[1])) for y in ticks(low[1], high[1], 7)
    ]
    parts = [
        x_axis(across, titles[pair[0]], _PCA_HEIGHT),
        y_axis(down, titles[pair[1]], _PCA_HEIGHT),
        draw_marks(marks, context.swatches, 0, "pca-"),
        *(
            tag(
                "g",
                draw_labels(marks, widths, _PCA_HEIGHT, _MAX_LABELS),
                class_=f"labels {name}",
            )
            for name, widths in _PCA_WIDTHS.items()
        ),
    ]
    drawing = Drawing(join(parts), _PCA_HEIGHT, margins=(6, 10, X_AXIS_MARGIN, Y_AXIS_MARGIN))

    as_drawn = sorted(range(len(marks)), key=lambda index: marks[index].series)
    sentences = [
        f"Each language has {len(context.concepts) * len(context.swatches):,} coordinates, one for "
        "each concept and cluster. Each axis is a component, with its share of the variance and "
        "its own scale.",
        "It opens on the two that best set the classified languages and the clusters apart."
        * (pair != [0, 1]),
        "A ring is a cluster’s hypothetical language."
        if marks[-1].ring
        else "The clusters’ hypothetical languages lie far outside this view.",
    ]
    return Figure(
        f"{context.id}-pca",
        "Principal components of the languages’ coordinates",
        context.data("pca.csv"),
        [View("", drawing, point_keys(marks, context.swatches))],
        " ".join(filter(None, sentences)),
        explore={
            "components": titles,
            "pair": pair,
            "scores": (scores[as_drawn, : len(titles)].round(4) + 0.0).tolist(),
        },
    )


def average_ternary(context: Context) -> Figure:
    """Return the ternary plot of each language's overall similarity to three clusters."""
    overall = context.result.coordinates.overall
    known = np.flatnonzero(~np.isnan(overall[:, 0])).tolist()
    points = _language_points(context)
    shape = polygon(overall[known], context.study.member_cluster[known])
    places = (shape.places / (WIDTH, 1)).tolist()
    marks = [Mark(points[index], x, y) for index, (x, y) in zip(known, places, strict=True)]
    return Figure(
        f"{context.id}-average",
        "Each language’s average similarity to the three clusters",
        context.data("similarity.csv"),
        [_polygon_view(context, shape, marks, _MAX_LABELS, "average-")],
        shape.caption,
        explore={},
    )


def concept_map(context: Context, name: str, crowd: PointCloud) -> Figure:
    """Return the plot of one concept's words among the clusters, small, as an atlas has many."""
    shape = polygon(crowd.positions, crowd.clusters)
    is_crowded = len(crowd.labels) > _CONCEPT_MARKS
    # A mark that stands for its neighbours too needs no fraction of a pixel.
    places = shape.places.round() if is_crowded else shape.places
    marks = merge_points(crowd, places / (WIDTH, 1), WIDTH, _CONCEPT_MARKS)
    labels = _CROWD_LABELS if is_crowded else _MAX_LABELS
    return Figure(
        f"{context.id}-{name}",
        f"The words for “{name}” among the clusters",
        context.data("concepts.csv"),
        [_polygon_view(context, shape, marks, labels, "m")],
        f"Words that sound alike draw each other together. {shape.caption}",
        explore={},
    )


def _language_points(context: Context) -> list[PlotPoint]:
    return [
        PlotPoint(link.text, "", member.cluster, link.href)
        for member, link in zip(context.study.members, context.members, strict=True)
    ]


def _corner_points(context: Context) -> list[PlotPoint]:
    return [
        PlotPoint(swatch.name, "hypothetical language", cluster, "")
        for cluster, swatch in enumerate(context.swatches)
    ]


def _polygon_view(
    context: Context, shape: Polygon, marks: list[Mark], most_labels: int, prefix: str
) -> View:
    """Return the drawing of marks in a polygon, with a labelled ring at each corner."""
    legend = point_keys(marks, context.swatches)
    for point, (x, y), similarity in zip(
        _corner_points(context), shape.corners.tolist(), shape.at_corners, strict=True
    ):
        if shape.side < 1:
            # The name is cut here if need be, so that the number is not.
            point = point._replace(
                label=f"{shortened(point.label, 115)} {similarity:.2f}", hover=""
            )
        marks = [*marks, Mark(point, x / WIDTH, y, ring=True)]
    labels = draw_labels(marks, [WIDTH], shape.height, most_labels)
    parts = [
        shape.frame,
        draw_marks(marks, context.swatches, WIDTH, prefix),
        tag("g", labels, class_="labels"),
    ]
    return View("", Drawing(join(parts), shape.height, WIDTH), legend)


def _rows_in_view(scores: Floats, languages_end: int) -> list[int]:
    """Return the rows of `scores` (rows, 2) to draw: all that are not NaN, as a rule.

    The clusters' corners, from row `languages_end` on, are left out where they would squeeze the
    languages into a dot.
    """
    known = np.flatnonzero(~np.isnan(scores[:, 0]))
    inner = known[known < languages_end]
    filled = (np.ptp(scores[inner], axis=0) + 1e-12) / (np.ptp(scores[known], axis=0) + 1e-12)
    return list((inner if 1e-6 < filled.prod() < _MIN_FILLED else known).tolist())


def _extent(scores: Floats) -> tuple[Floats, Floats]:
    """Return each axis's low and high limit, with some room around the points."""
    low, high = scores.min(axis=0), scores.max(axis=0)
    room = np.where(high - low > 1e-9, 0.07 * (high - low), 1)
    return low - room, high + room


def _component_titles(projection: PrincipalComponents) -> list[str]:
    """Return a title such as "PC1 (43%)" for each component that has variance; two at least."""
    shares = projection.variance[: max(np.count_nonzero(projection.variance), 2)].tolist()
    return [
        f"PC{index} ({share:.{0 if share >= 0.0095 or not share else 1}%})"
        for index, share in enumerate(shares, 1)
    ]

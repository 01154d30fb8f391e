"""A survey's tree, with a scale of distances and the support for each branch."""

import math

import numpy as np
from markupsafe import Markup

from lexreport.report.figures.figure import INK, Drawing, Figure, LegendKey, View
from lexreport.report.figures.svg import hover, join, link, pc, shortened, tag, text_width
from lexreport.report.maps.survey import SurveyMaps

# A tree with more leaves than this is first shown as so many branches.
MOST_LEAVES, BRANCHES = 48, 30
_ROW, _WIDEST_LABEL = 19, 165
_SUPPORTED = 0.5
_BY_UPGMA = "Two branches join at their mean distance."
_BY_NJ = (
    "By neighbour-joining: the path between two tips is about as long as their distance. The root "
    "is only the midpoint of the longest path. The colours are the groups, which come from average "
    "linkage and need not be branches here."
)


def dendrogram(maps: SurveyMaps, branches: int) -> Figure:
    """Return the tree as far as so many branches, each a language or a wedge of several."""
    tree, count = maps.result.tree, len(maps.names)
    is_nj = maps.result.sample.survey.tree == "nj"
    tips = tree.branches(branches)
    top = float(tree.heights.max()) or 1.0
    x = (1 - tree.heights / top).tolist()
    y = {node: (row + 0.5) * _ROW for row, node in enumerate(tips)}
    colours = [_colour(maps, node) for node in range(len(x))]
    support = [1.0] * count + tree.support.tolist()

    lines, wedges = [], []
    for node in tips:
        end, level = max(x[leaf] for leaf in tree.leaves(node)), {"y1": y[node], "y2": y[node]}
        if end < 1:
            lines.append(tag("line", x1=pc(end), x2="100%", class_="rule", **level))
        if node >= count:
            lines.append(tag("line", x1=pc(x[node]), x2=pc(end), stroke=colours[node], **level))
            outline = f"M{1000 * x[node]:.1f} {y[node]:g}L{1000 * end:.4g} {y[node] - 7:g}v14z"
            wedges.append(tag("path", d=outline, fill=colours[node]))
    numbers = []
    for node in range(2 * count - branches, 2 * count - 1):
        children = tree.children[node - count].tolist()
        y[node] = (y[children[0]] + y[children[1]]) / 2
        here = pc(x[node])
        for child in children:
            weak = "weak" if support[child] < _SUPPORTED else None
            look = {"x1": here, "y1": y[child], "stroke": colours[child]}
            lines.append(tag("line", x2=here, y2=y[node], **look))
            lines.append(tag("line", x2=pc(x[child]), y2=y[child], class_=weak, **look))
    for node in y:
        if count <= node < 2 * count - 2 and support[node] >= _SUPPORTED:
            percent = f"{100 * support[node]:.0f}"
            numbers.append(tag("text", percent, x=pc(x[node]), y=y[node] - 3, dx=-2))

    height = len(tips) * _ROW
    labels = [_label(maps, node) for node in tips]
    stretched = {"viewBox": f"0 0 1000 {height}", "preserveAspectRatio": "none"}
    body = [
        _scale(top / 2 if is_nj else top, height, from_root=is_nj),
        tag("svg", "", *wedges, width="100%", height=height, class_="wedges", **stretched),
        tag("g", *lines, class_="branches"),
        tag("g", "", *numbers, class_="support end"),
        *[
            link(href, hover(full), tag("text", text, x="100%", dx=6, y=y[node] + 4))
            for node, (text, full, href) in zip(tips, labels, strict=True)
        ],
    ]
    margin = math.ceil(max(text_width(text) for text, _, _ in labels)) + 10
    caption = (
        f"{_BY_NJ if is_nj else _BY_UPGMA} A number is the percentage of resamples of the "
        f"concepts that give exactly that branch; below {_SUPPORTED:.0%} it is dashed. One "
        f"{maps.noun} more or less counts as a miss, so even a stable group may be dashed."
    )
    if wedges:
        caption += f" A wedge holds several {maps.noun}s, and is named after the most typical."
    return Figure(
        f"{maps.id}-{'branches' if wedges else 'tree'}",
        f"The tree’s {branches} main branches"
        if wedges
        else f"The tree of all {count} {maps.noun}s",
        "",
        [
            View(
                "",
                Drawing(join(body), height, margins=(38, margin, 20, 22)),
                [LegendKey(swatch.name, swatch.colour) for swatch in maps.swatches],
            )
        ],
        caption,
    )


def most_typical_first(maps: SurveyMaps, node: int) -> list[int]:
    """Return the languages under a node, by their total distance from each other."""
    leaves = np.sort(maps.result.tree.leaves(node))
    totals = maps.result.distances[np.ix_(leaves, leaves)].sum(axis=1).round(9)
    return list(map(int, leaves[totals.argsort(kind="stable")]))


def _colour(maps: SurveyMaps, node: int) -> str:
    """Return the colour of the group that holds all of a node's languages, or else INK."""
    groups = maps.result.grouping.of_language[maps.result.tree.leaves(node)]
    return maps.swatches[int(groups[0])].colour if (groups == groups[0]).all() else INK


def _label(maps: SurveyMaps, node: int) -> tuple[str, str, str]:
    """Return a tip's text, its hover text, and where it leads."""
    leaves = most_typical_first(maps, node)
    more = f" +{len(leaves) - 1}" if len(leaves) > 1 else ""
    text = shortened(maps.names[leaves[0]], _WIDEST_LABEL - text_width(more)) + more
    full = ", ".join(maps.names[leaf] for leaf in leaves[:12])
    rest = f" and {len(leaves) - 12} more" if len(leaves) > 12 else ""
    return text, full + rest, maps.hrefs[leaves[0]]


def _scale(top: float, height: float, *, from_root: bool) -> Markup:
    """Return the axis and its rules, for distances up to `top` from the root or from the tips."""
    power = 10 ** math.floor(math.log10(top / 3))
    step = max(size * power for size in (1, 2, 5) if size * power <= top / 3)
    title = "Distance from the root" if from_root else "Distance"
    parts = [tag("text", title, x="50%", y=-24, class_="muted middle")]
    for tick in range(int(top / step) + 1):
        x = pc(tick * step / top if from_root else 1 - tick * step / top)
        parts.append(tag("line", x1=x, x2=x, y1=-4, y2=height, class_="rule"))
        parts += [
            tag("text", f"{tick * step:g}", x=x, y=y, class_="muted middle small")
            for y in (-8, height + 14)
        ]
    return join(parts)

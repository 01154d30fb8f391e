"""A language's similarities as K varies."""

import math
from itertools import pairwise

from lexreport.analysis.result import RECOMMENDED_K
from lexreport.report.colours import GREY
from lexreport.report.context import Context
from lexreport.report.figures.axes import X_AXIS_MARGIN, Y_AXIS_MARGIN, ticks, x_axis, y_axis
from lexreport.report.figures.figure import INK, SHAPES, Drawing, Figure, LegendKey
from lexreport.report.figures.svg import hover, join, link, pc, tag
from lexreport.report.figures.views import cluster_keys, per_language

_HEIGHT = 230
_BAND = GREY + "38"
_INSET = 0.03


def sensitivity_lines(context: Context, member: int | None = None) -> Figure:
    """Return the figure of similarity against K, for one language or every classified one."""
    return per_language(
        context,
        member,
        lambda each: _draw(context, each),
        name="sensitivity",
        title="Similarity as K varies",
        caption="A greater K lets only closer words attract each other.",
    )


def _draw(context: Context, member: int) -> tuple[Drawing, list[LegendKey]]:
    """Return one language's plot and legend: a line for each cluster, and the K in use marked."""
    sweep, in_use = context.result.scale.sweep, context.result.scale.K
    swept = context.result.coordinates.swept
    top = 1.06 * float(swept.max())
    logarithmic = sweep[-1] > 5 * sweep[0]
    scale = math.log if logarithmic else float

    def across(k: float) -> float:
        """Return where a value of K lies, as a share of the plot's width."""
        share = (scale(k) - scale(sweep[0])) / (scale(sweep[-1]) - scale(sweep[0]))
        return _INSET + (1 - 2 * _INSET) * share

    def down(share: float) -> float:
        return _HEIGHT * (1 - share / top)

    legend = cluster_keys(context, markers=True)
    marks: list[tuple[float, float]] = []
    for k in sweep:
        if not marks or across(k) - marks[-1][1] >= 0.1:
            marks.append((float(f"{k:.3g}"), across(k)))
    parts = [
        y_axis([(share, down(share)) for share in ticks(0, top, 6)], "Similarity", _HEIGHT),
        x_axis(marks, "K (logarithmic scale)" if logarithmic else "K", _HEIGHT, grid=False),
    ]
    low, high = max(RECOMMENDED_K[0], sweep[0]), min(RECOMMENDED_K[1], sweep[-1])
    if low < high:
        width = pc(across(high) - across(low))
        parts.append(tag("rect", x=pc(across(low)), width=width, height=_HEIGHT, fill=_BAND))
        legend.append(LegendKey("The paper’s range of K", _BAND))
    if sweep[0] <= in_use <= sweep[-1]:
        x = pc(across(in_use))
        anchor = "end" if across(in_use) > 0.85 else "middle"
        parts += [
            tag("line", x1=x, x2=x, y2=_HEIGHT, stroke=INK, stroke_dasharray="3 3"),
            tag("text", f"in use: {in_use:g}", x=x, y=-5, class_=anchor),
        ]

    for cluster, swatch in enumerate(context.swatches):
        shares = swept[member, :, cluster].tolist()
        places = [(pc(across(k)), down(share)) for k, share in zip(sweep, shares, strict=True)]
        lines = [tag("line", x1=x1, y1=y1, x2=x2, y2=y2) for (x1, y1), (x2, y2) in pairwise(places)]
        dots = [
            tag(
                "svg",
                tag(
                    "path",
                    hover(f"{swatch.name}: {share:.2f} at K = {k:g}"),
                    d=SHAPES[swatch.marker],
                ),
                x=x,
                y=y,
            )
            for k, share, (x, y) in zip(sweep, shares, places, strict=True)
        ]
        parts.append(
            link(
                context.words_href(member, cluster),
                hover(swatch.name),
                tag("g", *lines, stroke=swatch.colour, stroke_width=2),
                *dots,
                fill=swatch.colour,
            )
        )
    return Drawing(join(parts), _HEIGHT, margins=(20, 8, X_AXIS_MARGIN, Y_AXIS_MARGIN)), legend

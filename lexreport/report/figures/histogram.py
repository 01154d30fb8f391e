"""How near a language's words come to their nearest counterparts, against chance."""

from lexreport.analysis.nearest import BIN_WIDTH, BINS
from lexreport.report.colours import GREY
from lexreport.report.context import Context
from lexreport.report.figures.axes import X_AXIS_MARGIN, Y_AXIS_MARGIN, ticks, x_axis, y_axis
from lexreport.report.figures.figure import INK, Drawing, Figure, LegendKey, View
from lexreport.report.figures.svg import hover, join, link, pc, tag

_HEIGHT = 140
_PALE = GREY + "80"


def nmwd_histogram(context: Context, member: int) -> Figure:
    """Return the histogram of a language's normalised minimal word distances, beside chance's."""
    language, bins = context.members[member], context.histogram_bins
    tested = len(context.concepts) > 1
    top = max(context.histogram_top, 1) * 1.04
    counts = [count for count in ticks(0, top) if count.is_integer()]
    end = bins * BIN_WIDTH
    parts = [
        y_axis([(count, _HEIGHT * (1 - count / top)) for count in counts], "Concepts", _HEIGHT),
        x_axis(
            [(value, value / end) for value in ticks(0, end, 7)],
            "Normalised minimal word distance (NMWD)",
            _HEIGHT,
            grid=False,
        ),
    ]

    def column(index: int, count: float, inset: float, **look: str) -> str:
        """Return a bin's bar, narrowed on each side by the share `inset` of its width."""
        height = _HEIGHT * count / top
        x, width = pc((index + inset) / bins), pc((1 - 2 * inset) / bins)
        return tag("rect", x=x, y=_HEIGHT - height, width=width, height=height, **look)

    for index in range(bins):
        count = int(context.histograms[member][index])
        expected = context.result.chance.expected[member, index] if tested else 0
        upper = f"to {(index + 1) * BIN_WIDTH:.1f}" if index < BINS - 1 else "and over"
        text = f"NMWD {index * BIN_WIDTH:.1f} {upper}: {count} concept{'s' * (count != 1)}"
        parts.append(
            link(
                f"{language.href}~bin{index}" if count else "",
                hover(f"{text}\nBy chance: {expected:.1f}" if tested else text),
                column(index, top, 0, class_="target"),
                column(index, expected, 0, fill=_PALE) if expected > 0 else "",
                column(index, count, 0.2) if count else "",
            )
        )
    parts.append(tag("line", x2="100%", y1=_HEIGHT, y2=_HEIGHT, class_="axis"))
    legend = [LegendKey("Observed", INK), LegendKey("By chance", _PALE)] if tested else []
    drawing = Drawing(join(parts), _HEIGHT, margins=(6, 10, X_AXIS_MARGIN, Y_AXIS_MARGIN))
    return Figure(
        f"{context.id}-{language.text}-nmwd",
        f"Distance from {language.text} words to their nearest counterparts",
        context.data("nmwd.csv"),
        [View(language.text, drawing, legend)],
    )

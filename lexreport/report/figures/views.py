"""A figure with a view for each classified language."""

from collections.abc import Callable, Sequence

from lexreport.report.context import Context
from lexreport.report.figures.figure import Drawing, Figure, LegendKey, Ramp, View

# Every view is in the page, which must stay quick to open with hundreds of languages.
_MOST_CHARACTERS = 600_000


def per_language(
    context: Context,
    member: int | None,
    draw: Callable[[int], tuple[Drawing, Sequence[LegendKey | Ramp]]],
    *,
    name: str,
    title: str,
    caption: str,
) -> Figure:
    """Return one language's figure, or for None a switch among all. Its data is `name`.csv."""
    csv = context.data(f"{name}.csv")
    if member is None and context.study.classified == 1:
        member = 0
    if member is not None:
        language = context.members[member].text
        view = View(language, *draw(member))
        return Figure(
            f"{context.id}-{language}-{name}", f"{title}: {language}", csv, [view], caption
        )

    views: list[View] = []
    size = 0
    for each in range(context.study.classified):
        if size > _MOST_CHARACTERS:
            caption += f" The first {each} languages are drawn here; the CSV file has them all."
            break
        views.append(View(context.members[each].text, *draw(each)))
        size += len(views[-1].drawing.body)
    return Figure(f"{context.id}-{name}", title, csv, views, caption, switch="Language")


def cluster_keys(context: Context, *, markers: bool = False) -> list[LegendKey]:
    """Return a legend entry for each cluster: a square, or with `markers` its own marker."""
    return [
        LegendKey(swatch.name, swatch.colour, swatch.marker if markers else "square")
        for swatch in context.swatches
    ]

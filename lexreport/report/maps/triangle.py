"""The lexical similarity percentages as the triangle that survey reports print."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from lexreport.analysis.survey.cognates.percentages import margin_of_error
from lexreport.analysis.survey.cognates.sets import Cognates
from lexreport.report import addresses
from lexreport.report.figures.figure import Drawing, Figure, Ramp, View
from lexreport.report.figures.svg import hover, join, link, shortened, tag, text_width
from lexreport.report.maps.survey import SurveyMaps

# Survey reports take less than this to mean different languages.
USUAL_LINE = 60
_WIDTH, _HEIGHT, _WIDEST_NAME = 30, 21, 190
_JUDGES = {"given": "given cognates", "automatic": "automatic", "mixed": "mixed"}


def triangle_title(cognates: Cognates) -> str:
    """Return a title that says who judged, so that a saved or copied triangle still does."""
    return f"Lexical similarity in percent ({_JUDGES[cognates.source]})"


def triangle(maps: SurveyMaps, cognates: Cognates, shown: Sequence[int]) -> Figure:
    """Return the triangle of some languages, with views of its margins and numbers of concepts."""
    among = np.ix_(shown, shown)
    percent, compared = cognates.percentages[among], maps.result.shared[among]
    margin = margin_of_error(percent, compared)
    names = [maps.names[language] for language in shown]
    percents, margins, counts = [], [], []
    for row, column in np.argwhere(np.tril(compared, -1)).tolist():
        value, count = round(percent[row, column]), compared[row, column]
        error = f"±{margin[row, column]:.0f}"
        pair = names[column], names[row]
        tip = hover(f"{' and '.join(pair)}\n{value}% {error}, of {count} concepts")
        cell = _cell(row, column, value, str(value))
        percents.append(link(addresses.survey_pair(maps.id, *pair), tip, cell, tabindex=-1))
        margins.append(_cell(row, column, value, error))
        counts.append(_cell(row, column, value, str(count)))

    labels = [shortened(name, _WIDEST_NAME) for name in names]
    diagonal = [
        tag("text", label, x=row * _WIDTH + 5, y=row * _HEIGHT + 15)
        for row, label in enumerate(labels)
    ]
    width = round(max(row * _WIDTH + text_width(label) for row, label in enumerate(labels))) + 10
    legend = [Ramp("Cognate", "0%", "100%", tuple(map(_shade, range(0, 101, 10))))]
    views = {"Percentages": percents, "Margins of error": margins, "Concepts compared": counts}
    return Figure(
        f"{maps.id}-lexical-similarity",
        triangle_title(cognates),
        maps.data("lexical_similarity.csv"),
        [
            View(
                label,
                Drawing(join([*cells, *diagonal]), len(names) * _HEIGHT, min_width=width),
                legend,
            )
            for label, cells in views.items()
        ],
        f"A cell compares the {maps.noun} above it with the one to its right, and leads to their "
        f"words. From {USUAL_LINE}% it is bold. The margin of error (95%) allows for the choice of "
        "concepts, not for wrong judgements. A blank means no concept in common.",
    )


def _cell(row: int, column: int, percent: int, text: str) -> Markup:
    """Return a box with `text`, shaded by the percentage."""
    x, y = column * _WIDTH, row * _HEIGHT
    box = tag("path", d=f"M{x} {y}h{_WIDTH - 1}v{_HEIGHT - 1}H{x}z", fill=_shade(percent))
    look = "middle strong" if percent >= USUAL_LINE else "middle"
    return box + tag("text", text, x=x + _WIDTH // 2, y=y + 15, class_=look)


def _shade(percent: int) -> str:
    """Return a translucent blue, on which text can be read in either theme."""
    return f"#2f86d6{round(10 + 1.6 * percent):02x}"

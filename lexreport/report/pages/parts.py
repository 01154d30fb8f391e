"""Records that several kinds of page show."""

from collections.abc import Sequence
from math import isnan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexreport.analysis.chance import LEVEL
from lexreport.arrays import Flags, Ints
from lexreport.config.model import costs_of
from lexreport.phonetics.alignment import Alignment, align
from lexreport.phonetics.costs import TIE
from lexreport.report.colours import GREY, Swatch
from lexreport.report.context import Context, Link
from lexreport.report.figures.charts import composition_bars, nmwd_histogram, similarity_bars
from lexreport.report.figures.figure import Figure
from lexreport.report.word_display import Spelled

NO_CLUSTER = Swatch("no cluster", "none", GREY, "circle")
# Past this many words, an experiment's pages leave to its exports what they would say of each.
_MANY_WORDS = 25_000
# The second likeliest origin of a word is shown from this probability.
RIVAL = 0.15


class Stack(NamedTuple):
    """A similarity in one line: each visible part's class and percentage, and the main ones."""

    parts: list[tuple[str, int]]
    text: str


class Origin(NamedTuple):
    """A column of the composition, and how probably a word is from it.

    `number` counts the clusters from 1, and is 0 for none.
    """

    number: int
    swatch: Swatch
    percent: int


# What best explains a word, then any rival. Empty where its language has no composition.
Source = tuple[Origin, ...]


class Match(NamedTuple):
    """A reference word, aligned with a classified one."""

    swatch: Swatch
    language: Link
    word: Spelled
    alignment: Alignment


def is_large(context: Context) -> bool:
    return len(context.study.words) > _MANY_WORDS


def columns(context: Context) -> list[Swatch]:
    """The columns of a composition."""
    return [*context.swatches, NO_CLUSTER]


def stack(context: Context, similarity: Sequence[float], named: int = 2) -> Stack:
    parts, main = [], []
    for swatch, value in zip(context.swatches, similarity, strict=True):
        if value >= 0.01:
            parts.append((swatch.css, percent := round(100 * value)))
            if percent >= 5:
                main.append((-percent, f"{swatch.name} {value:.2f}"))
    return Stack(parts, ", ".join([text for _, text in sorted(main)[:named]]))


def word_stack(context: Context, similarity: Sequence[float]) -> Stack:
    """One word's. A large experiment has too many to give each a bar."""
    full = stack(context, similarity)
    return Stack([], full.text) if is_large(context) else full


def likeliest_two(probabilities: NDArray[np.floating]) -> tuple[Ints, NDArray[np.floating]]:
    """For each row, the columns of its best origin and of the rival, and their probabilities."""
    likeliest = (-probabilities).argsort(axis=1, kind="stable")[:, :2]
    return likeliest, np.take_along_axis(probabilities, likeliest, axis=1)


def sources(context: Context, probabilities: NDArray[np.floating]) -> list[Source]:
    """For rows of a composition's probabilities."""
    swatches = columns(context)
    likeliest, values = likeliest_two(probabilities)

    def origin(column: int, value: float) -> Origin:
        return Origin((column + 1) % len(swatches), swatches[column], round(100 * value))

    found: list[Source] = []
    for (first, second), (best, rival) in zip(likeliest.tolist(), values.tolist(), strict=True):
        if rival >= RIVAL:
            found.append((origin(first, best), origin(second, rival)))
        else:
            found.append(() if isnan(best) else (origin(first, best),))
    return found


def unmatched(context: Context, rows: Ints) -> Flags:
    """Which rows of `Result.nearest` are put down to a cluster, yet match by chance only."""
    chance, origins = context.result.chance, context.result.composition.by_word[rows]
    is_far = (chance.word_p[rows] > LEVEL + TIE) & chance.testable
    return np.asarray(is_far & (origins[:, :-1].max(axis=1) >= origins[:, -1]))


def match(context: Context, word: int, source: int) -> Match:
    study = context.study
    return Match(
        context.swatches[study.word_cluster[source]],
        context.members[study.word_member[source]],
        context.words[source],
        align(
            study.words.pronunciations[word],
            study.words.pronunciations[source],
            costs_of(study.experiment.model),
        ),
    )


def paper_figures(context: Context, member: int) -> list[Figure]:
    """Return a language's similarity bars and NMWD histogram, as far as it has them."""
    figures, classified = [], member < context.study.classified
    has_similarity = context.compares_clusters and context.result.coordinates.present[member].any()
    if has_similarity and (classified or not is_large(context)):
        figures.append(similarity_bars(context, member))
    if classified:
        figures.append(nmwd_histogram(context, member))
    return figures


def composition_figures(context: Context, member: int, page: str = "") -> list[Figure]:
    """Return a language's composition bars, if it has any. Links within `page` are fragments."""
    is_known = context.result.composition.known(member)
    return [composition_bars(context, member, page)] if is_known else []

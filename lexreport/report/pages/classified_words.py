"""A classified language's word table."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.nearest import nmwd_bins
from lexreport.analysis.origins.counterparts import NO_WORD
from lexreport.arrays import Ints
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.pages.parts import (
    Origin,
    Stack,
    word_origin,
    word_stack,
)
from lexreport.report.word_display import DisplayWord

# A longer table shows its first rows only, until the reader asks for all.
LONG = 250


class ClassifiedRow(NamedTuple):
    """One classified word. `source` is its counterpart, where that is not its nearest word.

    `bin` is its bar in the histogram, or -1 where a nearer synonym counts instead.
    """

    concept: Link
    word: DisplayWord
    group: str
    origin: Origin
    source: DisplayWord | None
    stack: Stack
    similarity: str
    nearest: DisplayWord
    nearest_language: Link
    nearest_swatch: Swatch
    nmwd: float
    bin: int
    p: float


def classified_rows(context: Context, member: int) -> list[ClassifiedRow]:
    """Return a row for each of a classified language's words, in the study's order."""
    study, result, nearest = context.study, context.result, context.result.nearest
    rows, anchor = result.origins.languages[member].rows, context.word_anchor(member)
    table = []
    for row, source, similarity, bar in zip(
        rows.tolist(),
        result.origins.words.take(rows).source.tolist(),
        result.coordinates.by_word[rows].tolist(),
        _bins(context, member, rows).tolist(),
        strict=True,
    ):
        word, closest = nearest.words[row], nearest.word[row, -1]
        concept = study.word_concept[word]
        link = context.concepts[concept]
        table.append(
            ClassifiedRow(
                concept=Link(link.text, f"{link.href}#{anchor}"),
                word=context.words[word],
                group=study.concepts[concept].group,
                origin=word_origin(context, row),
                source=None if source in (NO_WORD, closest) else context.words[source],
                stack=word_stack(context, similarity),
                similarity=" ".join([f"{value:.3f}" for value in similarity]),
                nearest=context.words[closest],
                nearest_language=context.members[study.word_member[closest]],
                nearest_swatch=context.swatches[study.word_cluster[closest]],
                nmwd=nearest.nmwd[row],
                bin=bar,
                p=result.chance.word_p[row, -1],
            )
        )
    return table


def _bins(context: Context, member: int, rows: Ints) -> Ints:
    """Return each word's bar in the NMWD histogram, or -1 where a nearer synonym counts."""
    nearest = context.result.nearest
    concepts, nmwd = context.study.word_concept[nearest.words[rows]], nearest.nmwd[rows]
    best = np.flatnonzero(nmwd == nearest.concept_nmwd[member, concepts])
    counted = best[np.diff(concepts[best], prepend=-1) > 0]
    bins = np.full(len(rows), -1)
    bins[counted] = nmwd_bins(nmwd[counted])
    return bins

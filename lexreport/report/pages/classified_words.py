"""A classified language's word table: as rows, or for a long one in an atlas as packed columns."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.nearest import nmwd_bins
from lexreport.arrays import Ints, ints
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.packing import pack_numbers, pack_texts
from lexreport.report.pages.atlas import packed_sources
from lexreport.report.pages.parts import (
    Source,
    Stack,
    is_large,
    sources,
    stack,
    unmatched,
    word_stack,
)
from lexreport.report.word_display import Spelled
from lexreport.report.wording import decimal_text, p_text

# A longer table shows its first rows only, until the reader asks for all.
LONG = 250


class ClassifiedRow(NamedTuple):
    """`bin` is the word's bar in the histogram, or -1 where a nearer synonym counts instead."""

    concept: Link
    word: Spelled
    group: str
    source: Source
    unmatched: bool
    stack: Stack
    similarity: str
    nearest: Spelled
    nearest_language: Link
    nearest_swatch: Swatch
    nmwd: float
    bin: int
    p: float


def has_packed_rows(context: Context) -> bool:
    return is_large(context) and len(context.concepts) > LONG


def classified_rows(context: Context, member: int) -> list[ClassifiedRow]:
    study, result, nearest = context.study, context.result, context.result.nearest
    rows, anchor = _rows_of(context, member), context.word_anchor(member)
    table = []
    for row, source, is_unmatched, similarity, bar in zip(
        rows.tolist(),
        sources(context, result.composition.by_word[rows]),
        unmatched(context, rows).tolist(),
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
                source=source,
                unmatched=is_unmatched,
                stack=word_stack(context, similarity),
                similarity=" ".join([f"{value:.3f}" for value in similarity]),
                nearest=context.words[closest],
                nearest_language=context.members[study.word_member[closest]],
                nearest_swatch=context.swatches[study.word_cluster[closest]],
                nmwd=nearest.nmwd[row],
                bin=bar,
                p=result.chance.word_p[row],
            )
        )
    return table


def packed_rows(context: Context, member: int) -> dict[str, object]:
    """The same for assets/atlas.js. Similarities are in thousandths, and bins count from 1."""
    study, result, nearest = context.study, context.result, context.result.nearest
    rows, texts = _rows_of(context, member), context.words.texts
    words, closest = nearest.words[rows], nearest.word[rows, -1]
    concepts, similarities = study.word_concept[words], result.coordinates.by_word[rows]
    compared = similarities.tolist() if context.compares_clusters else []
    as_text = {
        "words": texts[words].tolist(),
        "groups": [study.concepts[concept].group for concept in concepts.tolist()],
        "nearest": texts[closest].tolist(),
        "leanings": [stack(context, each).text for each in compared],
        "nmwd": list(map(decimal_text, nearest.nmwd[rows].tolist())),
        "p": list(map(p_text, result.chance.word_p[rows].tolist())),
    }
    as_numbers = {
        "concepts": concepts,
        "owners": study.word_member[closest],
        "unmatched": unmatched(context, rows),
        "similarities": (1000 * similarities).round().ravel(),
        "bins": _bins(context, member, rows) + 1,
    }
    known = result.composition.known(member)
    return {
        "anchor": context.word_anchor(member),
        "texts": {name: pack_texts(column) for name, column in as_text.items()},
        "numbers": {name: pack_numbers(ints(column)) for name, column in as_numbers.items()},
        "sources": packed_sources(result.composition.by_word[rows]) if known else None,
    }


def _rows_of(context: Context, member: int) -> Ints:
    """Its words' rows in `Result.nearest`."""
    return ints(context.result.nearest.words.searchsorted(context.study.member_words(member)))


def _bins(context: Context, member: int, rows: Ints) -> Ints:
    nearest = context.result.nearest
    concepts, nmwd = context.study.word_concept[nearest.words[rows]], nearest.nmwd[rows]
    best = np.flatnonzero(nmwd == nearest.concept_nmwd[member, concepts])
    counted = best[np.diff(concepts[best], prepend=-1) > 0]
    bins = np.full(len(rows), -1)
    bins[counted] = nmwd_bins(nmwd[counted])
    return bins

"""A language's page: its words in each experiment that it takes part in."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.nearest import nmwd_bins
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link, Spelled
from lexreport.report.pages.parts import Stack, Summary, stack, summary
from lexreport.wordlists.model import Language

# Past this many words, reference languages' distributions stand on the concept pages only.
_WORDS_WITH_STACKS = 50_000


class ReferenceRow(NamedTuple):
    concept: Link
    word: Spelled
    stack: Stack | None


class ClassifiedRow(NamedTuple):
    """`bin` is the word's bar in the histogram, or -1 where a nearer synonym counts instead."""

    concept: Link
    word: Spelled
    group: str
    stack: Stack
    shares: str
    nearest: Spelled
    nearest_language: Link
    nearest_swatch: Swatch
    nmwd: float
    bin: int
    p: float


class Section(NamedTuple):
    id: str
    experiment: Link
    cluster: Swatch | None
    swatches: Sequence[Swatch]
    summary: Summary
    rows: Sequence[ReferenceRow] | Sequence[ClassifiedRow]


class LanguagePage(NamedTuple):
    language: Language
    dataset: str
    sections: list[Section]


def language_page(parts: Sequence[tuple[Context, int]]) -> LanguagePage:
    """`parts` are the language's experiments, each with its index there."""
    study, member = parts[0][0].study, parts[0][1]
    sections = sorted((_section(*part) for part in parts), key=lambda s: s.cluster is not None)
    return LanguagePage(study.members[member].language, study.experiment.dataset, sections)


def _section(context: Context, member: int) -> Section:
    classified = member < context.study.classified
    return Section(
        id=f"in-{context.id}",
        experiment=context.link,
        cluster=None if classified else context.swatches[context.study.members[member].cluster],
        swatches=context.swatches if context.compares_clusters else (),
        summary=summary(context, member),
        rows=_classified_rows(context, member) if classified else _reference_rows(context, member),
    )


def _reference_rows(context: Context, member: int) -> list[ReferenceRow]:
    study = context.study
    words = study.member_words(member)
    stacked = context.compares_clusters and len(study.words) <= _WORDS_WITH_STACKS
    shares = context.result.coordinates.by_concept[member]
    return [
        ReferenceRow(
            context.concepts[concept],
            context.words[word],
            stack(context, shares[concept].tolist()) if stacked else None,
        )
        for word, concept in zip(words.tolist(), study.word_concept[words].tolist(), strict=True)
    ]


def _classified_rows(context: Context, member: int) -> list[ClassifiedRow]:
    study, result = context.study, context.result
    nearest = result.nearest
    bins = nmwd_bins(nearest.nmwd)
    counted = set()
    rows = []
    for row in np.flatnonzero(study.word_member[nearest.words] == member).tolist():
        word, source = nearest.words[row], nearest.word[row, -1]
        concept = study.word_concept[word]
        counts = (
            concept not in counted and nearest.nmwd[row] == nearest.concept_nmwd[member, concept]
        )
        if counts:
            counted.add(concept)
        shares = result.coordinates.by_concept[member, concept].tolist()
        link = context.concepts[concept]
        rows.append(
            ClassifiedRow(
                concept=Link(link.text, f"{link.href}#{context.word_anchor(member)}"),
                word=context.words[word],
                group=study.concepts[concept].group,
                stack=stack(context, shares),
                shares=" ".join(f"{share:.3f}" for share in shares),
                nearest=context.words[source],
                nearest_language=context.members[study.word_member[source]],
                nearest_swatch=context.swatches[study.word_cluster[source]],
                nmwd=nearest.nmwd[row],
                bin=int(bins[row]) if counts else -1,
                p=result.chance.word_p[row],
            )
        )
    return rows

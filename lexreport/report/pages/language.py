"""A language's page: its words in each experiment that it takes part in."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lexreport.analysis.composition.record import NO_ESTIMATE
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.figures.charts import heat_map
from lexreport.report.figures.figure import Figure
from lexreport.report.findings import finding
from lexreport.report.loan_findings import loans_finding
from lexreport.report.pages.atlas import PackedWords, concept_origins, packed_words
from lexreport.report.pages.classified_words import (
    LONG,
    ClassifiedRow,
    classified_rows,
)
from lexreport.report.pages.loans import loans_link
from lexreport.report.pages.parts import (
    Stack,
    columns,
    composition_figures,
    given_text,
    is_large,
    paper_figures,
    stack,
)
from lexreport.report.similarity_findings import similarity_caveat, similarity_finding
from lexreport.report.word_display import DisplayWord
from lexreport.wordlists.model import Language
from lexreport.wordlists.notation.record import Generation


class ReferenceRow(NamedTuple):
    """One concept of a reference language, whose synonyms are placed together.

    `goes_with` is a column of the composition, counted from 1 with 0 for none, and its swatch.
    `given` is the word list's loan mark.
    """

    concept: Link
    words: list[DisplayWord]
    given: str
    goes_with: tuple[int, Swatch] | None
    stack: Stack | None


class BriefReference(NamedTuple):
    """A reference language in a large experiment."""

    words: PackedWords
    similarity: Stack | None


class LanguageSection(NamedTuple):
    """A language in one experiment. `cluster` is None for a classified one.

    `sources` are the origins that its words may have; a reference without shares has none.
    """

    id: str
    experiment: Link
    experiment_id: str
    cluster: Swatch | None
    swatches: Sequence[Swatch]
    sources: Sequence[Swatch]
    concepts: int
    is_long: bool
    finding: str
    figures: list[Figure]
    rows: Sequence[ReferenceRow] | Sequence[ClassifiedRow]
    brief: BriefReference | None = None
    heat_map: Figure | None = None
    loans: Link | None = None
    loans_finding: str = ""
    similarity_finding: str = ""
    caveat: str = ""


class LanguagePage(NamedTuple):
    """A language's page. `generation` tells how its IPA was made from spellings, if it was."""

    language: Language
    dataset: str
    generation: Generation | None
    sections: list[LanguageSection]


def language_page(parts: Sequence[tuple[Context, int]]) -> LanguagePage:
    """Return a language's page. `parts` are its experiments, each with its index there."""
    study, member = parts[0][0].study, parts[0][1]
    sections = sorted((_section(*part) for part in parts), key=lambda s: s.cluster is not None)
    language = study.members[member].language
    generation = study.wordlist.reading.notation.generated.get(language.id)
    return LanguagePage(language, study.experiment.dataset, generation, sections)


def _section(context: Context, member: int) -> LanguageSection:
    """Return what a language's page says of it in one experiment."""
    study, result = context.study, context.result
    page = context.members[member].href.partition("#")[0]
    section = LanguageSection(
        id=f"in-{context.id}",
        experiment=context.link,
        experiment_id=context.id,
        cluster=None,
        swatches=context.swatches if context.compares_clusters else (),
        sources=columns(context)
        if member < study.classified or result.composition.known(member)
        else (),
        concepts=int(result.coordinates.present[member].sum()),
        is_long=len(study.member_words(member)) > LONG,
        finding=finding(result, member),
        figures=[*paper_figures(context, member), *composition_figures(context, member, page)],
        rows=[],
    )
    if member >= study.classified:
        section = section._replace(cluster=context.swatches[study.members[member].cluster])
        if is_large(context):
            return section._replace(brief=_brief(context, member))
        return section._replace(rows=_reference_rows(context, member))
    mapped = context.compares_clusters and section.concepts > 1
    return section._replace(
        rows=classified_rows(context, member),
        heat_map=heat_map(context, member) if mapped else None,
        loans=loans_link(context, member),
        loans_finding=loans_finding(result, member),
        similarity_finding=similarity_finding(result, member),
        caveat=similarity_caveat(result, member),
    )


def _reference_rows(context: Context, member: int) -> list[ReferenceRow]:
    """Return a row for each concept that a reference language has."""
    study, swatches = context.study, columns(context)
    words = study.member_words(member)
    concepts, starts = np.unique(study.word_concept[words], return_index=True)
    spelled = [context.words[word] for word in words.tolist()]
    given = list(map(given_text, study.words.judgements[words]))
    return [
        ReferenceRow(
            context.concepts[concept],
            spelled[start:stop],
            next(filter(None, given[start:stop]), ""),
            None if origin == NO_ESTIMATE else ((origin + 1) % len(swatches), swatches[origin]),
            stack(context, similarity) if context.compares_clusters else None,
        )
        for concept, (start, stop), origin, similarity in zip(
            concepts.tolist(),
            pairwise([*starts.tolist(), None]),
            concept_origins(context, member)[concepts].tolist(),
            context.result.coordinates.by_concept[member, concepts].tolist(),
            strict=True,
        )
    ]


def _brief(context: Context, member: int) -> BriefReference:
    """Return a reference language's packed words, and its similarities in one line."""
    coordinates = context.result.coordinates
    has_similarity = context.compares_clusters and coordinates.present[member].any()
    similarity = stack(context, coordinates.overall[member].tolist()) if has_similarity else None
    return BriefReference(packed_words(context, member), similarity)

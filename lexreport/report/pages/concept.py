"""A concept's page within one experiment."""

from collections.abc import Sequence
from typing import NamedTuple

from lexreport.analysis.origins.counterparts import NO_WORD
from lexreport.arrays import ints
from lexreport.report.context import Context, Link
from lexreport.report.figures.figure import Figure
from lexreport.report.figures.scatterplots import concept_map
from lexreport.report.maps.chart import Map
from lexreport.report.maps.experiment import words_map
from lexreport.report.packing import PackedAnswers
from lexreport.report.pages.atlas import is_crowded
from lexreport.report.pages.parts import (
    Match,
    Origin,
    Stack,
    match,
    word_origin,
    word_stack,
)
from lexreport.report.pages.translations import (
    ClusterWords,
    answers_of,
    by_cluster,
    crowd,
    said,
    translations_of,
)
from lexreport.report.word_display import DisplayWord
from lexreport.wordlists.model import Concept

# About how many alignments an experiment's pages hold. Past that, farther words are only listed.
_ALIGNMENTS = 10_000


class ClassifiedWord(NamedTuple):
    """A classified word, with each cluster's nearest, the closest first.

    `anchor` is its language's, and `leads` is false for a later synonym. `others` are in plain
    text with their distances: every cluster's word for a table, or else those past the aligned.
    `source` is its counterpart, where that is not its nearest word.
    """

    anchor: str
    leads: bool
    language: Link
    word: DisplayWord
    origin: Origin
    source: DisplayWord | None
    stack: Stack | None
    nmwd: float
    p: float
    matches: list[Match]
    others: list[str]


class ConceptPage(NamedTuple):
    """A concept's page. The nearest words are `tabular` where only one is aligned with each."""

    concept: Concept
    dataset: str
    experiment: Link
    experiment_id: str
    elsewhere: Sequence[Link]
    previous: Link | None
    next: Link | None
    clusters: list[ClusterWords]
    said: PackedAnswers | None
    figure: Figure | None
    map: Map | None
    classified: list[ClassifiedWord]
    tabular: bool


def concept_page(context: Context, concept: int, elsewhere: Sequence[Link]) -> ConceptPage:
    """Return a concept's page. `elsewhere` links to the same concept in other experiments."""
    study = context.study
    answers = answers_of(context, concept)
    translations = translations_of(context, answers)
    figure = None
    if context.compares_clusters:
        points = crowd(context, concept, answers, translations)
        figure = concept_map(context, study.concepts[concept].name, points)
    return ConceptPage(
        concept=study.concepts[concept],
        dataset=study.experiment.dataset,
        experiment=context.link,
        experiment_id=context.id,
        elsewhere=elsewhere,
        previous=context.concepts[concept - 1] if concept else None,
        next=context.concepts[concept + 1] if concept + 1 < len(context.concepts) else None,
        clusters=by_cluster(context, concept, answers, translations),
        said=said(context, answers) if context.basemap or is_crowded(context) else None,
        figure=figure,
        map=words_map(context, concept, answers.members[answers.first]),
        classified=_classified(context, concept),
        tabular=_is_tabular(context),
    )


def _aligned(context: Context) -> int:
    """Return how many reference words are shown aligned with each classified word."""
    return max(1, _ALIGNMENTS // max(1, len(context.result.nearest.words)))


def _is_tabular(context: Context) -> bool:
    """Return whether the nearest words stand in one table, since too many would be aligned."""
    return context.compares_clusters and _aligned(context) == 1


def _classified(context: Context, concept: int) -> list[ClassifiedWord]:
    """Return a concept's classified words, each with its origin and its nearest words."""
    study, result, nearest = context.study, context.result, context.result.nearest
    words, aligned = study.classified_words(concept), _aligned(context)
    rows = ints(nearest.words.searchsorted(words))
    members = study.word_member[words].tolist()
    sources = result.origins.words.take(rows).source.tolist()
    similarities = result.coordinates.by_word[rows].tolist()
    others, distances = nearest.word[rows, :-1], nearest.distance[rows, :-1].round(9)
    orders = distances.argsort(axis=1, kind="stable").tolist()
    texts, apart = context.words.texts[others].tolist(), distances.tolist()
    entries = []
    for index, (word, row) in enumerate(zip(words.tolist(), rows.tolist(), strict=True)):
        if _is_tabular(context):
            listed = list(map("{:.2f} {}".format, apart[index], texts[index]))
        else:
            farther = orders[index][aligned:]
            listed = [
                f"{study.clusters[k]}: {texts[index][k]} {apart[index][k]:.2f}" for k in farther
            ]
        is_another = sources[index] not in (NO_WORD, others[index, orders[index][0]])
        entries.append(
            ClassifiedWord(
                anchor=context.word_anchor(members[index]),
                leads=not index or members[index] != members[index - 1],
                language=context.members[members[index]],
                word=context.words[word],
                origin=word_origin(context, row),
                source=context.words[sources[index]] if is_another else None,
                stack=word_stack(context, similarities[index])
                if context.compares_clusters
                else None,
                nmwd=nearest.nmwd[row],
                p=result.chance.word_p[row, -1],
                matches=[match(context, word, others[index, k]) for k in orders[index][:aligned]],
                others=listed,
            )
        )
    return entries

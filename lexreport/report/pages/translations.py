"""A concept's words, with the languages of a cluster that have the same ones taken together."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Ints
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.figures.points import PointCloud
from lexreport.report.packing import PackedAnswers, pack_numbers, pack_texts
from lexreport.report.pages.atlas import is_crowded
from lexreport.report.pages.parts import Stack, is_large, stack
from lexreport.report.word_display import DisplayWord, Texts, first_occurrences, join_synonyms

_HOVER_NAMES = 4
# So many of an atlas's translations are listed for a cluster, or else fewer and the rest folded.
_LISTED, _LISTED_OF_MANY = 6, 4


class Answers(NamedTuple):
    """What the members say for a concept. An answer is a word or some synonyms.

    The arrays have a row for each member that has one, which is made of the study's words
    `bounds[row]:bounds[row + 1]`. `number` is the same for equal answers, and 0 for the commonest.
    `first` has each number's first row.
    """

    members: Ints
    bounds: Ints
    forms: Texts
    texts: Texts
    number: Ints
    first: Ints


class Translations(NamedTuple):
    """The members of one cluster that give the same answer, and so have the same similarity.

    They are in the order of the clusters after the classified, and the commonest first.
    Translation t has the `sizes[t]` rows of `Answers` from `rows[starts[t]]` on.
    """

    clusters: Ints
    sizes: Ints
    starts: Ints
    rows: Ints

    def rows_of(self, index: int) -> Ints:
        """Return the rows of `Answers` that give one translation."""
        return self.rows[self.starts[index] : self.starts[index] + self.sizes[index]]


class TranslationRow(NamedTuple):
    """Some synonyms, the languages that have them, and those that mark one as a loan."""

    words: list[DisplayWord]
    languages: list[Link]
    borrowers: list[str]
    stack: Stack | None


class BriefRows(NamedTuple):
    """An atlas's commonest translations, as columns of plain text, and how many are `rarer`."""

    words: list[str]
    counts: list[str]
    rarer: int


class ClusterWords(NamedTuple):
    """One cluster's translations, the commonest first, in `rows` or else in `brief`."""

    swatch: Swatch
    rows: list[TranslationRow]
    brief: BriefRows | None


def answers_of(context: Context, concept: int) -> Answers:
    """Return each language's words for a concept, with equal answers given one number."""
    study, words = context.study, context.words
    span = slice(*study.concept_starts[concept : concept + 2])
    members = study.word_member[span]
    leads = np.append(True, members[1:] != members[:-1])
    starts, texts = leads.nonzero()[0], join_synonyms(words.texts[span], leads)
    # Words may read the same and still be cut into other segments, like tʃ and t ʃ.
    sounds = np.add.reduceat(study.word_keys[span], starts)
    alike = first_occurrences(zip(texts.tolist(), sounds.tolist(), strict=True))
    uses = np.bincount(alike)
    ranked = (-uses).argsort(kind="stable")
    return Answers(
        members=members[leads],
        bounds=np.append(span.start + starts, span.stop),
        forms=join_synonyms(words.forms[span], leads),
        texts=texts,
        number=ranked.argsort()[alike],
        first=ranked[: np.count_nonzero(uses)],
    )


def translations_of(context: Context, answers: Answers) -> Translations:
    """Return the answers grouped by cluster and by what they say."""
    clusters = context.study.word_cluster[answers.bounds[:-1]]
    keys = clusters * len(answers.first) + answers.number
    rows = keys.argsort(kind="stable")
    bounds = np.flatnonzero(np.diff(keys[rows], prepend=-np.inf, append=np.inf))
    starts, sizes = bounds[:-1], bounds[1:] - bounds[:-1]
    order = np.lexsort((rows[starts], -sizes, clusters[rows[starts]]))
    return Translations(clusters[rows[starts[order]]], sizes[order], starts[order], rows)


def said(context: Context, answers: Answers) -> PackedAnswers:
    """Return the distinct answers, after an empty one, and each member's number among them."""
    numbers = np.zeros(len(context.members), dtype=np.int64)
    numbers[answers.members] = answers.number + 1
    texts = answers.texts if is_crowded(context) else answers.forms
    return PackedAnswers(pack_texts(["", *texts[answers.first].tolist()]), pack_numbers(numbers))


def crowd(
    context: Context, concept: int, answers: Answers, translations: Translations
) -> PointCloud:
    """Return a concept's translations as labelled points in its feature space."""

    def hover(index: int) -> str:
        members = answers.members[translations.rows_of(index)].tolist()
        names = ", ".join([context.names[member] for member in members[:_HOVER_NAMES]])
        more = len(members) - _HOVER_NAMES
        return f"{names} and {more} more" if more > 0 else names

    rows = translations.rows[translations.starts]
    positions = context.result.coordinates.by_concept[answers.members[rows], concept]
    labels = answers.forms[rows].tolist()
    return PointCloud(labels, hover, translations.clusters, translations.sizes, positions)


def by_cluster(
    context: Context, concept: int, answers: Answers, translations: Translations
) -> list[ClusterWords]:
    """Return each cluster's table of translations, in brief where languages are many."""
    bounds = translations.clusters.searchsorted(np.arange(len(context.swatches) + 1)).tolist()
    tables = []
    for swatch, (start, stop) in zip(context.swatches, pairwise(bounds), strict=True):
        if is_crowded(context):
            tables.append(ClusterWords(swatch, [], _brief(answers, translations, start, stop)))
        else:
            own = map(translations.rows_of, range(start, stop))
            tables.append(
                ClusterWords(swatch, [_row(context, concept, answers, rows) for rows in own], None)
            )
    return tables


def _row(context: Context, concept: int, answers: Answers, rows: Ints) -> TranslationRow:
    """Return the row of a translation, which these rows of `answers` give."""
    members, first = answers.members[rows].tolist(), rows[0]
    similarity = context.result.coordinates.by_concept[members[0], concept].tolist()
    borrowers = context.borrowers.get(concept, ())
    stacked = context.compares_clusters and not is_large(context)
    return TranslationRow(
        [context.words[word] for word in range(answers.bounds[first], answers.bounds[first + 1])],
        [context.members[member] for member in members],
        [context.names[member] for member in members if member in borrowers],
        stack(context, similarity) if stacked else None,
    )


def _brief(answers: Answers, translations: Translations, start: int, stop: int) -> BriefRows:
    """Return the commonest of the translations `start:stop`, with how many languages have each."""
    sizes = translations.sizes[start:stop].tolist()
    total, listed = sum(sizes), len(sizes) if len(sizes) <= _LISTED else _LISTED_OF_MANY
    rows = translations.rows[translations.starts[start : start + listed]]
    counts = [f"{size} of {total}" for size in sizes[:listed]]
    return BriefRows(answers.texts[rows].tolist(), counts, len(sizes) - listed)

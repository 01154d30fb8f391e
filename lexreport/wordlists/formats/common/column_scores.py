"""Scores which columns of a table with a row for each word hold languages, concepts and words."""

from collections.abc import Mapping, Sequence
from itertools import islice, product
from math import log
from typing import NamedTuple

from lexreport.wordlists import vocabulary
from lexreport.wordlists.formats.common.rows import Rows
from lexreport.wordlists.formats.common.signature import (
    SAMPLE_SIZE,
    LineStats,
    fill_down,
    resemblance,
)
from lexreport.wordlists.vocabulary import CONCEPT_WORDS, LANGUAGE_WORDS, NOTE_WORDS, says

# Enough rows to hold several languages, whichever way the table is sorted.
SAMPLED_ROWS = 10_000


class ColumnChoice(NamedTuple):
    """Three columns by index. `is_grid`: most languages have most concepts, and each once."""

    score: float
    language: int
    concept: int
    words: int
    is_grid: bool


def column_stats(rows: Rows, index: int) -> LineStats:
    """Return the statistics of a column's first rows."""
    return LineStats(list(rows.column(index)[:SAMPLED_ROWS]))


def rank_columns(
    header: Sequence[str], columns: Mapping[int, LineStats], fixed: Mapping[str, int]
) -> list[ColumnChoice]:
    """Return the plausible choices among `columns`, the best first.

    `fixed` has the index of the "language", "concept" or "words" column, where that is known.
    """
    if not any(stats.values for stats in columns.values()):
        return []
    merits = []
    for role in ("language", "concept", "words"):
        free = [at for at in columns if columns[at].values and at not in fixed.values()]
        own = {at: _merit(role, header[at], columns[at]) for at in free}
        best = sorted(own, key=own.__getitem__, reverse=True)[:4]
        merits.append({fixed[role]: 0.0} if role in fixed else {at: own[at] for at in best})
    # A label is often written only in the first of its rows.
    labels = {at: fill_down(columns[at].cells) for at in {*merits[0], *merits[1]}}
    choices = []
    for language, concept in product(*merits[:2]):
        pairs = len(set(zip(labels[language], labels[concept], strict=True)))
        sizes = len(set(labels[language])), len(set(labels[concept]))
        fullness, uniqueness = pairs / (sizes[0] * sizes[1]), pairs / len(labels[language])
        is_grid = min(sizes) > 1 and pairs > max(sizes) and fullness >= 0.2 and uniqueness >= 0.5
        is_grid = is_grid and all(_may_label(header[at], columns[at]) for at in (language, concept))
        for words in merits[2]:
            if len({language, concept, words}) == 3 and not columns[words].is_numeric:
                score = merits[0][language] + merits[1][concept] + merits[2][words]
                score += 3 * uniqueness + 3 * min(fullness, 0.7) * is_grid + 0.5 * log(pairs)
                score += 2 * _kinship(labels[concept], columns[words].cells)
                score -= 2 * _kinship(labels[language], columns[words].cells)
                # What has no more values than there are concepts is another gloss.
                score -= 3 * (is_grid and len(set(columns[words].values)) <= sizes[1])
                choices.append(ColumnChoice(score, language, concept, words, is_grid))
    return sorted(choices, key=lambda choice: -choice.score)


def _may_label(header: str, stats: LineStats) -> bool:
    """Return whether a column is headed as labels, or is full of names that repeat."""
    has_names = stats.filled > 0.9 and stats.distinct <= 0.6 and stats.codes < 0.3
    return stats.ipa <= 0.2 and (has_names or says(header, vocabulary.LABEL_HEADERS))


def _merit(role: str, header: str, stats: LineStats) -> float:
    """Return how well a column's header and cells suit "language", "concept" or "words"."""
    english = min(1.0, 3 * stats.english)
    is_aside = says(header, NOTE_WORDS | vocabulary.NUMBER_WORDS) or vocabulary.is_classification(
        header
    )
    merit = -1.5 * is_aside - 4 * stats.is_numeric - stats.other_script
    if role == "words":
        merit += 2 * says(header, vocabulary.IPA_WORDS) + says(header, vocabulary.FORM_WORDS)
        merit += 2 * stats.ipa + stats.filled + stats.distinct
        return (
            merit - 2 * english - stats.capitalised - says(header, LANGUAGE_WORDS | CONCEPT_WORDS)
        )
    merit -= 3 * stats.ipa
    as_language = 2 * (says(header, LANGUAGE_WORDS) - says(header, CONCEPT_WORDS)) - 2 * english
    return merit + (as_language + stats.capitalised if role == "language" else -as_language)


def _kinship(labels: Sequence[str], words: Sequence[str]) -> float:
    """Return how much each word resembles the last one that had the same label."""
    last: dict[str, str] = {}
    before = []
    for label, word in islice(zip(labels, words, strict=True), 50 * SAMPLE_SIZE):
        before.append(last.get(label, ""))
        last[label] = word
    return resemblance(before, words)

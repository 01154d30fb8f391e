"""Chooses the row, or the column, that holds a wide table's labels, by scoring the candidates."""

from collections.abc import Collection, Sequence
from itertools import dropwhile

from lexreport.wordlists import vocabulary
from lexreport.wordlists.formats.common.signature import RELATED, LineStats, resemblance
from lexreport.wordlists.formats.wide.lines import has_relative, typical_words
from lexreport.wordlists.vocabulary import LABEL_HEADERS, header_key, says

# How many lines of numbers, groups and the like may stand before the labels.
MOST_BEFORE = 15


def best_labels(
    lines: Sequence[Sequence[str]], header_cells: int, mentioned: Collection[str]
) -> list[int]:
    """Return the index of the line that gives the best labels, then that of a close rival if any.

    `lines` are a table's rows or its columns, with a header among their first `header_cells`.
    `mentioned` are the languages that the settings name.
    """
    words = typical_words(lines)
    # A label is needed for each crossing line that holds words; those before are headers.
    crossing = list(map(LineStats, zip(*lines[len(lines) // 3 :][:60], strict=True)))
    needed = [
        at
        for at, s in enumerate(crossing)
        if at and s.values and max(s.codes, s.contrast(words)) < 0.6
    ]
    needed = list(
        dropwhile(lambda at: at < header_cells and _plainness(crossing[at], words) > 0.9, needed)
    )
    if len(lines) < 3 or not needed:
        return [0]
    candidates = [LineStats([line[at] for at in needed]) for line in lines]
    scores: dict[int, float] = {}
    follows_asides, is_among_words = True, False
    for at, (line, stats) in enumerate(zip(lines, candidates, strict=True)):
        headers = [cell.strip() for cell in line[: min(needed[0], header_cells)]]
        header = next(filter(_heads_labels, headers), headers[-1])
        if (is_among_words or at >= MOST_BEFORE) and not _heads_labels(header):
            continue
        stands_out = stats.contrast(words) > 0.5 or _plainness(stats, words) > 0.9
        is_words = stats.ipa > 0.3 or (header in mentioned and stats.english < 0.25)
        if not (stands_out or stats.is_numeric or is_words) and stats.values:
            is_alike = resemblance(stats.cells, stats.cells[1:]) >= RELATED and stats.distinct > 0.3
            is_words = is_alike or has_relative(stats, candidates)
        if not at:
            scores[at] = _score(header, stats, words) + _head_start(header, stats)
        elif header_key(header) == "concept":  # which is never a language, nor a concept
            scores[at] = _score(header, stats, words) + 2
        elif is_words or stats.is_numeric or (is_among_words and not stands_out):
            pass
        elif stands_out or follows_asides or _heads_labels(header):
            # Under any other reading, a first line without a header would be lost.
            scores[at] = (
                _score(header, stats, words) + 1.5 * (follows_asides and not header) - at / 20
            )
        is_among_words |= is_words and at > 0
        follows_asides &= (
            _is_side_header(header)
            or not header
            or (stats.is_numeric and not says(header, vocabulary.LANGUAGE_WORDS))
        )
    best, *others = sorted(scores, key=scores.__getitem__, reverse=True)
    # Two lines that give the same grid, such as glosses in two languages, are no rivals.
    counts = {at: len(set(candidates[at].values)) for at in scores}
    rivals = [at for at in others if abs(counts[at] - counts[best]) > counts[best] / 10]
    return [best, *(at for at in rivals[:1] if scores[best] - scores[at] < 0.5)]


def _score(header: str, stats: LineStats, words: LineStats) -> float:
    """Return how well a line would label the others: each differently, and unlike their `words`."""
    variety = len(set(stats.values)) / len(stats.cells)
    return (
        4 * min(variety, 0.8)
        + 1.5 * max(stats.contrast(words), 0.8 * _plainness(stats, words))
        + 0.5 * min(1.0, 3 * stats.english)
        + 1.5 * _heads_labels(header)
        - (3 - 1.5 * stats.contrast(words)) * _is_side_header(header)
        - 4 * stats.is_numeric
        - 4 * max(0.0, stats.ipa - 0.2)
        - 3 * (stats.other_script > 0.5 > words.other_script)
    )


def _head_start(header: str, stats: LineStats) -> float:
    """Return what the first line gains by its place, where most authors put the labels."""
    if stats.is_numeric:
        return 1.0
    if header_key(header) in LABEL_HEADERS:
        return 6.0
    return 2.5 if stats.distinct * stats.filled > 0.7 else 1.0


def _plainness(stats: LineStats, words: LineStats) -> float:
    """Return how unlikely it is that a line of these `words` would have no IPA letter."""
    return 1 - (1 - words.ipa) ** (len(set(stats.values)) / 2) if stats.is_plain else 0.0


def _heads_labels(header: str) -> bool:
    """Return whether a header announces languages or concepts, as "Village name" does."""
    names = vocabulary.LANGUAGE_WORDS | vocabulary.CONCEPT_WORDS
    is_usual = header_key(header) in LABEL_HEADERS | {"name"}
    return is_usual or (says(header, names) and not _is_side_header(header))


def _is_side_header(header: str) -> bool:
    """Return whether a header announces numbers, groups, notes or the like."""
    return header_key(header) not in LABEL_HEADERS and (
        header_key(header) in vocabulary.SIDE_HEADERS
        or vocabulary.is_classification(header)
        or vocabulary.is_coordinate(header)
        or says(header, vocabulary.NUMBER_WORDS | vocabulary.NOTE_WORDS | {"code"})
    )

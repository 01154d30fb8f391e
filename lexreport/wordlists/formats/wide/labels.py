"""Chooses the row, or the column, that holds a wide table's labels, by scoring the candidates."""

from collections.abc import Collection, Sequence
from itertools import dropwhile

from lexreport.wordlists import vocabulary
from lexreport.wordlists.formats.common.signature import RELATED, LineStats, resemblance
from lexreport.wordlists.formats.wide.lines import has_relative, typical_words
from lexreport.wordlists.vocabulary import LABEL_HEADERS, header_key, says

# How many lines of numbers, groups and the like may stand before the labels.
MOST_BEFORE = 15
_Lines = Sequence[Sequence[str]]


def best_labels(lines: _Lines, header_cells: int, mentioned: Collection[str]) -> list[int]:
    """Return the index of the line that gives the best labels, then that of a close rival if any.

    `lines` are a table's rows or its columns, with a header among their first `header_cells`.
    `mentioned` are the languages that the settings name.
    """
    words = typical_words(lines)
    if len(lines) < 3 or not (needed := _places_of_words(lines, header_cells, words)):
        return [0]
    starts = ([cell.strip() for cell in line[: min(needed[0], header_cells)]] for line in lines)
    headers = [next(filter(_heads_labels, cells), cells[-1]) for cells in starts]
    labels = [LineStats([line[at] for at in needed]) for line in lines]
    scores = {0: _score(headers[0], labels[0], words) + _head_start(headers[0], labels[0])}
    follows_asides, is_among_words = True, False
    for at, (header, stats) in enumerate(zip(headers[1:], labels[1:], strict=True), 1):
        follows_asides = follows_asides and _is_aside(headers[at - 1], labels[at - 1])
        if (is_among_words or at >= MOST_BEFORE) and not _heads_labels(header):
            continue
        stands_out = stats.contrast(words) > 0.5 or _plainness(stats, words) > 0.9
        is_named = header in mentioned and stats.english < 0.25
        if header_key(header) == "concept":  # no language is called so, and no concept
            scores[at] = _score(header, stats, words) + 2
        elif is_named or stats.ipa > 0.3 or (not stands_out and _holds_words(stats, labels)):
            is_among_words = True
        elif stands_out or (not is_among_words and (follows_asides or _heads_labels(header))):
            # Under any other reading, a first line without a header would be lost.
            would_be_lost = follows_asides and not header
            scores[at] = _score(header, stats, words) + 1.5 * would_be_lost - at / 20
    best, *others = sorted(scores, key=scores.__getitem__, reverse=True)
    # Two lines that give the same grid, such as glosses in two languages, are no rivals.
    counts = {at: len(set(labels[at].values)) for at in scores}
    rivals = [at for at in others if abs(counts[at] - counts[best]) > counts[best] / 10]
    return [best, *(at for at in rivals[:1] if scores[best] - scores[at] < 0.5)]


def _places_of_words(lines: _Lines, header_cells: int, words: LineStats) -> list[int]:
    """Return the places along these lines where words cross them, and so a label is needed."""
    crossing = [*map(LineStats, zip(*lines[len(lines) // 3 :][:60], strict=True))]
    filled = [at for at, stats in enumerate(crossing) if at and stats.sample and stats.codes < 0.85]
    places = [at for at in filled if crossing[at].contrast(words) < 0.6]
    # Plain text at the start is a gloss, in whatever language.
    return [*dropwhile(lambda x: x < header_cells and _plainness(crossing[x], words) > 0.9, places)]


def _holds_words(line: LineStats, lines: Sequence[LineStats]) -> bool:
    """Return whether a line's cells resemble each other, as a concept's do, or another line's."""
    is_alike = line.distinct > 0.3 and resemblance(line.cells, line.cells[1:]) >= RELATED
    return is_alike or has_relative(line, lines)


def _score(header: str, stats: LineStats, words: LineStats) -> float:
    """Return how well a line would label the others: each differently, and unlike their `words`."""
    return (
        4 * min(stats.distinct * stats.filled, 0.8)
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
    is_varied = stats.distinct * stats.filled > 0.7
    if header_key(header) in LABEL_HEADERS and not stats.is_numeric:
        # Names that repeat may be languages over their dialects.
        return 6.0 if is_varied or stats.capitalised < 0.5 or stats.english > 0.05 else 0.0
    return 2.5 if is_varied and not stats.is_numeric else 1.0


def _plainness(stats: LineStats, words: LineStats) -> float:
    """Return how unlikely it is that a line of these `words` would have no IPA letter."""
    return 1 - (1 - words.ipa) ** (len(set(stats.values)) / 2) if stats.is_plain else 0.0


def _is_aside(header: str, stats: LineStats) -> bool:
    """Return whether a line has no header, or only numbers or describes the lines that cross it."""
    is_numbering = stats.is_numeric and not says(header, vocabulary.LANGUAGE_WORDS)
    return not header or is_numbering or _is_side_header(header)


def _heads_labels(header: str) -> bool:
    """Return whether a header announces languages or concepts, as "Village name" does."""
    is_usual = header_key(header) in LABEL_HEADERS | {"name"}
    return is_usual or (says(header, vocabulary.LABEL_WORDS) and not _is_side_header(header))


def _is_side_header(header: str) -> bool:
    """Return whether a header announces numbers, groups, notes or the like."""
    return header_key(header) not in LABEL_HEADERS and (
        header_key(header) in vocabulary.SIDE_HEADERS
        or vocabulary.is_classification(header)
        or vocabulary.is_coordinate(header)
        or says(header, vocabulary.NUMBER_WORDS | vocabulary.NOTE_WORDS | {"code"})
    )

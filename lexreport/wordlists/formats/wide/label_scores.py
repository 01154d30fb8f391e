"""Chooses the row, or the column, that holds a wide table's labels, by scoring the candidates."""

from collections.abc import Collection, Iterator, Sequence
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
    start, needed = _crossing_places(lines, header_cells, words)
    if len(lines) < 3 or not needed:
        return [0]
    corners = ([cell.strip() for cell in line[: min(needed[0], header_cells)]] for line in lines)
    headers = [next(filter(_heads_labels, cells), cells[start]) for cells in corners]
    labels = [LineStats([line[at] for at in needed]) for line in lines]
    scores = {0: _score(headers[0], labels[0], words) + _head_start(headers[0], labels[0])}
    for at, bonus in _later_candidates(headers, labels, words, mentioned):
        scores[at] = _score(headers[at], labels[at], words) + bonus - at / 20
    for at in scores:
        scores[at] += 4 * any(label in mentioned for label in labels[at].values)
    best, *others = sorted(scores, key=scores.__getitem__, reverse=True)
    # Between numbers and a line like the words, only a person can tell.
    is_unexplained = best and headers[best] and not _heads_labels(headers[best])
    if is_unexplained and _holds_words(labels[best], labels, words):
        return [best, 0]
    # Two lines that give the same grid, such as glosses in two languages, are no rivals.
    counts = {at: len(set(labels[at].values)) for at in scores}
    rivals = [at for at in others if abs(counts[at] - counts[best]) > counts[best] / 10]
    return [best, *(at for at in rivals[:1] if scores[best] - scores[at] < 0.5)]


def _later_candidates(
    headers: list[str], lines: list[LineStats], words: LineStats, mentioned: Collection[str]
) -> Iterator[tuple[int, float]]:
    """Yield the index of each line after the first that could hold the labels, and its bonus.

    Such a line stands out from the `words`, has a header for labels, or follows only asides.
    """
    follows_asides, is_among_words = True, False
    for at, (header, stats) in enumerate(zip(headers[1:], lines[1:], strict=True), 1):
        follows_asides = follows_asides and _is_aside(headers[at - 1], lines[at - 1])
        is_headed = _heads_labels(header)
        is_codes = stats.is_numeric or (stats.codes_or_letters >= 0.8 and stats.distinct < 1)
        if is_codes or ((is_among_words or at >= MOST_BEFORE) and not is_headed):
            continue
        is_language = header in mentioned and stats.english < 0.25 and not is_headed
        if header_key(header) == "concept":  # no language is called so, and no concept
            yield at, 2.0
        elif (
            is_language
            or stats.ipa > 0.3
            or (not follows_asides and _holds_words(stats, lines, words))
        ):
            is_among_words = True
        elif _stands_out(stats, words) or (not is_among_words and (follows_asides or is_headed)):
            # Under any other reading, a first line without a header would be lost.
            yield at, 1.5 * (follows_asides and not header)


def _crossing_places(lines: _Lines, header_cells: int, words: LineStats) -> tuple[int, list[int]]:
    """Return where along these lines their headers seem to stand, and where words cross them."""
    crossing = [*map(LineStats, zip(*lines[len(lines) // 2 :][:60], strict=True))]
    filled = [at for at, x in enumerate(crossing) if x.sample and x.digits * x.codes < 0.7]
    # The first that varies holds labels itself, and plain text after it is a further gloss.
    start = next((at for at in filled if at < header_cells and crossing[at].distinct > 0.5), 0)
    places = [at for at in filled if at > start and crossing[at].contrast(words) < 0.6]
    glosses = [at for at in places[:header_cells] if _plainness(crossing[at], words) > 0.9]
    return start, [*dropwhile(glosses.__contains__, places)]


def _stands_out(line: LineStats, words: LineStats) -> bool:
    """Return whether a line is written unlike the table's words, as names and glosses are."""
    return line.contrast(words) > 0.5 or _plainness(line, words) > 0.9


def _holds_words(line: LineStats, lines: Sequence[LineStats], words: LineStats) -> bool:
    """Return whether a line is written like the words, and resembles itself or another line."""
    is_alike = line.distinct > 0.3 and resemblance(line.cells, line.cells[1:]) >= RELATED
    return not _stands_out(line, words) and (is_alike or has_relative(line, lines))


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
    if stats.is_numeric or vocabulary.is_classification(header):
        return 0.0
    if header_key(header) in LABEL_HEADERS:
        # Names that repeat may be languages over their dialects.
        return 6.0 if is_varied or stats.capitalised < 0.5 or stats.english > 0.05 else 0.0
    return 2.5 if is_varied else 1.0


def _plainness(stats: LineStats, words: LineStats) -> float:
    """Return how unlikely it is that a line of these `words` would have no IPA letter."""
    return 1 - (1 - words.ipa) ** (len(set(stats.values)) / 2) if stats.is_plain else 0.0


def _is_aside(header: str, stats: LineStats) -> bool:
    """Return whether a line has no header, or only numbers or describes the lines that cross it."""
    is_numbering = stats.is_numeric and not says(header, vocabulary.LANGUAGE_WORDS)
    return not header or is_numbering or stats.distinct < 0.3 or _is_side_header(header)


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

"""Tables with a row for each word."""

from itertools import pairwise

from lexreport.wordlists.formats.common.column_scores import SAMPLED_ROWS, rank_columns
from lexreport.wordlists.formats.common.header import find_header, usual_header
from lexreport.wordlists.formats.common.signature import RELATED, LineStats, resemblance
from lexreport.wordlists.formats.common.single_table import read_single_table
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.settings import WIDE_KEYS
from lexreport.wordlists.sources.document import Document
from lexreport.wordlists.sources.grid import Grid
from lexreport.wordlists.vocabulary import LABEL_HEADERS, PART_WORDS, heads_words, says

# A table with unfamiliar headers and more columns than this is taken to be wide.
_WIDEST = 30


def is_long(document: Document) -> bool:
    """Return whether two columns cross as languages and concepts do, and few hold words.

    Settings decide. The usual headers are believed, unless the cells show many languages.
    """
    source = document.source
    if source.columns or any(getattr(source, key) for key in ("layout", *WIDE_KEYS)):
        return bool(source.columns)
    grid = Grid(document.file, document.grid.rows[:SAMPLED_ROWS])
    is_headed = bool(usual_header(grid, source))
    may_be_long = is_headed or max(map(len, grid.rows), default=0) <= _WIDEST
    if not may_be_long or not (table := find_header(grid, source)):
        return False
    header, rows = table.header[:100], [row for row in table.grid.rows[table.row :] if any(row)]
    most_languages = 10 if heads_words(table.header, source.columns) else 2
    if is_headed and len(header) <= most_languages:
        return True
    rows = [row + [""] * (len(header) - len(row)) for row in rows]
    columns = {at: LineStats([row[at] for row in rows]) for at, name in enumerate(header) if name}
    unexplained = [stats for at, stats in columns.items() if not says(header[at], PART_WORDS)]
    looks_wide = _count_languages(unexplained) > most_languages
    if is_headed and not looks_wide:
        return True
    ranked = rank_columns(header, columns, {})
    if not ranked or not ranked[0].is_grid:
        return False
    # A first column that names each row differently holds the labels of a wide table.
    first = next(at for at, stats in columns.items() if not stats.is_numeric)
    if first != ranked[0].words and not says(header[first], PART_WORDS):
        looks_wide = looks_wide or columns[first].distinct * columns[first].filled > 0.6
    labels = header[ranked[0].language], header[ranked[0].concept]
    return not looks_wide or all(says(name, LABEL_HEADERS) for name in labels)


def _count_languages(columns: list[LineStats]) -> int:
    """Return how many columns look like languages: they hold IPA, or resemble their neighbour."""
    worded = [stats for stats in columns if not stats.is_numeric]
    related = sum(resemblance(a.cells, b.cells) > RELATED for a, b in pairwise(worded))
    return max(related, sum(stats.ipa > 0.2 for stats in worded))


def read_long(document: Document) -> Listing:
    """Read a table with a row for each word."""
    return read_single_table(document.grid, "long", document.source, document.faults)

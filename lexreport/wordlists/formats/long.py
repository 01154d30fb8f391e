"""Tables with a row for each word."""

from itertools import pairwise

from lexreport.wordlists import vocabulary
from lexreport.wordlists.faults import Faults
from lexreport.wordlists.formats.common.column_scores import SAMPLED_ROWS, rank_columns
from lexreport.wordlists.formats.common.header import WIDEST, find_header, usual_header
from lexreport.wordlists.formats.common.signature import LineStats, resemblance
from lexreport.wordlists.formats.common.single_table import read_single_table
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import Grid
from lexreport.wordlists.vocabulary import (
    LABEL_HEADERS,
    PART_WORDS,
    heads_words,
    says,
)


def is_long(grid: Grid, source: Source) -> bool:
    """Return whether two columns cross as languages and concepts do, and few hold words.

    The usual headers are believed, unless the cells show many languages side by side.
    """
    grid = Grid(grid.file, grid.rows[:SAMPLED_ROWS])
    is_headed = bool(usual_header(grid, source))
    is_broad = not is_headed and max(map(len, grid.rows), default=0) > WIDEST
    if is_broad or not (table := find_header(grid, source)):
        return is_headed
    is_whole = heads_words(table.header, source.columns)
    if is_whole and len(table.header) <= WIDEST:
        return True
    header, rows = table.header[:100], [row for row in table.grid.rows[table.row :] if any(row)]
    columns = {
        at: LineStats([row[at] if at < len(row) else "" for row in rows])
        for at, name in enumerate(header)
        if name
    }
    worded = [
        s for at, s in columns.items() if not s.is_numeric and not says(header[at], PART_WORDS)
    ]
    alike = sum(
        resemblance(a.cells, b.cells) > 0.15 for a, b in pairwise(worded) if b.english < 0.1
    )
    has_many = max(sum(stats.ipa > 0.2 for stats in worded), alike) >= (20 if is_whole else 3)
    keys = set(map(vocabulary.header_key, header))
    is_headed |= all(
        keys & x
        for x in (vocabulary.LANGUAGE_WORDS, vocabulary.CONCEPT_WORDS, vocabulary.IPA_WORDS)
    )
    if is_headed and not has_many:
        return True
    for best in rank_columns(header, columns, {})[:1]:
        are_labels = all(
            stats.ipa <= 0.2
            and (
                says(header[at], LABEL_HEADERS)
                or (stats.filled > 0.9 and max(stats.distinct, stats.codes) <= 0.6)
            )
            for at in (best.language, best.concept)
            for stats in [columns[at]]
        )
        return (
            best.is_grid
            and are_labels
            and (not has_many or all(says(header[at], LABEL_HEADERS) for at in best[1:3]))
        )
    return False


def read_long(grid: Grid, source: Source, faults: Faults) -> Listing:
    return read_single_table(grid, "long", source, faults)

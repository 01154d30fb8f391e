"""Tables with a row for each word."""

from lexreport.arrays import ints
from lexreport.wordlists.faults import Faults
from lexreport.wordlists.formats.common.cells import Cells
from lexreport.wordlists.formats.common.columns import crossing
from lexreport.wordlists.formats.common.row_store import Rows
from lexreport.wordlists.formats.common.single_table import (
    find_header,
    first_full_row,
    read_single_table,
)
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import Grid
from lexreport.wordlists.vocabulary import (
    CONCEPT_WORDS,
    FORM_WORDS,
    IPA_WORDS,
    LANGUAGE_WORDS,
    header_key,
    says,
)

# A table with unfamiliar headers and more columns than this is taken to be wide.
_WIDEST = 30


def is_long(grid: Grid, source: Source) -> bool:
    """Whether the headers say so, or else the cells: two columns cross, and few hold words."""
    if find_header(grid, source):
        return True
    start = source.label_row or first_full_row(grid)
    if not 0 < start < len(grid.rows) or len(header := grid.rows[start - 1]) > _WIDEST:
        return False
    keys = set(map(header_key, header))
    if all(keys & words for words in (LANGUAGE_WORDS, CONCEPT_WORDS, IPA_WORDS)):
        return True
    padding = [""] * len(header)
    filled = {number: row + padding for number, row in grid.numbered(start) if any(row)}
    rows = Rows(ints(list(filled)), list(filled.values()))
    languages_in_ipa = sum(
        Cells(list(rows.column(index))).ipa > 0.2
        for index, name in enumerate(header)
        if not says(name, IPA_WORDS | FORM_WORDS)
    )
    return languages_in_ipa < 3 and crossing(header, rows) is not None


def read_long(grid: Grid, source: Source, faults: Faults) -> Listing:
    return read_single_table(grid, "long", source, faults)

"""One table of a CLDF data set, read as its metadata describes it."""

import csv
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lexreport.categorical import Categorical
from lexreport.problems import suggest
from lexreport.wordlists.faults import Faults, quoted, refusal
from lexreport.wordlists.formats.common.rows import Rows, count_filled, data_rows, report_unheaded
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.cldf_metadata import ColumnSchema, TableSchema
from lexreport.wordlists.sources.decoding import decode
from lexreport.wordlists.sources.grid import Grid, find_separator, split_quoted, split_table
from lexreport.wordlists.vocabulary import header_key

_NEEDED_TERMS = ("id", "name", "languageReference", "parameterReference", "form", "segments")
# Gives a table's content, and what messages call it.
Opener = Callable[[str], tuple[bytes, str]]


@dataclass(frozen=True)
class Component:
    """A table with its columns in the file's order."""

    file: str
    header_row: int
    columns: list[ColumnSchema]
    rows: Rows

    def find(self, term: str, *headers: str) -> int | None:
        """Return the index of the column with a CLDF property, or else a usual header."""
        declared = (index for index, column in enumerate(self.columns) if column.term == term)
        usual = (
            index
            for header in headers
            for index, column in enumerate(self.columns)
            if not column.term and header_key(column.name) == header
        )
        return next(declared, next(usual, None))


def load_component(
    table: TableSchema, open_table: Opener, source: Source, faults: Faults
) -> Component:
    """Read a table, with its nulls, defaults, booleans and virtual columns resolved."""
    data, file = open_table(table.name)
    try:
        grid, header_row = _split(data, file, table, source, faults)
    except (TypeError, ValueError, LookupError, AttributeError, OverflowError) as error:
        cause = f"The metadata gives this table a dialect that cannot be used ({error})."
        raise refusal(file, "", cause, 'Mend "dialect" in the metadata.') from None
    if header_row > len(grid.rows):
        raise refusal(file, "", "The table is empty.", "Give it a header and rows.")
    columns = list(table.columns)
    if header_row:
        by_header = {
            header_key(name): column for column in columns for name in (*column.titles, column.name)
        }
        exact = {column.name: column for column in columns}
        columns = [
            exact.get(name) or by_header.get(header_key(name)) or ColumnSchema(name)
            for name in map(tidy, grid.rows[header_row - 1])
        ]
    for column in table.columns:
        if column.term in _NEEDED_TERMS and column not in columns:
            cause = f"The metadata describes a column {quoted(column.name)} that the header lacks."
            raise refusal(file, header_row, cause, suggest(column.name, (c.name for c in columns)))
    header = [column.name for column in columns]
    rows = data_rows(grid, header_row, len(header), faults)
    report_unheaded(rows, header, file, faults)
    for index, column in enumerate(columns):
        meanings = dict.fromkeys(column.nulls, "") | {"": column.default}
        if len(column.true_and_false) == 2:
            meanings |= zip(column.true_and_false, ("true", "false"), strict=True)
        if meanings != {"": ""}:
            cells = rows.column(index)
            meant = [meanings.get(cell.strip(), cell) for cell in cells.values]
            rows.put(index, Categorical(meant, cells.codes))
    for column in table.virtual:
        named = (
            dict(zip(header, row, strict=True)) for _, row in rows.numbered(range(len(header)))
        )
        rows.put(len(columns), Categorical.of(_virtual_value(column.default, row) for row in named))
        columns.append(column)
    return Component(file, header_row, columns, rows)


def _split(
    data: bytes, file: str, table: TableSchema, source: Source, faults: Faults
) -> tuple[Grid, int]:
    """Return the cells under the table's CSVW dialect, and the header's row number (or 0)."""
    dialect = table.dialect
    text = decode(data, source.encoding or dialect.get("encoding", ""), file, faults)
    separator = source.separator or dialect.get("delimiter") or find_separator(text, {}, file)
    quote = dialect.get("quoteChar", '"')
    # Where nothing is declared, an ID may still begin with #.
    text = _without_comments(text, dialect.get("commentPrefix", "# "), quote)
    options: dict[str, Any] = {}
    if quote != '"':
        options = {"quotechar": quote} if quote else {"quoting": csv.QUOTE_NONE}
    if dialect.get("doubleQuote") is False:
        options |= {"doublequote": False, "escapechar": "\\"}
    if options:
        grid = split_quoted(text, separator, file, **options)
    else:
        grid = split_table(text, separator, file)

    skipped_rows, skipped_columns = dialect.get("skipRows", 0), dialect.get("skipColumns", 0)
    rows = grid.rows
    if "commentPrefix" not in dialect and 1 in map(len, rows):
        rows = [[] if len(row) == 1 and row[0][:1] == "#" else row for row in rows]
    if skipped_rows or skipped_columns:
        rows = [[] if at < skipped_rows else row[skipped_columns:] for at, row in enumerate(rows)]
    header_rows = dialect.get("headerRowCount", int(dialect.get("header", True)))
    if not header_rows:
        return Grid(file, rows), 0
    # A title above the header fills one cell; so does the header of a table of IDs alone.
    filled = list(map(count_filled, rows[:50]))
    least = min(2, max(filled, default=0)) or 1
    first = next((index for index, count in enumerate(filled) if count >= least), len(rows))
    for index in range(first + 1, min(first + header_rows, len(rows))):
        rows[index] = []
    return Grid(file, rows), first + 1


def _without_comments(text: str, prefix: str | None, quote: str | None) -> str:
    """Return the text with comment lines emptied, so that their quotes open nothing."""
    if not prefix or (f"\n{prefix}" not in text and not text.startswith(prefix)):
        return text
    lines, is_quoted = [], False
    for line in text.split("\n"):
        lines.append("" if not is_quoted and line.startswith(prefix) else line)
        is_quoted ^= bool(quote and lines[-1].count(quote) % 2)
    return "\n".join(lines)


def _virtual_value(template: str, cells: dict[str, str]) -> str:
    """Return the ID that a valueUrl such as "dutch" or "languages.csv#{Code}" ends in."""
    address = re.sub(r"\{[#+/]?(\w+)\}", lambda match: "#" + cells.get(match[1], ""), template)
    return re.split("[#/]", address)[-1]

"""LingPy's and EDICTOR's tab-separated files. Nothing in them is evaluated."""

import re
from collections.abc import Iterator
from itertools import islice

from lexreport.wordlists.faults import refusal
from lexreport.wordlists.formats.common.single_table import read_single_table
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.sources.document import Document
from lexreport.wordlists.sources.grid import HEADER_SEARCH_ROWS, split_unquoted
from lexreport.wordlists.vocabulary import header_key, roles_in

OWN_HEADERS = frozenset(("doculect", "taxon", "taxa", "tokens", "cogid"))
_WIDEST = 60
_OWN_LINE = re.compile(r"^(?:@\w|</\w+>|#\d+\t)", re.MULTILINE)
_BLOCK_START = re.compile(r"\s*<(\w+)(?:\s[^>\t]*)?>")


def is_edictor(document: Document) -> bool:
    """Return whether a tab-separated header has an ID and LingPy's names, or the file its marks."""
    text, named = document.text, document.source.columns
    if "\t" not in text or document.source.separator not in ("", "\t"):
        return False
    lines = (line for line, _ in _data_lines(text) if "\t" in line)
    for line in islice(lines, HEADER_SEARCH_ROWS):
        cells = line.split("\t", _WIDEST)[:_WIDEST]
        if {"language", "concept"} <= roles_in(cells, named):
            keys = set(map(header_key, cells))
            return bool(("id" in keys and keys & OWN_HEADERS) or _OWN_LINE.search(text))
    return False


def read_edictor(document: Document) -> Listing:
    """Read the table that is left without comments, settings and blocks."""
    file, source = document.file, document.source
    lines = list(_data_lines(document.text))
    if closing := lines[-1][1]:
        opened_at = max((n for n, (_, tag) in enumerate(lines, 1) if not tag), default=0) + 1
        cause = "The block that begins here is never closed."
        raise refusal(file, opened_at, cause, f"End it with {closing}.")
    data = "\n".join(line for line, _ in lines)
    grid = split_unquoted(data, source.separator or "\t", file)
    return read_single_table(grid, "edictor", source, document.faults)


def _data_lines(text: str) -> Iterator[tuple[str, str]]:
    """Yield each line, emptied if it is no data, with the closing tag that is still awaited."""
    closing = ""
    for line in text.split("\n"):
        if not closing and "<" in line[:9] and (block := _BLOCK_START.match(line)):
            closing = f"</{block[1]}>".casefold()
        data = "" if closing or line.lstrip(" ").startswith(("#", "@")) else line
        if closing and closing in line.casefold():
            closing = ""
        yield data, closing

"""The input formats. A new one is a module in formats/ and an entry in FORMATS."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from lexreport.wordlists.faults import refusal
from lexreport.wordlists.formats.asjp import is_asjp, read_asjp
from lexreport.wordlists.formats.cldf.form_table import is_cldf, read_cldf
from lexreport.wordlists.formats.edictor import is_edictor, read_edictor
from lexreport.wordlists.formats.long import is_long, read_long
from lexreport.wordlists.formats.per_language import is_per_language, read_per_language
from lexreport.wordlists.formats.wide.wide_table import read_wide
from lexreport.wordlists.formats.wordsurv import is_wordsurv, read_wordsurv
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.settings import TABLE_KEYS, WIDE_KEYS, Source
from lexreport.wordlists.sources.discovery import files_read, only_one
from lexreport.wordlists.sources.document import Document

_TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".qlc", ".xlsx", ".xlsm", ".xls", ".ods")


class Format(NamedTuple):
    """One kind of word list: how to tell it, how to read it, and what to call it."""

    # The value of the `format` setting.
    name: str
    # What pages and messages call it.
    title: str
    detect: Callable[[Document], bool]
    read: Callable[[Document], Listing]
    # The settings that are an error with it.
    refused_keys: tuple[str, ...] = TABLE_KEYS
    # What a folder or zip is searched for.
    suffixes: tuple[str, ...] = _TABLE_SUFFIXES
    reads_workbooks: bool = False
    # Whether it reads all the tables of a folder or zip, where others need the one word list.
    reads_folders: bool = False


# In the order in which they are tried. Whatever no other takes is a wide table.
FORMATS = (
    Format(
        "per-language",
        "A table for each language",
        is_per_language,
        read_per_language,
        ("layout", "label_row", *WIDE_KEYS),
        reads_workbooks=True,
        reads_folders=True,
    ),
    Format("cldf", "CLDF", is_cldf, read_cldf),
    Format("wordsurv", "WordSurv 7", is_wordsurv, read_wordsurv, suffixes=(".wsv",)),
    Format("asjp", "An ASJP list", is_asjp, read_asjp),
    Format("edictor", "EDICTOR or LingPy", is_edictor, read_edictor, WIDE_KEYS),
    Format("long", "A row for each word", is_long, read_long, WIDE_KEYS, reads_workbooks=True),
    Format("wide", "Wide", lambda _: True, read_wide, (), reads_workbooks=True),
)


def read_listing(document: Document) -> Listing:
    """Read a document in the format that its settings name, or else the first that detects it."""
    source = document.source
    if document.is_json and source.format not in ("", "cldf"):
        cause = f'This is JSON, but `format` says "{source.format}".'
        raise refusal(document.file, "", cause, "Remove that setting.")
    possible = [each for each in FORMATS if each.reads_workbooks or not document.is_workbook]
    named = [each for each in possible if each.name == source.format]
    for chosen in named or possible:
        if not chosen.reads_folders:
            only_one(document.files.names, document.file)
        if named or chosen.detect(document):
            break
    if given := [key for key in chosen.refused_keys if getattr(source, key)]:
        cause = f"`{given[0]}` does not apply to this format ({chosen.title})."
        raise refusal(document.file, "", cause, "Remove it. `columns` says which columns are read.")
    listing = chosen.read(document)
    return replace(listing, table=replace(listing.table, format=chosen.name, title=chosen.title))


def searched_suffixes(source: Source) -> list[tuple[str, ...]]:
    """Return each possible format's suffixes, the plain tables' first."""
    return [each.suffixes for each in reversed(FORMATS) if source.format in ("", each.name)]


def input_paths(source: Source) -> tuple[Path, ...]:
    """Return the local files that reading opens, or the location itself where they are unknown."""
    if not isinstance(source.location, Path):
        return source.companions
    return (*files_read(source.location, source, searched_suffixes(source)), *source.companions)

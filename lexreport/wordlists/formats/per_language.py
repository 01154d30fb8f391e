"""A table for each language: the files of a folder or zip, or the sheets of a workbook."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from lexreport.categorical import Categorical
from lexreport.wordlists import vocabulary
from lexreport.wordlists.faults import Faults, listed, quoted, refusal
from lexreport.wordlists.formats.common.single_table import read_single_table
from lexreport.wordlists.listing import Listing, tidy
from lexreport.wordlists.sources.document import Document
from lexreport.wordlists.sources.grid import Grid
from lexreport.wordlists.vocabulary import ALIASES, header_key, is_coordinate

_HEAD_EACH = "Begin each language's table with a row such as: concept, ipa."


class _LanguageTable(NamedTuple):
    """One language's rows by number, each as its cells by header."""

    language: str
    file: str
    rows: dict[int, dict[str, str]]


def is_per_language(document: Document) -> bool:
    """Return whether several tables each hold one language, and have concepts in common."""
    tables = _language_tables(document) if len(document.parts) > 1 else []
    concept = document.source.columns.get("concept") or ("concept",)
    uses = Counter(
        name
        for table in tables
        for name in {row.get(header_key(concept[0]), "").casefold() for row in table.rows.values()}
    )
    return len(tables) > 1 and 2 * sum(n for n in uses.values() if n > 1) > uses.total()


def read_per_language(document: Document) -> Listing:
    """Read the tables as one long table, and give each word its own file and row again."""
    tables = _language_tables(document)
    _report_unread(document, tables)
    places = [(table, number) for table in tables for number in table.rows]
    keys = dict.fromkeys(key for table, number in places for key in table.rows[number] if key)
    header = [*keys, ""]
    rows = [[table.rows[number].get(key, "") for key in header] for table, number in places]
    # By a row's number in the joined table, under its header.
    origins = dict(enumerate(((table.file, number) for table, number in places), 2))

    source, found = replace(document.source, ignore=(), label_row=1), Faults()
    listing = read_single_table(Grid(document.file, [header, *rows]), "long", source, found)
    for problem in found.problems():
        row, colon, column = problem.place.partition(":")
        if row.isdecimal() and (origin := origins.get(int(row))):
            document.faults.add(
                replace(problem, file=origin[0], place=f"{origin[1]}{colon}{column}")
            )
        else:
            document.faults.add(problem)
    moved = [origins[row] for row in listing.entries.rows]
    entries = listing.entries.replace(
        id=Categorical.of(str(row) for _, row in moved),
        row=Categorical.of(row for _, row in moved),
        column=Categorical.of(file.removeprefix(document.file).lstrip("/\\") for file, _ in moved),
    )
    judgements = {
        (*key[:2], origins[key[2]][1]): cells for key, cells in listing.judgements.items()
    }
    return replace(listing, entries=entries, judgements=judgements)


def _language_tables(document: Document) -> list[_LanguageTable]:
    """Return the document's tables that hold the words of one language."""
    tables = (_language_table(name, grid, document.source.columns) for name, grid in document.parts)
    return list(filter(None, tables))


def _language_table(
    name: str, grid: Grid, named: Mapping[str, Sequence[str]]
) -> _LanguageTable | None:
    """Return a table's rows, or None if it lacks a fitting header or has several languages."""
    headers = ((at, _header(name, row, named)) for at, row in islice(grid.numbered(), 20))
    start, header = next(((at, header) for at, header in headers if header), (0, []))
    if not header:
        return None
    # Cells beyond the header go under an empty one, where they will be reported.
    rows = {
        number: dict(zip(header, cells, strict=False)) | {"": " ".join(cells[len(header) :])}
        for number, cells in grid.numbered(after=start)
        if any(cells)
    }
    stated = {tidy(row.get("language", "")) for row in rows.values()} - {""}
    if not rows or len(stated) > 1:
        return None
    language = stated.pop() if stated else name
    for row in rows.values():
        row["language"] = language
    return _LanguageTable(language, grid.file, rows)


def _header(language: str, cells: Sequence[str], named: Mapping[str, Sequence[str]]) -> list[str]:
    """Return a row as headers that all tables spell alike, or [] if it is no such header."""
    keys = list(map(header_key, cells))
    filled = list(filter(None, keys))
    usual = {
        "language": ALIASES["language"],
        "concept": (
            *ALIASES["concept"],
            *sorted(vocabulary.CONCEPT_WORDS - {header_key(language)}),
        ),
        "segments": ALIASES["segments"],
        "ipa": (*ALIASES["ipa"], *sorted(vocabulary.IPA_WORDS)),
        "form": (*ALIASES["form"], *sorted(vocabulary.FORM_WORDS), header_key(language)),
    }
    kept = {header_key(name) for names in named.values() for name in names}
    roles = {role for role, names in named.items() if set(map(header_key, names)) & set(keys)}
    for role, headers in usual.items():
        if role not in named and (found := [h for h in headers if h in keys and h not in kept]):
            keys[keys.index(found[0])] = role
            kept.add(role)
            roles.add(role)
    has_words = "concept" in roles and not roles.isdisjoint(("segments", "ipa", "form"))
    return keys if has_words and len(set(filled)) == len(filled) else []


def _report_unread(document: Document, tables: Sequence[_LanguageTable]) -> None:
    """Refuse two tables of one language, and warn of those that are neither words nor places."""
    if not tables:
        raise refusal(document.file, "", "No table has one language's words.", _HEAD_EACH)
    for language, count in Counter(table.language for table in tables).items():
        if count > 1:
            files = listed([table.file for table in tables if table.language == language])
            cause = f"{quoted(language)} has several tables: {files}."
            raise refusal(document.file, "", cause, "Keep one, or name the word list's `member`.")
    read = {table.file for table in tables}
    for name, grid in document.parts:
        if grid.file in read:
            document.report_formatting(name, grid)
        elif any(map(any, grid.rows)) and not any(
            any(map(is_coordinate, r)) for r in grid.rows[:20]
        ):
            fix = f"{_HEAD_EACH} If it is no word list, set ignore = [{quoted(name)}]."
            document.faults.warn(grid.file, "", "This table is not read.", fix, kind="unread table")

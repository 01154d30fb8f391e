"""A table with a row for each word, whose rows also say all that is known of the languages."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, islice

import numpy as np

from lexreport.categorical import Categorical
from lexreport.wordlists.faults import Faults, quoted, refusal
from lexreport.wordlists.formats.common.columns import choose_columns
from lexreport.wordlists.formats.common.naming import (
    describe_language,
    find_lines,
    places_of_column,
)
from lexreport.wordlists.formats.common.rows import data_rows, report_unheaded, without_comments
from lexreport.wordlists.formats.common.word_rows import (
    WordRows,
    read_entries,
    read_judgements,
    settle_pronunciations,
)
from lexreport.wordlists.listing import Entries, Listing, tidy
from lexreport.wordlists.model import Concept
from lexreport.wordlists.reading import Aside, Role, TableReading
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import HEADER_SEARCH_ROWS, Grid
from lexreport.wordlists.vocabulary import (
    LANGUAGE_CODES,
    LANGUAGE_DETAILS,
    header_key,
    heads_words,
    is_classification,
    is_coordinate,
    roles_in,
)

# Looking for headers in the rows of an atlas would take longer than reading it.
_SEARCHED_CELLS = 25_000


def find_header(grid: Grid, source: Source) -> int:
    """The number of the row that has the usual headers, or 0.

    A header that lacks one column counts, so that the lack can be reported.
    """
    partial = looked_at = 0
    candidates = ((n, row) for n, row in grid.numbered() if len(row) > 1 and row[0][:2] != "# ")
    for number, row in islice(candidates, HEADER_SEARCH_ROWS):
        if (looked_at := looked_at + len(row)) > _SEARCHED_CELLS:
            break
        if heads_words(row, source.columns):
            return number
        roles = roles_in(row, source.columns)
        labels = roles & {"language", "concept"}
        # A wide table may have a column headed IPA for each language.
        is_single = sum(header_key(cell) in ("ipa", "transcription") for cell in row) < 2
        if len(labels) == 2 or (labels and roles & {"segments", "ipa"} and is_single):
            partial = partial or number
    return partial


def first_full_row(grid: Grid) -> int:
    full = (n for n, row in grid.numbered() if sum(bool(cell.strip()) for cell in row) > 2)
    return next(full, 0)


def read_single_table(grid: Grid, kind: str, source: Source, faults: Faults) -> Listing:
    """`kind` is the name of the format."""
    header_row = source.label_row or find_header(grid, source) or first_full_row(grid)
    if not 0 < header_row <= len(grid.rows):
        raise refusal(
            grid.file,
            "",
            "There is no header with a language, a concept and a pronunciation column.",
            "Begin the table with the row: language, concept, ipa. Check `separator` too.",
        )
    header = [tidy(cell) for cell in grid.rows[header_row - 1]]
    rows = data_rows(without_comments(grid, header_row), header_row, len(header), faults)
    report_unheaded(rows, header, grid.file, faults)

    lines = {places_of_column(index): name for index, name in enumerate(header)}
    places = [(f"row {number}",) for number in rows.numbers.tolist()] if source.ignore else []
    lines |= dict.fromkeys(places, "")
    ignored = find_lines(source.ignore, lines, grid.file)
    asides = tuple(Aside(place[0], lines[place], Role.IGNORED) for place in ignored)
    header = ["" if places_of_column(at) in ignored else name for at, name in enumerate(header)]
    rows = rows.only(np.array([each not in ignored for each in places], bool)) if ignored else rows

    columns = choose_columns(header, rows, source.columns, {}, file=grid.file, row=header_row)
    reading = TableReading(kind, label_row=header_row, asides=asides)
    table, reading = settle_pronunciations(
        WordRows(grid.file, header, rows, columns), reading, source, faults
    )
    if kind == "long" or source.blank_labels:
        reading = _repeat_labels(table, reading, source.blank_labels, faults)
    skips = kind == "edictor" or source.blank_labels == "skip"
    entries = read_entries(table, faults, skip_unlabelled=skips)

    attributes, groups = _descriptions(table, source, faults)
    languages = entries.languages.distinct().values
    concepts = entries.concepts.distinct().values
    _report_split_names(entries, languages, "language", grid.file, faults)
    _report_split_names(entries, concepts, "concept", grid.file, faults)
    return Listing(
        grid.file,
        [describe_language(name, attributes.get(name, {})) for name in languages],
        [Concept(name, name, group=groups.get(name, "")) for name in concepts],
        entries,
        table=reading,
        judgements=read_judgements(table),
    )


def _repeat_labels(
    table: WordRows, reading: TableReading, setting: str, faults: Faults
) -> TableReading:
    """Some authors write a concept or a language only in its first row. Fills in the others."""
    for role in ("language", "concept") if setting != "skip" else ():
        first = table.columns[role][0]
        if table.rows.column(first).where(str.strip).all():
            continue
        labels = list(table.labels(role))
        written = list(filter(None, labels))
        is_habit = 1 < len(written) <= 0.6 * len(labels) and bool(labels[0])
        is_habit = is_habit and len(set(written)) >= 0.9 * len(written)
        if len(written) == len(labels) or not (setting or is_habit):
            continue
        table.rows.put(first, Categorical.of(accumulate(labels, lambda above, own: own or above)))
        remark = f"An empty {role} repeats the one above."
        reading = replace(
            reading,
            remarks=(*reading.remarks, ("Labels", remark)),
            guesses={**reading.guesses, "blank_labels": "repeat"},
        )
        if not setting:
            fix = 'Confirm it with blank_labels = "repeat", or leave such rows out with "skip".'
            faults.warn(table.file, table.rows.numbers[labels.index("")], remark, fix)
    return reading


def _report_split_names(
    entries: Entries, names: Sequence[str], role: str, file: str, faults: Faults
) -> None:
    """Bari and Barí may be two languages, but not if each has just the concepts the other lacks."""
    first_spelt: dict[str, str] = {}
    twins = {}
    for name in names:
        letters = filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold())
        if (first := first_spelt.setdefault("".join(letters) or name, name)) != name:
            twins[name] = first
    rows: dict[str, dict[str, int]] = {name: {} for pair in twins.items() for name in pair}
    for entry in entries if twins else ():
        name, other = (entry.language, entry.concept)[:: 1 if role == "language" else -1]
        if name in rows:
            rows[name].setdefault(other, entry.row)
    for later, first in twins.items():
        if rows[later].keys().isdisjoint(rows[first]):
            faults.warn(
                file,
                min(rows[later].values()),
                f"{quoted(later)} and {quoted(first)} (row {min(rows[first].values())}) are read "
                f"as two {role}s, but look like one.",
                "If they are one, spell them alike.",
                kind="split name",
            )


def _descriptions(
    table: WordRows, source: Source, faults: Faults
) -> tuple[dict[str, dict[str, str]], dict[str, str]]:
    """Each language's attributes and each concept's group, from columns that repeat them."""
    header, columns = table.header, table.columns

    def values(role: str, index: int) -> tuple[dict[str, str], list[tuple[int, str, str]]]:
        found: dict[str, str] = {}
        clashes = []
        owners, cells = table.labels(role), table.cells([index])
        for number, owner, value in zip(table.rows.numbers.tolist(), owners, cells, strict=True):
            if value and owner and found.setdefault(owner, value) != value:
                clashes.append((number, owner, value))
        return found, clashes

    def settled(role: str, index: int) -> dict[str, str]:
        found, clashes = values(role, index)
        for owner, (number, _, value) in {each[1]: each for each in clashes[::-1]}.items():
            faults.warn(
                table.file,
                f"{number}:{header[index]}",
                f"{quoted(owner)} has {quoted(value)} here, but {quoted(found[owner])} above.",
                "Make the rows agree; the first value is used.",
                kind="two descriptions",
            )
        return found

    group_columns = list(columns["group"][:1])
    if group_columns and "group" not in source.columns:
        # A bare "group" may sort languages or concepts: it belongs to those it is constant for.
        index = group_columns[0]
        if header_key(header[index]) == "group" and values("concept", index)[1]:
            group_columns = []
    in_use = {index for role in columns if role != "group" for index in columns[role]}
    attributes: dict[str, dict[str, str]] = {}
    for index, name in enumerate(header):
        key, found = header_key(name), {}
        if index in in_use or index in group_columns:
            continue
        if is_classification(name) or key == "glottocode":
            found = settled("language", index)
        elif is_coordinate(name) or key in LANGUAGE_CODES | LANGUAGE_DETAILS:
            # A date or a speaker may belong to the word instead.
            found, clashes = values("language", index)
            found = {} if clashes and not is_coordinate(name) else found
        for language, value in found.items():
            attributes.setdefault(language, {})[name] = value
    return attributes, settled("concept", group_columns[0]) if group_columns else {}

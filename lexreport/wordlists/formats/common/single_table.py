"""A table with a row for each word, whose rows also say all that is known of the languages."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lexreport.categorical import Categorical
from lexreport.wordlists import vocabulary
from lexreport.wordlists.doubts import Option
from lexreport.wordlists.faults import Faults, quoted, refusal
from lexreport.wordlists.formats.common import word_rows
from lexreport.wordlists.formats.common.column_roles import choose_columns
from lexreport.wordlists.formats.common.column_scores import column_stats, rank_columns
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.common.header import find_header
from lexreport.wordlists.formats.common.line_names import (
    describe_language,
    find_lines,
    places_of_column,
)
from lexreport.wordlists.formats.common.rows import data_rows, report_unheaded, without_comments
from lexreport.wordlists.formats.common.signature import fill_down
from lexreport.wordlists.formats.common.word_rows import WordRows
from lexreport.wordlists.listing import Entries, Listing
from lexreport.wordlists.model import Concept
from lexreport.wordlists.reading import Aside, Role
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import Grid


def read_single_table(grid: Grid, kind: str, source: Source, faults: Faults) -> Listing:
    """Read a table with a row for each word. `kind` is the name of its format."""
    if not (headed := find_header(grid, source)):
        cause = "There is no header with a language, a concept and a pronunciation column."
        fix = "Begin the table with the row: language, concept, ipa. Check `separator` too."
        raise refusal(grid.file, "", cause, fix)
    grid, header_row, header = headed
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
    table = WordRows(grid.file, header, rows, columns)
    decisions = Decisions(grid.file, source, faults)
    decisions.update(label_row=header_row, asides=asides)
    if kind == "long" and not source.columns.keys() & {"concept", "segments", "ipa", "form"}:
        table = _unswapped(table, decisions)
    if kind == "long" and "language" not in source.columns:
        _offer_varieties(table, decisions)
    if kind == "long" or source.blank_labels:
        _repeat_labels(table, source.blank_labels, decisions)
    table = word_rows.settle_pronunciations(table, decisions)
    skips = kind == "edictor" or source.blank_labels == "skip"
    entries = word_rows.read_entries(table, faults, skip_unlabelled=skips)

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
        table=decisions.reading,
        judgements=word_rows.read_judgements(table),
    )


def _unswapped(table: WordRows, decisions: Decisions) -> WordRows:
    """Return the table with its concepts and words exchanged, if that gives a far better list."""
    role = next(role for role in ("segments", "ipa", "form") if table.columns[role])
    language, concept, words = (table.columns[each][0] for each in ("language", "concept", role))
    # Languages share their concepts more than their words.
    if not 1 < len(table.rows.column(words).values) < len(table.rows.column(concept).values):
        return table
    columns = {at: column_stats(table.rows, at) for at in (language, concept, words)}
    ranked = rank_columns([""] * len(table.header), columns, {"language": language})
    if len(ranked) < 2 or ranked[0].concept == concept or ranked[0].score - ranked[1].score < 3:
        return table
    glosses, forms = table.header[words], table.header[concept]
    options = (
        Option(f"in {quoted(glosses)}", {"columns": {"concept": glosses, "ipa": forms}}),
        Option(f"in {quoted(forms)}", {"columns": {"concept": forms, role: glosses}}),
    )
    cause = f"{quoted(glosses)} and {quoted(forms)} seem swapped, and are read the other way round."
    decisions.warn(decisions.reading.label_row, cause, "Where are the concepts?", *options)
    swapped = {role: [], "concept": [words], "ipa": [concept]}
    return replace(table, columns=table.columns | swapped)


def _offer_varieties(table: WordRows, decisions: Decisions) -> None:
    """Ask whether a column such as "Dialect", which splits languages into lists, is to be read."""
    usual = table.header[table.columns["language"][0]]
    for at, name in enumerate(table.header):
        if name != usual and vocabulary.says(name, vocabulary.LANGUAGE_WORDS):
            languages, concepts = table.labels("language"), table.labels("concept")
            varieties = languages.mask(table.cells([at]).where(), table.cells([at]))
            before, after = (len({*zip(x, concepts, strict=True)}) for x in (languages, varieties))
            is_nested = len(set(zip(languages, varieties, strict=True))) == len(set(varieties))
            if is_nested and after > max(1.1 * before, 5 * len(set(varieties))):
                finer = Option(quoted(name), {"columns": {"language": [name, usual]}})
                other = Option(quoted(usual), {"columns": {"language": usual}})
                decisions.ask("Which column names the languages?", finer, other, is_applied=False)
                return


def _repeat_labels(table: WordRows, setting: str, decisions: Decisions) -> None:
    """Fill in the languages and concepts that are written only in the first of their rows."""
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
        table.rows.put(first, Categorical.of(fill_down(labels)))
        remark = f"An empty {role} repeats the one above."
        row = int(table.rows.numbers[labels.index("")])
        decisions.explain_labels(row, remark, "blank_labels", "repeat", "skip")


def _report_split_names(
    entries: Entries, names: Sequence[str], role: str, file: str, faults: Faults
) -> None:
    """Warn of names such as Bari and Barí, if each has only the words that the other lacks."""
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
            cause = f"{quoted(later)} and {quoted(first)} (row {min(rows[first].values())}) are "
            cause += f"read as two {role}s, but look like one."
            fix = "If they are one, spell them alike."
            faults.warn(file, min(rows[later].values()), cause, fix, kind="split name")


def _descriptions(
    table: WordRows, source: Source, faults: Faults
) -> tuple[dict[str, dict[str, str]], dict[str, str]]:
    """Return each language's attributes and each concept's group, from columns that repeat them."""
    in_use = {at for role, indices in table.columns.items() if role != "group" for at in indices}
    attributes: dict[str, dict[str, str]] = {}
    groups: dict[str, str] = {}
    for index, name in enumerate(table.header):
        key = vocabulary.header_key(name)
        # A bare "group" may sort languages or concepts: it belongs to those it is constant for.
        if index in table.columns["group"][:1]:
            is_bare = key == "group" and "group" not in source.columns
            if groups := _constant(table, "concept", index, None if is_bare else faults):
                continue
        found = {}
        if index in in_use:
            continue
        if vocabulary.is_classification(name) or key == "glottocode":
            found = _constant(table, "language", index, faults)
        elif vocabulary.is_coordinate(name):
            found = _constant(table, "language", index, Faults())
        elif key in vocabulary.LANGUAGE_CODES | vocabulary.LANGUAGE_DETAILS:
            # A date or a speaker may belong to the word instead.
            found = _constant(table, "language", index, None)
        for language, value in found.items():
            attributes.setdefault(language, {})[name] = value
    return attributes, groups


def _constant(table: WordRows, role: str, index: int, faults: Faults | None) -> dict[str, str]:
    """Return each language's or concept's first value in a column.

    If one has two values, that is a warning in `faults`; without them, nothing is returned.
    """
    found: dict[str, str] = {}
    warned = set()
    owners, cells = table.labels(role), table.cells([index])
    for number, owner, value in zip(table.rows.numbers.tolist(), owners, cells, strict=True):
        if value and owner and found.setdefault(owner, value) != value and owner not in warned:
            if faults is None:
                return {}
            warned.add(owner)
            cause = f"{quoted(owner)} has {quoted(value)} here, but {quoted(found[owner])} above."
            fix = "Make the rows agree; the first value is used."
            place = f"{number}:{table.header[index]}"
            faults.warn(table.file, place, cause, fix, kind="two descriptions")
    return found

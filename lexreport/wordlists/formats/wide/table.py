"""A wide table to its listing: its parts, then its layout, the role of each line, and the cells."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches

from lexreport.wordlists import limits
from lexreport.wordlists.faults import Faults, listed, quoted, refusal
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.common.naming import Places, find_lines, places_of_column
from lexreport.wordlists.formats.common.signature import LineStats
from lexreport.wordlists.formats.wide import companions, entries, roles
from lexreport.wordlists.formats.wide.layout import find_layout
from lexreport.wordlists.formats.wide.lines import Line, Part
from lexreport.wordlists.formats.wide.parts import find_parts
from lexreport.wordlists.formats.wide.series import Axis, gather
from lexreport.wordlists.listing import Entries, Entry, JudgementCells, Listing, is_blank, tidy
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.reading import IN_ROWS, Aside, Role, TableReading
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import Grid
from lexreport.wordlists.vocabulary import IPA_LETTER


def read_wide(grid: Grid, source: Source, mentioned: Collection[str], faults: Faults) -> Listing:
    """Read a wide table. `mentioned` are names that the configuration uses for languages."""
    names, decisions = (
        set(map(tidy, mentioned)),
        Decisions(grid.file, source, faults, TableReading("wide")),
    )
    parts = find_parts(grid, source, names, decisions)
    first = parts[0]
    if Role.WORDS not in source.roles.values():
        _refuse_codes(first, grid.file)
    layout = source.layout or find_layout(first, names, decisions)
    decisions.guess(layout=layout)
    labels = {line.places: line.label for part in parts for line in (*part.columns, *part.rows)}
    named = find_lines(source.roles, labels, grid.file)
    given = {places: source.roles[name] for places, name in named.items()}
    given |= dict.fromkeys(find_lines(source.ignore, labels, grid.file), Role.IGNORED)
    if len(parts) > 1:
        parts = _match_labels(parts, source.repeats, decisions)
    in_rows = layout == IN_ROWS
    axes = [_axes(part, in_rows, given, names, source, decisions) for part in parts]
    asides = [aside for pair in axes for axis in pair for aside in _asides(axis, source, decisions)]
    column = places_of_column(first.label_column)[0]
    reading = replace(
        decisions.reading,
        layout=layout,
        label_row=first.label_row,
        label_column=f"{column} ({quoted(first.corner, 30)})" if first.corner else column,
        asides=tuple(dict.fromkeys(asides)),
    )
    return _listing(axes, in_rows, grid.file, reading)


def _refuse_codes(part: Part, file: str) -> None:
    """Raise an error if the table has a few codes, over and over, where its words should be."""
    filled = [line.stats for line in part.columns if line.stats.values]
    if all(stats.codes_or_letters >= 0.9 for stats in filled):
        cells = LineStats([cell for stats in filled for cell in stats.sample])
        if len(cells.values) >= 20 and cells.distinct < 0.3:
            examples = listed([*map(quoted, dict.fromkeys(cells.values))][:3])
            cause = f"The table holds cognate codes, such as {examples}, and no words."
            raise refusal(file, part.label_row, cause, "Give the table that has the words.")


def _match_labels(parts: Sequence[Part], repeats: str, decisions: Decisions) -> list[Part]:
    """Return the parts, with a row's label spelt as in the first where a later one has a slip."""
    decisions.remark("Parts", f"It has {len(parts)} parts, one below another, each with a header.")
    usual = {line.label for line in parts[0].rows}
    matched = []
    for part in parts:
        missing = usual - {line.label for line in part.rows}
        rows = list(part.rows)
        for at, line in enumerate(rows if repeats != "apart" and len(missing) < 5 else ()):
            if line.label not in usual and (like := get_close_matches(line.label, missing, 1, 0.8)):
                rows[at] = replace(line, label=like[0])
                missing.remove(like[0])
                remark = f"{quoted(line.label)} is read as {quoted(like[0])} of the first part."
                decisions.label_remark(line.row, remark, {"repeats": "adjacent"}, "apart")
        matched.append(part._replace(rows=rows))
    return matched


def _axes(
    part: Part,
    in_rows: bool,
    given: Mapping[Places, Role],
    mentioned: Collection[str],
    source: Source,
    decisions: Decisions,
) -> tuple[Axis, Axis]:
    """Return a part's languages and its concepts. `given` are the roles that the settings give."""
    languages, concepts = (part.rows, part.columns) if in_rows else (part.columns, part.rows)
    languages = roles.assign_among_languages(languages, given, mentioned)
    languages = companions.pair_spellings(languages, given, mentioned)
    concepts = roles.assign_among_concepts(concepts, given, languages)
    if not source.reads_spellings:
        families = [entries.spread(line) for line in concepts if line.role is Role.GROUP]
        named = {
            line.places
            for at, line in enumerate(languages)
            if line.label in mentioned or any(not is_blank(cells[at]) for cells in families)
        }
        languages = companions.set_glosses_apart(languages, part.corner, given, named, decisions)
    for lines in (languages, concepts):
        _check_labels(lines, given, decisions)
    return (
        gather("language", languages, concepts, source, decisions),
        gather("concept", concepts, languages, source, decisions),
    )


def _check_labels(lines: Sequence[Line], given: Collection[Places], decisions: Decisions) -> None:
    """Warn of labels that look like words, and of rows that are skipped as comments."""
    file, faults = decisions.file, decisions.faults
    worded = [line for line in lines if line.role is Role.WORDS]
    transcribed = [line for line in worded if IPA_LETTER.search(line.label)]
    if 2 * len(transcribed) > len(worded):
        cause = f"The labels, such as {quoted(transcribed[0].label)}, look like words."
        fix = "Say which lines hold the names, with `label_row` and `label_column`."
        faults.warn(file, transcribed[0].row, cause, fix)
    for line in lines:
        if line.role is Role.IGNORED and line.label.startswith("#") and line.places not in given:
            cause = f"The row {quoted(line.label)} begins with #, and is skipped as a comment."
            fix = f'Remove the # to have it read, or confirm it with ignore = ["{line.places[0]}"].'
            faults.warn(file, line.row, cause, fix, kind="comment")


def _asides(axis: Axis, source: Source, decisions: Decisions) -> list[Aside]:
    """Return the lines that give no words, and warn of those that only lack a label."""
    asides, read = [], {at for indices in axis.series.values() for at in indices}
    for at, line in enumerate(axis.lines):
        place = line.places[0]
        if line.role is not Role.WORDS:
            asides.append(Aside(place, line.subheader or line.label, line.role))
        elif at not in read and line.stats.values:
            asides.append(Aside(place, "", Role.IGNORED))
            if not source.blank_labels:
                words = listed([*map(quoted, line.stats.values)], 2)
                cause = f"The words {words} in {place} have no label, and are left out."
                fix = (
                    'Give them one, or set blank_labels = "repeat" if they are synonyms for the '
                    f'line before, or ignore = ["{place}"].'
                )
                decisions.faults.warn(decisions.file, line.row, cause, fix, kind="unlabelled line")
                # That setting holds for rows and columns alike, and would take this line in too.
                decisions.withdraw("blank_labels")
    return asides


def _listing(
    axes: Sequence[tuple[Axis, Axis]], in_rows: bool, file: str, reading: TableReading
) -> Listing:
    """Join the languages, concepts, entries and cognate codes of all parts."""
    languages: dict[str, Language] = {}
    concepts: dict[str, Concept] = {}
    codes: dict[tuple[str, str, int], str] = {}
    found: list[Entries] = []
    count = 0
    for pair in axes:
        for language in entries.languages_of(*pair):
            languages.setdefault(language.name, language)
        for concept in entries.concepts_of(*pair):
            concepts.setdefault(concept.name, concept)
        for key, code in entries.cognate_codes(*pair, in_rows):
            # Synonyms in one row share a key, so codes that differ cannot be told apart.
            codes[key] = code if codes.get(key, code) == code else ""
        for own in entries.entries_of(*pair, in_rows):
            if count > limits.MAX_WORDS:
                break  # the caller refuses it
            found.append(own)
            count += len(own)
    joined = Entries.joined(found)
    if reading.remarks:  # only then can several lines give the same word
        first: dict[tuple[str, ...], Entry] = {}
        for entry in joined:
            first.setdefault((entry.language, entry.concept, entry.cell, entry.spelling), entry)
        joined = Entries.of(first.values())
    joined = joined.replace(cell=joined.cells.distinct())
    judgements = {key: JudgementCells(code) for key, code in codes.items() if code}
    listing = Listing(file, [*languages.values()], [*concepts.values()], joined, table=reading)
    return replace(listing, judgements=judgements)

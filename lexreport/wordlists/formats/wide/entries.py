"""The languages, concepts, entries and cognate codes of a wide table whose lines have roles."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from lexreport.arrays import ints
from lexreport.categorical import Categorical
from lexreport.wordlists import limits
from lexreport.wordlists.formats.common.line_names import describe_language
from lexreport.wordlists.formats.common.signature import fill_down
from lexreport.wordlists.formats.wide.lines import Line
from lexreport.wordlists.formats.wide.series import Axis
from lexreport.wordlists.listing import (
    Content,
    Entries,
    Entry,
    JudgementCells,
    Listing,
    is_blank,
    tidy,
    unless_blank,
)
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.reading import IN_ROWS, Role, TableReading

_KEPT_UNLABELLED = (Role.GROUP, Role.DETAILS)
_KEPT = (*_KEPT_UNLABELLED, Role.COORDINATES, Role.NUMBERS, Role.NOTES)


def listing_of(axes: Sequence[tuple[Axis, Axis]], file: str, reading: TableReading) -> Listing:
    """Join the languages, concepts, entries and cognate codes of all parts."""
    languages: dict[str, Language] = {}
    concepts: dict[str, Concept] = {}
    codes: dict[tuple[str, str, int], str] = {}
    found: list[Entries] = []
    count, in_rows = 0, reading.layout == IN_ROWS
    for pair in axes:
        for language in _languages_of(*pair):
            languages.setdefault(language.name, language)
        for concept in _concepts_of(*pair):
            concepts.setdefault(concept.name, concept)
        for key, code in _cognate_codes(*pair, in_rows):
            # Synonyms in one row share a key, so codes that differ cannot be told apart.
            codes[key] = code if codes.get(key, code) == code else ""
        for own in _entries_of(*pair, in_rows):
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


def carried_cells(line: Line) -> Sequence[str]:
    """Return a line's cells, with a group that is written only where it begins carried on."""
    if line.role is not Role.GROUP or line.label or line.stats.distinct < 1:
        return line.cells
    return fill_down(line.cells)


def _languages_of(languages: Axis, concepts: Axis) -> Iterator[Language]:
    """Yield the languages, with what the lines among the concepts say of them."""
    described = {
        line.label or line.role.value.title(): carried_cells(line)
        for line in concepts.lines
        if line.role in (_KEPT if line.label else _KEPT_UNLABELLED)
    }
    for name, (at, *_) in languages.series.items():
        known = {key: tidy(cells[at]) for key, cells in described.items()}
        yield describe_language(
            name, {key: cell for key, cell in known.items() if not is_blank(cell)}
        )


def _concepts_of(languages: Axis, concepts: Axis) -> Iterator[Concept]:
    """Yield the concepts, with the first gloss and group that stand among the languages."""
    nothing = [""] * len(concepts.lines)
    glosses, groups = (
        next((carried_cells(line) for line in languages.lines if line.role is role), nothing)
        for role in (Role.GLOSS, Role.GROUP)
    )
    for name, (at, *_) in concepts.series.items():
        yield Concept(name, name, tidy(glosses[at]), tidy(groups[at]))


def _entries_of(languages: Axis, concepts: Axis, in_rows: bool) -> Iterator[Entries]:
    """Yield the filled cells of each line of words. `in_rows`: the languages are the rows."""
    spellings = {line.label: line.cells for line in languages.lines if line.role is Role.SPELLING}
    places = [at for indices in concepts.series.values() for at in indices]
    names = Categorical.of(name for name, indices in concepts.series.items() for _ in indices)
    rows = Categorical.of(concepts.lines[at].row for at in places)
    identifiers, filled = rows.map(str), partial(Categorical.filled, length=len(places))
    for language, indices in languages.series.items():
        for line in (languages.lines[at] for at in indices):
            cells = list(map(unless_blank, map(line.cells.__getitem__, places)))
            words, forms = Categorical(cells, np.arange(len(places))), filled("")
            contents = filled(Content.IPA if line.is_ipa else Content.UNKNOWN)
            if language in spellings:
                spelt = Categorical(spellings[language], ints(places)).used()
                spelt = spelt.map(lambda spelling: "" if is_blank(spelling) else tidy(spelling))
                is_heard = words.where()
                forms, words = forms.mask(is_heard, spelt), words.mask(~is_heard, spelt)
                contents = contents.mask(~is_heard, filled(Content.SPELLING))
            if in_rows:
                identifiers, rows = filled(str(line.row)), filled(line.row)
            header = line.subheader if line.label in line.subheader else line.label
            columns = names if in_rows else filled(header or language)
            fields = identifiers, filled(language), names, words, contents, forms, rows, columns
            yield Entries(*fields, filled(False))[words.where()]


def _cognate_codes(
    languages: Axis, concepts: Axis, in_rows: bool
) -> Iterator[tuple[tuple[str, str, int], str]]:
    """Yield each word's language, concept and row, with its cognate code as typed."""
    for axis, crossing in ((languages, concepts), (concepts, languages)):
        code_lines = _code_lines(axis, crossing)
        for name, at in ((name, at) for name, own in axis.series.items() for at in own):
            for other, indices in crossing.series.items() if at in code_lines else ():
                language, concept = (name, other) if axis is languages else (other, name)
                for index in indices:
                    line, code = axis.lines[at], code_lines[at].cells[index].strip()
                    row = line.row if in_rows == (axis is languages) else crossing.lines[index].row
                    if not (is_blank(code) or is_blank(line.cells[index])):
                        yield (language, concept, row), code


def _code_lines(axis: Axis, crossing: Axis) -> dict[int, Line]:
    """Return the line of cognate codes for each line of words that has one, by index."""
    words = sorted(at for indices in axis.series.values() for at in indices)
    codes = [at for at, line in enumerate(axis.lines) if line.role is Role.COGNATES]
    if len(codes) == 1 < len(words):
        # One line for all languages names the set that each of a concept's lines holds.
        has_sets = any(len(indices) > 1 for indices in crossing.series.values())
        is_shared = has_sets and not words[0] < codes[0] < words[-1] and axis.lines[codes[0]].label
        return dict.fromkeys(words, axis.lines[codes[0]]) if is_shared else {}
    # Codes follow their words, unless the last words have none and the first have some before.
    if words and codes and codes[0] < words[0] and codes[-1] < words[-1]:
        return {min(at for at in words if at > code): axis.lines[code] for code in codes}
    owners = ((max((at for at in words if at < code), default=-1), code) for code in codes[::-1])
    return {owner: axis.lines[code] for owner, code in owners}

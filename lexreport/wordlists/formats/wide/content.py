"""The languages, concepts and entries of a wide table whose lines have their roles."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from lexreport.arrays import ints
from lexreport.categorical import Categorical
from lexreport.wordlists.formats.common.naming import describe_language
from lexreport.wordlists.formats.wide.lines import Cast
from lexreport.wordlists.formats.wide.role_assignment import Casting
from lexreport.wordlists.listing import BLANK, Content, Entries, Entry, is_blank, tidy
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.reading import Role

_KEPT_UNLABELLED = (Role.GROUP, Role.DETAILS)
_KEPT = (*_KEPT_UNLABELLED, Role.COORDINATES, Role.NUMBERS, Role.NOTES)


class _Crossing(NamedTuple):
    """The lines of concepts: each one's index among a language's cells, and its row."""

    names: Categorical[str]
    places: list[int]
    rows: Categorical[int]
    identifiers: Categorical[str]


def languages_of(casting: Casting) -> Iterator[Language]:
    described = {
        cast.name or cast.role.value.title(): cast.spread()
        for cast in casting.concepts.casts
        if cast.role in (_KEPT if cast.name else _KEPT_UNLABELLED)
    }
    for name, (at, *_) in casting.languages.series.items():
        known = {
            key: tidy(cells[at]) for key, cells in described.items() if not is_blank(cells[at])
        }
        yield describe_language(name, known)


def concepts_of(casting: Casting) -> Iterator[Concept]:
    nothing = [""] * len(casting.concepts.casts)
    glosses, groups = (
        next((cast.spread() for cast in casting.languages.casts if cast.role is role), nothing)
        for role in (Role.GLOSS, Role.GROUP)
    )
    for name, (at, *_) in casting.concepts.series.items():
        yield Concept(name, name, tidy(glosses[at]), tidy(groups[at]))


def entries_by_language(casting: Casting) -> Iterator[Entries]:
    languages, concepts = casting.languages, casting.concepts
    spellings = {c.name: c.line.cells for c in languages.casts if c.role is Role.SPELLING}
    places = [at for indices in concepts.series.values() for at in indices]
    names = [name for name, indices in concepts.series.items() for _ in indices]
    rows = [concepts.casts[at].line.row for at in places]
    crossing = _Crossing(
        Categorical.of(names), places, Categorical.of(rows), Categorical.of(map(str, rows))
    )
    for name, indices in languages.series.items():
        parts = [
            _entries(name, languages.casts[at], spellings.get(name), crossing, casting.in_rows)
            for at in indices
        ]
        entries = Entries.joined(parts) if len(parts) > 1 else parts[0]
        has_joined_lines = len(indices) > 1 or len(places) > len(concepts.series)
        yield _without_repeats(entries) if has_joined_lines else entries


def _entries(
    language: str, cast: Cast, spellings: Sequence[str] | None, concepts: _Crossing, in_rows: bool
) -> Entries:
    line, count = cast.line, len(concepts.places)
    typed = map(str.strip, map(line.cells.__getitem__, concepts.places))
    cells = [cell if cell.strip(BLANK) else "" for cell in typed]
    filled = partial(Categorical.filled, length=count)
    words, forms = Categorical(cells, np.arange(count)), filled("")
    contents = filled(Content.IPA if cast.is_ipa else Content.UNKNOWN)
    if spellings:
        spelt = Categorical(spellings, ints(concepts.places)).used()
        spelt = spelt.map(lambda spelling: "" if is_blank(spelling) else tidy(spelling))
        is_heard = words.where()
        forms, words = forms.mask(is_heard, spelt), words.mask(~is_heard, spelt)
        contents = contents.mask(~is_heard, filled(Content.SPELLING))
    if in_rows:
        identifiers, rows, columns = filled(str(line.row)), filled(line.row), concepts.names
    else:
        identifiers, rows = concepts.identifiers, concepts.rows
        columns = filled(line.label or language)
    entries = Entries(
        *(identifiers, filled(language), concepts.names, words, contents),
        *(forms, rows, columns, filled(False)),
    )
    return entries[words.where()]


def _without_repeats(entries: Entries) -> Entries:
    first: dict[tuple[str, str, str], Entry] = {}
    for entry in entries:
        first.setdefault((entry.concept, entry.cell, entry.spelling), entry)
    return Entries.of(first.values())

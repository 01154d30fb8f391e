"""The languages, concepts and entries of a wide table whose lines have their roles."""

from collections.abc import Iterator, Sequence
from itertools import compress
from typing import Any, NamedTuple

from lexreport.wordlists.formats.common.naming import describe_language
from lexreport.wordlists.formats.wide.casting import Casting
from lexreport.wordlists.formats.wide.lines import Cast
from lexreport.wordlists.listing import BLANK, Content, Entries, Entry, is_blank, tidy
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.reading import Role

_KEPT_UNLABELLED = (Role.GROUP, Role.DETAILS)
_KEPT = (*_KEPT_UNLABELLED, Role.COORDINATES, Role.NUMBERS, Role.NOTES)


class _Crossing(NamedTuple):
    """The lines of concepts: each one's index among a language's cells, and its row."""

    names: list[str]
    places: list[int]
    rows: list[int]
    identifiers: list[str]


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
    crossing = _Crossing(names, places, rows, list(map(str, rows)))
    for name, indices in languages.series.items():
        entries = Entries()
        for at in indices:
            cast = languages.casts[at]
            entries.extend(_entries(name, cast, spellings.get(name), crossing, casting.in_rows))
        has_joined_lines = len(indices) > 1 or len(places) > len(concepts.series)
        yield _without_repeats(entries) if has_joined_lines else entries


def _entries(
    language: str, cast: Cast, spellings: Sequence[str] | None, concepts: _Crossing, in_rows: bool
) -> Entries:
    line, count = cast.line, len(concepts.places)
    typed = map(str.strip, map(line.cells.__getitem__, concepts.places))
    cells = [cell if cell.strip(BLANK) else "" for cell in typed]
    contents, forms = [Content.IPA if cast.is_ipa else Content.UNKNOWN] * count, [""] * count
    for index, spelling in enumerate(
        [spellings[at] for at in concepts.places] if spellings else ()
    ):
        if is_blank(spelling):
            continue
        if cells[index]:
            forms[index] = tidy(spelling)
        else:
            cells[index], contents[index] = tidy(spelling), Content.SPELLING
    if in_rows:
        identifiers, rows, columns = [str(line.row)] * count, [line.row] * count, concepts.names
    else:
        identifiers, rows = concepts.identifiers, concepts.rows
        columns = [line.label or language] * count
    fields: tuple[list[Any], ...] = (
        *(identifiers, [language] * count, concepts.names, cells, contents),
        *(forms, rows, columns, [False] * count),
    )
    return Entries(*(list(compress(field, cells)) for field in fields))


def _without_repeats(entries: Entries) -> Entries:
    first: dict[tuple[str, str, str], Entry] = {}
    for entry in entries:
        first.setdefault((entry.concept, entry.cell, entry.spelling), entry)
    return Entries.of(first.values())

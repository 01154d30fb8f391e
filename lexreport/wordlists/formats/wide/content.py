"""The languages, concepts and entries of a wide table whose lines have their roles."""

from collections.abc import Iterator, Sequence

from lexreport.wordlists.formats.common.naming import describe_language
from lexreport.wordlists.formats.wide.casting import Casting
from lexreport.wordlists.formats.wide.lines import Cast
from lexreport.wordlists.listing import BLANK, Content, Entry, entry_of, is_blank, tidy
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.reading import Role

_KEPT_UNLABELLED = (Role.GROUP, Role.DETAILS)
_KEPT = (*_KEPT_UNLABELLED, Role.COORDINATES, Role.NUMBERS, Role.NOTES)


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


def entries_by_language(casting: Casting) -> Iterator[list[Entry]]:
    languages, concepts = casting.languages, casting.concepts
    spellings = {c.name: c.line.cells for c in languages.casts if c.role is Role.SPELLING}
    cells = [
        (name, at, concepts.casts[at].line.row)
        for name, indices in concepts.series.items()
        for at in indices
    ]
    for name, indices in languages.series.items():
        entries: list[Entry] = []
        for at in indices:
            entries += _entries(
                name, languages.casts[at], spellings.get(name), cells, casting.in_rows
            )
        has_joined_lines = len(indices) > 1 or len(cells) > len(concepts.series)
        yield _without_repeats(entries) if has_joined_lines else entries


def _entries(
    language: str,
    cast: Cast,
    spellings: Sequence[str] | None,
    concepts: Sequence[tuple[str, int, int]],
    in_rows: bool,
) -> Iterator[Entry]:
    """`concepts` has each concept's name, its index among the line's cells, and its row."""
    line, content = cast.line, Content.IPA if cast.is_ipa else Content.UNKNOWN
    cells, row, column = line.cells, line.row, line.label or language
    identifier = str(row)
    for concept, at, concept_row in concepts:
        if in_rows:
            column = concept
        else:
            row, identifier = concept_row, str(concept_row)
        spelling = "" if spellings is None or is_blank(spellings[at]) else tidy(spellings[at])
        if (cell := cells[at].strip()).strip(BLANK):
            yield entry_of(
                (identifier, language, concept, cell, content, spelling, row, column, False)
            )
        elif spelling:
            yield Entry(identifier, language, concept, spelling, Content.SPELLING, "", row, column)


def _without_repeats(entries: Sequence[Entry]) -> list[Entry]:
    first: dict[tuple[str, str, str], Entry] = {}
    for entry in entries:
        first.setdefault((entry.concept, entry.cell, entry.spelling), entry)
    return list(first.values())

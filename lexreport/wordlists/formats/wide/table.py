"""A wide table to its listing: the frame, then the layout, the role of each line, and the cells."""

from collections.abc import Collection
from dataclasses import replace

from lexreport.wordlists import limits
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.formats.common.naming import find_lines, places_of_column
from lexreport.wordlists.formats.wide.content import concepts_of, entries_by_language, languages_of
from lexreport.wordlists.formats.wide.frame import frames
from lexreport.wordlists.formats.wide.layout import find_layout
from lexreport.wordlists.formats.wide.role_assignment import Casting, cast_lines
from lexreport.wordlists.listing import Entries, Listing, tidy
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.reading import IN_ROWS, Aside, Role, TableReading
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.grid import Grid


def read_wide(grid: Grid, source: Source, mentioned: Collection[str], faults: Faults) -> Listing:
    """`mentioned` are names that the configuration uses for languages."""
    names = set(map(tidy, mentioned))
    blocks = frames(grid, source, names, faults)
    first = blocks[0]
    layout = source.layout or find_layout(first, names, grid.file, faults)
    labels = {line.places: line.label for each in blocks for line in (*each.columns, *each.rows)}
    given = {
        places: source.roles[name]
        for places, name in find_lines(source.roles, labels, grid.file).items()
    } | dict.fromkeys(find_lines(source.ignore, labels, grid.file), Role.IGNORED)

    column = places_of_column(first.label_column)[0]
    reading = TableReading(
        "wide",
        layout,
        first.label_row,
        f"{column} ({quoted(first.corner, 30)})" if first.corner else column,
        guesses={"layout": layout, **first.guesses},
    )
    if len(blocks) > 1:
        remark = f"It has {len(blocks)} parts, one below another, each with its own header."
        reading = replace(reading, remarks=(("Parts", remark),))
    languages: dict[str, Language] = {}
    concepts: dict[str, Concept] = {}
    parts: list[Entries] = []
    count = 0
    for block in blocks:
        casting = cast_lines(block, layout == IN_ROWS, given, names, source, grid.file, faults)
        reading = _with_casting(reading, casting)
        for language in languages_of(casting):
            languages.setdefault(language.name, language)
        for concept in concepts_of(casting):
            concepts.setdefault(concept.name, concept)
        for own in entries_by_language(casting):
            if count > limits.MAX_WORDS:
                break  # the caller refuses it
            parts.append(own)
            count += len(own)
    entries = Entries.joined(parts)
    entries = entries.replace(cell=entries.cells.distinct())
    return Listing(grid.file, [*languages.values()], [*concepts.values()], entries, table=reading)


def _with_casting(reading: TableReading, casting: Casting) -> TableReading:
    asides, remarks, guesses = list(reading.asides), list(reading.remarks), dict(reading.guesses)
    axes = casting.languages, casting.concepts
    for axis in axes:
        asides += [
            Aside(cast.line.places[0], cast.line.subheader or cast.line.label, cast.role)
            for cast in axis.casts
            if cast.role is not Role.WORDS
        ]
        asides += [Aside(line.places[0], "", Role.IGNORED) for line in axis.unlabelled]
        remarks += [("Labels", remark) for remark in axis.remarks]
        guesses |= axis.guesses
    if any(axis.unlabelled for axis in axes):
        # The setting holds for rows and columns alike, and would take these lines in too.
        guesses.pop("blank_labels", None)
    if casting.set_apart:
        guesses["roles"] = casting.set_apart
    return replace(
        reading,
        asides=tuple(dict.fromkeys(asides)),
        remarks=tuple(dict.fromkeys(remarks)),
        guesses=guesses,
    )

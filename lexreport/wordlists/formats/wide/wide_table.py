"""A wide table to its listing: its parts, then its layout, the role of each line, and the cells."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches

from lexreport.wordlists.faults import listed, quoted, quoted_list, refusal
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.common.line_names import find_lines, places_of_column
from lexreport.wordlists.formats.common.signature import LineStats
from lexreport.wordlists.formats.wide.companions import pair_spellings
from lexreport.wordlists.formats.wide.entries import carried_cells, listing_of
from lexreport.wordlists.formats.wide.glosses import set_glosses_apart
from lexreport.wordlists.formats.wide.layout import find_layout
from lexreport.wordlists.formats.wide.lines import Line, TablePart
from lexreport.wordlists.formats.wide.roles import assign_among_concepts, assign_among_languages
from lexreport.wordlists.formats.wide.series import Axis, gather_series
from lexreport.wordlists.formats.wide.table_parts import find_parts
from lexreport.wordlists.listing import Listing, is_blank, tidy
from lexreport.wordlists.reading import IN_ROWS, Aside, Role
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.document import Document
from lexreport.wordlists.vocabulary import IPA_LETTER


def read_wide(document: Document) -> Listing:
    """Read a table with a line for each language, crossed by a line for each concept."""
    grid, source = document.grid, document.source
    decisions = Decisions(grid.file, source, document.faults, {*map(tidy, document.languages)})
    parts = find_parts(grid, decisions)
    first, column = parts[0], places_of_column(parts[0].label_column)[0]
    if Role.WORDS not in source.roles.values():
        _refuse_codes(first, grid.file)
    layout = source.layout or find_layout(first, decisions)
    column += f" ({quoted(first.corner, 30)})" if first.corner else ""
    decisions.update(layout=layout, label_row=first.label_row, label_column=column)
    decisions.guess({"layout": layout})
    parts = _with_set_roles(parts, source, grid.file)
    if len(parts) > 1:
        parts = _match_labels(parts, decisions)
    axes = [_axes(part, layout == IN_ROWS, decisions) for part in parts]
    asides = [aside for pair in axes for axis in pair for aside in _asides(axis, decisions)]
    decisions.update(asides=tuple(dict.fromkeys(asides)))
    return listing_of(axes, grid.file, decisions.reading)


def _with_set_roles(parts: Sequence[TablePart], source: Source, file: str) -> list[TablePart]:
    """Return the parts with the roles that the settings `roles` and `ignore` give."""
    labels = {line.places: line.label for part in parts for line in (*part.columns, *part.rows)}
    given = {at: source.roles[name] for at, name in find_lines(source.roles, labels, file).items()}
    given |= dict.fromkeys(find_lines(source.ignore, labels, file), Role.IGNORED)

    def assigned(lines: list[Line]) -> list[Line]:
        return [
            replace(x, role=given[x.places], is_set=True) if x.places in given else x for x in lines
        ]

    return [
        part._replace(rows=assigned(part.rows), columns=assigned(part.columns)) for part in parts
    ]


def _refuse_codes(part: TablePart, file: str) -> None:
    """Raise an error if the table has a few codes, over and over, where its words should be."""
    filled = [line.stats for line in part.columns if line.stats.values]
    if all(stats.codes_or_letters >= 0.9 for stats in filled):
        cells = LineStats([cell for stats in filled for cell in stats.sample])
        if len(cells.values) >= 20 and cells.distinct < 0.3:
            examples = listed([*map(quoted, dict.fromkeys(cells.values))][:3])
            cause = f"The table holds cognate codes, such as {examples}, and no words."
            raise refusal(file, part.label_row, cause, "Give the table that has the words.")


def _match_labels(parts: Sequence[TablePart], decisions: Decisions) -> list[TablePart]:
    """Return the parts with labels that join them: a slip is mended, and a header may recur.

    With repeats = "apart", a slip stays, and the labels of a header that recurs are numbered.
    """
    decisions.remark("Parts", f"It has {len(parts)} parts, one below another, each with a header.")
    usual, setting = {line.label for line in parts[0].rows}, ("repeats", "adjacent", "apart")
    headers = [[line.label for line in part.columns] for part in parts]
    matched = []
    for index, part in enumerate(parts):
        rows, columns = list(part.rows), part.columns
        is_apart = decisions.source.repeats == "apart"
        missing = {label.casefold(): label for label in usual - {line.label for line in rows}}
        for at, line in enumerate(rows if len(missing) < 5 and not is_apart else ()):
            like = get_close_matches(line.label.casefold(), missing, 1, 0.8)
            if like and line.label not in usual:
                rows[at] = replace(line, label=missing.pop(like[0]))
                remark = (
                    f"{quoted(line.label)} is read as {quoted(rows[at].label)} of the first part."
                )
                decisions.explain_labels(line.row, remark, *setting)
        if (earlier := headers[:index].count(headers[index])) and is_apart:
            columns = [replace(x, label=x.label and f"{x.label} ({earlier + 1})") for x in columns]
        elif earlier:
            remark = "Parts with the same header hold synonyms."
            decisions.explain_labels(part.label_row, remark, *setting)
        matched.append(part._replace(rows=rows, columns=columns))
    return matched


def _axes(part: TablePart, in_rows: bool, decisions: Decisions) -> tuple[Axis, Axis]:
    """Return a part's languages and its concepts, with a role for each line."""
    languages, concepts = (part.rows, part.columns) if in_rows else (part.columns, part.rows)
    languages = assign_among_languages(languages, decisions.mentioned)
    languages = pair_spellings(languages, decisions.mentioned)
    concepts = assign_among_concepts(concepts, languages)
    if not decisions.source.reads_spellings:
        # Whatever has a family is a language.
        families = [carried_cells(line) for line in concepts if line.role is Role.GROUP]
        named = {
            x.label for at, x in enumerate(languages) if any(not is_blank(f[at]) for f in families)
        }
        languages = set_glosses_apart(
            languages, part.corner, named | {*decisions.mentioned}, decisions
        )
    for lines in (languages, concepts):
        worded = [line for line in lines if line.role is Role.WORDS]
        transcribed = [line for line in worded if IPA_LETTER.search(line.label)]
        if 2 * len(transcribed) > len(worded):
            cause = f"The labels, such as {quoted(transcribed[0].label)}, look like words."
            fix = "Say which lines hold the names, with `label_row` and `label_column`."
            decisions.faults.warn(decisions.file, transcribed[0].row, cause, fix)
    by_language = gather_series("language", languages, concepts, decisions)
    return by_language, gather_series("concept", concepts, languages, decisions)


def _asides(axis: Axis, decisions: Decisions) -> Iterator[Aside]:
    """Yield the lines that give no words, and warn of those that may hold some."""
    read = {at for indices in axis.series.values() for at in indices}
    for at, line in enumerate(axis.lines):
        place, ignore = line.places[0], f'ignore = ["{line.places[0]}"]'
        if line.role is not Role.WORDS:
            yield Aside(place, line.subheader or line.label, line.role)
            if line.label.startswith("#") and line.role is Role.IGNORED and not line.is_set:
                cause = f"The row {quoted(line.label)} begins with #, and is skipped as a comment."
                fix = f"Remove the # to have it read, or confirm it with {ignore}."
                decisions.faults.warn(decisions.file, line.row, cause, fix, kind="comment")
        elif at not in read and line.stats.values:
            yield Aside(place, "", Role.IGNORED)
            if not decisions.source.blank_labels:
                words = quoted_list(line.stats.values, 2)
                cause = f"The words {words} in {place} have no label, and are left out."
                fix = f'Give them one, or set blank_labels = "repeat" for synonyms, or {ignore}.'
                decisions.faults.warn(decisions.file, line.row, cause, fix, kind="unlabelled line")
                # That setting holds for rows and columns alike, and would take this line in too.
                decisions.withdraw("blank_labels")

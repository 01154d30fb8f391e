"""What a CLDF data set says of its forms' cognate sets and of loans."""

from collections.abc import Mapping

from lexreport.problems import InputError
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.formats.cldf.components import load_component
from lexreport.wordlists.formats.common.word_rows import WordRows, read_judgements
from lexreport.wordlists.listing import Entries, JudgementCells, tidy
from lexreport.wordlists.sources.cldf_metadata import Metadata
from lexreport.wordlists.sources.document import Document

# For each table, the columns that are read: a CLDF property and its usual header.
_COLUMNS = {
    "CognateTable": (("formReference", "form_id"), ("cognatesetReference", "cognateset_id")),
    "BorrowingTable": (
        ("targetFormReference", "target_form_id"),
        ("sourceFormReference", "source_form_id"),
        # WOLD names a donor that is no language of the data set so.
        ("sourceLanguoid", "source_languoid"),
    ),
}


def read_cldf_judgements(
    document: Document,
    metadata: Metadata,
    forms: WordRows,
    entries: Entries,
    language_names: Mapping[str, str],
) -> dict[tuple[str, str, int], JudgementCells]:
    """Return the judgements of the forms' own columns, overruled by the two tables of them."""
    by_row = {row: cells for (_, _, row), cells in read_judgements(forms).items()}
    owners = dict(zip(entries.ids, entries.languages, strict=True))
    sets: dict[str, dict[str, None]] = {}
    if "cognate" not in document.source.columns:
        for form, cognate_set in _rows(document, metadata, "CognateTable"):
            sets.setdefault(form, {})[cognate_set] = None
    donors = {
        form: language_names[owners[origin]] if origin in owners else named
        for form, origin, named in _rows(document, metadata, "BorrowingTable")
    }
    judgements = {}
    for entry in entries if by_row or sets or donors else ():
        cells = by_row.get(entry.row, JudgementCells())
        if sets:
            # The forms' own codes are the source's, and mean nothing beside the table's.
            cells = cells._replace(cognate="", sets=tuple(filter(None, sets.get(entry.id, ()))))
        if entry.id in donors:
            cells = cells._replace(loan="yes", donor=donors[entry.id] or cells.donor)
        if any(cells):
            judgements[entry.language, entry.concept, entry.row] = cells
    return judgements


def _rows(document: Document, metadata: Metadata, component: str) -> list[tuple[str, ...]]:
    """Return a table's cells in `_COLUMNS`. Its faults are only notes, as the words are sound."""
    if not (described := metadata.tables.get(component)):
        return []
    found = Faults()
    try:
        table = load_component(described, document.files.table, document.source, found)
    except InputError as error:
        table, problems = None, error.problems
    else:
        problems = found.problems()
    for problem in problems:
        cause = problem.cause if table else f"{problem.cause} The {component} is not read."
        # A cache from before these tables were read lacks them.
        is_download = isinstance(document.source.location, str)
        fix = "Try --refresh." if is_download and not table else problem.fix
        document.faults.note(problem.file, problem.place, cause, fix)
    if table is None:
        return []
    indices = [table.find(term, header) for term, header in _COLUMNS[component]]
    if indices[0] is None:
        cause = f"The {component} is not read: it has no {quoted(_COLUMNS[component][0][1])}."
        document.faults.note(table.file, table.header_row, cause, "Add it, if this is CLDF.")
        return []
    empty = [""] * len(table.rows)
    columns = [empty if at is None else table.rows.column(at).map(tidy) for at in indices]
    return list(zip(*columns, strict=True))

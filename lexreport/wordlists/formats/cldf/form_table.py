"""CLDF word lists, with or without metadata."""

from collections import Counter
from collections.abc import Iterator, Mapping
from operator import methodcaller

from lexreport.problems import Problem, suggest
from lexreport.wordlists.faults import SHOWN_OF_A_KIND, Faults, quoted, refusal
from lexreport.wordlists.formats.cldf.components import Component, load_component
from lexreport.wordlists.formats.cldf.judgement_tables import read_cldf_judgements
from lexreport.wordlists.formats.common.column_roles import choose_columns
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.common.rows import report_bad_rows
from lexreport.wordlists.formats.common.word_rows import (
    WordRows,
    read_entries,
    settle_pronunciations,
)
from lexreport.wordlists.listing import Entries, Listing, tidy
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.sources.cldf_metadata import (
    JUDGEMENT_TABLES,
    ColumnSchema,
    Metadata,
    TableSchema,
    parse_metadata,
)
from lexreport.wordlists.sources.discovery import is_form_table
from lexreport.wordlists.sources.document import Document
from lexreport.wordlists.vocabulary import ALIASES, JUDGEMENT_ROLES, header_key

# Each role's CLDF property, and the header it has where no column declares that property.
FORM_TERMS = {
    "id": ("id", "id"),
    "language": ("languageReference", "language_id"),
    "concept": ("parameterReference", "parameter_id"),
    "form": ("form", "form"),
    "segments": ("segments", "segments"),
    "cognate": ("cognatesetReference", "cognateset_id"),
}
# Properties that are looked up by these names, whatever their columns are called.
LANGUAGE_TERMS = {"latitude": "Latitude", "longitude": "Longitude", "iso639P3code": "ISO639P3code"}


def is_cldf(document: Document) -> bool:
    """Return whether the main file is JSON, or a forms.csv with CLDF's usual headers."""
    start = header_key(document.files.data[:5000].replace(b"\0", b"").decode("latin-1"))
    has_headers = "language_id" in start and "parameter_id" in start
    return document.is_json or (is_form_table(document.files.name) and has_headers)


def read_cldf(document: Document) -> Listing:
    """Read the forms, with their languages, concepts, cognate sets and loans."""
    files, source, faults = document.files, document.source, document.faults
    if document.is_json:
        metadata = parse_metadata(files.data, files.name, files.file)
    else:
        metadata = Metadata({key: TableSchema(name) for key, name in files.tables_beside().items()})
    tables = {
        component: load_component(table, files.table, source, faults)
        for component, table in metadata.tables.items()
        if component not in JUDGEMENT_TABLES
    }
    forms = tables["FormTable"]
    header = [column.name for column in forms.columns]
    found = {role: forms.find(*names) for role, names in FORM_TERMS.items()}
    declared = {role: [index] for role, index in found.items() if index is not None}
    described = bool(metadata.tables["FormTable"].columns)
    if described and any(
        forms.rows.column(at).where().any() for at in declared.get("segments", ())
    ):
        # The metadata has said where the pronunciations are; other headers prove nothing.
        declared["ipa"] = []
    for role in JUDGEMENT_ROLES:
        # Lexibank gives every data set such columns, and leaves most of them empty.
        headed = [at for at, name in enumerate(header) if header_key(name) in ALIASES[role]]
        found_for_role = declared.get(role) or headed
        declared[role] = [at for at in found_for_role if forms.rows.column(at).where().any()]
    columns = choose_columns(
        header, forms.rows, source.columns, declared, file=forms.file, row=forms.header_row
    )
    decisions = Decisions(forms.file, source, faults)
    words = settle_pronunciations(WordRows(forms.file, header, forms.rows, columns), decisions)
    for index in words.columns["segments"]:
        if (separator := forms.columns[index].separator) not in ("", " "):
            spaced = forms.rows.column(index).map(methodcaller("replace", separator, " "))
            forms.rows.put(index, spaced)
    entries = read_entries(words, faults, skip_unlabelled=True)
    language_column, concept_column = (
        forms.columns[columns[role][0]] for role in ("language", "concept")
    )
    if concept_column.separator:
        entries = Entries.of(
            entry._replace(concept=concept)
            for entry in entries
            for concept in dict.fromkeys(map(tidy, entry.concept.split(concept_column.separator)))
            if concept
        )

    languages = {key: Language(key, key) for key in entries.languages.distinct().values}
    if table := tables.get("LanguageTable"):
        languages = _languages(table, language_column, faults)
        entries = _resolve(entries, "language", languages, forms.file, table.file, faults)
    concepts = {key: Concept(key, key) for key in entries.concepts.distinct().values}
    if table := tables.get("ParameterTable"):
        concepts = _concepts(table, concept_column, faults)
        entries = _resolve(entries, "concept", concepts, forms.file, table.file, faults)
    named = {language.id: language.name for language in languages.values()}
    return Listing(
        forms.file,
        list(languages.values()),
        list(concepts.values()),
        entries,
        metadata.provenance,
        decisions.reading,
        read_cldf_judgements(document, metadata, words, entries, named),
    )


def _records(
    table: Component, reference: ColumnSchema, faults: Faults
) -> Iterator[tuple[str, str, str, list[str]]]:
    """Yield each row's key (by which forms refer to it), ID, unique name and cells."""
    id_index, name_index = table.find("id", "id"), table.find("name", "name")
    if id_index is None:
        raise refusal(table.file, table.header_row, "The table has no ID column.", "Add one.")
    named = {column.name: index for index, column in enumerate(table.columns) if column.name}
    key_index = named.get(reference.refers_to, id_index)
    keys: set[str] = set()
    bad = []
    rows: dict[str, list[str]] = {}
    for number, row in table.rows.numbered(range(len(table.columns))):
        cells = list(map(tidy, row))
        if not any(cells):
            continue
        identifier = cells[id_index]
        if identifier and identifier not in rows and cells[key_index] not in keys:
            rows[identifier] = cells
            keys.add(cells[key_index])
            continue
        repeated = identifier if identifier in rows else cells[key_index]
        cause = f"The ID {quoted(repeated)} is used twice." if identifier else "There is no ID."
        bad.append(Problem(table.file, str(number), cause, "Give each row an ID of its own."))
    report_bad_rows(bad, len(table.rows), "ID", faults)
    given = {
        key: (name_index is not None and cells[name_index]) or key for key, cells in rows.items()
    }
    uses = Counter(given.values())
    taken = {name for name, count in uses.items() if count == 1}
    for identifier, cells in rows.items():
        name = given[identifier]
        if uses[name] > 1:
            name = f"{name} ({identifier})"
            while name in taken:
                name = f"{name} ({identifier})"
            taken.add(name)
        yield cells[key_index], identifier, name, cells


def _languages(table: Component, reference: ColumnSchema, faults: Faults) -> dict[str, Language]:
    """Return a LanguageTable's languages, by the key that forms refer to them by."""
    glottocode = table.find("glottocode", "glottocode")
    own = {table.find("id", "id"), table.find("name", "name"), glottocode}
    languages = {}
    for key, identifier, name, cells in _records(table, reference, faults):
        attributes = {
            column.name: cell.replace(column.separator, ";") if column.separator else cell
            for index, (column, cell) in enumerate(zip(table.columns, cells, strict=False))
            if cell and column.name and index not in own
        }
        for column, cell in zip(table.columns, cells, strict=False):
            if cell and column.term in LANGUAGE_TERMS:
                attributes.setdefault(LANGUAGE_TERMS[column.term], cell)
        code = "" if glottocode is None else cells[glottocode]
        languages[key] = Language(identifier, name, code, attributes)
    return languages


def _concepts(table: Component, reference: ColumnSchema, faults: Faults) -> dict[str, Concept]:
    """Return a ParameterTable's concepts, by the key that forms refer to them by."""
    gloss = table.find("description", "description")
    group = table.find("group", "group", *ALIASES["group"])
    return {
        key: Concept(
            identifier,
            name,
            "" if gloss is None else cells[gloss],
            "" if group is None else cells[group],
        )
        for key, identifier, name, cells in _records(table, reference, faults)
    }


def _resolve(
    entries: Entries,
    role: str,
    known: Mapping[str, Language | Concept],
    file: str,
    other_file: str,
    faults: Faults,
) -> Entries:
    """Return the entries with IDs for their references, less those that refer to nothing."""
    keys = (entries.languages if role == "language" else entries.concepts).distinct()
    is_known = keys.where(known.__contains__)
    identifiers = keys.map(lambda key: known[key].id if key in known else key)
    resolved = entries.replace(**{role: identifiers})
    if is_known.all():
        return resolved
    missing: dict[str, int] = {}
    for key, row in zip(keys[~is_known], entries.rows[~is_known], strict=True):
        missing.setdefault(key, row)
    problems = [
        Problem(
            file,
            str(row),
            f"The {role} {quoted(key)} is not in {other_file}.",
            suggest(key, known) if count < SHOWN_OF_A_KIND else "",
        )
        for count, (key, row) in enumerate(missing.items())
    ]
    lost = len(entries) - int(is_known.sum())
    report_bad_rows(problems, len(entries), f"unknown {role}", faults, rows=lost)
    return resolved[is_known]

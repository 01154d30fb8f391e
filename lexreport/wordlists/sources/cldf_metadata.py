"""What a CLDF metadata file says about the tables of a word list.

Importing pycldf or csvw takes longer than reading all of IE-CoR, and they follow addresses found
in metadata. The few properties that matter here are plain JSON; tests compare with pycldf.
"""

import json
import posixpath
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

from lexreport.problems import InputError
from lexreport.wordlists import limits
from lexreport.wordlists.faults import quoted, refusal
from lexreport.wordlists.model import Provenance

PROVENANCE_PROPERTIES = {
    "title": "dc:title",
    "description": "dc:description",
    "note": "dc:provenance",
    "license": "dc:license",
    "citation": "dc:bibliographicCitation",
    "url": "dcat:accessURL",
}
# The files of a data set without metadata.
DEFAULT_FILES = {
    "FormTable": "forms.csv",
    "LanguageTable": "languages.csv",
    "ParameterTable": "parameters.csv",
    "CognateTable": "cognates.csv",
    "BorrowingTable": "borrowings.csv",
}
# The words can be read without these.
JUDGEMENT_TABLES = ("CognateTable", "BorrowingTable")


@dataclass(frozen=True)
class ColumnSchema:
    """A column as the metadata describes it. `term` is its CLDF property, such as "form"."""

    name: str
    term: str = ""
    titles: tuple[str, ...] = ()
    separator: str = ""
    nulls: tuple[str, ...] = ("",)
    default: str = ""
    # A boolean's own spellings, as in "ja|nein".
    true_and_false: tuple[str, ...] = ()
    # The column of the other table that this one refers to.
    refers_to: str = ""


@dataclass(frozen=True)
class TableSchema:
    """A table as the metadata describes it. `name` is its file within the data set's folder."""

    name: str
    columns: tuple[ColumnSchema, ...] = ()
    dialect: Mapping[str, Any] = field(default_factory=dict)
    # References that the file has no column for. Each has its valueUrl as its default.
    virtual: tuple[ColumnSchema, ...] = ()


@dataclass(frozen=True)
class Metadata:
    tables: Mapping[str, TableSchema]
    provenance: Provenance = field(default_factory=Provenance)


def cldf_module(data: bytes) -> str:
    """Return the module, such as "Wordlist", of metadata with a FormTable, or else nothing."""
    try:
        document = _load(data)
        if any(_term(table.get("dc:conformsTo")) == "FormTable" for table in document["tables"]):
            return _term(document.get("dc:conformsTo")) or "Generic"
    except (ValueError, RecursionError, LookupError, TypeError, AttributeError):
        pass
    return ""


def parse_metadata(data: bytes, name: str, file: str) -> Metadata:
    """Return the tables and provenance in the metadata file `name`, or refuse it."""
    validate = "Mend it; `cldf validate`, from pycldf, checks a data set in full."
    try:
        document = _load(data)
    except (ValueError, RecursionError) as error:
        cause = f"The metadata is not readable JSON: {getattr(error, 'msg', error)}."
        raise refusal(file, getattr(error, "lineno", ""), cause, validate) from None
    tables: dict[str, TableSchema] = {}
    try:
        for table in document.get("tables", []):
            component = _term(table.get("dc:conformsTo"))
            if component in DEFAULT_FILES and component not in tables:
                harmless = (InputError, LookupError, TypeError) * (component in JUDGEMENT_TABLES)
                with suppress(*harmless):
                    tables[component] = _table(table, document, posixpath.dirname(name), file)
    except (LookupError, TypeError, AttributeError) as error:
        fault = f"{error} is missing" if isinstance(error, KeyError) else "a value has a wrong type"
        cause = f"The metadata does not describe its tables as CLDF does: {fault}."
        raise refusal(file, "tables", cause, validate) from None
    if "FormTable" not in tables:
        cause = "No table has a dc:conformsTo of FormTable, so this is not a CLDF word list."
        fix = "Give the metadata file of a Wordlist."
        raise refusal(file, "tables", cause, fix)
    described = {key: _prose(document.get(term)) for key, term in PROVENANCE_PROPERTIES.items()}
    return Metadata(tables, Provenance(**described))


def _load(data: bytes) -> Any:
    if len(data) > limits.MAX_METADATA_BYTES:
        raise ValueError(f"it is over the limit of {limits.MAX_METADATA_BYTES:,} bytes")
    return json.loads(data)


def _term(address: object) -> str:
    """Return the name that a CLDF term's address ends in, or nothing for other values."""
    if isinstance(address, str) and "cldf.clld.org" in address:
        return address.rpartition("#")[2]
    return ""


def _prose(value: object) -> str:
    """Return the text of a JSON-LD value: text, a list, or an object that holds the text."""
    if isinstance(value, list):
        return "; ".join(filter(None, map(_prose, value)))
    if isinstance(value, dict):
        keys = ("@value", "name", "dc:title", "url", "@id")
        return next(filter(None, (_prose(value.get(key)) for key in keys)), "")
    # JSON can spell half a surrogate pair, which no page could be written with.
    return value.encode("utf-8", "replace").decode().strip() if isinstance(value, str) else ""


def _strings(value: Any) -> tuple[str, ...]:
    """Return the strings in a JSON value, or raise TypeError if it holds anything else."""
    if isinstance(value, dict):
        return tuple(text for each in value.values() for text in _strings(each))
    values = value if isinstance(value, list) else [] if value is None else [value]
    if not all(isinstance(each, str) for each in values):
        raise TypeError
    return tuple(values)


def _table(table: Any, document: Any, folder: str, file: str) -> TableSchema:
    """Return one table's description. Its file must lie in the metadata's `folder`."""
    url = unquote(table["url"] + "")
    path = posixpath.normpath(url.replace("\\", "/"))
    if path.startswith(("/", "../")) or ":" in path or not path.isprintable():
        cause = f"The table {quoted(url)} lies outside the folder of its metadata."
        fix = "Put the table beside the metadata, and give its name as the url."
        raise refusal(file, "tables", cause, fix)
    schema = table.get("tableSchema", {})
    references = {
        own: other
        for key in schema.get("foreignKeys", [])
        for own, other in zip(
            _strings(key["columnReference"]),
            _strings(key["reference"]["columnReference"]),
            strict=False,
        )
    }
    columns = tuple(
        # A column inherits what it does not say from its schema, its table and the whole group.
        _column({**document, **table, **schema, "name": None, "titles": None, **column}, references)
        for column in schema.get("columns", [])
        if not column.get("virtual")
    )
    dialect = {**(table.get("dialect") or document.get("dialect") or {})}
    virtual = tuple(
        ColumnSchema(column.get("name", term) + "", term, default=column["valueUrl"] + "")
        for column in schema.get("columns", [])
        if column.get("virtual") and "valueUrl" in column
        if (term := _term(column.get("propertyUrl"))) in ("languageReference", "parameterReference")
    )
    return TableSchema(posixpath.join(folder, path), columns, dialect, virtual)


def _column(column: Any, references: Mapping[str, str]) -> ColumnSchema:
    """Return one column's description. `references` are its table's foreign keys."""
    titles = _strings(column["titles"])
    name = (*_strings(column["name"]), *titles, "")[0]
    datatype = column.get("datatype")
    is_boolean = isinstance(datatype, dict) and datatype.get("base") == "boolean"
    return ColumnSchema(
        name=name,
        term=_term(column.get("propertyUrl")),
        titles=titles,
        separator="".join(_strings(column.get("separator"))),
        nulls=_strings(column.get("null", "")),
        default="".join(_strings(column.get("default"))),
        true_and_false=tuple(datatype.get("format", "").split("|")) if is_boolean else (),
        refers_to=references.get(name, ""),
    )

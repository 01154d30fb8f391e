"""The [datasets] part of a configuration."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path, PurePosixPath

from lexreport.config.notation import NOTATION_KEYS, parse_notation
from lexreport.config.table import TomlTable, as_names, normalised
from lexreport.problems import Problem, raise_if_errors, suggest
from lexreport.wordlists import limits
from lexreport.wordlists.reading import LAYOUTS, Role
from lexreport.wordlists.registry import FORMATS
from lexreport.wordlists.settings import (
    BLANK_LABELS,
    PROVENANCE_KEYS,
    REPEATS,
    TABLE_KEYS,
    Source,
)
from lexreport.wordlists.sources.urls import address_fault, file_name, is_address
from lexreport.wordlists.vocabulary import ALIASES

# These say how one file is stored and laid out, and so nothing about a file of another type.
STORAGE_KEYS = ("format", "layout", "encoding", "separator", "sheet", "member", *TABLE_KEYS)
DATASET_KEYS = (
    "path",
    *STORAGE_KEYS,
    *("columns", "symbols", "profile", "places", "judgements", "sha256"),
    *NOTATION_KEYS,
    *PROVENANCE_KEYS,
)
SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";"}
COMMON_ENCODINGS = ("utf-8", "utf-16", "cp1250", "cp1251", "cp1252", "latin-1", "mac-roman")


def parse_datasets(
    table: TomlTable, folder: Path, locations: Mapping[str, str]
) -> dict[str, Source]:
    """Return the data sets that have no fault. `locations` are those given by --dataset."""
    if not table.values:
        table.report("", "There is no data set.", 'Add [datasets.words] with path = "words.csv".')
    sources = {}
    for key, settings in table.values.items():
        if not isinstance(settings, Mapping):
            table.wrong(key, "a table", '[datasets.words], then path = "words.csv"')
            continue
        earlier = len(table.problems)
        source = _source(table.table(key), folder)
        if location := locations.get(key):
            source = _relocated(source, TomlTable({"": location}, "--dataset", "", table.problems))
        if len(table.problems) == earlier:
            sources[normalised(key)] = source
    for name in locations:
        if name not in table.values:
            cause = f'There is no data set "{name}".'
            table.problems.append(
                Problem(table.file, "--dataset", cause, suggest(name, table.values))
            )
    return sources


def parse_source(values: Mapping[str, object], *, folder: Path, file: str, place: str) -> Source:
    """Return one data set outside a configuration, validated without touching the disk."""
    table = TomlTable(values, file, place, [])
    source = _source(table, folder)
    raise_if_errors(table.problems)
    return source


def _source(table: TomlTable, folder: Path) -> Source:
    """Return a data set's settings, with paths from `folder`. Faults go to the table."""
    table.allow(DATASET_KEYS)
    table.require("path", '"words.csv"')
    return Source(
        location=_location(table, "path", folder) or folder,
        format=table.choice("format", sorted(each.name for each in FORMATS)),
        layout=table.choice("layout", LAYOUTS),
        encoding=_encoding(table),
        separator=_separator(table),
        sheet=_name_or_number(table, "sheet"),
        member=table.verbatim("member").replace("\\", "/"),
        columns=_columns(table.table("columns")),
        label_row=table.whole("label_row", 0, 1, limits.MAX_ROWS),
        label_column=normalised(_name_or_number(table, "label_column")),
        ignore=table.names("ignore"),
        roles=_roles(table.table("roles")),
        repeats=table.choice("repeats", REPEATS),
        blank_labels=table.choice("blank_labels", BLANK_LABELS),
        symbols=_symbols(table),
        profile=_path(table, "profile", folder),
        notation=parse_notation(table),
        places=_location(table, "places", folder),
        judgements=_path(table, "judgements", folder),
        sha256=_checksum(table),
        **{key: table.verbatim(key) for key in PROVENANCE_KEYS},
    )


def _relocated(source: Source, argument: TomlTable) -> Source:
    """Return the data set at another path or address. Another kind of file drops its layout."""
    moved = replace(source, location=_location(argument, "", Path()) or Path(), sha256="")
    if _suffix(moved.location) == _suffix(source.location):
        return moved
    unset = Source(moved.location)
    return replace(moved, **{key: getattr(unset, key) for key in STORAGE_KEYS})


def _suffix(location: Path | str) -> str:
    name = location.name if isinstance(location, Path) else file_name(location)
    return PurePosixPath(name).suffix.lower()


def _path(table: TomlTable, key: str, folder: Path) -> Path | None:
    """Return a key's local path within `folder`, or None if it is absent or reported as wrong."""
    text = table.verbatim(key)
    if not isinstance(table.values.get(key), str):
        return None
    if not text.strip():
        table.report(key, "The path is empty.", "Name a file.")
    elif any(ord(letter) < 32 for letter in text):
        table.report(
            key,
            f"The path {text!r} holds a control character.",
            "Write / between folders: in double quotes, a backslash starts an escape.",
        )
    elif is_address(text):
        table.report(key, "This must be a local file.", "Download it, and give its path.")
    else:
        try:
            return folder / Path(text).expanduser()
        except RuntimeError:  # "~words.csv" names no user's home
            return folder / text
    return None


def _location(table: TomlTable, key: str, folder: Path) -> Path | str | None:
    """Return a key's address or local path, or None if it is absent or reported as wrong."""
    text = table.values.get(key)
    if not isinstance(text, str) or not is_address(text):
        return _path(table, key, folder)
    if fault := address_fault(text):
        table.report(key, fault, "Give an https:// address, or the path of a local copy.")
        return None
    return text


def _name_or_number(table: TomlTable, key: str) -> str:
    value = table.values.get(key)
    return str(value) if type(value) is int else table.verbatim(key)


def _roles(table: TomlTable) -> dict[str, Role]:
    chosen = {line: table.choice(line, [role.value for role in Role]) for line in table.values}
    return {normalised(line): Role(role) for line, role in chosen.items() if role}


def _encoding(table: TomlTable) -> str:
    """Return the name in `encoding`, and report one that Python does not know."""
    name = table.text("encoding")
    try:
        "a".encode(name or "utf-8")
    except (LookupError, ValueError):
        cause = f'There is no text encoding "{name}".'
        table.report("encoding", cause, suggest(name, COMMON_ENCODINGS))
    return name


def _separator(table: TomlTable) -> str:
    """Return the character that `separator` gives or names, or "" if it is not set."""
    text = table.verbatim("separator")
    separator = SEPARATOR_NAMES.get(text.lower(), text)
    if separator and (len(separator) > 1 or separator in '"\r\n\0'):
        cause = f"{text!r} cannot separate cells."
        table.report("separator", cause, 'Give one character, or "tab".')
    return separator


def _checksum(table: TomlTable) -> str:
    """Return `sha256` in lower case, and report one that is malformed."""
    text = table.text("sha256").lower()
    if isinstance(table.values.get("sha256"), str) and not re.fullmatch("[0-9a-f]{64}", text):
        cause = "A SHA-256 checksum is 64 hexadecimal digits."
        table.report("sha256", cause, "Copy it from `sha256sum FILE`.")
    return text


def _columns(table: TomlTable) -> dict[str, tuple[str, ...]]:
    """Return the headers that the `columns` table names for each role."""
    table.allow(ALIASES)
    columns = {}
    for role, given in table.values.items():
        if (names := as_names(given)) is None or not all(names):
            table.wrong(role, "the name of a column, or a list of them", '["Narrow", "Broad"]')
        else:
            columns[role] = names
    return columns


def _symbols(table: TomlTable) -> dict[str, str]:
    """Return the `symbols` table, with its keys in NFC."""
    symbols = table.values.get("symbols", {})
    if not isinstance(symbols, Mapping) or not all(
        old and isinstance(old, str) and isinstance(new, str) for old, new in symbols.items()
    ):
        table.wrong("symbols", "a table from symbols to IPA", '{ "š" = "ʃ" }')
        return {}
    return {unicodedata.normalize("NFC", old): new for old, new in symbols.items()}

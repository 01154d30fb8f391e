"""Which file of a folder or zip is the word list."""

import os
import posixpath
from collections.abc import Sequence
from pathlib import Path

from lexreport.problems import InputError, suggest
from lexreport.wordlists.faults import listed, quoted, refusal
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.cldf_metadata import DEFAULT_FILES, cldf_module, parse_metadata
from lexreport.wordlists.sources.folders import DiskFolder, Folder

# Groups of file name endings, in order of preference.
Suffixes = Sequence[tuple[str, ...]]


def find_wordlists(folder: Folder, source: Source, suffixes: Suffixes, file: str) -> list[str]:
    """Return the names that could be the word list, or refuse a folder that has none.

    That is the file whose path ends in `member`, else CLDF metadata, else a forms.csv, else the
    files of the first group of `suffixes` that has any.
    """
    names, member = folder.names(), source.member
    if member:
        found = [member] if member in names else [n for n in names if n.endswith(f"/{member}")]
        if not found:
            cause = f"There is no {quoted(member)} in it, which `member` names."
            raise refusal(file, "", cause, suggest(member, names))
        return found
    companions = set(map(os.path.realpath, source.companions))
    others = [
        name
        for name in names
        if not posixpath.basename(name).lower().startswith(("readme", "licen"))
        and not (companions and os.path.realpath(folder.label(name)) in companions)
    ]
    by_suffix = ([name for name in others if name.lower().endswith(group)] for group in suffixes)
    found = (
        _metadata(folder, names)
        or _nearest([name for name in names if is_form_table(name)])
        or next(filter(None, by_suffix), [])
    )
    if not found:
        cause = "It holds no CLDF metadata, no forms.csv and no other table."
        raise refusal(file, "", cause, "Give the path of the word list itself.")
    return found


def only_one(names: list[str], file: str) -> str:
    """Return the only name, or refuse the folder `file` for holding several word lists."""
    if len(names) > 1:
        cause = f"It holds several word lists: {listed([quoted(name, 200) for name in names])}."
        fix = f"Say which, such as member = {quoted(names[0], 200)}."
        raise refusal(
            file, "", cause, f"{fix} If each is one language's, head them all: concept, ipa."
        )
    return names[0]


def is_form_table(name: str) -> bool:
    return posixpath.basename(name).removesuffix(".zip") == DEFAULT_FILES["FormTable"]


def tables_beside(folder: Folder, forms: str) -> dict[str, str]:
    """Return the file of each component of a CLDF data set without metadata."""
    beside = {
        component: posixpath.join(posixpath.dirname(forms), name)
        for component, name in DEFAULT_FILES.items()
    }
    present = {
        component: name
        for component, name in beside.items()
        if is_form_table(forms) and (folder.has(name) or folder.has(f"{name}.zip"))
    }
    return {**present, "FormTable": forms}


def _nearest(names: list[str]) -> list[str]:
    """Return the names least deep in the tree, and of them those in a folder cldf/."""

    def rank(name: str) -> tuple[int, bool]:
        return name.count("/"), "cldf" not in name.split("/")

    best = min(map(rank, names), default=None)
    return [name for name in names if rank(name) == best]


def _metadata(folder: Folder, names: list[str]) -> list[str]:
    """Return the names of the likeliest CLDF metadata files."""
    files = [name for name in names if name.lower().endswith(".json")]
    usual = [name for name in files if name.lower().endswith("-metadata.json")]
    for candidates in (usual, [name for name in files if name not in usual]):
        modules = {name: _module(folder, name) for name in candidates}
        wordlists = [name for name in candidates if modules[name] == "Wordlist"]
        if found := wordlists or [name for name in candidates if modules[name]]:
            return _nearest(found)
    # Broken metadata must be reported: reading the tables without it could misread them.
    return _nearest([name for name in usual if not name.lower().endswith("sv-metadata.json")])


def _module(folder: Folder, name: str) -> str:
    """Return the CLDF module that a JSON file describes, or nothing."""
    try:
        return cldf_module(folder.read(name) or b"")
    except InputError:
        return ""


def files_read(location: Path, source: Source, suffixes: Suffixes) -> tuple[Path, ...]:
    """Return the files behind a local data set, or the location if there is no one list."""
    try:
        if location.is_dir():
            folder = DiskFolder(location)
            name = only_one(find_wordlists(folder, source, suffixes, ""), "")
        else:
            folder, name = DiskFolder(location.parent), location.name
        if name.lower().endswith(".json"):
            metadata = parse_metadata(folder.read(name) or b"", name, "")
            tables = [table.name for table in metadata.tables.values()]
        else:
            tables = list(tables_beside(folder, name).values())
    except (InputError, OSError, ValueError):
        return (location,)
    stored = [
        f"{table}.zip" if folder.has(f"{table}.zip") and not folder.has(table) else table
        for table in tables
    ]
    return tuple(folder.root / each for each in dict.fromkeys([name, *stored]))

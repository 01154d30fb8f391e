"""The files of one data set, wherever they are: on disk, in a zip or at an address."""

import os
import posixpath
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from lexreport.problems import InputError, Notice, suggest
from lexreport.runtime.core import Runtime
from lexreport.wordlists.faults import refusal
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.checksums import Checksums
from lexreport.wordlists.sources.discovery import (
    Suffixes,
    find_wordlists,
    is_form_table,
    only_one,
    tables_beside,
)
from lexreport.wordlists.sources.folders import (
    DiskFolder,
    Folder,
    ZipFolder,
    check_checksum,
    is_zip,
)
from lexreport.wordlists.sources.foreign import refuse_foreign
from lexreport.wordlists.sources.urls import target_of
from lexreport.wordlists.sources.workbook import is_workbook

_Value = TypeVar("_Value")


class DataFiles:
    """The word list's main file, which is `name`, holds `data`, and is called `file` in messages.

    Where a folder or zip has several candidates, they are `names`, `file` is the folder, and
    there is no main file. `checksums` fills as files are read.
    """

    def __init__(self, folder: Folder, name: str, source: Source, suffixes: Suffixes) -> None:
        """Open the file `name`, or with an empty name, search the folder for `suffixes`."""
        self.checksums = Checksums()
        self._folder, self._source, self._suffixes = folder, source, suffixes
        self.file, self.name, self.data = folder.label(name), "", b""
        self.names = [name] if name else find_wordlists(folder, source, suffixes, self.file)
        if len(self.names) == 1:
            self._open(self.names[0])

    def _open(self, name: str) -> None:
        """Make `name` the main file, or if it is a zip, the word list that it holds."""
        source, self.file = self._source, self._folder.label(name)
        data = self._folder.read(name)
        if data is None:
            raise _no_such_file(Path(self.file))
        check_checksum(data, source.sha256, self.file)
        if is_zip(data) and not is_workbook(data, self.file):
            if not (is_form_table(name) and name.endswith(".zip")):
                is_remote = isinstance(source.location, str)
                within = target_of(str(source.location)).folder if is_remote else ""
                self._folder = ZipFolder(data, self.file, within)
                self.names = find_wordlists(self._folder, source, self._suffixes, self.file)
                if len(self.names) > 1:
                    return
                name = self.names[0]
            name = name.removesuffix(".zip") if is_form_table(name) else name
            data = self.table(name)[0]
        self.name, self.data, self.file = name, data, self._folder.label(name)
        self._accept(name, data, self.file)

    def table(self, name: str) -> tuple[bytes, str]:
        """Return a table's content and what messages call it. NAME.zip may stand in for it."""
        for stored in (name, f"{name}.zip"):
            data, label = self._folder.read(stored), self._folder.label(stored)
            if data is not None and stored.endswith(".zip"):
                archive = ZipFolder(data, label)
                inner = posixpath.basename(stored.removesuffix(".zip"))
                wanted = replace(self._source, member=inner if len(archive.names()) > 1 else "")
                found = find_wordlists(archive, wanted, self._suffixes, label)
                data = archive.read(only_one(found, label))
            if data is not None:
                self._accept(name, data, label)
                return data, label
        cause = "The metadata names this table, but it is missing."
        raise refusal(self._folder.label(name), "", cause, "Put it beside the metadata.")

    def tables_beside(self) -> dict[str, str]:
        """Return the file of each CLDF component, for a forms.csv without metadata."""
        return tables_beside(self._folder, self.name)

    def companion(self, path: Path) -> bytes:
        """Return the content of a local file that a setting names, such as a profile."""
        data = DiskFolder(path.parent).read(path.name)
        if data is None:
            raise _no_such_file(path)
        self.checksums.add(path.name, str(path), data)
        return data

    def _accept(self, name: str, data: bytes, file: str) -> None:
        """Record a file's checksum, unless it is refused as no table."""
        refuse_foreign(data, file)
        self.checksums.add(posixpath.basename(name), file, data)


def with_location(
    location: Path | str,
    sha256: str,
    read: Callable[[Folder, str], _Value],
    runtime: Runtime,
    *,
    refresh: bool,
) -> tuple[_Value, tuple[Notice, ...]]:
    """Return `read(folder, name)` for a path or address, with notices on where the files came from.

    The name is empty where the location is itself a folder. `read` may be called twice.
    """
    if isinstance(location, str):
        # Importing urllib and ssl would slow every build that has no address.
        from lexreport.wordlists.sources.web import with_download

        return with_download(location, sha256, read, runtime, refresh=refresh)
    if not os.path.isdir(location):  # noqa: PTH112 (Path.is_dir can raise)
        return read(DiskFolder(location.parent), location.name), ()
    if sha256:
        fix = "Remove the setting, or give the path of a file or zip."
        raise refusal(str(location), "", "A folder has no `sha256` checksum.", fix)
    return read(DiskFolder(location), ""), ()


def _no_such_file(path: Path) -> InputError:
    """Return the error for a missing file, which suggests a neighbour with a similar name."""
    try:
        neighbours = sorted(each.name for each in path.parent.iterdir())
    except (OSError, ValueError):
        neighbours = []
    nearest = suggest(path.name, neighbours)
    fix = nearest if nearest.startswith("Did") else "Check the path."
    return refusal(str(path), "", "There is no such file or folder.", fix)

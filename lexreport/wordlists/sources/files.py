"""The files of one data set, wherever they are: on disk, in a zip or at an address."""

import os
import posixpath
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from lexreport.problems import InputError, Notice, suggest
from lexreport.runtime.core import Runtime
from lexreport.runtime.progress import Progress
from lexreport.wordlists.faults import refusal
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.addresses import target_of
from lexreport.wordlists.sources.checksums import Checksums
from lexreport.wordlists.sources.folders import (
    DiskFolder,
    Folder,
    ZipFolder,
    check_checksum,
    is_zip,
)
from lexreport.wordlists.sources.foreign import refuse_foreign
from lexreport.wordlists.sources.locate import find_wordlist, is_form_table, tables_beside
from lexreport.wordlists.sources.workbook import is_workbook

_Value = TypeVar("_Value")
# The addresses whose servers an earlier build of this run has asked, with what it had to say.
_Asked = dict[str, tuple[Notice, ...]]


class DataFiles:
    """The word list's main file is `name`, holds `data`, and is called `file` in messages.

    `checksums` fills as files are read. `notices` say where they came from, if that is news.
    """

    def __init__(self, folder: Folder, name: str, source: Source, *notices: Notice) -> None:
        self.checksums = Checksums()
        self.notices = notices
        self._folder = folder
        data, file = folder.read(name), folder.label(name)
        if data is None:
            raise _no_such_file(Path(file))
        check_checksum(data, source.sha256, file)
        within = target_of(source.location).folder if isinstance(source.location, str) else ""
        if is_zip(data) and not is_workbook(archive := ZipFolder(data, file, within)):
            if not (is_form_table(name) and name.endswith(".zip")):
                self._folder, name = archive, find_wordlist(archive, source.member, file)
            name = name.removesuffix(".zip") if is_form_table(name) else name
            data = self.table(name)[0]
        self.name, self.data, self.file = name, data, self._folder.label(name)
        self._accept(name, data, self.file)

    def table(self, name: str) -> tuple[bytes, str]:
        """A table's content and label. CLDF lets NAME.zip stand in for it."""
        for stored in (name, f"{name}.zip"):
            data, label = self._folder.read(stored), self._folder.label(stored)
            if data is not None and stored.endswith(".zip"):
                archive = ZipFolder(data, label)
                inner = posixpath.basename(stored.removesuffix(".zip"))
                member = inner if len(archive.names()) > 1 else ""
                data = archive.read(find_wordlist(archive, member, label))
            if data is not None:
                self._accept(name, data, label)
                return data, label
        cause = "The metadata names this table, but it is missing."
        raise refusal(self._folder.label(name), "", cause, "Put it beside the metadata.")

    def tables_beside(self) -> dict[str, str]:
        """For a forms.csv without metadata, the tables of its data set, by component."""
        return tables_beside(self._folder, self.name)

    def companion(self, path: Path) -> bytes:
        """A local file that a setting names, such as a profile."""
        data = DiskFolder(path.parent).read(path.name)
        if data is None:
            raise _no_such_file(path)
        self.checksums.add(path.name, str(path), data)
        return data

    def _accept(self, name: str, data: bytes, file: str) -> None:
        refuse_foreign(data, file)
        self.checksums.add(posixpath.basename(name), file, data)


def with_files(
    source: Source, read: Callable[[DataFiles], _Value], runtime: Runtime, *, refresh: bool
) -> _Value:
    """What `read` makes of the data set's files. It may be called a second time, on the cache."""
    location = source.location
    if isinstance(location, str):
        asked: _Asked = runtime.cache.get_or_compute(lambda: "addresses", dict)
        return _with_download(location, source, read, runtime.progress, refresh, asked)
    if not os.path.isdir(location):  # noqa: PTH112 (Path.is_dir can raise)
        return read(DataFiles(DiskFolder(location.parent), location.name, source))
    if source.sha256:
        fix = "Remove the setting, or give the path of a file or zip."
        raise refusal(str(location), "", "A folder has no `sha256` checksum.", fix)
    folder = DiskFolder(location)
    return read(DataFiles(folder, find_wordlist(folder, source.member, str(location)), source))


def _with_download(
    address: str,
    source: Source,
    read: Callable[[DataFiles], _Value],
    progress: Progress,
    refresh: bool,
    asked: _Asked,
) -> _Value:
    """All of a data set comes from the server or all from the cache, so that its tables agree."""
    from lexreport.wordlists.sources.download import DownloadError
    from lexreport.wordlists.sources.web import CachedFolder, WebFolder

    cached = CachedFolder(address, source.sha256)
    has_copy = cached.main is not None and not refresh
    if has_copy and (source.sha256 or address in asked):
        try:
            return read(DataFiles(cached, cached.name, source, *asked.get(address, ())))
        except InputError:
            # An error in unpinned data may have been mended on the server.
            if cached.is_complete and source.sha256:
                raise
    try:
        web = WebFolder(address, source.sha256, progress, refresh=refresh)
        value = read(DataFiles(web, web.name, source))
    except DownloadError as error:
        if not has_copy:
            raise refusal(error.address, "", error.cause, error.fix) from None
        day = time.strftime("%Y-%m-%d", time.localtime(cached.main_path.stat().st_mtime))
        cause = f"{error.cause} The cached copy of {day} is used."
        notice = Notice(address, "", cause, "With --refresh, a failed download is an error.")
        asked[address] = (notice,)
        return read(DataFiles(cached, cached.name, source, notice))
    # Only what could be read is kept: a bad body would outlast its cause.
    web.keep()
    asked[address] = ()
    return value


def _no_such_file(path: Path) -> InputError:
    try:
        neighbours = sorted(each.name for each in path.parent.iterdir())
    except (OSError, ValueError):
        neighbours = []
    nearest = suggest(path.name, neighbours)
    fix = nearest if nearest.startswith("Did") else "Check the path."
    return refusal(str(path), "", "There is no such file or folder.", fix)

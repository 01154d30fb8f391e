"""The file at an address and the files beside it, from the server or from the cache."""

import hashlib
import posixpath
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar
from urllib.parse import quote, urljoin

from lexreport.problems import InputError, Notice
from lexreport.runtime.core import Runtime
from lexreport.runtime.progress import Progress
from lexreport.wordlists.faults import refusal
from lexreport.wordlists.sources import download_cache
from lexreport.wordlists.sources.download import DownloadError, fetch
from lexreport.wordlists.sources.download_cache import Copy
from lexreport.wordlists.sources.folders import Folder, check_checksum
from lexreport.wordlists.sources.urls import beside, file_name, target_of

_Value = TypeVar("_Value")


class CachedFolder:
    """What earlier downloads left. `name` is the main file's; `main` is None without a copy."""

    def __init__(self, address: str, sha256: str) -> None:
        self._address = address
        self._sha256 = sha256
        self.main_path = download_cache.cache_path(address, sha256)
        self.main = download_cache.load(self.main_path)
        if self.main and sha256 not in ("", hashlib.sha256(self.main.data).hexdigest()):
            self.main = None
        self.name = _name_of(address, self.main)
        # False once a file has been sought in vain.
        self.is_complete = True

    def label(self, name: str) -> str:
        return self._address if name == self.name else beside(self._address, name)

    def names(self) -> list[str]:
        return [self.name]

    def has(self, name: str) -> bool:
        return self.read(name) is not None

    def read(self, name: str) -> bytes | None:
        copy = self.main if name == self.name else self._copy_of(name)
        self.is_complete &= copy is not None
        return copy.data if copy else None

    def _table_path(self, name: str) -> Path:
        return download_cache.cache_path(beside(self._address, name), self._sha256, name)

    def _copy_of(self, name: str) -> Copy | None:
        """Return the cached copy of a table beside the main file, or None."""
        # Caches of format 1 keep a table under its address without the query.
        plain = download_cache.cache_path(urljoin(self._address, quote(name)), self._sha256, name)
        has_record = self.main and self.main.name
        return download_cache.load(self._table_path(name)) or (
            None if has_record else download_cache.load(plain)
        )


class WebFolder(CachedFolder):
    """A Folder that asks the server for every file. Nothing is cached before `keep`.

    Raises DownloadError. With `refresh`, files are fetched even if the server calls them unchanged.
    """

    def __init__(self, address: str, sha256: str, progress: Progress, *, refresh: bool) -> None:
        super().__init__(address, sha256)
        self._progress = progress
        self._refresh = refresh
        self._changed: dict[Path, Copy | None] = {}
        self._tables: dict[str, Copy | None] = {}
        first = target_of(address, is_pinned=bool(sha256)).address
        self.main, last = self._fetch(first, self.main_path, self.main)
        check_checksum(self.main.data, sha256, address)
        self.name = _name_of(address, self.main)
        # A redirect leads to the data's real folder, or to a signed address good for one file.
        self._neighbourhoods = (last, first, first.partition("?")[0])

    def keep(self) -> tuple[Notice, ...]:
        """Store what has changed in the cache, and return a notice if that fails."""
        try:
            if self._changed:
                download_cache.store(self._changed)
        except OSError as error:
            cause = (
                f"The download cannot be kept in {download_cache.cache_folder()}: {error.strerror}."
            )
            fix = "Set LEXREPORT_CACHE to a folder that you can write to."
            return (Notice(self._address, "", cause, fix),)
        return ()

    def _copy_of(self, name: str) -> Copy | None:
        """Return a table beside the main file, fetched once, or None if the server has none."""
        if name not in self._tables:
            self._tables[name] = self._fetch_table(name)
        return self._tables[name]

    def _fetch_table(self, name: str) -> Copy | None:
        """Return a table from the first address beside the main file's that has it."""
        path = self._table_path(name)
        old = download_cache.load(path)
        for address in dict.fromkeys(beside(each, name) for each in self._neighbourhoods):
            try:
                copy = self._fetch(address, path, old)[0]
            except DownloadError as error:
                if not error.absent:
                    raise
            else:
                # Where the query names the file, every name gives the main file again.
                if self.main and copy.data != self.main.data:
                    return copy
        self._changed.pop(path, None)
        if old:
            self._changed[path] = None
        return None

    def _fetch(self, address: str, path: Path, old: Copy | None) -> tuple[Copy, str]:
        """Return the file, or `old` if that is current, and the address that it came from."""
        validators = old.validators if old and not self._refresh else {}
        answer = fetch(address, validators, self._progress)
        if old and answer.data is None:
            return old, answer.address
        copy = Copy(answer.data or b"", answer.name, answer.validators)
        if copy != old:
            self._changed[path] = copy
        return copy, answer.address


def with_download(
    address: str,
    sha256: str,
    read: Callable[[Folder, str], _Value],
    runtime: Runtime,
    *,
    refresh: bool,
) -> tuple[_Value, tuple[Notice, ...]]:
    """Return `read(folder, name)` for the file at an address, with any notices about the cache.

    All of a data set comes from the server or all from the cache, so that its tables agree.
    """
    # The addresses that an earlier build of this run has asked for, with the notices it got.
    asked: dict[str, tuple[Notice, ...]] = runtime.cache.get_or_compute(lambda: "addresses", dict)
    cached = CachedFolder(address, sha256)
    has_copy = cached.main is not None and not refresh
    if has_copy and (sha256 or address in asked):
        try:
            return read(cached, cached.name), asked.get(address, ())
        except InputError:
            # An error in unpinned data may have been mended on the server.
            if cached.is_complete and sha256:
                raise
    try:
        web = WebFolder(address, sha256, runtime.progress, refresh=refresh)
        value = read(web, web.name)
    except DownloadError as error:
        if not has_copy:
            raise refusal(error.address, "", error.cause, error.fix) from None
        day = time.strftime("%Y-%m-%d", time.localtime(cached.main_path.stat().st_mtime))
        cause = f"{error.cause} The cached copy of {day} is used."
        fix = "With --refresh, a failed download is an error."
        asked[address] = (Notice(address, "", cause, fix),)
        return read(cached, cached.name), asked[address]
    # Only what could be read is kept: a bad body would outlast its cause.
    if not (notices := web.keep()):
        asked[address] = ()
    return value, notices


def _name_of(address: str, copy: Copy | None) -> str:
    """Return the main file's name: the server's, if the address ends like …/latest."""
    name = file_name(target_of(address).address)
    if copy and copy.name and not posixpath.splitext(name)[1][1:].isalpha():
        name = copy.name
    return posixpath.basename(name)

"""One way to read named files from a folder, a zip or an address."""

import hashlib
import io
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Protocol

from lexreport.wordlists import limits
from lexreport.wordlists.faults import refusal

# Deep enough for REPOSITORY/cldf/ inside the folder that an archive was unpacked into.
SEARCH_DEPTH = 2


class Folder(Protocol):
    """A place to read files from. Names are relative, with / between their parts."""

    def label(self, name: str) -> str:
        """Return what messages call the file."""

    def names(self) -> list[str]:
        """Return the files that can be found without knowing their names."""

    def has(self, name: str) -> bool:
        """Return whether the file is there."""

    def read(self, name: str) -> bytes | None:
        """Return the file's content, or None if there is no such file."""


def check_bytes(size: int, file: str, what: str = "The file is") -> None:
    """Refuse a file that is over the size limit."""
    if size > limits.MAX_BYTES:
        cause = f"{what} over the limit of {limits.MAX_BYTES / limits.MEGABYTE:g} MB."
        fix = "Keep only the languages, concepts and columns that you need."
        raise refusal(file, "", cause, fix)


def _is_hidden(part: str) -> bool:
    return part.startswith((".", "~$", "__MACOSX"))


class DiskFolder:
    """A Folder on this computer."""

    def __init__(self, root: Path) -> None:
        self.root = root

    def label(self, name: str) -> str:
        return str(self.root / name)

    def names(self) -> list[str]:
        return sorted(self._walk(self.root, "", SEARCH_DEPTH))

    def _walk(self, folder: Path, prefix: str, depth: int) -> Iterator[str]:
        """Yield the names of the files that are not hidden, down to `depth` more folders."""
        try:
            with os.scandir(folder) as scan:
                items = [(item.name, item.is_dir()) for item in scan if not _is_hidden(item.name)]
        except OSError:
            return
        for name, is_folder in items:
            if not is_folder:
                yield prefix + name
            elif depth:
                yield from self._walk(folder / name, f"{prefix}{name}/", depth - 1)

    def has(self, name: str) -> bool:
        return os.path.isfile(self.root / name)  # noqa: PTH113 (Path.is_file can raise)

    def read(self, name: str) -> bytes | None:
        if not self.has(name):
            return None
        try:
            check_bytes((self.root / name).stat().st_size, self.label(name))
            return (self.root / name).read_bytes()
        except OSError as error:
            cause = f"The file cannot be read: {error.strerror}."
            fix = "Check its permissions, and close any program that locks it."
            raise refusal(self.label(name), "", cause, fix) from None


class ZipFolder:
    """A Folder in a zip. Members are read into memory, so a zip cannot write anywhere."""

    def __init__(self, data: bytes, file: str, within: str = "") -> None:
        """Open a zip. `within` limits the search of a repository's archive to one folder."""
        import zipfile

        self._file = file
        self._within = f"{within}/".lstrip("/")
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except Exception as error:  # zipfile lets many kinds of error through
            raise self._damaged(error) from None
        members = self._archive.infolist()
        if len(members) > limits.MAX_ZIP_MEMBERS:
            cause = f"The zip has over {limits.MAX_ZIP_MEMBERS:,} files, which is the limit."
            raise refusal(file, "", cause, "Zip the word list alone.")
        self._members = {
            member.filename.replace("\\", "/").removeprefix("./"): member
            for member in members
            if not member.filename.endswith("/")
        }
        self.unpacked_size = sum(member.file_size for member in members)

    def label(self, name: str) -> str:
        return f"{self._file}/{name}"

    def names(self) -> list[str]:
        return sorted(
            name
            for name in self._members
            if name.partition("/")[2].startswith(self._within)
            and not any(map(_is_hidden, name.split("/")))
        )

    def has(self, name: str) -> bool:
        return name in self._members

    def read(self, name: str) -> bytes | None:
        member = self._members.get(name)
        if member is None:
            return None
        check_bytes(member.file_size, self.label(name), "Unpacked, the file is")
        # zipfile unpacks bzip2 and LZMA without bound, whatever size the member claims.
        if member.compress_type not in (0, 8):
            cause = "The zip uses a compression method other than deflate."
            raise refusal(self._file, "", cause, "Unpack it, and give the path of the folder.")
        try:
            with self._archive.open(member) as stream:
                return stream.read(member.file_size + 1)
        except Exception as error:
            raise self._damaged(error) from None

    def _damaged(self, error: Exception) -> Exception:
        cause = f"The zip or workbook is damaged or has a password ({str(error)[:100]})."
        fix = "Save or download it again, without a password."
        return refusal(self._file, "", cause, fix)


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def check_checksum(data: bytes, sha256: str, file: str) -> None:
    """Refuse data whose SHA-256 is not `sha256`, if that is set."""
    if sha256 and (found := hashlib.sha256(data).hexdigest()) != sha256:
        cause = f"The file's SHA-256 checksum is {found}, but `sha256` says {sha256}."
        raise refusal(file, "", cause, "If the data was meant to change, update the setting.")

"""Downloaded files on disk. Beside each, a small record says how to ask whether it has changed."""

import hashlib
import json
import os
import posixpath
import sys
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote, urlsplit


class Copy(NamedTuple):
    """A downloaded file. `name` and `validators` are empty for one that has no record."""

    data: bytes
    name: str
    validators: Mapping[str, str]


def cache_folder() -> Path:
    """Return LEXREPORT_CACHE, or else our folder in the system's usual cache."""
    if chosen := os.environ.get("LEXREPORT_CACHE"):
        return Path(chosen)
    variable, usual = {
        "win32": ("LOCALAPPDATA", "AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "Library/Caches"),
    }.get(sys.platform, ("XDG_CACHE_HOME", ".cache"))
    # Path.home() would raise for an account that has none.
    home = os.path.expanduser("~").removeprefix("~")  # noqa: PTH111
    return Path(os.environ.get(variable) or Path(home, usual)) / "lexreport"


def cache_path(address: str, sha256: str, name: str = "") -> Path:
    """Return where a download is kept. With the checksum in the key, versions never mix."""
    key = f"{address} {sha256}".encode(errors="replace")
    name = name or unquote(urlsplit(address).path.rpartition("/")[2]) or "download"
    readable = quote(posixpath.basename(name), safe="").replace("%", "")[-60:]
    return cache_folder() / f"{hashlib.sha256(key).hexdigest()[:24]}-{readable}"


def load(path: Path) -> Copy | None:
    """Return the cached file at a path, or None if there is none."""
    try:
        data = path.read_bytes()
    except OSError:
        return None
    with suppress(OSError, ValueError, LookupError, TypeError):
        record = json.loads(_record_of(path).read_bytes())
        # The server's "not changed" holds only for the bytes that it sent.
        if record["sha256"] == hashlib.sha256(data).hexdigest():
            return Copy(data, str(record["name"]), dict(record["validators"]))
    return Copy(data, "", {})


def store(copies: Mapping[Path, Copy | None]) -> None:
    """Write the copies aside and then move them in, so a full disk spoils none. None deletes."""
    cache_folder().mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache_folder()) as scratch:
        for path, copy in copies.items():
            if copy:
                checksum = hashlib.sha256(copy.data).hexdigest()
                record = {"sha256": checksum, "name": copy.name, "validators": copy.validators}
                Path(scratch, path.name).write_bytes(copy.data)
                Path(scratch, _record_of(path).name).write_bytes(json.dumps(record).encode())
        for path, copy in copies.items():
            for file in (path, _record_of(path)):
                if copy:
                    Path(scratch, file.name).replace(file)
                else:
                    file.unlink(missing_ok=True)


def _record_of(path: Path) -> Path:
    return path.parent / f"{path.name}.record"

"""Putting a new site in the place of the old, touching only files that lexreport wrote.

The site is written to a hidden folder inside the output folder, and moved into place only when it
is whole. The output folder itself is never replaced: it may be a checkout or a mount point.
"""

import os
import shutil
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path, PurePosixPath
from typing import NoReturn

from lexreport.problems import InputError, Problem
from lexreport.report.lock import lock_folder

MANIFEST = ".lexreport-files"
_WORK = ".lexreport-building"
# What a folder made ready for publishing may hold. Hidden files are allowed too.
_EXPECTED = ("CNAME", "Thumbs.db", "desktop.ini")
# Seconds between tries to move a file that a virus scanner, indexer or sync client holds open.
_PAUSES = (0.02, 0.1, 0.3, 0.6, 1.0, 2.0)


def check_destination(out: Path, inputs: Iterable[Path]) -> None:
    folder = out.resolve()
    for path in inputs:
        if path.resolve().is_relative_to(folder):
            _refuse(out, f"The output folder holds the input {path}.")
        if path.name == "templates" and folder.is_relative_to(path.resolve()):
            _refuse(out, f"The output folder is inside {path}.")
    if out.exists() and not out.is_dir():
        _refuse(out, "The output folder's name is taken by a file.")
    if out.is_dir() and not (out / MANIFEST).is_file():
        names = sorted(entry.name for entry in out.iterdir())
        foreign = [name for name in names if not name.startswith(".") and name not in _EXPECTED]
        if foreign:
            listed = ", ".join(foreign[:3]) + ", …" * (len(foreign) > 3)
            _refuse(out, f"The output folder holds files that lexreport did not write: {listed}.")


def publish(write: Callable[[Path], None], out: Path) -> dict[str, int]:
    """`write` fills a folder with the new site. Returns each file's size, by its address."""
    created = not out.exists()
    out.mkdir(parents=True, exist_ok=True)
    work = out / _WORK
    with _only_build(out):
        shutil.rmtree(work, ignore_errors=True)
        try:
            (work / "new").mkdir(parents=True)
            write(work / "new")
            sizes = _sizes(work / "new")
            _swap(out, work, set(sizes))
            return sizes
        finally:
            shutil.rmtree(work, ignore_errors=True)
            if created:
                with suppress(OSError):
                    out.rmdir()


def _refuse(out: Path, cause: str, fix: str = "Choose a new or empty one with --out.") -> NoReturn:
    raise InputError([Problem(str(out), "", cause, fix)])


@contextmanager
def _only_build(out: Path) -> Iterator[None]:
    lock = lock_folder(out)
    if lock is None:
        _refuse(out, "Another build is writing to this folder.", "Wait for it, or use --out.")
    try:
        yield
    finally:
        os.close(lock)


def _sizes(folder: Path, within: str = "") -> dict[str, int]:
    sizes: dict[str, int] = {}
    with os.scandir(folder / within) as entries:
        for entry in entries:
            if entry.is_dir():
                sizes |= _sizes(folder, f"{within}{entry.name}/")
            else:
                sizes[within + entry.name] = entry.stat().st_size
    return sizes


def _move(source: Path, target: Path) -> None:
    """Windows refuses to move a file that any program has open."""
    for pause in (*_PAUSES, 0):
        try:
            source.replace(target)
            return
        except PermissionError:
            time.sleep(pause)
    cause = "The file cannot be replaced: a program has it open, or its folder is not writable."
    _refuse(
        target if _WORK in source.parts else source,
        cause,
        "Close it, or check the permissions, and build again.",
    )


def _swap(out: Path, work: Path, new: set[str]) -> None:
    old = published_files(out)
    is_plain = _in_plain_folders(out)
    for address in sorted(new - old):
        if os.path.lexists(out / address) or not is_plain(address):
            cause = "A file or link that lexreport did not write is in the way."
            _refuse(out / address, cause, "Move it, or choose another folder with --out.")

    moves = [(out / address, work / f"old-{number}") for number, address in enumerate(sorted(old))]
    moves += [(work / "new" / address, out / address) for address in sorted(new)]
    started, make_folder = 0, cache(partial(os.makedirs, exist_ok=True))
    try:
        # Should the power fail midway, the next build still knows every file for its own.
        _record(out, work, old | new)
        for source, target in moves:
            make_folder(os.path.dirname(target))  # noqa: PTH120 (five times as fast)
            started += 1
            _move(source, target)
    except BaseException:
        for source, target in reversed(moves[:started]):
            if target.exists() and not source.exists():
                _move(target, source)
        _record(out, work, old)
        _prune(out, new)
        raise
    _record(out, work, new)
    _prune(out, old - new)


def published_files(out: Path) -> set[str]:
    """What the manifest lists, as far as it is really a file inside the site."""
    if not (out / MANIFEST).is_file():
        return set()
    is_plain = _in_plain_folders(out)
    return {
        address
        for address in (out / MANIFEST).read_text(encoding="utf-8", errors="replace").split("\n")
        if address not in ("CNAME", "") and is_plain(address)
        if (out / address).is_file()
    }


def _in_plain_folders(out: Path) -> Callable[[str], bool]:
    """Tells whether an address stays inside `out`. Each folder is looked at once."""

    @cache
    def is_plain_folder(address: str) -> bool:
        path = PurePosixPath(address)
        folders = [out / folder for folder in (path, *path.parents)[:-1]]
        return not any(folder.is_symlink() or folder.is_file() for folder in folders)

    def is_plain(address: str) -> bool:
        if address.startswith("/") or {"..", ".git"} & set(address.split("/")):
            return False
        return not {"\\", ":", "\0"} & set(address) and is_plain_folder(address.rpartition("/")[0])

    return is_plain


def _record(out: Path, work: Path, addresses: Collection[str]) -> None:
    if not addresses:
        (out / MANIFEST).unlink(missing_ok=True)
        return
    draft = work / MANIFEST
    draft.write_bytes("".join(f"{address}\n" for address in sorted(addresses)).encode())
    _move(draft, out / MANIFEST)


def _prune(out: Path, addresses: Iterable[str]) -> None:
    """Remove the folders of these files where they are now empty."""
    folders = {folder for address in addresses for folder in PurePosixPath(address).parents[:-1]}
    for folder in sorted(folders, reverse=True):
        with suppress(OSError):
            (out / folder).rmdir()

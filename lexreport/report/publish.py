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
    """Raise InputError if building into `out` could harm the input or someone else's files."""
    folder = out.resolve()
    for path in inputs:
        if path.resolve().is_relative_to(folder):
            fix = "Move it out, since a build could overwrite it, or use another --out."
            _refuse(out, f"The output folder holds the input {path}.", fix)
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
    """Put the site that `write` makes in place of `out`'s, and return each file's size.

    `write` is given an empty folder to fill. If anything fails, the old site stays whole.
    """
    created = not out.exists()
    out.mkdir(parents=True, exist_ok=True)
    work = out / _WORK
    with _locked(out):
        shutil.rmtree(work, ignore_errors=True)
        try:
            (work / "new").mkdir(parents=True)
            write(work / "new")
            sizes = _file_sizes(work / "new")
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
def _locked(out: Path) -> Iterator[None]:
    """Hold the output folder's lock, or raise InputError if another build has it."""
    lock = lock_folder(out)
    if lock is None:
        _refuse(out, "Another build is writing to this folder.", "Wait for it, or use --out.")
    try:
        yield
    finally:
        os.close(lock)


def _file_sizes(folder: Path) -> dict[str, int]:
    """Return the bytes of each file under a folder, by its address there."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.stat().st_size for path in files}


def _move(source: Path, target: Path) -> None:
    """Move a file, trying for some seconds, since Windows refuses while a program has it open."""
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
    """Move the old site's files into `work`, and the `new` ones out of it. Undo all on failure."""
    old = published_files(out)
    is_safe = _address_checker(out)
    for address in sorted(new - old):
        if os.path.lexists(out / address) or not is_safe(address):
            cause = "A file or link that lexreport did not write is in the way."
            _refuse(out / address, cause, "Move it, or choose another folder with --out.")

    moves = [(out / address, work / f"old-{number}") for number, address in enumerate(sorted(old))]
    moves += [(work / "new" / address, out / address) for address in sorted(new)]
    started, make_folder = 0, cache(partial(os.makedirs, exist_ok=True))
    try:
        # Should the power fail midway, the next build still knows every file for its own.
        _write_manifest(out, work, old | new)
        for source, target in moves:
            make_folder(os.path.dirname(target))  # noqa: PTH120 (five times as fast)
            started += 1
            _move(source, target)
    except BaseException:
        for source, target in reversed(moves[:started]):
            if target.exists() and not source.exists():
                _move(target, source)
        _write_manifest(out, work, old)
        _remove_empty_folders(out, new)
        raise
    _write_manifest(out, work, new)
    _remove_empty_folders(out, old - new)


def published_files(out: Path) -> set[str]:
    """Return the addresses that the manifest lists, as far as they are files inside the site."""
    if not (out / MANIFEST).is_file():
        return set()
    is_safe = _address_checker(out)
    return {
        address
        for address in (out / MANIFEST).read_text(encoding="utf-8", errors="replace").split("\n")
        if address not in ("CNAME", "") and is_safe(address)
        if (out / address).is_file()
    }


def _address_checker(out: Path) -> Callable[[str], bool]:
    """Return a test of whether an address stays inside `out`, through no link and not in .git."""

    @cache
    def is_real_folder(address: str) -> bool:
        path = PurePosixPath(address)
        folders = [out / folder for folder in (path, *path.parents)[:-1]]
        return not any(folder.is_symlink() or folder.is_file() for folder in folders)

    def is_safe(address: str) -> bool:
        if address.startswith("/") or {"..", ".git"} & set(address.split("/")):
            return False
        return not {"\\", ":", "\0"} & set(address) and is_real_folder(address.rpartition("/")[0])

    return is_safe


def _write_manifest(out: Path, work: Path, addresses: Collection[str]) -> None:
    """Replace the list of files that lexreport wrote, or remove it if there are none."""
    if not addresses:
        (out / MANIFEST).unlink(missing_ok=True)
        return
    draft = work / MANIFEST
    draft.write_bytes("".join(f"{address}\n" for address in sorted(addresses)).encode())
    _move(draft, out / MANIFEST)


def _remove_empty_folders(out: Path, addresses: Iterable[str]) -> None:
    """Remove the folders of these files where they are now empty."""
    folders = {folder for address in addresses for folder in PurePosixPath(address).parents[:-1]}
    for folder in sorted(folders, reverse=True):
        with suppress(OSError):
            (out / folder).rmdir()

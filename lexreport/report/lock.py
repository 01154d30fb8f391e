"""One build at a time in an output folder, whoever runs it and wherever their temporary files are.

The system lets go of each kind of lock when its process ends, so none is ever stale.
"""

import os
import sys
from pathlib import Path

_LOCK_FILE = ".lexreport-lock"


def lock_folder(folder: Path) -> int | None:
    """Return a descriptor that locks the folder until closed, or None if another build has it."""
    if sys.platform == "win32":
        try:
            return os.open(folder / _LOCK_FILE, os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except FileExistsError:
            return None
    else:
        try:
            return _flock(os.open(folder, os.O_RDONLY))
        except OSError:
            # NFS locks only what is open for writing, which a folder cannot be.
            return _flock(os.open(folder / _LOCK_FILE, os.O_CREAT | os.O_RDWR, 0o666))


def _flock(descriptor: int) -> int | None:
    """Lock an open file and return its descriptor, or close it and return None if it is locked."""
    import fcntl

    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        os.close(descriptor)
        if isinstance(error, BlockingIOError):
            return None
        raise
    return descriptor

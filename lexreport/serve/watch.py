"""Noticing that the input has changed."""

import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_POLL_SECONDS = 0.02
# Editors save in several steps, which are no further apart than this.
_DEBOUNCE_SECONDS = 0.02


class Watch:
    """Notices changes to files since it was made. Make it before reading them, to miss none."""

    def __init__(self, paths: Iterable[Path], out: Path) -> None:
        self._paths = list(paths)
        self._out = out
        self._seen = _file_stamps(self._paths, out)
        self._next_look = 0.0
        self._debounced_at = time.monotonic() + _DEBOUNCE_SECONDS

    def has_changed(self) -> bool:
        """Return whether a file has changed. It is cheap in a loop: between polls it says no."""
        if time.monotonic() < self._next_look:
            return False
        self._next_look = time.monotonic() + _POLL_SECONDS
        return _file_stamps(self._paths, self._out) != self._seen

    def is_unchanged(self) -> bool:
        """Return whether no file has changed, once a save that was under way would have gone on."""
        time.sleep(max(self._debounced_at - time.monotonic(), 0))
        return _file_stamps(self._paths, self._out) == self._seen

    def wait(self, seconds: float = float("inf")) -> bool:
        """Wait up to so many seconds for a change, and return whether one came."""
        deadline = time.monotonic() + seconds
        while _file_stamps(self._paths, self._out) == self._seen:
            if time.monotonic() >= deadline:
                return False
            time.sleep(_POLL_SECONDS)
        return True


def _file_stamps(paths: Iterable[Path], out: Path) -> dict[Path, tuple[int, int]]:
    """Return the time and size of each file in or under `paths`, but none hidden or in `out`."""
    stamps: dict[Path, tuple[int, int]] = {}
    for path in paths:
        with suppress(OSError):
            if path.is_dir() and path.resolve() != out.resolve():
                children = [child for child in path.iterdir() if not child.name.startswith(".")]
                stamps |= _file_stamps(children, out)
            elif path.is_file():
                status = path.stat()
                stamps[path] = status.st_mtime_ns, status.st_size
    return stamps

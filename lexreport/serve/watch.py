"""Noticing that the input has changed."""

import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_POLL_SECONDS = 0.02
# Editors save in several steps, which are no further apart than this.
_SETTLING_SECONDS = 0.02


class Watch:
    """The files as they are now. Make one before reading them, so that no edit is missed."""

    def __init__(self, paths: Iterable[Path], out: Path) -> None:
        self._paths = list(paths)
        self._out = out
        self._seen = _stamps(self._paths, out)
        self._next_look = 0.0
        self._settled_at = time.monotonic() + _SETTLING_SECONDS

    def has_changed(self) -> bool:
        """Cheap enough to ask in a loop: between looks it says no."""
        if time.monotonic() < self._next_look:
            return False
        self._next_look = time.monotonic() + _POLL_SECONDS
        return _stamps(self._paths, self._out) != self._seen

    def is_settled(self) -> bool:
        """Whether what was read was a whole save. Reading a large list is pause enough."""
        time.sleep(max(self._settled_at - time.monotonic(), 0))
        return _stamps(self._paths, self._out) == self._seen

    def wait(self, seconds: float = float("inf")) -> bool:
        """Whether a change came in that time."""
        deadline = time.monotonic() + seconds
        while _stamps(self._paths, self._out) == self._seen:
            if time.monotonic() >= deadline:
                return False
            time.sleep(_POLL_SECONDS)
        return True


def _stamps(paths: Iterable[Path], out: Path) -> dict[Path, tuple[int, int]]:
    stamps: dict[Path, tuple[int, int]] = {}
    for path in paths:
        with suppress(OSError):
            if path.is_dir() and path.resolve() != out.resolve():
                children = [child for child in path.iterdir() if not child.name.startswith(".")]
                stamps |= _stamps(children, out)
            elif path.is_file():
                status = path.stat()
                stamps[path] = status.st_mtime_ns, status.st_size
    return stamps

"""What commands print: results, warnings and progress."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

_CLEAR_LINE = "\r\x1b[K"
# The least time between two updates on a terminal, and between two lines of a log.
_TERMINAL_SECONDS = 0.1
_LOG_SECONDS = 2.0


class ProgressMeter:
    """Progress on standard error: one changing line on a terminal, a slow phase's name in a log."""

    def __init__(self) -> None:
        self._is_terminal = sys.stderr.isatty()
        self._shown_at = time.monotonic()
        self._logged: set[str] = set()

    def __call__(self, label: str, done: int, total: int) -> None:
        """Show that `done` steps of the phase `label` are finished. `total` is 0 if unknown."""
        waited = time.monotonic() - self._shown_at
        if self._is_terminal and waited >= _TERMINAL_SECONDS:
            self._show(f"{_CLEAR_LINE}{label} {done}" + (f"/{total}" if total else ""))
        elif waited >= _LOG_SECONDS and label not in self._logged:
            self._logged.add(label)
            self._show(f"{label}...\n")

    def _show(self, text: str) -> None:
        self._shown_at = time.monotonic()
        print(text, end="", file=sys.stderr, flush=True)


def warn(messages: Iterable[object]) -> None:
    """Print each message on standard error."""
    _clear_progress()
    for message in messages:
        print(message, file=sys.stderr, flush=True)


def say(text: str) -> None:
    """Print a result on standard output."""
    _clear_progress()
    print(text, flush=True)


def _clear_progress() -> None:
    if sys.stderr.isatty():
        print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Tell the user when code is compiled within the block, and what to set if it is not kept."""
    # Importing the compiler takes a moment, which --help should not wait for.
    from lexreport.runtime.compiling import on_compiling, on_not_saved

    compiling = "Compiling for this computer, which takes some seconds."
    not_saved = (
        "note: The compiled code cannot be kept, so every run compiles it again. "
        "Set NUMBA_CACHE_DIR to a folder that you can write to, on a disk with free space."
    )
    with on_compiling(lambda: warn([compiling])), on_not_saved(lambda: warn([not_saved])):
        yield

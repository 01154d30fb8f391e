"""What commands print: results, warnings and progress."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class Meter:
    """Progress on standard error: one changing line on a terminal, an occasional line in a log."""

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._last = time.monotonic()

    def __call__(self, label: str, done: int, total: int) -> None:
        if time.monotonic() - self._last >= (0.1 if self._terminal else 2.0):
            self._last = time.monotonic()
            text = f"{label} {done}/{total}" if total else f"{label} {done}"
            sys.stderr.write(f"\r\x1b[K{text}" if self._terminal else f"{text}\n")
            sys.stderr.flush()


def warn(messages: Iterable[object]) -> None:
    if sys.stderr.isatty():
        sys.stderr.write("\r\x1b[K")
    for message in messages:
        print(message, file=sys.stderr, flush=True)


def say(text: str) -> None:
    warn([])
    print(text, flush=True)


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Imports the compiler, which takes a moment."""
    from lexreport.runtime.compiling import on_compiling

    message = "Compiling for this computer. This happens once, and takes some seconds."
    with on_compiling(lambda: warn([message])):
        yield

"""Compiling loops over arrays with numba, and keeping the machine code on disk."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import TypeVar, cast

import numba
from numba.core import caching, event

_Function = TypeVar("_Function", bound=Callable[..., object])

_NOT_SAVED = "lexreport:not_saved"


def compiled(function: _Function) -> _Function:
    """Compile a function on first use, to run without the GIL, and keep its code on disk."""
    return _compile(function, fastmath=False)


def compiled_in_any_order(function: _Function) -> _Function:
    """Compile like `compiled`, but let sums be reordered. One machine always gives one result."""
    return _compile(function, fastmath={"reassoc"})


def on_compiling(announce: Callable[[], None]) -> AbstractContextManager[None]:
    """Call `announce` before the first function whose machine code is not on disk."""
    return _on_first_event("numba:compile", announce)


def on_not_saved(announce: Callable[[], None]) -> AbstractContextManager[None]:
    """Call `announce` after the first function whose machine code cannot be kept on disk."""
    return _on_first_event(_NOT_SAVED, announce)


def _compile(function: _Function, fastmath: set[str] | bool) -> _Function:
    """Return numba's wrapper of a function, with a disk cache that never fails a build."""
    # Division by zero gives what it does in numpy, since a check would slow the loops around it.
    dispatcher = numba.njit(
        function, nogil=True, error_model="numpy", no_cfunc_wrapper=True, fastmath=fastmath
    )
    # numba's own `cache=True` sets this attribute to a cache that raises on a full disk.
    try:
        dispatcher._cache = _DiskCache(function)
    except RuntimeError:  # numba found no folder that it may write to
        dispatcher._cache = _NoDiskCache()
    return cast(_Function, dispatcher)


class _DiskCache(caching.FunctionCache):  # type: ignore[misc]
    def load_overload(self, signature: object, context: object) -> object:
        """Return the machine code that is on disk, or None if there is none that can be read."""
        try:
            return super().load_overload(signature, context)
        except Exception:
            # It is a pickle, which may be cut short or name a class of an earlier release.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: object, code: object) -> None:
        """Save the machine code, or else report that it was not saved."""
        try:
            super().save_overload(signature, code)
        except Exception:
            # The index is written first, and would now point at an older version's code.
            with suppress(OSError):
                self.flush()
            event.start_event(_NOT_SAVED)


class _NoDiskCache(caching.NullCache):  # type: ignore[misc]
    def save_overload(self, signature: object, code: object) -> None:
        """Report that the machine code was not saved."""
        event.start_event(_NOT_SAVED)


@contextmanager
def _on_first_event(kind: str, announce: Callable[[], None]) -> Iterator[None]:
    """Call `announce` at the first of numba's events of this kind within the block."""

    class Listener(event.Listener):  # type: ignore[misc]
        is_first = True

        def on_start(self, _: object) -> None:
            if self.is_first:
                self.is_first = False
                announce()

        def on_end(self, _: object) -> None:
            """Do nothing: numba requires this method."""

    with event.install_listener(kind, Listener()):
        yield

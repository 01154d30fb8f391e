"""The decorator that compiles loops over arrays."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TypeVar, cast

import numba
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., object])


def compiled(function: _Function) -> _Function:
    """Compile on first use, keep the machine code on disk, and let other threads run."""
    return _compile(function, set())


def compiled_in_any_order(function: _Function) -> _Function:
    """For sums that may be taken several terms at a time, always alike on one machine."""
    return _compile(function, {"reassoc"})


def _compile(function: _Function, liberties: set[str]) -> _Function:
    # Division by zero gives what it does in numpy, since a check would slow the loops around it.
    jit = partial(
        numba.njit,
        nogil=True,
        error_model="numpy",
        no_cfunc_wrapper=True,
        fastmath=liberties or False,
    )
    try:
        return cast(_Function, jit(cache=True)(function))
    except RuntimeError:  # numba found no folder that it may write to
        return cast(_Function, jit()(function))


@contextmanager
def on_compiling(announce: Callable[[], None]) -> Iterator[None]:
    """Calls `announce` before the first function whose machine code is not on disk."""

    class Listener(event.Listener):  # type: ignore[misc]
        is_first = True

        def on_start(self, _: object) -> None:
            if self.is_first:
                self.is_first = False
                announce()

        def on_end(self, _: object) -> None:
            """The build's own messages say when it is done."""

    with event.install_listener("numba:compile", Listener()):
        yield

"""Work that goes on beside the caller's own: in a fork where that is safe, or else on a thread.

Two threads of short numpy calls spend a third of their time handing over the interpreter.
"""

import mmap
import multiprocessing
import os
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import TypeVar, cast

from lexreport.runtime.progress import Progress

_Own = TypeVar("_Own")
_Other = TypeVar("_Other")
# Work is given a function that tells whether the other work is still going on.
IsBusy = Callable[[], bool]


def can_fork() -> bool:
    is_daemon = multiprocessing.current_process().daemon
    return sys.platform.startswith("linux") and threading.active_count() == 1 and not is_daemon


def interpreter_command(function: Callable[..., None], *arguments: str) -> list[str]:
    """Calls a module's function in a new interpreter that imports from where this one does.

    Not multiprocessing's spawn, which would run the caller's script again.
    """
    after = 1 + len(arguments)
    script = (
        f"import sys; sys.path[:] = sys.argv[{after}:]; "
        f"from {function.__module__} import {function.__name__} as run; run(*sys.argv[1:{after}])"
    )
    return [sys.executable, "-c", script, *arguments, *sys.path]


def side_by_side(
    own: Callable[[IsBusy, Progress], _Own],
    other: Callable[[IsBusy, Progress], _Other],
    progress: Progress,
    *,
    may_fork: bool,
) -> tuple[_Own, _Other]:
    """Both results. The progress of `other` is shown once `own` has ended.

    In a fork, nothing of `other` comes back but its result, which must be picklable.
    """
    if may_fork and can_fork():
        return _with_fork(own, other, progress)
    return _with_thread(own, other, progress)


def _with_thread(
    own: Callable[[IsBusy, Progress], _Own],
    other: Callable[[IsBusy, Progress], _Other],
    progress: Progress,
) -> tuple[_Own, _Other]:
    has_ended, outcome = threading.Event(), Future[_Other]()

    def run() -> None:
        try:
            outcome.set_result(_quiet_while(lambda: not has_ended.is_set(), other, progress))
        except BaseException as error:
            outcome.set_exception(error)

    # A daemon, so that nobody waits for it after an error or Ctrl-C.
    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    value = own(thread.is_alive, progress)
    has_ended.set()
    thread.join()
    return value, outcome.result()


def _with_fork(
    own: Callable[[IsBusy, Progress], _Own],
    other: Callable[[IsBusy, Progress], _Other],
    progress: Progress,
) -> tuple[_Own, _Other]:
    """The caller does again what the fork failed at, so that errors are raised here."""
    has_ended = mmap.mmap(-1, 1)  # a byte that both processes see
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def run() -> None:
        try:
            receiver.close()
            value = _quiet_while(lambda: not has_ended[0], other, lambda *step: sender.send(step))
            sender.send([value])
        finally:
            os._exit(0)  # with no traceback, and no slow tidying of memory

    fork = multiprocessing.get_context("fork").Process(target=run, daemon=True)
    with has_ended, receiver:
        with sender, suppress(OSError):
            fork.start()
        try:
            value = own(lambda: not receiver.poll(), progress)
            has_ended[0] = 1
            sent = _await(receiver, progress)
        finally:
            if fork.pid:
                fork.kill()
                fork.join()
    return value, cast(_Other, sent[0]) if sent else other(lambda: False, progress)


def _quiet_while(
    is_busy: IsBusy, work: Callable[[IsBusy, Progress], _Other], progress: Progress
) -> _Other:
    return work(is_busy, lambda *step: None if is_busy() else progress(*step))


def _await(receiver: Connection, progress: Progress) -> list[object]:
    """A list of the result, or an empty one if none comes. Steps of progress come as tuples."""
    while True:
        try:
            message = receiver.recv()
        except (EOFError, OSError):
            return []
        if isinstance(message, list):
            return message
        progress(*message)

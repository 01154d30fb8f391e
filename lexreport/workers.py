"""Work on several cores, with results that do not depend on their number."""

import multiprocessing
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import TypeVar

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")


def default_threads() -> int:
    """The cores that this process may use, up to a number past which more stop helping."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)


def ordered_map(
    function: Callable[[_Item], _Value], items: Iterable[_Item], threads: int
) -> Iterator[_Value]:
    """Like `map`, holding at most one more result than there are threads."""
    if threads == 1:
        yield from map(function, items)
        return
    with ThreadPoolExecutor(threads) as pool:
        running: deque[Future[_Value]] = deque()
        for item in items:
            running.append(pool.submit(function, item))
            if len(running) > threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


def forked(jobs: Sequence[Callable[[], _Value]], processes: int) -> Iterator[_Value]:
    """The jobs' results in order, for pure Python work that threads would not speed up.

    Forks share the caller's data at no cost, but are safe only on Linux and beside no other thread.
    Elsewhere the caller does every job, as it does any that a fork fails at, so that errors are
    raised here.
    """
    can_fork = sys.platform == "linux" and not multiprocessing.current_process().daemon
    if processes == 1 or not can_fork or threading.active_count() > 1:
        yield from (job() for job in jobs)
        return
    pipes: dict[int, Connection] = {}
    forks = []
    try:
        for share in range(1, processes):
            pipes[share], sender = multiprocessing.Pipe(duplex=False)
            fork = multiprocessing.get_context("fork").Process(
                target=_work, args=(jobs[share::processes], sender, [*pipes.values()]), daemon=True
            )
            with sender, suppress(OSError):
                fork.start()
                forks.append(fork)
        for index, job in enumerate(jobs):
            try:
                value = pipes[index % processes].recv() if index % processes else None
            except (EOFError, OSError):
                value = None
            yield job() if value is None else value
    finally:
        for fork in forks:
            fork.kill()
            fork.join()
        for pipe in pipes.values():
            pipe.close()


def _work(jobs: Sequence[Callable[[], object]], sender: Connection, ends: list[Connection]) -> None:
    # With the reading ends closed here, a fork stops at its next result if the caller is killed.
    for end in ends:
        end.close()
    with suppress(BaseException):
        for job in jobs:
            sender.send(job())

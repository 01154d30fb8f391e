"""Work on several cores, with results that do not depend on their number."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import NamedTuple, TypeVar

from lexreport.assistant import Assistant

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")


class Threads(NamedTuple):
    """How many share out the concepts, and how many the languages."""

    concepts: int
    languages: int
    assistant: Assistant | None = None


ONE_THREAD = Threads(1, 1)


def never() -> bool:
    return False


def default_threads() -> int:
    """The cores that this process may use, up to a number past which more stop helping."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)


def ordered_map(
    function: Callable[[_Item], _Value],
    items: Iterable[_Item],
    threads: int,
    alone_while: Callable[[], bool] = never,
) -> Iterator[_Value]:
    """Like `map`, holding at most three results for each thread.

    Items differ tenfold in cost, so with fewer the threads would wait behind a slow one.
    `alone_while` says that other work has the other cores.
    """
    items = iter(items)
    while alone_while() and (taken := list(islice(items, 1))):
        yield function(taken[0])
    if threads == 1:
        yield from map(function, items)
        return
    pool = ThreadPoolExecutor(threads)
    try:
        running: deque[Future[_Value]] = deque()
        for item in items:
            running.append(pool.submit(function, item))
            if len(running) >= 3 * threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)

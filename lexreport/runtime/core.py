"""The Runtime: the threads, cache and progress that a build works with."""

import os
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import cache
from typing import Self, TypeVar, cast

from threadpoolctl import ThreadpoolController

from lexreport.runtime.cache import NO_CACHE, Cache
from lexreport.runtime.progress import Progress, no_progress

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")

# More than this stop helping.
_MAX_THREADS = 8


@dataclass(frozen=True)
class Runtime:
    """How work is run. No result depends on it.

    It goes as far as each analysis's entry function. Below that, functions take and return data.
    """

    threads: int = 1
    cache: Cache = NO_CACHE
    progress: Progress = no_progress

    def map(
        self,
        function: Callable[[_Item], _Value],
        items: Sequence[_Item],
        *,
        key: Callable[[_Item], Hashable] | None = None,
        label: str = "",
    ) -> Iterator[_Value]:
        """Yield `function(item)` for each item in order, computed on the threads.

        With `key`, each value is cached under `key(item)`. With `label`, progress is reported.
        """

        def compute(item: _Item) -> _Value:
            if key is None:
                return function(item)
            return self.cache.get_or_compute(lambda: key(item), lambda: function(item))

        for done, value in enumerate(_thread_map(compute, items, self.threads), 1):
            if label:
                self.progress(label, done, len(items))
            yield value

    def limited(self, threads: int) -> Self:
        """Return this runtime with at most so many threads."""
        return replace(self, threads=min(self.threads, threads))

    def labelled(self, prefix: str) -> Self:
        """Return this runtime with `prefix` before each label of its progress."""
        return replace(
            self, progress=lambda label, *steps: self.progress(f"{prefix}: {label}", *steps)
        )


SERIAL = Runtime()


def default_threads() -> int:
    """Return the number of cores that this process may use, up to the most that help."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MAX_THREADS)


def single_threaded_blas() -> AbstractContextManager[object]:
    """Hold BLAS to one thread, since more would compete with ours and sum in another order."""
    return cast(AbstractContextManager[object], _blas_libraries().limit(limits=1))


@cache
def _blas_libraries() -> ThreadpoolController:
    """Find the BLAS libraries once, since that takes as long as a small experiment."""
    import scipy.linalg  # noqa: F401 (SciPy's own BLAS must be loaded to be found)

    return ThreadpoolController()


def _thread_map(
    function: Callable[[_Item], _Value], items: Iterable[_Item], threads: int
) -> Iterator[_Value]:
    """Map on threads, in order, holding at most three results for each thread.

    Items differ tenfold in cost, so with fewer the threads would wait behind a slow one.
    """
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

"""The process pool, for pure Python that threads would not speed up.

Workers are forks, which share the caller's data at no cost and never run its script again. Where
forking is unsafe (outside Linux, or beside other threads, as in Jupyter) the caller works alone.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import closing, contextmanager, suppress

Task = Callable[[], None]

# Neighbouring tasks share work, such as an experiment's map.
_TASKS_AT_ONCE = 16
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
# Filled only in a worker: tasks are closures, which a fork inherits and a pickle cannot carry.
_worker_tasks: list[Task] = []


def run_in_processes(tasks: Sequence[Task], processes: int, on_done: Callable[[int], None]) -> None:
    """Run every task, and call `on_done` with the number finished after each.

    A task must bear being run twice: if the pool cannot start, or a worker dies, the caller
    runs the rest itself. A task's own error is raised here.
    """
    done = 0
    if processes > 1 and _can_fork():
        with (
            suppress(BrokenExecutor, NotImplementedError, OSError),
            closing(_run_in_pool(tasks, processes)) as finished,
        ):
            for done, _ in enumerate(finished, 1):
                on_done(done)
    for number, task in enumerate(tasks[done:], done + 1):
        task()
        on_done(number)


def _can_fork() -> bool:
    """Return whether a fork is safe: on Linux, with no other thread, and outside another pool."""
    is_daemon = multiprocessing.current_process().daemon
    return sys.platform.startswith("linux") and threading.active_count() == 1 and not is_daemon


def _run_in_pool(tasks: Sequence[Task], processes: int) -> Generator[None, None, None]:
    """Yield once for each finished task, in order. No worker outlives this generator."""
    reader, writer = os.pipe()
    pool = None
    try:
        pool = ProcessPoolExecutor(
            processes, multiprocessing.get_context("fork"), _start_worker, (tasks, reader, writer)
        )
        starts = range(0, len(tasks), _TASKS_AT_ONCE)
        with _stop_signals_deferred():
            futures = [pool.submit(_run_batch, start) for start in starts]
        for future in futures:
            yield from [None] * future.result()
    finally:
        os.close(writer)
        os.close(reader)
        if pool:
            pool.shutdown()


@contextmanager
def _stop_signals_deferred() -> Iterator[None]:
    """Hold back Ctrl-C and SIGTERM, since Python ignores what is raised during a fork."""
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _start_worker(tasks: Sequence[Task], reader: int, writer: int) -> None:
    """Keep the tasks, and exit as soon as the caller closes the pipe, or is killed."""

    def exit_with_caller() -> None:
        os.read(reader, 1)
        os._exit(0)

    _worker_tasks.extend(tasks)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
    os.close(writer)
    threading.Thread(target=exit_with_caller, daemon=True).start()


def _run_batch(start: int) -> int:
    """Run a batch of tasks in a worker, and return how many there were."""
    batch = _worker_tasks[start : start + _TASKS_AT_ONCE]
    for task in batch:
        task()
    return len(batch)

"""Writing a site's parts on several cores. Each process takes the next part that nobody has.

Rendering is pure Python, which threads would not speed up. On Linux the other processes are forks,
which share the caller's data at no cost. Elsewhere, and beside other threads, forks are unsafe:
new interpreters load a pickle of the plan, which pays only for large sites.
"""

import multiprocessing
import os
import pickle
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from threadpoolctl import threadpool_limits

from lexreport.background import can_fork, interpreter_command
from lexreport.report.files import Part, write
from lexreport.runtime.progress import Progress

# Makes the list of parts. It must be picklable, as a partial of a module's function is.
Plan = Callable[[], Sequence[Part]]

_PARTS_WORTH_AN_INTERPRETER = 1000


def write_parts(plan: Plan, folder: Path, processes: int, progress: Progress) -> None:
    """The caller does again whatever another process failed at, so that errors are raised here."""
    parts = plan()
    # Some pages project their words, which must not depend on BLAS's threads.
    with threadpool_limits(1), tempfile.TemporaryDirectory() as scratch, ExitStack() as helpers:
        claims = Path(scratch)
        waits = helpers.enter_context(_helpers(plan, parts, folder, claims, processes - 1))
        mine = set()
        for number in _claimed(parts, claims, 0):
            write(parts[number].files(), folder)
            mine.add(number)
            progress("pages", number + 1, len(parts))
        if any([wait() for wait in waits]):  # noqa: C419 (every one must have ended)
            for number, part in enumerate(parts):
                if number not in mine:
                    write(part.files(), folder)


def _claimed(parts: Sequence[Part], claims: Path, start: int) -> Iterator[int]:
    for number in [*range(start, len(parts)), *range(start)]:
        try:
            (claims / str(number)).touch(exist_ok=False)
        except FileExistsError:
            continue
        yield number


@contextmanager
def _helpers(
    plan: Plan, parts: Sequence[Part], folder: Path, claims: Path, count: int
) -> Iterator[list[Callable[[], int]]]:
    """For each process that started, a function that waits for its exit status."""
    waits: list[Callable[[], int]] = []
    # Far apart, since neighbouring parts share work, such as an experiment's map.
    starts = [len(parts) * (number + 1) // (count + 1) for number in range(count)]
    with ExitStack() as running:
        with suppress(OSError):
            if can_fork():
                waits += (running.enter_context(_fork(parts, folder, claims, at)) for at in starts)
            elif count and len(parts) >= _PARTS_WORTH_AN_INTERPRETER:
                (claims / "plan").write_bytes(pickle.dumps(plan, pickle.HIGHEST_PROTOCOL))
                waits += (running.enter_context(_interpreter(folder, claims, at)) for at in starts)
        yield waits


@contextmanager
def _fork(
    parts: Sequence[Part], folder: Path, claims: Path, start: int
) -> Iterator[Callable[[], int]]:
    fork = multiprocessing.get_context("fork").Process(
        target=_help, args=(parts, folder, claims, start, os.getpid()), daemon=True
    )
    fork.start()

    def wait() -> int:
        fork.join()
        return fork.exitcode or 0

    try:
        yield wait
    finally:
        fork.kill()
        fork.join()


@contextmanager
def _interpreter(folder: Path, claims: Path, start: int) -> Iterator[Callable[[], int]]:
    command = interpreter_command(_help_from_pickle, str(folder), str(claims), str(start))
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet) as process:
        try:
            yield process.wait
        finally:
            process.kill()


def _help_from_pickle(folder: str, claims: str, start: str) -> None:
    parent = os.getppid()
    parts = pickle.loads(Path(claims, "plan").read_bytes())()
    with threadpool_limits(1):
        _help(parts, Path(folder), Path(claims), int(start), parent)


def _help(parts: Sequence[Part], folder: Path, claims: Path, start: int, parent: int) -> None:
    status = 1
    try:
        for number in _claimed(parts, claims, start):
            if os.getppid() != parent:
                return
            write(parts[number].files(), folder)
        status = 0
    finally:
        # No traceback, since the caller will meet the same fault, and no slow tidying of memory.
        os._exit(status)

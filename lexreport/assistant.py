"""A second interpreter that stays running, so that `serve` has two cores for Python's own work.

A fork would start sooner, but is unsafe beside the server's threads and missing on Windows.
"""

import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module
from typing import IO, Self, TypeVar, cast

from lexreport.background import interpreter_command

_Value = TypeVar("_Value")


class Assistant:
    """Does work in the order given. The caller does whatever it has not begun, or failed at."""

    def __init__(self, module: str) -> None:
        """`module` is imported at once, so that the first work need not wait for it."""
        self._messenger = ThreadPoolExecutor(1)
        self._process: subprocess.Popen[bytes] | None = None
        command, pipe = interpreter_command(_assist, module), subprocess.PIPE
        with suppress(OSError):
            self._process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._messenger.shutdown(wait=False, cancel_futures=True)
        if self._process:
            self._process.kill()
            with suppress(OSError), self._process:
                self._messenger.shutdown()

    def begin(self, work: Callable[[], _Value]) -> Callable[[], _Value]:
        """Returns a function that gives the result. Both `work` and that must be picklable.

        Ask for the last work first, so that the two interpreters meet in the middle.
        """
        future = self._messenger.submit(self._ask, work)

        def result() -> _Value:
            answer = [] if future.cancel() else future.result()
            return cast(_Value, answer[0]) if answer else work()

        return result

    def _ask(self, work: Callable[[], object]) -> list[object]:
        """A list of the result, or an empty one if none comes."""
        process = self._process
        if process and process.stdin and process.stdout:
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                _send(work, process.stdin)
                return cast(list[object], pickle.load(process.stdout))
            process.kill()  # half a message may be left in a pipe
        return []


def _send(message: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
    pipe.flush()


def _assist(module: str) -> None:
    """Ends with its input, even if the caller was killed."""
    from threadpoolctl import threadpool_limits

    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    import_module(module)
    threadpool_limits(1)
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        work, answer = pickle.load(sys.stdin.buffer), []
        with suppress(Exception):  # the caller will meet the same fault
            answer.append(work())
        _send(answer, answers)

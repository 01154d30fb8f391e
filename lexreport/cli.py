"""The program's process. Next to nothing is imported before Ctrl-C is taken care of."""

import signal
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_INTERRUPTED = 130


def run() -> None:
    """Run one command and exit, ending quietly on Ctrl-C or SIGTERM."""
    signals = []

    def interrupt(number: int, frame: object) -> None:
        signals.append(number)
        raise KeyboardInterrupt

    try:
        # Ending like Ctrl-C lets a build clear away its unfinished files.
        signal.signal(signal.SIGTERM, interrupt)
        signal.signal(signal.SIGINT, interrupt)
        status = _run_in_own_process()
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    except BaseException:
        # An import that is cut short can turn the interruption into another error.
        if not signals:
            raise
        print("Interrupted.", file=sys.stderr)
        status = _INTERRUPTED
    if status == _INTERRUPTED:
        _exit_at_once(status)
    sys.exit(status)


def main(argv: "Sequence[str] | None" = None) -> int:
    """Run one command in the caller's process, and return its exit status."""
    from lexreport.commands import program

    return program.main(argv)


def _exit_at_once(status: int) -> None:
    """Exit without Python's clean-up, which would crash threads that are in compiled code."""
    import contextlib
    import os

    with contextlib.suppress(OSError):
        sys.stdout.flush()
    os._exit(status)


def _run_in_own_process() -> int:
    """Set up the streams, BLAS and the garbage collector, and return a command's exit status."""
    import codecs
    import gc
    import io
    import os

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # An ASCII locale is one that nobody set, on a terminal that shows UTF-8.
            is_ascii = codecs.lookup(stream.encoding).name == "ascii"
            stream.reconfigure(encoding="utf-8" if is_ascii else None, errors="backslashreplace")
    # BLAS is held to one thread anyway, so it need not start more.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A build makes millions of small records and few cycles, so looking for cycles seldom pays.
    gc.set_threshold(2_000_000, 10, 10)
    status = main()
    # This spares the collector a walk through all of them at exit.
    gc.freeze()
    return status

"""Writing a site's parts into a folder, on several cores."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from lexreport.report.files import Part, write
from lexreport.runtime.core import Runtime, single_threaded_blas
from lexreport.runtime.processes import run_in_processes

# A fork comes to hold much of its parent's memory, so there are few.
_MAX_PROCESSES = 4


def write_parts(parts: Sequence[Part], runtime: Runtime, folder: Path) -> None:
    """Make every part's files, and write them under `folder`."""
    tasks = [partial(_write_part, part, folder) for part in parts]
    # Some pages project their words, which must not depend on BLAS's threads.
    with single_threaded_blas():
        run_in_processes(
            tasks,
            min(runtime.threads, _MAX_PROCESSES),
            lambda done: runtime.progress("Writing pages", done, len(parts)),
        )


def _write_part(part: Part, folder: Path) -> None:
    write(part.files(), folder)

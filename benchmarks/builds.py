"""Time, memory and size of whole builds, beside rapidfuzz's bare matrix of the atlas's words.

Name cases to run only those: `python -m benchmarks.builds bundled atlas`.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from benchmarks import generated, iecor
from benchmarks.public_data import public_data, rows_of

_BUNDLED = Path(__file__).parent.parent / "datasets"
_atlas = partial(generated.write_project, clusters=8, drift=0.15)


def _iecor(folder: Path, classified: int, references: int) -> Path:
    return iecor.write_project(folder, public_data(), classified=classified, references=references)


# Each case's number of timed runs, and what writes its project. With 0, the run that measures
# memory gives the time.
_CASES: dict[str, tuple[int, Callable[[Path], Path]]] = {
    "bundled": (3, lambda folder: _BUNDLED),
    "iecor": (3, partial(_iecor, classified=10, references=100)),
    "iecor-leave-one-out": (3, partial(_iecor, classified=0, references=112)),
    "atlas": (5, generated.write_atlas),
    "atlas-short-names": (0, partial(generated.write_atlas, short_names=True)),
    "atlas-with-survey": (1, partial(generated.write_atlas, survey=True)),
    "atlas-leave-one-out": (0, partial(generated.write_atlas, leave_one_out=True)),
    "3000-all-differ": (
        0,
        partial(_atlas, references=3000, classified=10, concepts=100, all_differ=True),
    ),
    "base": (3, partial(_atlas, references=100, classified=5, concepts=250)),
    "base-10x-concepts": (0, partial(_atlas, references=100, classified=5, concepts=2500)),
    "base-10x-classified": (0, partial(_atlas, references=100, classified=50, concepts=250)),
}


def _start(*arguments: object) -> psutil.Popen:
    command = [sys.executable, "-m", "lexreport", *map(str, arguments)]
    return psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def _seconds(*arguments: object) -> float:
    start = time.perf_counter()
    if _start(*arguments).wait():
        sys.exit(f"lexreport {' '.join(map(str, arguments))} failed")
    return time.perf_counter() - start


def _watched(*arguments: object) -> tuple[float, float]:
    """Seconds, and the peak in MB of the process and its forks, shared pages counted once.

    Reading the memory of a large process slows it, so this is not the run to time.
    """
    start, peak, process = time.perf_counter(), 0, _start(*arguments)
    while True:
        with suppress(psutil.TimeoutExpired):
            if process.wait(0.25):
                sys.exit(f"lexreport {' '.join(map(str, arguments))} failed")
            return time.perf_counter() - start, peak / 1e6
        with suppress(psutil.Error):
            sizes = [each.memory_full_info() for each in (process, *process.children())]
            peak = max(peak, sum(getattr(size, "pss", size.rss) for size in sizes))


def _bare_matrix(words: Path) -> float:
    """Seconds that one thread of rapidfuzz needs for all Levenshtein distances of each concept."""
    concepts: dict[str, list[str]] = {}
    for row in rows_of(words):
        concepts.setdefault(row["concept"], []).append(row["ipa"])
    start = time.perf_counter()
    for forms in concepts.values():
        cdist(forms, forms, scorer=Levenshtein.distance, workers=1)
    return time.perf_counter() - start


def _measure(name: str, folder: Path) -> str:
    """A row of the table. The atlas's runs alternate with rapidfuzz's, as machines drift."""
    runs, write = _CASES[name]
    build = "build", write(folder), "--out", folder / "site"
    watched, peak = _watched(*build)
    times, bare = [], []
    for _ in range(runs):
        times.append(_seconds(*build))
        bare += [_bare_matrix(folder / "words.csv")] if name == "atlas" else []
    times = times or [watched]
    size = sum(path.stat().st_size for path in build[-1].rglob("*") if path.is_file()) / 1e6
    row = (
        f"| {name} | {len(times)} | {statistics.median(times):.1f} "
        f"| {min(times):.1f}–{max(times):.1f} | {peak:.0f} | {size:.1f} |"
    )
    if not bare:
        return row
    ratios = [whole / matrix for whole, matrix in zip(times, bare, strict=True)]
    return (
        f"{row} {statistics.median(ratios):.2f} times ({min(ratios):.2f}–{max(ratios):.2f}) "
        f"rapidfuzz's bare matrix, of {statistics.median(bare):.1f} s"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        _seconds("build", _BUNDLED, "--out", Path(scratch, "warm-up"))
        print(f"--help: {statistics.median(_seconds('--help') for _ in range(5)):.2f} s\n")
        print("| Case | Runs | Median (s) | Range (s) | Peak (MB) | Site (MB) |")
        print("|---|---|---|---|---|---|")
        for name in sys.argv[1:] or _CASES:
            print(_measure(name, Path(scratch, name)), flush=True)


if __name__ == "__main__":
    main()

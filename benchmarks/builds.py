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


# Each case's number of runs, and what writes its project.
_CASES: dict[str, tuple[int, Callable[[Path], Path]]] = {
    "bundled": (5, lambda folder: _BUNDLED),
    "iecor": (5, partial(_iecor, classified=10, references=100)),
    "iecor-leave-one-out": (3, partial(_iecor, classified=0, references=112)),
    "atlas": (3, generated.write_atlas),
    "atlas-short-names": (1, partial(generated.write_atlas, short_names=True)),
    "atlas-with-survey": (3, partial(generated.write_atlas, survey=True)),
    "atlas-leave-one-out": (1, partial(generated.write_atlas, leave_one_out=True)),
    "3000-all-differ": (
        1,
        partial(_atlas, references=3000, classified=10, concepts=100, all_differ=True),
    ),
    "base": (3, partial(_atlas, references=100, classified=5, concepts=250)),
    "base-10x-concepts": (1, partial(_atlas, references=100, classified=5, concepts=2500)),
    "base-10x-classified": (1, partial(_atlas, references=100, classified=50, concepts=250)),
}


def _run(*arguments: object) -> tuple[float, float]:
    """Seconds, and the peak in MB of the process and its forks, shared pages counted once."""
    command = [sys.executable, "-m", "lexreport", *map(str, arguments)]
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        with suppress(psutil.TimeoutExpired):
            if process.wait(0.25):
                sys.exit(f"{' '.join(command)} failed")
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


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        _run("build", _BUNDLED, "--out", work / "warm-up")
        print(f"--help: {statistics.median(_run('--help')[0] for _ in range(5)):.2f} s\n")
        print("| Case | Runs | Median (s) | Range (s) | Peak (MB) | Site (MB) |")
        print("|---|---|---|---|---|---|")
        for name in sys.argv[1:] or _CASES:
            runs, write = _CASES[name]
            config, site = write(work / name), work / name / "site"
            results = [_run("build", config, "--out", site) for _ in range(runs)]
            times, peaks = zip(*results, strict=True)
            size = sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) / 1e6
            print(
                f"| {name} | {runs} | {statistics.median(times):.1f} "
                f"| {min(times):.1f}–{max(times):.1f} | {max(peaks):.0f} | {size:.1f} |",
                flush=True,
            )
        if (work / "atlas").is_dir():
            seconds = statistics.median(
                _bare_matrix(work / "atlas" / "words.csv") for _ in range(3)
            )
            print(f"\nrapidfuzz's bare matrix of the atlas: {seconds:.1f} s")


if __name__ == "__main__":
    main()

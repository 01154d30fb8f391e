"""Time, memory and size of whole builds, and how soon the largest site's pages answer.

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
from playwright.sync_api import sync_playwright

from benchmarks import generated, iecor
from benchmarks.public_data import public_data
from tests.browser.chromium import find_chromium, launch

_BUNDLED = Path(__file__).parent.parent / "datasets"
_atlas = partial(generated.write_project, clusters=8, drift=0.15)


def _iecor(folder: Path, classified: int, references: int) -> Path:
    return iecor.write_project(folder, public_data(), classified=classified, references=references)


# Each case's number of runs, and what writes its project.
_CASES: dict[str, tuple[int, Callable[[Path], Path]]] = {
    "bundled": (5, lambda folder: _BUNDLED),
    "iecor": (5, partial(_iecor, classified=10, references=100)),
    "iecor-leave-one-out": (3, partial(_iecor, classified=0, references=112)),
    "atlas": (1, partial(_atlas, references=600, classified=13, concepts=560)),
    "3000": (1, partial(_atlas, references=3000, classified=10, concepts=100, drift=0.5)),
    "8000": (1, partial(_atlas, references=8000, classified=10, concepts=10, drift=0.5)),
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


def _time_pages(site: Path) -> None:
    """Loads the largest page of each kind from file://, in a new browser context each time."""
    chromium = find_chromium()
    if not chromium:
        print("\nNo Chromium: pages were not timed.")
        return
    kinds = {
        "home": "index.html",
        "experiment": "experiments/*/index.html",
        "classified language": "languages/*/border-*.html",
        "reference language": "languages/*/place-*.html",
        "concept": "experiments/*/concepts/*.html",
        "loans": "experiments/*/loans/*.html",
        "data set": "datasets/*/index.html",
    }
    print("\n| Page | Loaded (s) | First plot (s) | All plots (s) | First search (s) |")
    print("|---|---|---|---|---|")
    with sync_playwright() as playwright:
        browser = launch(playwright, chromium)
        for kind, pattern in kinds.items():
            address = max(site.glob(pattern), key=lambda path: path.stat().st_size).as_uri()
            runs = []
            for _ in range(3):
                page = browser.new_page()
                page.goto(address)
                times = [
                    page.wait_for_function(f"({ready}) && performance.now()").json_value() / 1000
                    for ready in (
                        "true",
                        "!document.querySelector('body:has(.plot):not(:has([data-drawn]))')",
                        "!document.querySelector('.plot:not([data-drawn])')",
                    )
                ]
                start = time.perf_counter()
                page.fill("#search", "item 7")
                page.wait_for_selector("#search-results a")
                runs.append([*times, time.perf_counter() - start])
                page.close()
            medians = [f"{statistics.median(column):.1f}" for column in zip(*runs, strict=True)]
            print(f"| {kind} | {' | '.join(medians)} |")
    print()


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
                f"| {min(times):.1f}–{max(times):.1f} | {max(peaks):.0f} | {size:.0f} |",
                flush=True,
            )
        if (work / "atlas").is_dir():
            _time_pages(work / "atlas" / "site")


if __name__ == "__main__":
    main()

"""How well automatic cognate sets agree with experts', beside LingPy's SCA and LexStat-Infomap.

    python -m benchmarks.cognates [design] [held-out] [--keep FOLDER]

The method's constants were chosen on the design lists alone. Every method gets the same segmented
words, without their codes. LexStat takes minutes for a list, so `--keep` stores LingPy's results.
"""

import argparse
import csv
import json
import logging
import random
import tempfile
import time
import warnings
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.public_data import public_data, rows_of
from lexreport import InputWarning, Wordlist, read_wordlist, run_survey

_AUTHORS = (
    *("constenlachibchan", "felekesemitic", "leeainu"),
    *("lieberherrkhobwa", "oskolskayatungusic", "peirosaustroasiatic"),
)
# LexStat's time grows with the square of the languages, so a larger list gives a seeded sample.
_MOST_LANGUAGES, _SAMPLED_LANGUAGES = 30, 20


class CodedWord(NamedTuple):
    language: str
    concept: str
    segments: str
    code: str


class Run(NamedTuple):
    """A method's cognate set for each word, and the CPU time that it took."""

    sets: Sequence[Hashable]
    seconds: float


def design_lists() -> dict[str, list[CodedWord]]:
    lists = {}
    for path in sorted((public_data() / "cognates").glob("*.tsv")):
        with path.open(encoding="utf-8", newline="") as file:
            rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
            lists[path.stem] = [
                CodedWord(row["DOCULECT"], row["CONCEPT"], row["TOKENS"], row["COGID"])
                for row in rows
                if row["TOKENS"]
            ]
    return lists


def held_out_lists() -> dict[str, list[CodedWord]]:
    lists = {name: _cldf_words(public_data() / name) for name in ("iecor", "kessler")}
    for name in _AUTHORS:
        lists[name] = [
            CodedWord(row["language"], row["concept"], row["segments"], row["cognate"])
            for row in rows_of(public_data() / "authors" / name / "curated.csv")
        ]
    return {
        name: _sampled([word for word in words if word.segments and word.code])
        for name, words in lists.items()
    }


def _cldf_words(folder: Path) -> list[CodedWord]:
    codes = {row["Form_ID"]: row["Cognateset_ID"] for row in rows_of(folder / "cognates.csv")}
    return [
        CodedWord(row["Language_ID"], row["Parameter_ID"], row["Segments"], codes[row["ID"]])
        for row in rows_of(folder / "forms.csv")
        if row["ID"] in codes
    ]


def _sampled(words: list[CodedWord]) -> list[CodedWord]:
    """Return the words of a seeded sample of the well-attested languages, if there are too many."""
    sizes = Counter(word.language for word in words)
    if len(sizes) <= _MOST_LANGUAGES:
        return words
    attested = sorted(name for name, size in sizes.items() if 2 * size >= max(sizes.values()))
    chosen = set(random.Random(1).sample(attested, _SAMPLED_LANGUAGES))
    return [word for word in words if word.language in chosen]


def as_wordlist(words: Sequence[CodedWord]) -> Wordlist:
    """Read the words without their codes. A word's id is its index."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "words.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["id", "language", "concept", "segments"])
            writer.writerows((index, *word[:3]) for index, word in enumerate(words))
        return read_wordlist(path)


def run_lexreport(words: Sequence[CodedWord]) -> Run:
    """Time the reading and the whole survey. A word that is not read is a set by itself."""
    start = time.process_time()
    table = run_survey(as_wordlist(words), languages=sorted({w.language for w in words})).cognates
    found = dict(zip(table["id"], table["cognate_set"], strict=True))
    sets = [found.get(str(index), index) for index in range(len(words))]
    return Run(sets, time.process_time() - start)


def run_lingpy(words: Sequence[CodedWord], method: str) -> Run:
    """Use the thresholds of List, Greenhill & Gray (2017), and the default 1,000 permutations."""
    from lingpy import LexStat

    random.seed(1)
    table: dict[int, list[object]] = {0: ["doculect", "concept", "ipa", "tokens"]}
    for index, word in enumerate(words, 1):
        table[index] = [*word[:2], word.segments.replace(" ", ""), word.segments.split()]
    start = time.process_time()
    lexstat = LexStat(table, check=False)
    if method == "SCA":
        lexstat.cluster(method="sca", threshold=0.45, ref="found")
    else:
        lexstat.get_scorer(runs=1000)
        lexstat.cluster(method="lexstat", threshold=0.55, cluster_method="infomap", ref="found")
    sets = [int(lexstat[index, "found"]) for index in range(1, len(words) + 1)]
    return Run(sets, time.process_time() - start)


def kept_lingpy_run(words: Sequence[CodedWord], method: str, path: Path) -> Run:
    """Return the run that is stored at `path`, after making it if there is none."""
    if not path.exists():
        path.write_text(json.dumps(run_lingpy(words, method)), encoding="utf-8")
    return Run(*json.loads(path.read_text(encoding="utf-8")))


def b_cubed_f(words: Sequence[CodedWord], sets: Sequence[Hashable]) -> float:
    """Return the B-cubed F-score over all words. Sets count within a concept."""
    given = [(word.concept, word.code) for word in words]
    found = [(word.concept, each) for word, each in zip(words, sets, strict=True)]
    in_given, in_found = Counter(given), Counter(found)
    in_both = Counter(zip(given, found, strict=True))
    precision = sum(n * n / in_found[each] for (_, each), n in in_both.items()) / len(words)
    recall = sum(n * n / in_given[each] for (each, _), n in in_both.items()) / len(words)
    return 2 * precision * recall / (precision + recall)


def percentages(words: Sequence[CodedWord], sets: Sequence[Hashable]) -> list[float]:
    """Return the lexical similarity of each two languages, in the order of their names."""
    held: dict[str, dict[str, set[Hashable]]] = defaultdict(lambda: defaultdict(set))
    for word, each in zip(words, sets, strict=True):
        held[word.language][word.concept].add(each)
    return [
        100 * sum(bool(held[one][c] & held[other][c]) for c in common) / len(common)
        for one, other in combinations(sorted(held), 2)
        if (common := held[one].keys() & held[other].keys())
    ]


def points_off(words: Sequence[CodedWord], sets: Sequence[Hashable]) -> float:
    """Return the mean absolute difference from the experts' percentages."""
    experts = percentages(words, [word.code for word in words])
    return float(np.abs(np.subtract(percentages(words, sets), experts)).mean())


def report(title: str, lists: dict[str, list[CodedWord]], keep: Path) -> None:
    print(f"\n| {title}: F / points off / CPU s | lexreport | SCA | LexStat-Infomap |")
    print("|---|---|---|---|")
    scores = []
    for name, words in lists.items():
        runs = [run_lexreport(words)] + [
            kept_lingpy_run(words, method, keep / f"{name}-{method}.json")
            for method in ("SCA", "LexStat")
        ]
        scores.append([(b_cubed_f(words, s), points_off(words, s), cpu) for s, cpu in runs])
        _print_row(f"{name} ({len({word.language for word in words})})", scores[-1])
    _print_row("Mean", np.mean(scores, axis=0).tolist())


def _print_row(name: str, scores: Sequence[Sequence[float]]) -> None:
    cells = [f"{f:.3f} / {off:.1f} / {seconds:.1f}" for f, off, seconds in scores]
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parts = {"design": design_lists, "held-out": held_out_lists}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--keep", type=Path)
    arguments = parser.parse_args()
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore", InputWarning)
    # Load the compiled kernels before anything is timed.
    run_lexreport(design_lists()["Bai"])
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.parts or parts:
            report(name, parts[name](), arguments.keep or Path(folder))


if __name__ == "__main__":
    main()

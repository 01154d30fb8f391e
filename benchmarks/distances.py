"""Word distances a second, on all same-concept pairs of IE-CoR, beside other libraries.

One thread. Every library gets its words ready in its own form before the clock starts. The slow
ones are timed on a sample of the pairs.
"""

import logging
import random
import time
from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks.public_data import public_data
from lexreport import read_wordlist
from lexreport.arrays import ints
from lexreport.phonetics.coding import Strings, encode
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.distance import Metric


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _texts(strings: Strings) -> list[str]:
    """Each word's consonants or vowels, a character a segment."""
    return [
        "".join(map(chr, strings.codes[strings.starts[s] : strings.starts[s + 1]] + 1))
        for s in strings.of_word
    ]


def _ascii_costs(strings: Strings, scale: float) -> np.ndarray:
    costs = np.ones((128, 128))
    costs[1 : len(strings.rho) + 1, 1 : len(strings.rho) + 1] = scale * strings.rho
    return costs


def main() -> None:
    import lingpy
    import panphon.distance
    import weighted_levenshtein
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import cdist

    logging.disable(logging.INFO)
    settings = {"columns": {"segments": "Segments"}}
    words = read_wordlist(public_data() / "iecor", settings=settings).words
    by_concept: dict[str, list[int]] = {}
    for index, word in enumerate(words):
        by_concept.setdefault(word.concept, []).append(index)
    groups = [ints(group) for group in by_concept.values()]
    pairs = sum(len(group) * (len(group) - 1) // 2 for group in groups)

    code = partial(encode, [word.pronunciation for word in words])
    coded = code()
    metric = Metric(coded, PAPER_COSTS)
    consonants, vowels = _texts(coded.consonants), _texts(coded.vowels)
    split = [([consonants[i] for i in group], [vowels[i] for i in group]) for group in groups]
    tokens = [str(word.pronunciation).split() for word in words]
    rng = random.Random(1)
    sample = [rng.sample(rng.choice(groups).tolist(), 2) for _ in range(20_000)]
    consonant_costs = _ascii_costs(coded.consonants, PAPER_COSTS.a_con)
    vowel_costs = _ascii_costs(coded.vowels, PAPER_COSTS.a_vow)
    features = panphon.distance.Distance()

    def ours() -> None:
        for group in groups:
            metric.pairs(group, group)

    def rapidfuzz() -> None:
        # Given the same list twice, cdist computes each pair once.
        for con, vow in split:
            cdist(con, con, scorer=OSA.distance) + 0.7 * cdist(vow, vow, scorer=OSA.distance)

    def weighted(a: int, b: int) -> float:
        osa = weighted_levenshtein.osa
        return PAPER_COSTS.w_con * osa(
            consonants[a], consonants[b], substitute_costs=consonant_costs
        ) + PAPER_COSTS.w_vow * osa(vowels[a], vowels[b], substitute_costs=vowel_costs)

    def sca(a: int, b: int) -> None:
        lingpy.Pairwise(" ".join(tokens[a]), " ".join(tokens[b])).align(distance=True)

    def sampled(count: int, pair: Callable[[int, int], object]) -> tuple[int, Callable[[], object]]:
        return count, lambda: [pair(a, b) for a, b in sample[:count]]

    contenders = {
        "lexreport": (pairs, ours),
        "lexreport, with coding the words": (pairs, lambda: (code(), ours())),
        "rapidfuzz cdist, unweighted OSA": (pairs, rapidfuzz),
        "weighted-levenshtein": sampled(20_000, weighted),
        "LingPy edit_dist": sampled(10_000, lambda a, b: lingpy.edit_dist(tokens[a], tokens[b])),
        "LingPy SCA": sampled(1000, sca),
        "panphon": sampled(
            1000,
            lambda a, b: features.weighted_feature_edit_distance(
                "".join(tokens[a]), "".join(tokens[b])
            ),
        ),
    }
    # Rounds take the libraries in turn, so that a slow moment of the machine hits them alike.
    rounds = [[_seconds(work) for _, work in contenders.values()] for _ in range(7)]
    rates = np.array([count for count, _ in contenders.values()]) / np.median(rounds, axis=0)

    print(f"{pairs:,} pairs; median of {len(rounds)} rounds\n")
    print("| Library | Million pairs a second | lexreport's rate over it |\n|---|---|---|")
    for name, rate in zip(contenders, rates, strict=True):
        print(f"| {name} | {rate / 1e6:.3g} | {rates[0] / rate:,.1f} |")
    gap = max(abs(weighted(a, b) - metric.pairs(ints([a]), ints([b]))[0, 0]) for a, b in sample)
    print(f"\nLargest difference from weighted-levenshtein on {len(sample):,} pairs: {gap:.1e}")


if __name__ == "__main__":
    main()

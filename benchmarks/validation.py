"""The figures of docs/methods/validation.md on chance, its calibration, and leave-one-out."""

import random
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from benchmarks import iecor
from benchmarks.public_data import public_data
from lexreport import Wordlist, read_wordlist, run_experiment
from lexreport.analysis.chance import LEVEL
from lexreport.wordlists.model import Language

_REFERENCES = {name: [name] for name in ("German", "English", "French", "Latin")}


def shuffled_p_values(
    wordlist: Wordlist, language: str, clusters: dict[str, Sequence[str]], shuffles: int
) -> np.ndarray:
    """The p for all clusters together, of copies of a language with its concepts shuffled."""
    rng = random.Random(1)
    own = [word for word in wordlist.words if word.language == language]
    concepts = sorted({word.concept for word in own})
    copies = [f"shuffle {number}" for number in range(shuffles)]
    words = list(wordlist.words)
    for name in copies:
        moved = dict(zip(concepts, rng.sample(concepts, len(concepts)), strict=True))
        words += [word._replace(language=name, concept=moved[word.concept]) for word in own]
    languages = (*wordlist.languages, *(Language(name, name) for name in copies))
    shuffled = replace(wordlist, languages=languages, words=tuple(words))
    chance = run_experiment(shuffled, classify=copies, clusters=clusters).chance
    return chance[chance.cluster == "*"].p_value.to_numpy()


def main() -> None:
    data = public_data()
    kessler = read_wordlist(data / "kessler")
    others = {name: members for name, members in _REFERENCES.items() if name != "English"}
    for classify, clusters in (
        (["Albanian", "Hawaiian", "Navajo", "Turkish"], _REFERENCES),
        (["English"], others),
    ):
        chance = run_experiment(kessler, classify=classify, clusters=clusters).chance
        print(chance[chance.cluster == "*"].to_string(index=False), end="\n\n")

    rejected = shuffled_p_values(kessler, "Albanian", _REFERENCES, 1000) <= LEVEL
    error = 1.96 * np.sqrt(LEVEL * (1 - LEVEL) / len(rejected))
    print(f"Shuffled Albanian: {rejected.sum()} of {len(rejected)} rejected (5% ± {error:.1%})")

    wordlist = read_wordlist(data / "iecor", settings={"columns": {"segments": "Segments"}})
    placed = run_experiment(wordlist, clusters=iecor.clades(data), leave_one_out=True).validation
    assert placed is not None
    print(f"IE-CoR leave-one-out: {(placed.outcome == 'right').sum()} of {len(placed)} right")


if __name__ == "__main__":
    main()

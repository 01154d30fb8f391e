"""Made-up word lists of any size, with regions, lexical types and local sound changes."""

import csv
import json
import random
from pathlib import Path

_CONSONANTS = ("pbfv", "tdθð", "kɡxɣ", "szʃʒ", "mnɲŋ", "rɾlʎ", "jwʋh")
_VOWELS = ("iɪey", "eɛæø", "aɑɐə", "oɔɒu", "uʊyɨ")
_NEIGHBOURS = {sound: group for group in _CONSONANTS + _VOWELS for sound in group}


def write_project(
    folder: Path, *, references: int, classified: int, concepts: int, clusters: int, drift: float
) -> Path:
    """Write words.csv and its configuration. `drift` is the chance that a place alters a sound."""
    rng = random.Random(1)
    folder.mkdir(parents=True, exist_ok=True)
    places = [(f"Place {number + 1}", number % clusters) for number in range(references)]
    borders = [(f"Border {number + 1}", number % clusters) for number in range(classified)]
    with (folder / "words.csv").open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["language", "concept", "ipa"])
        for concept in range(concepts):
            types = [_coin(rng) for _ in range(rng.randint(1, 4))]
            regional = [_alter(rng, rng.choice(types), 0.25) for _ in range(clusters)]
            for name, region in places + borders:
                borrowing = 0.35 if name.startswith("Border") else 0.05
                # A few cells are gaps, and a few hold two synonyms.
                for _ in range(rng.choices((0, 1, 2), (3, 92, 5))[0]):
                    word = regional[(region + (rng.random() < borrowing)) % clusters]
                    rows.writerow([name, f"item {concept + 1}", _alter(rng, word, drift)])

    lines = ['title = "A generated atlas"', "[datasets.atlas]", 'path = "words.csv"', "[clusters]"]
    regions = [f"Region {number + 1}" for number in range(clusters)]
    for number, title in enumerate(regions):
        members = [name for name, region in places if region == number]
        lines.append(f'"{title}" = {json.dumps(members)}')
    lines += ["[[experiments]]", 'id = "atlas"', f"clusters = {json.dumps(regions)}"]
    lines.append(f"classify = {json.dumps([name for name, _ in borders])}")
    config = folder / "lexreport.toml"
    config.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return config


def _coin(rng: random.Random) -> str:
    shape = rng.choice(("CVC", "CVCV", "CCVC", "CVCVC", "CVCCV", "CVCCVC", "CCVCVC", "CVCVCVC"))
    return "".join(rng.choice(rng.choice(_CONSONANTS if s == "C" else _VOWELS)) for s in shape)


def _alter(rng: random.Random, word: str, chance: float) -> str:
    def altered(sound: str) -> str:
        if rng.random() >= chance:
            return sound
        return "" if rng.random() < 0.1 else rng.choice(_NEIGHBOURS[sound])

    return "".join(map(altered, word)) or word

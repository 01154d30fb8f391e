"""Made-up word lists of any size, with regions, lexical types and local sound changes."""

import csv
import json
import random
from pathlib import Path

_CONSONANTS = ("pbfv", "tdθð", "kɡxɣ", "szʃʒ", "mnɲŋ", "rɾlʎ", "jwʋh")
_VOWELS = ("iɪey", "eɛæø", "aɑɐə", "oɔɒu", "uʊyɨ")
_NEIGHBOURS = {sound: group for group in _CONSONANTS + _VOWELS for sound in group}


def write_project(
    folder: Path,
    *,
    references: int,
    classified: int,
    concepts: int,
    clusters: int,
    drift: float,
    all_differ: bool = False,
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
            seen: set[str] = set()
            for name, region in places + borders:
                borrowing = 0.35 if name.startswith("Border") else 0.05
                # A few cells are gaps, and a few hold two synonyms.
                for _ in range(rng.choices((0, 1, 2), (3, 92, 5))[0]):
                    word = regional[(region + (rng.random() < borrowing)) % clusters]
                    word = _alter(rng, word, drift)
                    while all_differ and word in seen:
                        word += rng.choice("ptksmnlr") + rng.choice("aeiou")
                    seen.add(word)
                    rows.writerow([name, f"item {concept + 1}", word])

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


def write_atlas(
    folder: Path, *, survey: bool = False, leave_one_out: bool = False, short_names: bool = False
) -> Path:
    """The shape of a large real atlas: 613 places in six regions, on a map, by 562 items.

    With `short_names` for regions and items, concepts.csv has the 73 MB that it has for that atlas.
    """
    config = write_project(
        folder, references=600, classified=13, concepts=562, clusters=6, drift=0.2
    )
    rng = random.Random(2)
    with (folder / "places.csv").open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["name", "latitude", "longitude"])
        for kind, count in (("Place", 600), ("Border", 13)):
            for number in range(count):
                north, east = number % 2 + rng.random(), number % 3 + rng.random()
                rows.writerow([f"{kind} {number + 1}", f"{49 + north:.4f}", f"{7 + east:.4f}"])
    text = config.read_text(encoding="utf-8")
    text = text.replace('path = "words.csv"', 'path = "words.csv"\nplaces = "places.csv"')
    text += "leave_one_out = true\n" * leave_one_out + '[[surveys]]\nid = "survey"\n' * survey
    config.write_text(text, encoding="utf-8")
    for path in (config, folder / "words.csv") if short_names else ():
        text = path.read_text(encoding="utf-8").replace("Region ", "R").replace("item ", "w")
        path.write_text(text, encoding="utf-8")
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

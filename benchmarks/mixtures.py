"""Languages mixed in known shares from held-out ones, and the clusters that they are set against.

The test draws its clusters by rule, and mixes reserved languages that no development saw. The
groupings of NEIGHBOURS were picked to be hard, and serve to test the choice of K.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from benchmarks import iecor
from benchmarks.public_data import rows_of
from lexreport import Wordlist, read_wordlist
from lexreport.wordlists.model import Language, Word

Groups = Mapping[str, Sequence[str]]

NEIGHBOURS = {
    "iecor": (
        ("Celtic", "Hellenic", "Indic"),
        ("Indic", "Nuristani", "Hellenic"),
        ("Armenian", "Baltic", "Celtic", "Hellenic", "Indic", "Nuristani"),
    ),
    "atlas": (
        ("West-Vlaanderen", "Antwerpen", "Limburg (NL)"),
        ("Zeeland", "Oost-Vlaanderen", "Noord-Brabant", "Limburg (BE)"),
        (
            *("West-Vlaanderen", "Oost-Vlaanderen", "Antwerpen"),
            *("Vlaams Brabant", "Noord-Brabant", "Limburg (NL)"),
        ),
    ),
}
# The groups that choices are drawn from: none lies within another.
BRANCHES = (
    *("Armenian", "Baltic", "Celtic", "Germanic", "Hellenic"),
    *("Indic", "Iranic", "Nuristani", "Roman", "Slavic"),
)
_LEAST_PLACES = 10
TEST_SEED = 20261219
CONDITIONS = (
    "plain",
    "clusters of one",
    "18 against 1",
    "junk synonyms",
    "longer words",
    "42 concepts",
    "foreign noise",
)


class Source(NamedTuple):
    """A word list, and the names of its languages by branch or province.

    `main` names the groups that choices are drawn from.
    """

    wordlist: Wordlist
    groups: Groups
    main: Sequence[str]

    def reserved(self) -> set[str]:
        """A quarter of each main group, which only the test may use."""
        rng = np.random.default_rng(TEST_SEED)
        groups = (rng.permutation(sorted(self.groups[name])).tolist() for name in self.main)
        return {name for names in groups for name in names[: max(1, len(names) // 4)]}

    def for_development(self) -> "Source":
        reserved = self.reserved()
        groups = {
            group: [name for name in names if name not in reserved]
            for group, names in self.groups.items()
        }
        return self._replace(groups=groups)

    def test_choices(self) -> list[list[str]]:
        """Two choices each of three, four, five and six main groups."""
        rng = np.random.default_rng([TEST_SEED, 1])
        return [sorted(rng.choice(self.main, 3 + n // 2, replace=False).tolist()) for n in range(8)]


class Trial(NamedTuple):
    """`origin` is, by mixture and concept ID, the cluster that a word came from; c for noise.

    `truth` is (mixtures, c + 1): the share of concepts with each origin.
    """

    wordlist: Wordlist
    clusters: Groups
    mixtures: list[str]
    origin: dict[tuple[str, str], int]
    truth: np.ndarray


def sources(data: Path) -> dict[str, Source]:
    usable = {name for names in iecor.clades(data).values() for name in names}
    branches: dict[str, list[str]] = {}
    for row in rows_of(data / "iecor" / "languages.csv"):
        for branch in row["Clade"].split(";") if row["Name"] in usable else ():
            branches.setdefault(branch, []).append(row["Name"])
    provinces = {
        folder.findtext("{*}name", ""): [
            place.findtext("{*}name", "") for place in folder.findall("{*}Placemark")
        ]
        for folder in ElementTree.parse(data / "atlas" / "Nederlands.kml").iterfind(".//{*}Folder")
    }
    segments = {"columns": {"segments": "Segments"}}
    atlas = read_wordlist(data / "atlas" / "Nederlands-ipa.txt", languages=provinces["Zeeland"])
    del provinces["Nederlands"]  # the folder that holds the provinces
    large = sorted(name for name, places in provinces.items() if len(places) >= _LEAST_PLACES)
    return {
        "iecor": Source(read_wordlist(data / "iecor", settings=segments), branches, BRANCHES),
        "atlas": Source(atlas, provinces, large),
    }


def japonic(data: Path) -> Source:
    """Another family, which played no part in development, in the groups that its file gives."""
    wordlist = read_wordlist(data / "raw" / "japonic.csv")
    groups: dict[str, list[str]] = {}
    for language in wordlist.languages:
        groups.setdefault(language.attributes.get("Group", ""), []).append(language.name)
    main = ("Eastern Japanese", "Western Japanese", "Kyushu", "Southern Ryukyu")
    return Source(wordlist, groups, main)


def usual_shares(number: int, clusters: int, rng: np.random.Generator) -> np.ndarray:
    """Uniform over all that are possible, with noise as the last part.

    Every other mixture has no noise, and every fifth has one cluster alone.
    """
    parts = 1 if number % 5 == 4 else clusters
    shares = np.zeros(clusters + 1)
    taken = [*rng.permutation(clusters)[:parts], *[clusters] * (number % 2)]
    shares[taken] = rng.dirichlet(np.ones(len(taken)))
    return shares


def trial(
    source: Source,
    choice: Sequence[str],
    condition: str,
    seed: int,
    mixtures: int = 20,
    parents: Collection[str] = (),
) -> Trial:
    """Hold out a quarter of each group, and mix one held-out language of each.

    Any `parents` are held out first.
    """
    rng = np.random.default_rng([seed, *map(ord, "".join(choice))])
    first = int(rng.integers(len(choice)))
    if condition == "18 against 1":
        first = int(np.argmax([len(source.groups[name]) for name in choice]))
    clusters, held = {}, []
    for index, name in enumerate(choice):
        names = rng.permutation(source.groups[name]).tolist()
        names.sort(key=lambda name: name not in parents)
        out = max(1, len(names) // 4)
        size = {"clusters of one": 1, "18 against 1": 18 if index == first else 1}.get(condition)
        if size == 18:
            out = max(1, min(out, len(names) - size))
        held.append(names[:out])
        clusters[name] = names[out:][:size]

    cells = _cells(source.wordlist)
    concepts = [
        concept.id
        for concept in source.wordlist.concepts
        if all(any(concept.id in cells[name] for name in names) for names in clusters.values())
    ]
    if condition == "42 concepts":
        concepts = rng.choice(concepts, 42, replace=False).tolist()
    if condition == "longer words":
        for name in (*clusters[choice[first]], *held[first]):
            cells[name] = _lengthened(cells[name], source.wordlist, rng)
    words = [
        word
        for names in clusters.values()
        for name in names
        for concept in concepts
        for word in cells[name].get(concept, ())
    ]
    if condition == "junk synonyms":
        words += [
            word._replace(concept=concept)
            for name in clusters[choice[first]]
            for concept in concepts
            for _ in range(2)
            for word in _stray(cells[name], concept, rng)[:1]
        ]

    insiders = {name for group in choice for name in source.groups[group]}
    outsiders = sorted({name for group in source.main for name in source.groups[group]} - insiders)
    names = [f"mixture {number}" for number in range(mixtures)]
    origin, truth = {}, np.zeros((mixtures, len(choice) + 1))
    for number, name in enumerate(names):
        parents = [cells[rng.choice(candidates)] for candidates in held]
        strangers = parents
        if condition == "foreign noise":
            strangers = [cells[rng.choice(outsiders)]]
        shares = usual_shares(number, len(choice), rng)
        for concept, part in zip(
            concepts, rng.choice(len(shares), len(concepts), p=shares), strict=True
        ):
            if part < len(choice):
                cell = parents[part].get(concept, [])
            else:
                cell = _stray(strangers[rng.integers(len(strangers))], concept, rng)
            words += [word._replace(language=name, concept=concept) for word in cell]
            origin[name, concept] = part
            truth[number, part] += bool(cell)
    languages = (*source.wordlist.languages, *(Language(name, name) for name in names))
    wordlist = replace(source.wordlist, languages=languages, words=tuple(words), omitted=())
    return Trial(wordlist, clusters, names, origin, truth / truth.sum(axis=1, keepdims=True))


def _cells(wordlist: Wordlist) -> dict[str, dict[str, list[Word]]]:
    """Words by language name and concept."""
    names = {language.id: language.name for language in wordlist.languages}
    cells: dict[str, dict[str, list[Word]]] = {name: {} for name in names.values()}
    for word in wordlist.words:
        cells[names[word.language]].setdefault(word.concept, []).append(word)
    return cells


def _stray(cells: Mapping[str, list[Word]], concept: str, rng: np.random.Generator) -> list[Word]:
    """A language's words for some other concept."""
    others = [other for other in cells if other != concept]
    return cells[others[rng.integers(len(others))]]


def _lengthened(
    cells: Mapping[str, list[Word]], wordlist: Wordlist, rng: np.random.Generator
) -> dict[str, list[Word]]:
    """Every word ends in up to three more sounds, from the start of a random word."""

    def longer(word: Word) -> Word:
        ending = wordlist.words[rng.integers(len(wordlist.words))].pronunciation.segments[:3]
        segments = word.pronunciation.segments + ending
        return word._replace(pronunciation=word.pronunciation._replace(segments=segments))

    return {concept: [longer(word) for word in words] for concept, words in cells.items()}

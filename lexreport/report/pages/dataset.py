"""A data set's page: where it came from, how it was read, what it covers, and what was left out."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from lexreport.analysis.inventory import Coverage, SoundCount, coverage, sounds
from lexreport.analysis.tabulate import Table, table_of
from lexreport.phonetics.segments import CONSONANT_FEATURES, VOWEL_FEATURES
from lexreport.report import addresses
from lexreport.report.pages.dataset_words import WordTable, word_table
from lexreport.wordlists.model import OmittedWord, Provenance, Wordlist
from lexreport.wordlists.notation.record import Generation

_OMITTED_SHOWN = 200
# Shared among the reasons, of which a list in the wrong notation has hundreds.
_OMITTED_IN_ALL = 2000


class Inventory(NamedTuple):
    """The consonants or the vowels, with the names of their features."""

    title: str
    features: tuple[str, ...]
    sounds: list[SoundCount]


class Reason(NamedTuple):
    """Why `total` words were left out, with the first of them."""

    text: str
    total: int
    words: list[OmittedWord]


class DatasetPage(NamedTuple):
    """`coverage` pairs each language with its page, or "" where no experiment uses it."""

    name: str
    provenance: Provenance
    checksums: Mapping[str, str]
    concepts: int
    words: int
    # The cause and the fix of each warning about a guess.
    guesses: list[tuple[str, str]]
    reading: list[tuple[str, str]]
    word_table: WordTable
    generated: Mapping[str, Generation]
    coverage: list[tuple[Coverage, str]]
    inventories: list[Inventory]
    unknown_sounds: list[SoundCount]
    omitted: list[Reason]
    omitted_csv: str


def dataset_page(name: str, wordlist: Wordlist, used: Collection[str]) -> DatasetPage:
    """Return what the page shows. `used` are the IDs of the languages that have a page."""
    every_sound = sounds(wordlist)
    inventory = [sound for sound in every_sound if not sound.is_unknown]
    by_reason: dict[str, list[OmittedWord]] = {}
    for word in _named_omissions(wordlist):
        by_reason.setdefault(word.reason, []).append(word)
    shown = min(_OMITTED_SHOWN, _OMITTED_IN_ALL // max(len(by_reason), 1) + 1)
    return DatasetPage(
        name=name,
        provenance=wordlist.provenance,
        checksums=wordlist.checksums,
        concepts=len(wordlist.concepts),
        words=len(wordlist.words),
        guesses=_guesses(wordlist),
        reading=wordlist.reading.lines(),
        word_table=word_table(name, wordlist),
        generated=wordlist.reading.notation.generated,
        coverage=[
            (row, addresses.language_page(name, row.language.name) * (row.language.id in used))
            for row in sorted(coverage(wordlist), key=lambda row: row.language.name.casefold())
        ],
        inventories=[
            Inventory("Consonants", CONSONANT_FEATURES, [s for s in inventory if not s.is_vowel]),
            Inventory("Vowels", VOWEL_FEATURES, [s for s in inventory if s.is_vowel]),
        ],
        unknown_sounds=[sound for sound in every_sound if sound.is_unknown],
        omitted=[Reason(reason, len(words), words[:shown]) for reason, words in by_reason.items()],
        omitted_csv=addresses.omitted_file(name),
    )


def _guesses(wordlist: Wordlist) -> list[tuple[str, str]]:
    """Return the warnings about the list itself that ask to be confirmed, without their paths."""
    return [
        (warning.cause, warning.fix)
        for warning in wordlist.warnings
        if warning.file == wordlist.file and "confirm" in warning.fix.lower()
    ]


def omitted_table(wordlist: Wordlist) -> Table:
    """Return a row for each word that was left out, with the reason."""
    return table_of(
        "language concept form row reason", [word[:5] for word in _named_omissions(wordlist)]
    )


def _named_omissions(wordlist: Wordlist) -> list[OmittedWord]:
    """Return the words that were left out, with names in place of their IDs."""
    languages = {language.id: language.name for language in wordlist.languages}
    concepts = {concept.id: concept.name for concept in wordlist.concepts}
    return [
        word._replace(
            language=languages.get(word.language, word.language),
            concept=concepts.get(word.concept, word.concept),
        )
        for word in wordlist.omitted
    ]

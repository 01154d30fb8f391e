"""The tables of sounds, and the features that a letter with its marks has."""

import csv
import unicodedata
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from lexreport.phonetics.segments import CONSONANT_FEATURES

# Those of vowels.tsv, with the look-alikes and older letters of spellings.tsv.
VOWELS = "aeiouyɨʉɯɪʏʊøɘɵɤəɛœɜɞʌɔæɐɶɑɒɿʅʮʯᴀᴇᵻᵿǝәɩɷ"

# A sound in words: {"kind": "consonant", "place": "velar", "voiced": "1", ...}.
Description = Mapping[str, str]

_TRAITS = {
    "consonant": ("kind", "consonant"),
    "vowel": ("kind", "vowel"),
    "voiceless": ("voiced", "0"),
    "non-sibilant": ("sibilant", "0"),
    "unrounded": ("round", "0"),
}
_CONSONANT_FLAGS = CONSONANT_FEATURES[2:]  # all but zone and air flow
_VOWEL_FLAGS = ("round", "long", "nasalised")
# The largest distance between the features of two sounds of the IPA.
_FARTHEST = 20


class Diacritic(NamedTuple):
    side: str
    # Pairs of (what the sound must be, what it then becomes).
    rules: tuple[tuple[Description, Description], ...]


class Guess(NamedTuple):
    """What a symbol outside the IPA may mean. If `is_sure`, the first meaning can be relied on."""

    meanings: tuple[str, ...] = ()
    is_sure: bool = False


@dataclass(frozen=True)
class Chart:
    """All the tables. Text is in NFD."""

    values: Mapping[str, Fraction]
    letters: Mapping[str, Description]
    always_joined: frozenset[str]
    diacritics: Mapping[str, Diacritic]
    spellings: Mapping[str, str]
    lookalikes: Mapping[str, Guess]

    def letter(self, letters: str) -> Description:
        """Return the description of an IPA letter, or of a symbol that equals only itself.

        Such a symbol is a vowel if it looks like one. One of its flags is a large number of its
        own, which keeps it further from every sound than any two sounds of the IPA are.
        """
        if letters in self.letters:
            return self.letters[letters]
        own = str(_FARTHEST * (2 + zlib.crc32(letters.encode(errors="replace"))))
        likely = self.lookalikes.get(letters, Guess()).meanings or (letters.lower(),)
        if self.letters.get(likely[0][0], {}).get("kind") == "vowel":
            return {**self.letters["ə"], "round": own}
        return {**self.letters["ʔ"], "click": own}

    def is_vowel(self, letters: str) -> bool:
        return self.letter(letters)["kind"] == "vowel"

    def describe(self, letters: str, marks: frozenset[str]) -> Description:
        """Return the description of a letter with its marks, whatever order they were typed in."""
        description = dict(self.letter(letters))
        for mark in self.in_order(marks):
            for condition, change in self.diacritics[mark].rules:
                if condition.items() <= description.items():
                    description.update(change)
                    break
        return description

    def in_order(self, marks: frozenset[str]) -> list[str]:
        """Return the marks in the order of the table of diacritics."""
        return [mark for mark in self.diacritics if mark in marks] if marks else []

    def features(self, description: Description) -> tuple[float, ...]:
        """Return a sound's features, rounded once from fractions so that equal ones stay equal."""
        if description["kind"] == "vowel":
            openness = self.values[description["height"]]
            front_edge = -1 - 2 * openness / 3
            zone = front_edge + (1 - front_edge) * self.values[description["backness"]]
            return float(zone), float(openness), *(float(description[f]) for f in _VOWEL_FLAGS)
        places = [self.values[place] for place in description["place"].split("+")]
        flags = {**description, "coarticulated": str(len(places) - 1)}
        return (
            float(sum(places) / len(places)),
            float(self.values[description["manner"]]),
            *(float(flags[flag]) for flag in _CONSONANT_FLAGS),
        )


@cache
def load_chart() -> Chart:
    """Read the tables, once."""
    scales = table_rows("scales")
    vocabulary = {
        **{flag: (flag, "1") for flag in _CONSONANT_FLAGS + _VOWEL_FLAGS},
        **_TRAITS,
        **{row["name"]: (row["scale"], row["name"]) for row in scales},
    }

    def parse(words: str) -> dict[str, str]:
        return dict(vocabulary[word] for word in words.split())

    consonants = table_rows("consonants")
    letters = {
        row["letters"]: {
            **dict.fromkeys(_CONSONANT_FLAGS, "0"),
            **parse(f"consonant {row['manner']} {row['traits']}"),
            "place": row["place"],
        }
        for row in consonants
    }
    for row in table_rows("vowels"):
        words = f"vowel {row['height']} {row['backness']} {row['traits']}"
        letters[row["letter"]] = dict.fromkeys(_VOWEL_FLAGS, "0") | parse(words)

    diacritics: dict[str, Diacritic] = {}
    for row in table_rows("diacritics"):
        earlier = diacritics[row["mark"]].rules if row["mark"] in diacritics else ()
        rule = parse(row["if"]), parse(row["then"])
        diacritics[row["mark"]] = Diacritic(row["side"], (*earlier, rule))

    return Chart(
        values={row["name"]: Fraction(row["value"]) for row in scales},
        letters=letters,
        always_joined=frozenset(row["letters"] for row in consonants if row["joined"] == "always"),
        diacritics=diacritics,
        spellings={row["written"]: row["read"] for row in table_rows("spellings")},
        lookalikes={
            row["symbol"]: Guess(tuple(row["likely"].split(", ")), row["sure"] == "yes")
            for row in table_rows("lookalikes")
        },
    )


def table_rows(table: str) -> list[dict[str, str]]:
    """Return the rows of a file in tables/, in NFD and by its headers."""
    text = (files("lexreport.phonetics") / "tables" / f"{table}.tsv").read_text(encoding="utf-8")
    # The dotted circle only gives a combining mark something to sit on.
    return tsv_rows(unicodedata.normalize("NFD", text).replace("◌", ""))


def tsv_rows(text: str) -> list[dict[str, str]]:
    """Return the rows of one of our own tab-separated files, by its headers and less comments."""
    data = (line for line in text.splitlines() if not line.startswith("#"))
    return list(csv.DictReader(data, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))

"""Words as pages show them."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, count
from operator import attrgetter
from typing import NamedTuple, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from lexreport.arrays import Flags, Ints
from lexreport.phonetics.coding import distinct_objects
from lexreport.wordlists.model import Word

Texts = NDArray[np.object_]
_FIELDS = attrgetter("pronunciation", "form", "doubtful", "generated")
_SYMBOL = attrgetter("symbol")


class Spelled(NamedTuple):
    """`text` is all of it as plain text, for the longest tables."""

    form: str
    ipa: str
    doubtful: bool
    generated: bool
    text: str


class Spellings:
    """Of some words: one at a time by its index, or all as columns, since an atlas has so many."""

    def __init__(self, words: Sequence[Word]) -> None:
        # In one pass, since the words lie scattered in memory.
        fields = np.fromiter(chain.from_iterable(map(_FIELDS, words)), object).reshape(-1, 4).T
        sounds, sound = distinct_objects(fields[0].tolist())
        ipas = ["".join(map(_SYMBOL, each.segments)) for each in sounds]
        self.forms: Texts = fields[1]
        self.ipas: Texts = np.array(ipas, dtype=object)[sound]
        self.doubtful: Flags = fields[2].astype(bool)
        self.generated: Flags = fields[3].astype(bool)
        self.texts: Texts = self.forms.copy()
        differs = self.forms != self.ipas
        self.texts[differs] += " [" + self.ipas[differs] + "]"
        self.texts[self.generated] += "°"
        self.texts[self.doubtful] += " (?)"

    def __getitem__(self, word: SupportsIndex) -> Spelled:
        doubtful, generated = bool(self.doubtful[word]), bool(self.generated[word])
        return Spelled(self.forms[word], self.ipas[word], doubtful, generated, self.texts[word])


def joined(texts: Texts, leads: Flags) -> Texts:
    """A text for each run of synonyms, where `leads` marks the first of each."""
    runs = texts[leads]
    np.add.at(runs, leads.cumsum()[~leads] - 1, ", " + texts[~leads])
    return runs


def first_alike(keys: Iterable[Hashable]) -> Ints:
    """For each key, the index of the first that equals it."""
    first: dict[Hashable, int] = {}
    return np.fromiter(map(first.setdefault, keys, count()), np.int64)

"""Words as pages show them."""

from collections.abc import Hashable, Iterable
from itertools import count
from typing import NamedTuple, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from lexreport.arrays import Flags, Ints, by_appearance
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.wordlists.model import Words

Texts = NDArray[np.object_]


class Spelled(NamedTuple):
    """`text` is all of it as plain text, for the longest tables."""

    form: str
    ipa: str
    doubtful: bool
    generated: bool
    text: str


class Spellings:
    """Of some words: one at a time by its index, or all as columns, since an atlas has so many."""

    def __init__(self, words: Words) -> None:
        # Each distinct word is written out once.
        sounds, forms = words.pronunciations, words.forms
        first, kind = by_appearance(sounds.codes * len(forms.values) + forms.codes)
        spoken = Pronunciations.of(sounds[first])
        ipas, texts = np.array(spoken.texts(""), dtype=object), forms[first].array()
        self.forms: Texts = texts[kind]
        self.ipas: Texts = ipas[kind]
        self.doubtful: Flags = words.doubtful.where()
        self.generated: Flags = words.generated.where()
        differs = texts != ipas
        texts[differs] += " [" + ipas[differs] + "]"
        self.texts: Texts = texts[kind]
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

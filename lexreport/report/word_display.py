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


class DisplayWord(NamedTuple):
    """One word as pages show it. `text` is all of it in plain text: "form [ipa]° (?)"."""

    form: str
    ipa: str
    doubtful: bool
    generated: bool
    text: str


class DisplayWords:
    """Some words as pages show them: one by its index, or all as columns, for an atlas's sake."""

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

    def __getitem__(self, word: SupportsIndex) -> DisplayWord:
        doubtful, generated = bool(self.doubtful[word]), bool(self.generated[word])
        return DisplayWord(self.forms[word], self.ipas[word], doubtful, generated, self.texts[word])


def join_synonyms(texts: Texts, leads: Flags) -> Texts:
    """Return each run of synonyms as one text with commas. `leads` marks the first of each run."""
    runs = texts[leads]
    np.add.at(runs, leads.cumsum()[~leads] - 1, ", " + texts[~leads])
    return runs


def first_occurrences(keys: Iterable[Hashable]) -> Ints:
    """Return, for each key, the index of the first that equals it."""
    first: dict[Hashable, int] = {}
    return np.fromiter(map(first.setdefault, keys, count()), np.int64)

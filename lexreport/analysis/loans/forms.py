"""Distinct words as integer strings, in an order that depends on nothing but their sounds."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Flags, Ints, ints
from lexreport.phonetics.segments import Pronunciation

# The code that ends every string. In a table of correspondences it stands for no sound.
NOTHING = 0


class Sound(NamedTuple):
    """A cluster's /k/ is not another cluster's, since each has its own correspondences."""

    cluster: int
    is_vowel: bool
    features: tuple[float, ...]


class Forms(NamedTuple):
    """Form f is `codes[starts[f]:starts[f + 1]]`, NOTHING included; code c is `sounds[c - 1]`.

    `begins_part` is true where a later word or morpheme begins.
    """

    sounds: tuple[Sound, ...]
    codes: Ints
    starts: Ints
    begins_part: Flags

    @property
    def length(self) -> Ints:
        return np.diff(self.starts) - 1

    @property
    def form_at(self) -> Ints:
        return np.repeat(ints(np.arange(len(self.starts) - 1)), np.diff(self.starts))

    @property
    def parts(self) -> Ints:
        return 1 + ints(np.bincount(self.form_at, self.begins_part))


def distinct_forms(words: Sequence[Pronunciation], clusters: Sequence[int]) -> tuple[Forms, Ints]:
    """The forms, and each word's form."""
    by_cluster: dict[int, list[Pronunciation]] = {}
    for word, cluster in zip(words, clusters, strict=True):
        by_cluster.setdefault(cluster, []).append(word)
    sound_of = {
        cluster: {
            segment: Sound(cluster, segment.is_vowel, segment.features)
            for segment in set(chain.from_iterable(word.segments for word in its_words))
        }
        for cluster, its_words in by_cluster.items()
    }
    sounds = sorted({sound for table in sound_of.values() for sound in table.values()})
    code = {sound: number for number, sound in enumerate(sounds, 1)}
    code_of = {
        cluster: {segment: code[sound] for segment, sound in table.items()}.__getitem__
        for cluster, table in sound_of.items()
    }
    keys = [
        ((*map(code_of[cluster], word.segments), NOTHING), word.boundaries)
        for word, cluster in zip(words, clusters, strict=True)
    ]
    number = {key: index for index, key in enumerate(sorted(set(keys)))}
    codes = ints(list(chain.from_iterable(string for string, _ in number)))
    starts = ints(np.cumsum([0, *(len(string) for string, _ in number)]))
    begins_part = np.zeros(len(codes), dtype=bool)
    for form, (_, boundaries) in enumerate(number):
        for boundary in boundaries:
            begins_part[starts[form] + boundary] = True
    return Forms(tuple(sounds), codes, starts, begins_part), ints([number[key] for key in keys])

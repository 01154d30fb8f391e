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

    By position, `before` and `after` count the form's sounds on either side of the gap that
    precedes it, and `begins_part` is true where a later word or morpheme begins.
    """

    sounds: tuple[Sound, ...]
    codes: Ints
    starts: Ints
    length: Ints
    parts: Ints
    before: Ints
    after: Ints
    begins_part: Flags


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
    distinct = sorted(set(keys))
    number = {key: index for index, key in enumerate(distinct)}
    return _laid_end_to_end(tuple(sounds), distinct), ints([number[key] for key in keys])


def _laid_end_to_end(
    sounds: tuple[Sound, ...], forms: Sequence[tuple[tuple[int, ...], tuple[int, ...]]]
) -> Forms:
    """Each of `forms` is its codes and its boundaries."""
    codes = ints(list(chain.from_iterable(string for string, _ in forms)))
    starts = ints(np.concatenate([[0], np.flatnonzero(codes == NOTHING) + 1]))
    sizes = np.diff(starts)
    begins_part = np.zeros(len(codes), dtype=bool)
    for form, (_, boundaries) in enumerate(forms):
        for boundary in boundaries:
            begins_part[starts[form] + boundary] = True
    before = ints(np.arange(len(codes)) - np.repeat(starts[:-1], sizes))
    return Forms(
        sounds=sounds,
        codes=codes,
        starts=starts,
        length=sizes - 1,
        parts=1 + ints([len(boundaries) for _, boundaries in forms]),
        before=before,
        after=np.repeat(sizes - 1, sizes) - before,
        begins_part=begins_part,
    )

"""Words as integer strings, ready for the distance kernel."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.segments import Pronunciation, Segment

_Features = tuple[float, ...]


class Strings(NamedTuple):
    """The distinct consonant (or vowel) strings of some words, numbered in lexical order.

    String s is `codes[starts[s]:starts[s + 1]]`, and `rho[a, b]` is the feature distance of codes
    a and b (the paper's ρ).
    """

    of_word: Ints
    codes: Ints
    starts: Ints
    rho: Floats


class CodedWords(NamedTuple):
    """`sequence` is equal for two words exactly when they are the same sequence of segments."""

    consonants: Strings
    vowels: Strings
    sequence: Ints
    length: Ints


def encode(pronunciations: Iterable[Pronunciation]) -> CodedWords:
    """Code words by their features. Word i of the result is the i-th given."""
    consonants: dict[_Features, int] = {}
    vowels: dict[_Features, int] = {}
    # Looked up by identity, since hashing every segment's features would take most of the time.
    # Each entry holds its segment, so that the identity is not reused.
    code_by_identity: dict[int, tuple[int, Segment]] = {}

    def code(segment: Segment) -> int:
        """Consonants count up from 0 and vowels down from -1."""
        alphabet = vowels if segment.is_vowel else consonants
        number = alphabet.setdefault(segment.features, len(alphabet))
        signed = ~number if segment.is_vowel else number
        code_by_identity[id(segment)] = signed, segment
        return signed

    sequences: dict[tuple[int, ...], int] = {}
    sequence_of_word = []
    for pronunciation in pronunciations:
        try:
            key = tuple([code_by_identity[id(segment)][0] for segment in pronunciation.segments])
        except KeyError:
            key = tuple(map(code, pronunciation.segments))
        sequence_of_word.append(sequences.setdefault(key, len(sequences)))

    sequence = ints(sequence_of_word)
    return CodedWords(
        _strings([tuple([c for c in key if c >= 0]) for key in sequences], sequence, [*consonants]),
        _strings([tuple([~c for c in key if c < 0]) for key in sequences], sequence, [*vowels]),
        sequence,
        ints([len(key) for key in sequences])[sequence],
    )


def _strings(
    of_sequence: Sequence[tuple[int, ...]], sequence: Ints, alphabet: Sequence[_Features]
) -> Strings:
    distinct = sorted(set(of_sequence))
    number = {string: index for index, string in enumerate(distinct)}
    features = np.array(alphabet, dtype=np.float64) if alphabet else np.zeros((0, 0))
    return Strings(
        of_word=ints([number[string] for string in of_sequence])[sequence],
        codes=ints(list(chain.from_iterable(distinct))),
        starts=ints(np.cumsum([0, *map(len, distinct)])),
        rho=np.abs(features[:, None] - features[None, :]).sum(axis=2),
    )

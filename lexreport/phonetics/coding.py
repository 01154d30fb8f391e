"""Words as integer strings, ready for the distance kernel."""

from collections.abc import Iterable, Sequence
from hashlib import shake_128
from typing import NamedTuple

import numpy as np

from lexreport.arrays import (
    Flags,
    Floats,
    Ints,
    by_appearance,
    dense_ranks,
    ints,
    run_indices,
    starts_of,
)
from lexreport.phonetics.pronunciations import distinct_words
from lexreport.phonetics.segments import Pronunciation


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
    """`sequence` is equal for two words exactly when they are the same sequence of segments.

    `digest` is a 64-bit hash of that sequence's features, which no other word can change.
    """

    consonants: Strings
    vowels: Strings
    sequence: Ints
    length: Ints
    digest: Ints


def encode(pronunciations: Iterable[Pronunciation]) -> CodedWords:
    """Code words by their features. Word i of the result is the i-th given."""
    words, of_word = distinct_words(pronunciations)
    segments, segment_at, starts = words.segments.values, words.segments.codes, words.starts
    sounds: dict[tuple[bool, tuple[float, ...]], int] = {}
    sound_at = ints([sounds.setdefault((s.is_vowel, s.features), len(sounds)) for s in segments])[
        segment_at
    ]
    is_vowel = np.array([vowel for vowel, _ in sounds], dtype=bool)
    features = [each for _, each in sounds]
    sequence = by_appearance(_lexical_ranks(sound_at, starts))[1]
    return CodedWords(
        _strings(~is_vowel, features, sound_at, starts, of_word),
        _strings(is_vowel, features, sound_at, starts, of_word),
        sequence[of_word],
        np.diff(starts)[of_word],
        _digests(sounds, sound_at, starts)[of_word],
    )


def in_lexical_order(codes: Ints, starts: Ints) -> tuple[Ints, Ints, Ints]:
    """Return each string's rank among the distinct strings, and the codes and starts of those."""
    rank = _lexical_ranks(codes, starts)
    example = np.empty(rank.max(initial=-1) + 1, np.int64)
    example[rank] = np.arange(len(rank))
    positions, own_starts = run_indices(starts, example)
    return rank, codes[positions], own_starts


def _lexical_ranks(codes: Ints, starts: Ints) -> Ints:
    """Return each string's rank in lexical order.

    Strings are read as the digits of numbers, which are ranked before they would overflow.
    """
    lengths, base = np.diff(starts), int(codes.max(initial=0)) + 2
    numbers, bound = np.zeros(len(lengths), np.int64), 1
    unfinished = np.arange(len(lengths))
    for position in range(lengths.max(initial=0)):
        if bound * base >= 2**63:
            numbers, bound = dense_ranks(numbers), len(numbers)
        unfinished = unfinished[lengths[unfinished] > position]
        numbers *= base
        numbers[unfinished] += codes[starts[unfinished] + position] + 1
        bound *= base
    return dense_ranks(numbers)


def _digests(sounds: Iterable[object], sound_at: Ints, starts: Ints) -> Ints:
    """Hash each word, as the sum of a random number for each of its sounds at its position."""
    lengths = np.diff(starts)
    longest = int(lengths.max(initial=0))
    streams = [shake_128(repr(sound).encode()).digest(8 * longest) for sound in sounds]
    numbers = np.frombuffer(b"".join(streams), "<i8")
    position = np.arange(len(sound_at)) - np.repeat(starts[:-1], lengths)
    # Sums wrap around, which does no harm to their differences.
    return np.diff(starts_of(numbers[sound_at * longest + position])[starts])


def _strings(
    wanted: Flags,
    features: Sequence[tuple[float, ...]],
    sound_at: Ints,
    starts: Ints,
    of_word: Ints,
) -> Strings:
    """Return the strings that are left of the words when only the `wanted` sounds are kept."""
    kept = wanted[sound_at]
    rank, codes, kept_starts = in_lexical_order(
        (np.cumsum(wanted) - 1)[sound_at[kept]], starts_of(kept)[starts]
    )
    alphabet = [features[sound] for sound in np.flatnonzero(wanted).tolist()]
    table = np.array(alphabet, dtype=np.float64) if alphabet else np.zeros((0, 0))
    return Strings(
        rank[of_word], codes, kept_starts, np.abs(table[:, None] - table[None, :]).sum(axis=2)
    )

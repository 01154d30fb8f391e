"""Words as strings of whole symbols, with every diacritic and tone, in their spoken order."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from lexreport.arrays import Ints, ints, starts_of
from lexreport.phonetics.coding import in_lexical_order
from lexreport.phonetics.pronunciations import distinct_words
from lexreport.phonetics.segments import Pronunciation, Segment

_PITCHES = "⁰¹²³⁴⁵⁶⁷⁸⁹"


class Symbol(NamedTuple):
    """A sound or a tone. A tone's letter is its contour, and its features are its end pitches."""

    kind: Literal["consonant", "vowel", "tone"]
    letter: str
    marks: tuple[str, ...]
    features: tuple[float, ...]
    text: str


class Transcripts(NamedTuple):
    """Words as indices of `alphabet`. Transcript t is `codes[starts[t]:starts[t + 1]]`.

    The alphabet and the transcripts are distinct and sorted, so their numbers do not depend on the
    order in which the words were given.
    """

    alphabet: tuple[Symbol, ...]
    codes: Ints
    starts: Ints


def transcribe(pronunciations: Sequence[Pronunciation], *, tones: bool) -> tuple[Transcripts, Ints]:
    """Return the distinct transcripts, and the number of each pronunciation's."""
    words, of_word = distinct_words(pronunciations)
    segments, segment_at, starts = words.segments.values, words.segments.codes, words.starts
    borne = list(words.details.map(lambda details: details.tones if tones else ()))
    contours = [tone.contour for each in borne for tone in each]
    sounds = [_sound(segment) for segment in segments]
    pitches = {contour: _tone(contour) for contour in set(contours)}
    alphabet = sorted({*sounds, *pitches.values()})
    code = {symbol: number for number, symbol in enumerate(alphabet)}

    counts = ints(list(map(len, borne)))
    after = np.repeat(starts[:-1], counts) + ints([tone.after for each in borne for tone in each])
    codes = np.insert(
        ints([code[sound] for sound in sounds])[segment_at],
        after + 1,
        ints([code[pitches[contour]] for contour in contours]),
    )
    rank, codes, starts = in_lexical_order(codes, starts + starts_of(counts))
    return Transcripts(tuple(alphabet), codes, starts), rank[of_word]


def _sound(segment: Segment) -> Symbol:
    """Return a consonant or vowel as a Symbol."""
    return Symbol(
        "vowel" if segment.is_vowel else "consonant",
        segment.letters,
        tuple(sorted(segment.marks)),
        segment.features,
        segment.symbol,
    )


def _tone(contour: str) -> Symbol:
    """Return a tone's contour as a Symbol, with its first and last pitch as features."""
    # Halved, the whole range of the voice is as wide as that from a close vowel to an open one.
    pitches = [_PITCHES.index(digit) / 2 for digit in contour if digit in _PITCHES] or [0.0]
    return Symbol("tone", contour, (), (pitches[0], pitches[-1]), contour)

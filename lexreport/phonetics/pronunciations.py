"""Many pronunciations in a few arrays."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, pairwise
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

import numpy as np

from lexreport.arrays import Ints, by_appearance, ints, run_indices, starts_of
from lexreport.categorical import Categorical
from lexreport.phonetics.segments import Pronunciation, Segment, Tone

# Twice as fast as Pronunciation().
_pronunciation: Callable[[tuple[object, ...]], Pronunciation] = partial(
    tuple.__new__, Pronunciation
)


class Details(NamedTuple):
    """What a Pronunciation has besides its segments."""

    boundaries: tuple[int, ...] = ()
    assumed_ejective: bool = False
    tones: tuple[Tone, ...] = ()
    ignored: str = ""


class Pronunciations(Sequence[Pronunciation]):
    """Word w has `segments[starts[w]:starts[w + 1]]` and `details[w]`."""

    def __init__(
        self, segments: Categorical[Segment], starts: Ints, details: Categorical[Details]
    ) -> None:
        self.segments = segments
        self.starts = starts
        self.details = details

    @staticmethod
    def of(words: Sequence[Pronunciation]) -> "Pronunciations":
        """Return pronunciations in arrays, or as they are if they are so already."""
        if isinstance(words, Pronunciations):
            return words
        if isinstance(words, Categorical):
            return Pronunciations.of(words.values).take(words.codes)
        own = list(map(attrgetter("segments"), words))
        return Pronunciations(
            Categorical.of_objects(list(chain.from_iterable(own))),
            starts_of(np.fromiter(map(len, own), np.int64, len(own))),
            Categorical.of(map(itemgetter(slice(1, None)), words)).map(Details._make),
        )

    @staticmethod
    def joined(parts: Sequence["Pronunciations"]) -> "Pronunciations":
        """Return the parts' words end to end."""
        segments = Categorical.joined([part.segments for part in parts])
        return Pronunciations(
            Categorical.of_objects(segments.values)[segments.codes],
            starts_of(np.concatenate([ints([]), *(part.lengths for part in parts)])),
            Categorical.joined([part.details for part in parts]),
        )

    @property
    def lengths(self) -> Ints:
        return np.diff(self.starts)

    def take(self, words: Ints) -> "Pronunciations":
        """Return the words with these indices."""
        positions, starts = run_indices(self.starts, words)
        return Pronunciations(self.segments[positions], starts, self.details[words])

    def texts(self, between: str) -> list[str]:
        """Return each word's symbols, with `between` between them."""
        symbols = [segment.symbol for segment in self.segments.values]
        # No symbol holds a line break, so that can end each word.
        pieces = np.array([symbol + end for end in (between, "\n") for symbol in symbols], object)
        numbers = self.segments.codes.copy()
        numbers[self.starts[1:] - 1] += len(symbols)
        return "".join(pieces[numbers].tolist()).split("\n")[:-1]

    def hashes(self) -> Ints:
        """Return a hash of each word with its details, valid within this process."""
        position = np.arange(len(self.segments)) - self.starts[:-1].repeat(self.lengths)
        factors = np.random.default_rng(0).integers(2**62, size=position.max(initial=0) + 1) | 1
        # Hashed as text, since Python gives -1.0 and -2.0 one hash. Sums wrap around harmlessly.
        segments, details = (
            column.map(lambda value: hash(repr(value))).array(np.int64)
            for column in (self.segments, self.details)
        )
        return ints(np.diff(starts_of(segments * factors[position])[self.starts]) + details)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, index: Any) -> Any:
        word = range(len(self.starts) - 1)[index]
        if isinstance(word, range):
            return self.take(ints(word))
        numbers = self.segments.codes[self.starts.item(word) : self.starts.item(word + 1)]
        segments = tuple(map(self.segments.values.__getitem__, numbers.tolist()))
        return _pronunciation((segments, *self.details[word]))

    def __iter__(self) -> Iterator[Pronunciation]:
        segments, bounds = tuple(self.segments), pairwise(self.starts.tolist())
        words = zip(bounds, self.details, strict=True)
        fields = ((segments[start:stop], *details) for (start, stop), details in words)
        return map(_pronunciation, fields)


def distinct_words(words: Iterable[Pronunciation]) -> tuple[Pronunciations, Ints]:
    """Return the words without most repeats, and each given word's number among them.

    They and their segments are in order of appearance, so nothing shows how they were read.
    """
    given = words if isinstance(words, Categorical) else Categorical.of_objects(list(words))
    first, numbers = by_appearance(given.codes)
    kept = Pronunciations.of(given[first])
    return Pronunciations(kept.segments.used(), kept.starts, kept.details), numbers

"""One concept's distances between languages, which depend on no other concept's words."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexreport.arrays import Ints, ints, starts_of
from lexreport.phonetics.all_pairs import Singles
from lexreport.runtime.compiling import compiled


class ConceptDistances(NamedTuple):
    """One concept's distances, stored once for languages that give the same answer.

    An answer is a word or a set of synonyms. `answer` numbers each language's, or is -1. `between`
    holds the distances between the answers, as the rows of a lower triangle.
    """

    answer: Ints
    between: Singles

    def spread(self, pairs: Singles, gap: float) -> None:
        """Write each pair of languages' distance, or `gap`, in the order of scipy's `pdist`."""
        # The last row and column stand for having no word.
        count = self.answer.max() + 1
        square = np.full((count + 1, count + 1), gap, np.float32)
        _spread((self.answer % (count + 1)).astype(np.uint32), self.between, square, pairs)


def concept_distances(
    table: Singles, word: Ints, language: Ints, languages: int
) -> ConceptDistances:
    """Return the distances between languages, where `language[i]` has row `word[i]` of `table`."""
    answer, members, starts = _answers(language, word, languages)
    return ConceptDistances(answer, _between_answers(table, members, starts))


def _answers(language: Ints, word: Ints, languages: int) -> tuple[Ints, Ints, Ints]:
    """Return each language's answer or -1, and the answers' words as `members` and `starts`.

    Answer a has `members[starts[a]:starts[a + 1]]`. Answers of one word come first.
    """
    bounds = np.searchsorted(language, np.arange(languages + 1))
    synonyms = np.diff(bounds)
    answer = np.full(languages, -1)
    single, answer[synonyms == 1] = np.unique(word[bounds[:-1][synonyms == 1]], return_inverse=True)
    several: dict[tuple[int, ...], int] = {}
    words, ends = word.tolist(), bounds.tolist()
    for index in np.flatnonzero(synonyms > 1).tolist():
        key = tuple(words[ends[index] : ends[index + 1]])
        answer[index] = several.setdefault(key, len(single) + len(several))
    members = np.concatenate([single, ints([each for key in several for each in key])])
    return answer, members, starts_of([*[1] * len(single), *map(len, several)])


@compiled
def _between_answers(table: Singles, members: Ints, starts: Ints) -> Singles:
    """Return the distance between each two answers, as the rows of a lower triangle.

    It is the mean distance from each of their words to the nearest word of the other answer.
    """
    count = len(starts) - 1
    between = np.empty(count * (count - 1) // 2, np.float32)
    for first in range(count):
        row = between[first * (first - 1) // 2 :]
        # Answers of one word come first.
        if starts[first + 1] == first + 1:
            distances = table[members[first]]
            for second in range(first):
                row[second] = distances[members[second]]
            continue
        for second in range(first):
            total = 0.0
            for one, other in ((first, second), (second, first)):
                for word in range(starts[one], starts[one + 1]):
                    least = np.inf
                    for match in range(starts[other], starts[other + 1]):
                        least = min(least, table[members[word], members[match]])
                    total += least
            words = starts[first + 1] - starts[first] + starts[second + 1] - starts[second]
            row[second] = total / words
    return between


@compiled
def _spread(answer: NDArray[np.uint32], between: Singles, square: Singles, pairs: Singles) -> None:
    """Fill `pairs` with the distance between each two languages' answers, by way of `square`.

    Indices are unsigned or count from 0, since numba checks any other for being negative.
    """
    for first in range(len(square) - 1):
        row = between[first * (first - 1) // 2 :]
        square[first, first] = 0
        for second in range(first):
            square[first, second] = square[second, first] = row[second]
    for first in range(len(answer)):
        row, later = square[answer[first]], answer[first + 1 :]
        for second in range(len(later)):
            pairs[second] = row[later[second]]
        pairs = pairs[len(later) :]

"""What a word list holds, apart from any experiment."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.membership import places_among
from lexreport.arrays import dense_ranks
from lexreport.phonetics.pronunciations import distinct_words
from lexreport.phonetics.segments import Segment
from lexreport.phonetics.symbol_map import decomposed
from lexreport.wordlists.limits import MAX_SYNONYMS
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.model import Language, Word, Wordlist, Words

# A language with under this share of the concepts is thin.
THIN = 0.5
_SAMPLED_WORDS = 3000
_LEAST_CELLS = 3


class Coverage(NamedTuple):
    """How many concepts and words a language has. `share` is of all the list's concepts."""

    language: Language
    concepts: int
    share: float
    words: int
    doubtful: int
    omitted: int


class SoundCount(NamedTuple):
    """One point of the feature space, and its spellings from commonest to rarest."""

    is_vowel: bool
    features: tuple[float, ...]
    symbols: tuple[str, ...]
    tokens: int
    is_unknown: bool


class SampleCell(NamedTuple):
    """A cell as typed, with the words read from it. `language` and `concept` are names."""

    language: str
    concept: str
    typed: str
    words: list[Word]


def sample_cells(wordlist: Wordlist, most: int = 5) -> list[SampleCell]:
    """Return different cells that show most of what reading does: split, drop and map."""
    words = wordlist.words
    stride = len(words) // _SAMPLED_WORDS + 1
    changes = {at: _marks_lost(words[at]) for at in range(0, len(words), stride)}
    texts = {at: tidy(words[at].typed or words[at].form) for at in changes}
    commonness = Counter(mark for marks in changes.values() for mark in marks)
    chosen: list[int] = []

    def merit(at: int) -> tuple[int, bool, int]:
        """Prefer a common change that is not yet shown, then a new language, then a middle size."""
        word = words[at]
        is_fresh = all(word.language != words[other].language for other in chosen)
        news = max((commonness[mark] for mark in changes[at]), default=0)
        return news, is_fresh, -abs(len(word.typed or word.form) - 10)

    while changes and len(chosen) < most:
        at = max(changes, key=merit)
        if len(chosen) >= _LEAST_CELLS and not merit(at)[0]:
            break
        chosen.append(at)
        for mark in changes[at]:
            commonness[mark] = 0
        changes = {other: changes[other] for other in changes if texts[other] != texts[at]}
    return [_cell_of(wordlist, at) for at in chosen]


def cells_typed_as(wordlist: Wordlist, texts: Sequence[str]) -> list[SampleCell]:
    """Return the first cell with each of these texts, leaving out any that gave no word."""
    typed = Words.of(wordlist.words).typed.map(tidy)
    found = (np.flatnonzero(typed.where(tidy(text).__eq__)) for text in texts)
    return [_cell_of(wordlist, int(indices[0])) for indices in found if len(indices)]


def _marks_lost(word: Word) -> set[str]:
    """Return what a word's cell has and its segments lack, with "a" for letters, "1" for digits."""
    lost = set(decomposed(word.typed or word.form)) - set(decomposed(str(word.pronunciation)))
    return {"a" if each.islower() else "1" if each.isdigit() else each for each in lost}


def _same_cell(words: Sequence[Word], at: int) -> list[int]:
    """Return the indices of the words that were read from the same cell as the word `at`."""
    word = words[at]
    nearby = range(max(at - MAX_SYNONYMS, 0), min(at + MAX_SYNONYMS, len(words)))
    return [n for n in nearby if words[n][:3] == word[:3] and words[n].typed == word.typed]


def _cell_of(wordlist: Wordlist, at: int) -> SampleCell:
    """Return the cell that the word with this index was read from."""
    word = wordlist.words[at]
    language = next(each.name for each in wordlist.languages if each.id == word.language)
    concept = next(each.name for each in wordlist.concepts if each.id == word.concept)
    words = [wordlist.words[index] for index in _same_cell(wordlist.words, at)]
    return SampleCell(language, concept, tidy(word.typed or word.form), words)


def coverage(wordlist: Wordlist) -> list[Coverage]:
    """Return each language's coverage, in the list's order."""
    all_words = Words.of(wordlist.words)
    language = places_among(wordlist.languages, all_words.languages)
    filled = np.zeros((len(wordlist.languages), len(wordlist.concepts)), dtype=bool)
    filled[language, places_among(wordlist.concepts, all_words.concepts)] = True
    covered, words = filled.sum(axis=1).tolist(), np.bincount(language, minlength=len(filled))
    doubtful = Counter(all_words.languages[all_words.doubtful.where()])
    omitted = Counter(word.language for word in wordlist.omitted)
    return [
        Coverage(
            each,
            concepts,
            concepts / max(filled.shape[1], 1),
            count,
            doubtful[each.id],
            omitted[each.id],
        )
        for each, concepts, count in zip(wordlist.languages, covered, words.tolist(), strict=True)
    ]


def sounds(wordlist: Wordlist) -> list[SoundCount]:
    """Return the distinct sounds of a list, in the order of their features."""
    words, of_word = distinct_words(Words.of(wordlist.words).pronunciations)
    uses = np.bincount(words.segments.codes, np.bincount(of_word).repeat(words.lengths))
    counts: Counter[Segment] = Counter()
    for segment, tokens in zip(words.segments.values, uses.tolist(), strict=True):
        counts[segment] += int(tokens)
    spellings: dict[tuple[bool, tuple[float, ...]], list[Segment]] = defaultdict(list)
    for segment in sorted(counts, key=lambda segment: (-counts[segment], segment.symbol)):
        spellings[segment.is_vowel, segment.features].append(segment)
    return [
        SoundCount(
            *key,
            symbols=tuple(each.symbol for each in alike),
            tokens=sum(counts[each] for each in alike),
            is_unknown=alike[0].is_unknown,
        )
        for key, alike in sorted(spellings.items())
    ]


def duplicates(wordlist: Wordlist) -> list[tuple[Word, Word]]:
    """Return each synonym that sounds the same as an earlier one, with that one."""
    first: dict[tuple[object, ...], Word] = {}
    pairs = []
    words = Words.of(wordlist.words)
    language = places_among(wordlist.languages, words.languages)
    cell = dense_ranks(
        language * len(wordlist.concepts) + places_among(wordlist.concepts, words.concepts)
    )
    for word in words[np.bincount(cell)[cell] > 1]:
        features = (segment.features for segment in word.pronunciation.segments)
        earlier = first.setdefault((word.language, word.concept, *features), word)
        if earlier is not word:
            pairs.append((word, earlier))
    return pairs

"""What a word list holds, apart from any experiment."""

import unicodedata
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from lexreport.analysis.membership import places_among
from lexreport.arrays import ranks
from lexreport.phonetics.pronunciations import distinct_words
from lexreport.phonetics.segments import Segment
from lexreport.wordlists.limits import MAX_SYNONYMS
from lexreport.wordlists.model import Language, Word, Wordlist, Words

# A language with under this share of the concepts is thin.
THIN = 0.5
_SAMPLED_WORDS = 3000
_LEAST_CELLS = 3


class Coverage(NamedTuple):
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


class SampleCell(NamedTuple):
    """A cell as typed, with the words read from it. `language` and `concept` are names."""

    language: str
    concept: str
    typed: str
    words: list[Word]


def sample_cells(wordlist: Wordlist, most: int = 5) -> list[SampleCell]:
    """Cells that between them show the most of what reading does: splitting, dropping, mapping."""
    words = wordlist.words
    stride = len(words) // _SAMPLED_WORDS + 1
    changes: dict[int, set[str]] = {}
    for at in range(0, len(words), stride):
        typed, read = words[at].typed or words[at].form, str(words[at].pronunciation)
        lost = set(unicodedata.normalize("NFD", typed)) - set(unicodedata.normalize("NFD", read))
        # Letters are lost wherever a cell has synonyms, so one of them stands for all.
        changes[at] = {"a" if each.islower() else "1" if each.isdigit() else each for each in lost}
    commonness = Counter(mark for marks in changes.values() for mark in marks)
    languages = {language.id: language.name for language in wordlist.languages}
    concepts = {concept.id: concept.name for concept in wordlist.concepts}
    cells: list[SampleCell] = []

    def merit(at: int) -> tuple[int, bool, int]:
        word = words[at]
        is_fresh = all(languages[word.language] != cell.language for cell in cells)
        news = max((commonness[mark] for mark in changes[at]), default=0)
        return news, is_fresh, -abs(len(word.typed or word.form) - 10)

    while changes and len(cells) < most:
        at = max(changes, key=merit)
        if len(cells) >= _LEAST_CELLS and not merit(at)[0]:
            break
        word = words[at]
        nearby = range(max(at - MAX_SYNONYMS, 0), min(at + MAX_SYNONYMS, len(words)))
        own = [n for n in nearby if words[n][:3] == word[:3] and words[n].typed == word.typed]
        typed = " ".join((word.typed or word.form).split())
        cells.append(
            SampleCell(
                languages[word.language], concepts[word.concept], typed, [words[n] for n in own]
            )
        )
        for mark in changes[at]:
            commonness[mark] = 0
        for n in own:
            changes.pop(n, None)
    return cells


def coverage(wordlist: Wordlist) -> list[Coverage]:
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
    words, of_word = distinct_words(Words.of(wordlist.words).pronunciations)
    uses = np.bincount(words.segments.codes, np.bincount(of_word).repeat(words.lengths))
    counts: Counter[Segment] = Counter()
    for segment, tokens in zip(words.segments.values, uses.tolist(), strict=True):
        counts[segment] += int(tokens)
    spellings: dict[tuple[bool, tuple[float, ...]], list[Segment]] = defaultdict(list)
    for segment in sorted(counts, key=lambda segment: (-counts[segment], segment.symbol)):
        spellings[segment.is_vowel, segment.features].append(segment)
    return [
        SoundCount(*key, tuple(each.symbol for each in alike), sum(counts[each] for each in alike))
        for key, alike in sorted(spellings.items())
    ]


def duplicates(wordlist: Wordlist) -> list[tuple[Word, Word]]:
    """Each synonym that sounds the same as an earlier one, with that one."""
    first: dict[tuple[object, ...], Word] = {}
    pairs = []
    words = Words.of(wordlist.words)
    language = places_among(wordlist.languages, words.languages)
    cell = ranks(
        language * len(wordlist.concepts) + places_among(wordlist.concepts, words.concepts)
    )
    for word in words[np.bincount(cell)[cell] > 1]:
        features = (segment.features for segment in word.pronunciation.segments)
        earlier = first.setdefault((word.language, word.concept, *features), word)
        if earlier is not word:
            pairs.append((word, earlier))
    return pairs

"""What a word list holds, apart from any experiment."""

from collections import Counter, defaultdict
from typing import NamedTuple

from lexreport.phonetics.segments import Segment
from lexreport.wordlists.model import Language, Word, Wordlist

# A language with under this share of the concepts is thin.
THIN = 0.5


class Coverage(NamedTuple):
    language: Language
    concepts: int
    share: float
    words: int
    doubtful: int
    omitted: int


class Sound(NamedTuple):
    """One point of the feature space, and its spellings from commonest to rarest."""

    is_vowel: bool
    features: tuple[float, ...]
    symbols: tuple[str, ...]
    tokens: int


def coverage(wordlist: Wordlist) -> list[Coverage]:
    words: dict[str, list[Word]] = defaultdict(list)
    for word in wordlist.words:
        words[word.language].append(word)
    omitted = Counter(word.language for word in wordlist.omitted)
    rows = []
    for language in wordlist.languages:
        own = words[language.id]
        concepts = len({word.concept for word in own})
        share = concepts / max(len(wordlist.concepts), 1)
        doubtful = sum(word.doubtful for word in own)
        rows.append(Coverage(language, concepts, share, len(own), doubtful, omitted[language.id]))
    return rows


def sounds(wordlist: Wordlist) -> list[Sound]:
    counts: Counter[Segment] = Counter()
    for word in wordlist.words:
        counts.update(word.pronunciation.segments)
    spellings: dict[tuple[bool, tuple[float, ...]], list[Segment]] = defaultdict(list)
    for segment in sorted(counts, key=lambda segment: (-counts[segment], segment.symbol)):
        spellings[segment.is_vowel, segment.features].append(segment)
    return [
        Sound(*key, tuple(each.symbol for each in alike), sum(counts[each] for each in alike))
        for key, alike in sorted(spellings.items())
    ]


def duplicates(wordlist: Wordlist) -> list[tuple[Word, Word]]:
    """Each synonym that sounds the same as an earlier one, with that one."""
    first: dict[tuple[object, ...], Word] = {}
    pairs = []
    for word in wordlist.words:
        features = (segment.features for segment in word.pronunciation.segments)
        earlier = first.setdefault((word.language, word.concept, *features), word)
        if earlier is not word:
            pairs.append((word, earlier))
    return pairs

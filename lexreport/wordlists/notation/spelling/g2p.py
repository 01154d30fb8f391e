"""A language's spellings to pronunciations, with nothing dropped in silence."""

import re
import tomllib
import unicodedata
from collections.abc import Collection, Sequence
from functools import cached_property, lru_cache, partial
from importlib.resources import files

from lexreport.phonetics.ipa_errors import IpaError, no_sounds, too_long
from lexreport.phonetics.segments import Pronunciation
from lexreport.phonetics.tokeniser import MAX_SEGMENTS, Tokeniser
from lexreport.runtime.cache import NO_CACHE, Cache
from lexreport.wordlists.faults import quoted
from lexreport.wordlists.notation.spelling.engines import ENGINES, Engine
from lexreport.wordlists.notation.spelling.languages import Voice

Spoken = dict[str, Pronunciation | IpaError]

_ADJUSTMENTS = tomllib.loads((files(__package__) / "adjustments.toml").read_text("utf-8"))
_BETWEEN_WORDS = re.compile(r"[\s\-‐‑–_=+]+")
# Brackets of optional letters, and punctuation, which is no letter.
_NOT_SPELLING = re.compile(r"[()\[\]*!?¿¡.\u00ad\u200b-\u200f]")
_CYRILLIC_STRESS = re.compile("(?<=[аеёиоуыэюяієїъ])[\u0300\u0301]")
LEXICON_RUSSIAN = Voice("g2p2", "ru")
# These models take an apostrophe for a letter, so the words that it joins are read one by one.
_ELIDING = frozenset(Voice("g2p2", code) for code in ("fr", "it", "oc"))
_ELISION = re.compile("(?:(?<=[b-df-hj-np-tv-z])|(?<=qu))'(?=h?[aeiouyàâéèêìíîòóôùúûœ])")
_NEARLY_ALL = 0.95
_CURE = "Correct the spelling, or give the word's IPA in brackets after it."


class Converter:
    """Turns one language's spellings into pronunciations with one engine."""

    def __init__(self, voice: Voice) -> None:
        """Load the engine, or raise NotInstalled."""
        self._voice = voice
        self._engine = ENGINES[voice.engine](voice.code)
        arabist = _ADJUSTMENTS["arabist"] if voice == Voice("g2p2", "ar") else {}
        self._tokeniser = Tokeniser(
            _ADJUSTMENTS["near_ipa"] | arabist, tonal_accents="\u0301\u030c"
        )

    def convert(self, spelling: str) -> Pronunciation | IpaError:
        """Return a spelling's pronunciation, or the error that says why it has none."""
        if len(spelling) > 2 * MAX_SEGMENTS:
            return too_long(2 * MAX_SEGMENTS, "letters")
        accented = self._words(spelling)
        words = [_CYRILLIC_STRESS.sub("", word) for word in accented]
        if not words:
            return no_sounds()
        engine = f"{self._voice.engine} ({self._voice.code})"
        for piece in (piece for word in words for piece in self._unelided(word)):
            if letter := self._engine.unknown_letter(piece):
                name = f"U+{ord(letter[0]):04X} {unicodedata.name(letter[0], 'unnamed character')}"
                cause = f"{engine} would pass over the letter {quoted(letter)} ({name})."
                return IpaError(letter, cause, _CURE)
        spoken = list(map(self._pronounce, words, accented))
        if not all(map(str.strip, spoken)):
            return IpaError("", f"{engine} gives no sounds for a word.", _CURE)
        try:
            return self._tokeniser.read(" ".join(spoken))
        except IpaError as error:
            return IpaError("", f"{engine} does not give IPA. {error.cause}", _CURE)

    def _unelided(self, word: str) -> list[str]:
        """Return the words that an elision joins, with an e put back: le and eau for l'eau."""
        *elided, last = _ELISION.split(word) if self._voice in _ELIDING else [word]
        if self._voice == Voice("g2p2", "fr"):
            last = _ADJUSTMENTS["french_words"].get(last, last)
        # The c of poc'anzi stays hard.
        return [*(each + ("o" if each[1:].endswith("c") else "e") for each in elided), last]

    def _pronounce(self, word: str, accented: str) -> str:
        """Return the IPA of one word. `accented` is the same with any marks of stress."""
        *elided, last = map(self._engine.pronounce, self._unelided(word))
        is_contradicted = self._voice == LEXICON_RUSSIAN and _reduces_stressed_vowel(accented, last)
        if is_contradicted and not self._russian_rules.unknown_letter(accented):
            # The lexicon has one entry for за́мок and замо́к, where the rules follow the accent.
            return self._russian_rules.pronounce(accented)
        return "".join(each.rstrip("əeɛøœoː") for each in elided) + last

    @cached_property
    def _russian_rules(self) -> Engine:
        return ENGINES["orthography2ipa"]("ru")

    def _words(self, spelling: str) -> list[str]:
        """Return a spelling's words in lower case, without punctuation or dictionary marks."""
        language = self._voice.code.partition("-")[0]
        letters = str.maketrans(_ADJUSTMENTS["letters"].get(language, {}))
        text = spelling.translate(letters).lower().replace("’", "'")
        if marks := _ADJUSTMENTS["dictionary_marks"].get(language):
            text = re.sub(marks, "", unicodedata.normalize("NFD", text))
        text = _NOT_SPELLING.sub("", unicodedata.normalize("NFC", text))
        return list(filter(None, _BETWEEN_WORDS.split(text)))


def _reduces_stressed_vowel(accented: str, ipa: str) -> bool:
    """Return whether the IPA of a Russian word has a reduced vowel where the word has an accent."""
    letters = re.findall("[аеёиоуыэюя](\u0301?)", accented)
    vowels = re.findall("[aeiouæɛɨɵʉəɐɪʊ](?!\u032f)", ipa)
    return any(accent and vowel in "əɐɪʊ" for accent, vowel in zip(letters, vowels, strict=False))


def has_stress_accents(spellings: Collection[str]) -> bool:
    """Return whether any spelling marks stress on a Cyrillic vowel."""
    return any(map(_CYRILLIC_STRESS.search, spellings))


def speak_all(
    voices: Sequence[Voice], spellings: Collection[str], cache: Cache = NO_CACHE
) -> tuple[Voice, Spoken]:
    """Pronounce by the first voice that reads nearly all words, or else that reads the most."""
    attempts = []
    for voice in voices:
        spoken = _speak(voice, spellings, cache)
        if _count_read(spoken) >= _NEARLY_ALL * len(spoken):
            return voice, spoken
        attempts.append((voice, spoken))
    return max(attempts, key=lambda attempt: _count_read(attempt[1]))


def _speak(voice: Voice, spellings: Collection[str], cache: Cache) -> Spoken:
    """Return each spelling's pronunciation or error. The engine loads only for new words."""
    converter = lru_cache(partial(Converter, voice))

    def speak(spelling: str) -> Pronunciation | IpaError:
        return cache.get_or_compute(
            lambda: ("spelling", voice, spelling), lambda: converter().convert(spelling)
        )

    return {spelling: speak(spelling) for spelling in spellings}


def is_mostly_read(spoken: Spoken) -> bool:
    return 2 * _count_read(spoken) > len(spoken)


def _count_read(spoken: Spoken) -> int:
    return sum(isinstance(each, Pronunciation) for each in spoken.values())

"""Telling X-SAMPA, ASJP code and practical spelling from IPA, by the symbols that words have."""

import re
from collections import Counter
from collections.abc import Sequence

from lexreport.phonetics.chart import VOWELS
from lexreport.phonetics.symbol_map import decomposed
from lexreport.phonetics.transcriptions import ASJP, XSAMPA

# A capital that begins a word may be a name, and so proves nothing.
_XSAMPA_SIGN = re.compile(r"(?<=[a-z:?@])[A-Z]|[@{}\\]|\?(?=[a-zA-Z])|_[h0~=jwX^]\b")
_XSAMPA_VOWELS = frozenset("AEIOUVY@{}")
# X-SAMPA has these, but rarely; private notations are fond of them, as Japanese Q and F.
_SELDOM_XSAMPA = frozenset("BFHKMPQW")
_ASJP_SIGN = re.compile(r"[34578](?=\D*[a-zA-Z])|(?<=[a-z])[ENSZCTLXG37~$*\"]")
_NOT_ASJP = re.compile(r"[^a-z34578ENSZCTLXG!~$*\"%\s,;/\-]")
_ONLY_ASJP = frozenset('34578~$*"')
_FEWEST_SIGNS = 3
DIGRAPH = re.compile("ng|ny|rr|sh|ch|zh|th|dh|nh|lh|ly|tj")
_PRACTICAL_SIGN = re.compile(f"{DIGRAPH.pattern}|y(?=[aeiou])")
_SPELT_OTHERWISE = re.compile("[ŋɲȵʃʧɕʂʰ]")
_ACCENT = re.compile("[\u0300-\u036f]")
_Y_AS_ONSET = re.compile(r"y(?<![^aeiouəɛɔ\s]y)[aeiouɛɔ]")
_Y_BESIDE_VOWEL = re.compile(f"(?<=[{VOWELS}])y(?![ː:])|y(?=[{VOWELS}])")
FEWEST_GLIDES = 5


def detect_code(words: Sequence[str]) -> str:
    """Return the code that the words clearly are in, or else nothing."""
    if 50 * sum(not word.isascii() for word in words) > len(words):
        return ""
    if 50 * sum(_NOT_ASJP.search(word) is not None for word in words) <= len(words):
        # E, N, S and Z alone could be either, and the two codes read y and j differently.
        signs = _signs(_ASJP_SIGN, words)
        return ASJP if len(signs) >= _FEWEST_SIGNS and not _ONLY_ASJP.isdisjoint(signs) else ""
    signs = _signs(_XSAMPA_SIGN, words)
    is_private = 5 * sum(signs[each] for each in _SELDOM_XSAMPA) > signs.total()
    if len(signs) >= _FEWEST_SIGNS and not _XSAMPA_VOWELS.isdisjoint(signs) and not is_private:
        return XSAMPA
    return ""


def other_notation(words: Sequence[str], otherwise: str) -> str:
    """Return advice on the code that words which are not IPA may be in, or else `otherwise`."""
    signs = (len(_signs(sign, words)) for sign in (_XSAMPA_SIGN, _ASJP_SIGN))
    if all(map(str.isascii, words)) and max(signs) > 1:
        return 'If they are X-SAMPA or ASJP code, set transcription = "x-sampa" or "asjp".'
    return otherwise


def is_practical(words: Sequence[str]) -> bool:
    """Say whether a language lacks ŋ and ʃ, and has several spellings like ng and y instead."""
    text = "\n".join(words)
    if _SPELT_OTHERWISE.search(text) or text.count("j") > 3 * text.count("y"):
        return False
    return sum(count > 1 for count in _signs(_PRACTICAL_SIGN, words).values()) >= 2


def has_consonant_y(text: str) -> bool:
    """Say whether a language's y mostly begins a syllable, or nearly always touches a vowel."""
    if (count := text.count("y")) < FEWEST_GLIDES:
        return False
    text = _ACCENT.sub("", decomposed(text))
    # Where j is common, y beside a vowel is rather part of a diphthong, as in Finnish.
    is_glide = len(_Y_BESIDE_VOWEL.findall(text)) >= 0.85 * count and text.count("j") < count
    return is_glide or len(_Y_AS_ONSET.findall(text)) >= max(FEWEST_GLIDES, count / 2)


def _signs(sign: re.Pattern[str], words: Sequence[str]) -> Counter[str]:
    """Count each sign, or none unless a tenth of the words have one."""
    found = [signs for word in words if (signs := sign.findall(word))]
    if 10 * len(found) < len(words):
        return Counter()
    return Counter(each for signs in found for each in signs)

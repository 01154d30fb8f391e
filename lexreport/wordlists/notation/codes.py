"""Telling X-SAMPA and ASJP code from IPA."""

import re
from collections import Counter
from collections.abc import Sequence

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


def detect_code(words: Sequence[str]) -> str:
    """The code that the words are in, if they clearly are in one."""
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


def may_be_code(words: Sequence[str]) -> bool:
    """Whether words that are not IPA have the look of either code."""
    return all(map(str.isascii, words)) and any(
        len(_signs(sign, words)) > 1 for sign in (_XSAMPA_SIGN, _ASJP_SIGN)
    )


def _signs(sign: re.Pattern[str], words: Sequence[str]) -> Counter[str]:
    """How often each sign occurs; nothing, unless a tenth of the words have one."""
    found = [signs for word in words if (signs := sign.findall(word))]
    if 10 * len(found) < len(words):
        return Counter()
    return Counter(each for signs in found for each in signs)

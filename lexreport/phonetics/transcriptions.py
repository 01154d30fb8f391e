"""X-SAMPA and ASJP code rewritten as IPA, by the tables of those names."""

import re
import unicodedata
from collections.abc import Mapping

from lexreport.phonetics.chart import table_rows
from lexreport.phonetics.ipa_errors import UNKNOWN, UnknownSymbol, subject
from lexreport.phonetics.sounds import TIE

IPA, XSAMPA, ASJP, PRACTICAL = "ipa", "x-sampa", "asjp", "practical"
# In these, digits and punctuation are symbols for sounds.
CODES = (XSAMPA, ASJP)

_ASJP_JOINS = {"~": 2, "$": 3}
_ASJP_MARKS = '*"'
# Joined to a consonant before or after them, these are written as diacritics.
_AFTER = {"w": "ʷ", "j": "ʲ", "h": "ʰ", "ʔ": "ˀ"}
_BEFORE = {"m": "ᵐ", "n": "ⁿ", "ŋ": "ᵑ", "ɲ": "ᶮ", "ʔ": "ˀ", "h": "ʰ"}
_STOPS = "pbtdckɡqɢ"


def codes_of(transcription: str) -> dict[str, str]:
    """Return the IPA for each code of "x-sampa", "asjp" or "practical"."""
    return {row["code"]: row["ipa"] for row in table_rows(transcription)}


class Transcoder:
    """Rewrites words as IPA. A data set's own `symbols` outrank the table."""

    def __init__(self, transcription: str, symbols: Mapping[str, str]) -> None:
        self._is_asjp = transcription == ASJP
        self._codes = codes_of(transcription) | {old: new for old, new in symbols.items() if old}
        longest_first = sorted(self._codes, key=len, reverse=True)
        self._code = re.compile("|".join(map(re.escape, longest_first)) + "|.", re.DOTALL)

    def to_ipa(self, text: str) -> str:
        """Return a word in IPA. Raises UnknownSymbol for what is not ASJP code in such a word."""
        codes = self._code.findall(unicodedata.normalize("NFC", text))
        if self._is_asjp:
            return self._from_asjp(codes)
        return "".join(map(self._codes.get, codes, codes))

    def _from_asjp(self, codes: list[str]) -> str:
        """Return the IPA of ASJP codes, in which * and " mark a sound, and ~ and $ join some."""
        sounds: list[str] = []
        for code in codes:
            if code in _ASJP_MARKS and sounds:
                sounds[-1] += self._codes[code]
            elif code in self._codes:
                sounds.append(self._codes[code])
            elif code in _ASJP_JOINS and len(sounds) >= _ASJP_JOINS[code]:
                count = _ASJP_JOINS[code]
                sounds[-count:] = [_joined(sounds[-count:])]
            elif code in " -_+()[]/":
                sounds.append(code)
            elif code != "%" or sounds:  # a first % marks a loan
                cause = f"{subject(code)} is not ASJP code here."
                fix = f'Correct it, or map it in the `symbols` setting: "{code}" = "{UNKNOWN}".'
                raise UnknownSymbol(code, cause, fix)
        # ASJP has a code for each affricate, so ts is two sounds.
        return ".".join(sounds)


def _joined(sounds: list[str]) -> str:
    """Write several sounds as one: with diacritics where there are any, and else a tie bar."""
    before = after = ""
    while len(sounds) > 1 and sounds[-1][:1] in _AFTER:
        last = sounds.pop()
        after = _AFTER[last[0]] + last[1:] + after
    if len(sounds) > 1 and sounds[0] in _BEFORE and (sounds[1][:1] in _STOPS or sounds[0] in "ʔh"):
        before = _BEFORE[sounds.pop(0)]
    return before + TIE.join(sounds) + after

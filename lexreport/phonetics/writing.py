"""A pronunciation as running IPA that is read back the same."""

import unicodedata

from lexreport.phonetics.segments import Pronunciation, Segment, Tone
from lexreport.phonetics.tokeniser import IpaError, Tokeniser
from lexreport.phonetics.tones import TONE_ACCENTS

_ACCENT_OF = {contour: accent for accent, contour in TONE_ACCENTS.items()}


class IpaWriter:
    """Writes pronunciations, with any symbols that were kept though they are no IPA."""

    def __init__(self) -> None:
        self._tokeniser = Tokeniser(is_lenient=True)

    def write(self, word: Pronunciation) -> str:
        """Return running IPA, with a dot between sounds that would run together, as t and s."""
        symbols = [segment.symbol for segment in word.segments]
        text = ""
        for index, symbol in enumerate(symbols):
            if index in word.boundaries:
                text += " "
            elif index and not self._stay_apart(symbols[index - 1], symbol):
                text += "."
            tones = [tone for tone in word.tones if tone.after == index]
            text += _with_tones(word.segments[index], tones)
        return unicodedata.normalize("NFC", text)

    def _stay_apart(self, first: str, second: str) -> bool:
        """Return whether two symbols, written together, are read back as those two."""
        try:
            return str(self._tokeniser.read(first + second)) == f"{first} {second}"
        except IpaError:
            return False


def _with_tones(segment: Segment, tones: list[Tone]) -> str:
    """Return a symbol with its tones. An accent goes on vowels only, lest it make a letter."""
    symbol = segment.symbol
    for _, contour, is_accent in tones:
        if is_accent and segment.is_vowel and contour in _ACCENT_OF:
            plain = unicodedata.normalize("NFD", symbol)
            symbol = plain.replace(segment.letters, segment.letters + _ACCENT_OF[contour], 1)
        else:
            symbol += contour
    return symbol

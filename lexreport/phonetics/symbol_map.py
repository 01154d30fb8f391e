"""A data set's own symbols, rewritten as IPA."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping

from lexreport.phonetics.chart import load_chart

_COMBINING = "[\u0300-\u036f]"


class SymbolMap:
    """Replaces in one pass, the longest symbol first, so a replacement is never replaced."""

    def __init__(self, symbols: Mapping[str, str]) -> None:
        # ç and č are letters of their own: a rule for c must not reach into them.
        own_letters = [text for text in ("c\u0327", *load_chart().lookalikes) if len(text) > 1]
        given = {decomposed(old): decomposed(new) for old, new in symbols.items() if old}
        bases = {old[-1] for old in given}
        rules = {letter: letter for letter in own_letters if letter[0] in bases} | given
        self._rules = sorted(rules.items(), key=lambda rule: -len(rule[0]))
        self._pattern = re.compile("|".join(f"{_pattern(old)}()" for old, _ in self._rules))

    def apply(self, text: str) -> str:
        text = decomposed(text)
        return self._pattern.sub(self._replacement, text) if self._rules else text

    def _replacement(self, match: re.Match[str]) -> str:
        """Return the IPA for a symbol that was found, with any other marks that were inside it."""
        old, new = self._rules[(match.lastindex or 1) - 1]
        if match[0] == old:
            return new
        return new + "".join((Counter(match[0]) - Counter(old)).elements())


def _pattern(symbol: str) -> str:
    """Return a pattern that finds a decomposed symbol, even with other marks inside it."""
    # Unicode sorts marks below a letter ahead of those above, so one may come inside ö or š.
    return re.escape(symbol[0]) + "".join(
        (f"{_COMBINING}*?" if unicodedata.combining(character) else "") + re.escape(character)
        for character in symbol[1:]
    )


def usual_meanings(text: str) -> dict[str, str]:
    """Return the IPA for each symbol of a decomposed text that has only one usual meaning."""
    letters = set(text)
    return {
        composed(symbol): composed(guess.meanings[0])
        for symbol, guess in load_chart().lookalikes.items()
        if guess.is_sure and letters.issuperset(symbol) and re.search(_pattern(symbol), text)
    }


def composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text)

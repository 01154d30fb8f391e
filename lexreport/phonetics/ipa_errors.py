"""Why a transcription cannot be read, and what to do about it."""

import json
import unicodedata

from lexreport.phonetics.chart import load_chart


class IpaError(ValueError):
    """A word that cannot be read. `symbol` is the offending text, or "" where none applies."""

    def __init__(self, symbol: str, cause: str, fix: str) -> None:
        super().__init__(symbol, cause, fix)
        self.symbol = symbol
        self.cause = cause
        self.fix = fix

    def __str__(self) -> str:
        return f"{self.cause} {self.fix}"


def not_ipa(symbol: str, reason: str = "is not IPA") -> IpaError:
    likely = [_composed(text) for text in _likely_meanings(symbol)]
    if likely:
        advice = f"Write {' or '.join(likely)} if that is meant"
        return _error(symbol, reason, advice, likely[0])
    if symbol[0].isalpha():
        return _error(symbol, reason, "Write the IPA for the sound that is meant", "…")
    return _error(symbol, reason, "Remove it")


def several_variants(symbol: str) -> IpaError:
    reason = "stands inside the word, so this seems to be several variants or a note"
    return _error(symbol, reason, "Give each variant on its own, as a synonym", "…")


def bracketed_note() -> IpaError:
    reason = "opens a separate word, which may be a note and not part of the pronunciation"
    return _error("(", reason, "Remove the note, or just the brackets if it is pronounced")


def stray_mark(mark: str) -> IpaError:
    return _error(mark, "has no sound to modify", "Write it directly after its letter")


def no_sounds() -> IpaError:
    fix = "Write the word in IPA, or leave the cell empty if there is no word."
    return IpaError("", "The word has no consonant or vowel.", fix)


def too_long(limit: int, unit: str) -> IpaError:
    fix = "Check that the cell holds one word or short phrase, and that its quotes are closed."
    return IpaError("", f"The word has more than {limit} {unit}.", fix)


def _error(symbol: str, reason: str, advice: str, replacement: str = "") -> IpaError:
    symbol = _composed(symbol)
    names = ", ".join(f"U+{ord(c):04X} {unicodedata.name(c, 'unnamed character')}" for c in symbol)
    visible = symbol.isprintable()
    shown = ("◌" if unicodedata.combining(symbol[0]) else "") + symbol
    subject = f"The symbol {shown} ({names})" if visible else f"The symbol {names}"
    # A JSON string is also a TOML string.
    setting = f'{json.dumps(symbol, ensure_ascii=not visible)} = "{replacement}"'
    fix = f"{advice}, or map it in the data set's `symbols` setting: {setting}."
    return IpaError(symbol, f"{subject} {reason}.", fix)


def _likely_meanings(symbol: str) -> tuple[str, ...]:
    chart = load_chart()
    plain = unicodedata.normalize("NFKD", symbol).lower()
    for candidate in (unicodedata.normalize("NFD", symbol), plain):
        if candidate in chart.lookalikes:
            return chart.lookalikes[candidate]
    letter = chart.spellings.get(plain[0], plain[0])
    return (letter,) if letter in chart.letters else ()


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)

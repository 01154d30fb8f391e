"""Why a transcription cannot be read, and what to do about it."""

import json
import unicodedata
from collections.abc import Mapping

from lexreport.phonetics.chart import Guess, load_chart
from lexreport.phonetics.symbol_map import composed

UNKNOWN = "…"


class IpaError(ValueError):
    """A word that cannot be read. `symbol` is the offending text, or "" where none applies."""

    def __init__(self, symbol: str, cause: str, fix: str) -> None:
        super().__init__(symbol, cause, fix)
        self.symbol = symbol
        self.cause = cause
        self.fix = fix

    def __str__(self) -> str:
        return f"{self.cause} {self.fix}"


class UnknownSymbol(IpaError):
    """A word that a `symbols` setting could mend."""


def not_ipa(symbol: str, reason: str = "is not IPA") -> UnknownSymbol:
    """Return the error for an unknown symbol, with its likely meanings as the fix."""
    symbol = composed(symbol)
    guess = guess_meaning(symbol)
    fix = advice(guess, {symbol: guess.meanings[0] if guess.is_sure else UNKNOWN})
    return UnknownSymbol(symbol, f"{subject(symbol)} {reason}.", fix)


def misplaced_digit(digit: str) -> UnknownSymbol:
    return not_ipa(digit, "is not IPA, and does not stand where a tone would")


def guess_meaning(symbol: str) -> Guess:
    """Return a symbol's likely meanings, as far as they can be told without its words."""
    chart = load_chart()
    decomposed = unicodedata.normalize("NFD", symbol)
    if decomposed in chart.lookalikes:
        meanings, is_sure = chart.lookalikes[decomposed]
        return Guess(tuple(composed(each).strip("∅") for each in meanings), is_sure)
    plain = unicodedata.normalize("NFKD", symbol)
    if unicodedata.category(symbol[0]) == "Lm" and plain.isupper():
        return Guess(("",))  # raised capitals name tones
    if plain.lower() in chart.lookalikes:
        return Guess(tuple(map(composed, chart.lookalikes[plain.lower()].meanings)))
    letter = chart.spellings.get(plain.lower()[0], plain.lower()[0])
    return Guess((composed(letter),) if letter in chart.letters else ())


def advice(guess: Guess, settings: Mapping[str, str]) -> str:
    """Return a fix that ends in `symbols` entries, in which UNKNOWN is for the user to fill in."""
    if guess.meanings == ("",):
        edit = "Remove it"
    elif guess.meanings:
        edit = f"Write {' or '.join(each or 'nothing' for each in guess.meanings)} if that is meant"
    else:
        edit = "Write the IPA that is meant, or nothing if it is no sound"
    # A JSON string is also a TOML string.
    entries = ", ".join(
        f'{json.dumps(old, ensure_ascii=not old.isprintable())} = "{new}"'
        for old, new in settings.items()
    )
    return f"{edit}, or map it in the data set's `symbols` setting: {entries}."


def several_variants(symbol: str) -> IpaError:
    """Return the error for a separator, such as a comma, inside a word."""
    reason = "stands inside the word, so this seems to be several variants or a note"
    fix = "Write each variant in full, with a comma between them."
    return IpaError(composed(symbol), f"{subject(symbol)} {reason}.", fix)


def bracketed_note() -> IpaError:
    reason = "opens a separate word, which may be a note and not part of the pronunciation"
    fix = "Remove the note, or just the brackets if it is pronounced."
    return IpaError("(", f"{subject('(')} {reason}.", fix)


def stray_mark(mark: str) -> IpaError:
    cause = f"{subject(mark)} has no sound to modify."
    return IpaError(mark, cause, "Write it directly after its letter.")


def no_sounds() -> IpaError:
    fix = "Write the word in IPA, or leave the cell empty if there is no word."
    return IpaError("", "The word has no consonant or vowel.", fix)


def too_long(limit: int, unit: str) -> IpaError:
    fix = "Check that the cell holds one word or short phrase, and that its quotes are closed."
    return IpaError("", f"The word has more than {limit} {unit}.", fix)


def subject(symbol: str) -> str:
    """Return the opening of a sentence about a symbol, which may be invisible."""
    symbol = composed(symbol)
    names = ", ".join(f"U+{ord(c):04X} {unicodedata.name(c, 'unnamed character')}" for c in symbol)
    shown = ("◌" if unicodedata.combining(symbol[0]) else "") + symbol
    return f"The symbol {shown} ({names})" if symbol.isprintable() else f"The symbol {names}"

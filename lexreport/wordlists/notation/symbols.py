"""The words that are not plain IPA: a message for each fault, and a guess at each symbol."""

import re
from collections.abc import Sequence

from lexreport.phonetics import ipa_errors
from lexreport.phonetics.chart import VOWELS
from lexreport.phonetics.ipa_errors import IpaError, UnknownSymbol
from lexreport.phonetics.symbol_map import decomposed
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import Faults, listed, quoted
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.notation.apostrophes import VOICELESS
from lexreport.wordlists.notation.codes import other_notation
from lexreport.wordlists.notation.letters import is_other_script
from lexreport.wordlists.notation.outcome import Failure
from lexreport.wordlists.notation.record import Unresolved

# These mark the sound before them.
_TURNED_COMMAS, _MODIFIERS = "ʻ‘ʽ", "ʹ′˚"
# At the edge of a word these say where it came from, or that it is doubtful or extinct.
_EDITORIAL = '†‡§°^<>«»"“”„?!%&*¬'
# Typed for want of an IPA letter, wherever they stand before or between letters.
_STAND_INS = "?!|@´`79"
_SMALL = "[a-z\u00df-\u02af]"
_DIACRITICS = re.compile("[\u0300-\u036fː:]")


def report_failures(
    failures: Sequence[Failure], file: str, faults: Faults
) -> tuple[dict[str, Unresolved], list[Doubt]]:
    """Report each fault once. Return the unknown symbols, and a doubt about the likely meanings."""
    groups: dict[tuple[str, bool], tuple[IpaError, list[Failure]]] = {}
    for failure in failures:
        for error in failure.errors:
            groups.setdefault((error.cause, failure.is_kept), (error, []))[1].append(failure)
    guessed: dict[str, str] = {}
    unresolved, examples, kept = {}, [], list[Failure]()
    for error, group in sorted(groups.values(), key=lambda each: -len(each[1])):
        symbol, fix, first = error.symbol, error.fix, group[0]
        if isinstance(error, UnknownSymbol) and not is_other_script(first.text):
            guess = ipa_errors.guess_meaning(symbol)
            unresolved[symbol] = Unresolved(len(group), guess.meanings)
            if likely := _likely_symbols(symbol, [each.text for each in group]):
                guessed |= likely
                examples.append(first.entry.cell)
                fix = ipa_errors.advice(guess._replace(meanings=(*likely.values(),)), likely)
            if first.is_kept:
                kept += group
                continue
        words = [f"{quoted(tidy(each.text))} (row {each.entry.row})" for each in group]
        fate = "Read in part" if first.is_kept else "Left out"
        faults.warn(file, first.entry.place, f"{error.cause} {fate}: {listed(words, 5)}.", fix)
    if kept:
        cause = f"Not IPA, and so each a sound that equals only itself: {listed([*unresolved])}."
        fix = f"Give their IPA in `symbols`. {other_notation([each.text for each in kept], '')}"
        faults.note(file, kept[0].entry.place, cause, fix)
    label = ", ".join(f"{old} → {new or 'nothing'}" for old, new in guessed.items())
    options = Option(label, {"symbols": guessed}), Option("each is a sound of its own", {})
    question = f"How are these symbols to be read: {' '.join(guessed)}?"
    return unresolved, [Doubt(question, options, tuple(examples[:3]), False)] if guessed else []


def _likely_symbols(symbol: str, words: Sequence[str]) -> dict[str, str]:
    """Return the `symbols` entries that would probably read a symbol rightly in its words.

    A capital after a dot at a word's end, as in daŋ.L, names a register, whatever it is elsewhere.
    """
    entries, dotted = {}, f".{symbol}"
    # Elsewhere in a word, the dot and the capital may begin a syllable.
    letters_after = re.findall(rf"{re.escape(dotted)}(\w?)", "\n".join(words))
    is_register = symbol.isupper() and 2 * letters_after.count("") > len(letters_after)
    if is_register and _likely_meaning(symbol, words) != "":
        entries[dotted] = ""
        words = [rest for word in words if symbol in (rest := word.replace(dotted, ""))]
    meaning = _likely_meaning(symbol, words) if words else None
    return entries if meaning is None else entries | {symbol: meaning}


def _likely_meaning(symbol: str, words: Sequence[str]) -> str | None:
    """Return the IPA that a symbol's places in its words suggest: "" for no sound, or None."""
    # In a word that is all capitals, none is a sound of its own.
    text = "\n".join(word for word in words if not (word.isupper() and len(word) > 2))
    text = _DIACRITICS.sub("", decomposed(text).replace(decomposed(symbol), "\0"))
    # The small letter on either side of each occurrence, or "" at the edge of a word.
    places = re.findall(f"({_SMALL}?)\0+(?=({_SMALL}?))", text)
    before = [letter for letter, _ in places if letter]
    is_followed = 3 * sum(bool(letter) for _, letter in places) >= len(places)
    is_inside = 10 * sum(map(all, places)) > len(places)
    meanings = ipa_errors.guess_meaning(symbol).meanings
    if symbol.isupper():
        if (
            places
            and not any(map(any, places))
            and len(places) >= len(words)
            and symbol not in "NV"
        ):
            return ""  # by itself, as in wiʔi.B, it names a class
        is_initial = 20 * len(before) <= len(places)
        return symbol.lower() if is_initial or not symbol.isascii() else None
    if symbol in _TURNED_COMMAS:
        if set(before) <= set(VOWELS):
            return "ʔ"
        return "ʰ" if set(before) <= set(VOICELESS) else None
    if symbol in _MODIFIERS or meanings == ("",):
        return meanings[0]
    if meanings and symbol in _STAND_INS and (is_followed or is_inside):
        return meanings[0]
    return "" if symbol in _EDITORIAL and not is_inside else None

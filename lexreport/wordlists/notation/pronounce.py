"""One word, in its language's notation, to its pronunciation."""

import re
from collections.abc import Sequence

from lexreport.arrays import Ints
from lexreport.phonetics import ipa_errors
from lexreport.phonetics.bulk import read_plain
from lexreport.phonetics.ipa_errors import IpaError, UnknownSymbol
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.phonetics.segments import Pronunciation
from lexreport.phonetics.symbol_map import SymbolMap, decomposed
from lexreport.phonetics.tokeniser import MAX_CHARACTERS, Tokeniser, target_of
from lexreport.phonetics.transcriptions import ASJP, XSAMPA, Transcoder
from lexreport.wordlists.notation.apostrophes import ANY_APOSTROPHE, rewrite_apostrophes
from lexreport.wordlists.notation.record import Conventions, Notation
from lexreport.wordlists.notation.settings import LETTERS, TONES

_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_DIGIT = re.compile("[0-9]")
_MOST_SYMBOLS = 5


class Pronouncer:
    """Reads the words of languages that share their conventions."""

    def __init__(self, notation: Notation, conventions: Conventions) -> None:
        self._habits = conventions
        self._transcoder = self._symbols = None
        if conventions.transcription in (XSAMPA, ASJP):
            self._transcoder = Transcoder(conventions.transcription, notation.symbols)
        elif notation.symbols:
            self._symbols = SymbolMap(notation.symbols)
        self._is_ipa = not (
            self._transcoder or self._symbols or conventions.digits or conventions.apostrophe
        )
        # X-SAMPA has no letters such as ń, so its accents are always tones.
        accents = "\u0301\u030c" if self._transcoder else notation.tonal_accents
        self._tokeniser = Tokeniser(tonal_accents=accents)

    def read(self, text: str, *, segmented: bool = False) -> Pronunciation:
        """Raises IpaError."""
        if len(text) > MAX_CHARACTERS:
            raise ipa_errors.too_long(MAX_CHARACTERS, "characters")
        ipa = text if self._is_ipa else self._as_ipa(text, segmented)
        return self._tokeniser.read(ipa, segmented=segmented)

    def read_plain(self, texts: Sequence[str], most: int) -> tuple[Ints, Pronunciations]:
        """Which of many running words need no closer look, and what `read` would give for those."""
        return read_plain(
            self._tokeniser, texts if self._is_ipa else [*map(self._tried, texts)], most
        )

    def _tried(self, text: str) -> str:
        try:
            return self._as_ipa(text, False) if len(text) <= MAX_CHARACTERS else ""
        except IpaError:
            return ""

    def errors(self, text: str, first: IpaError, *, segmented: bool) -> tuple[IpaError, ...]:
        """An error for each unknown symbol of a word, so that all can be mended in one go."""
        errors = [first]
        while isinstance(errors[-1], UnknownSymbol) and len(errors) < _MOST_SYMBOLS:
            text = decomposed(text).replace(decomposed(errors[-1].symbol), "a")
            error = self._unknown_symbol(text, segmented)
            if error is None or any(error.symbol == each.symbol for each in errors):
                break
            errors.append(error)
        return tuple(error.with_traceback(None) for error in errors)

    def _unknown_symbol(self, text: str, segmented: bool) -> UnknownSymbol | None:
        try:
            self.read(text, segmented=segmented)
        except IpaError as error:
            return error if isinstance(error, UnknownSymbol) else None
        return None

    def _as_ipa(self, text: str, segmented: bool) -> str:
        if self._transcoder:
            return self._transcoder.to_ipa(text).replace(".", "" if segmented else ".")
        if self._symbols and segmented:
            text = " ".join(self._symbols.apply(target_of(token)) for token in text.split())
        elif self._symbols:
            text = self._symbols.apply(text)
        if self._habits.digits == TONES:
            text = text.translate(_RAISED_DIGITS)
        elif self._habits.digits == LETTERS and (digit := _DIGIT.search(text)):
            raise ipa_errors.misplaced_digit(digit[0])
        if self._habits.apostrophe and ANY_APOSTROPHE.search(text):
            text = rewrite_apostrophes(text, self._habits.apostrophe)
        return text

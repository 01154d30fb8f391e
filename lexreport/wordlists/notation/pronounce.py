"""One word, in its language's notation, to its pronunciation."""

import re
from collections.abc import Sequence

from lexreport.arrays import Ints
from lexreport.phonetics import ipa_errors
from lexreport.phonetics.bulk import read_plain
from lexreport.phonetics.ipa_errors import IpaError
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.phonetics.segments import Pronunciation
from lexreport.phonetics.symbol_map import SymbolMap
from lexreport.phonetics.tokeniser import MAX_CHARACTERS, Tokeniser, target_of
from lexreport.phonetics.transcriptions import CODES, PRACTICAL, Transcoder, codes_of
from lexreport.wordlists.notation.apostrophes import ANY_APOSTROPHE, rewrite_apostrophes
from lexreport.wordlists.notation.letters import DIGIT, is_other_script
from lexreport.wordlists.notation.options import COGNATES, CONSONANT, LETTERS, NOTES, TONES
from lexreport.wordlists.notation.record import Conventions, Marks

_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_FINAL_DIGITS = re.compile("[0-9]*$")
# The part of "zɒb/p" or "bon/-a" that is not written in full.
_PARTIAL_VARIANT = re.compile(r"(?<=\S) ?/[^\s)]*")


class Pronouncer:
    """Reads the words of languages that share their conventions."""

    def __init__(self, marks: Marks, conventions: Conventions) -> None:
        self._conventions = conventions
        self._keeps_unknown = marks.keeps_unknown_symbols
        self._is_code = conventions.transcription in CODES
        symbols = {"y": "j"} if conventions.letter_y == CONSONANT else {}
        symbols |= codes_of(PRACTICAL) if conventions.transcription == PRACTICAL else {}
        symbols |= dict(marks.symbols)
        self._rewrite = SymbolMap(symbols).apply
        if self._is_code:
            self._rewrite = Transcoder(conventions.transcription, symbols).to_ipa
        self._usual = SymbolMap(dict(marks.usual_symbols)) if marks.usual_symbols else None
        self._is_ipa = not (
            self._is_code or symbols or self._usual or conventions.digits or conventions.apostrophe
        )
        # X-SAMPA has no letters such as ń, so its accents are always tones.
        accents = "\u0301\u030c" if self._is_code else marks.tonal_accents
        self._strict = Tokeniser(tonal_accents=accents)
        self._lenient = Tokeniser(tonal_accents=accents, is_lenient=True)

    def read(self, text: str, segmented: bool) -> tuple[Pronunciation | None, tuple[IpaError, ...]]:
        """Return a word's pronunciation, or None if it is left out, and an error for each fault."""
        ipa = ""
        try:
            ipa = self._as_ipa(text, segmented)
            if self._conventions.digits == LETTERS and (digit := DIGIT.search(ipa)):
                raise ipa_errors.misplaced_digit(digit[0])
            return self._strict.read(ipa, segmented=segmented), ()
        except IpaError as raised:
            error = raised.with_traceback(None)
        whole = ipa if segmented else _PARTIAL_VARIANT.sub("", ipa)
        if not (spoken := self._salvage(whole, segmented, error)):
            return None, (error,)
        errors: list[IpaError] = [*map(ipa_errors.not_ipa, spoken.unknown_symbols)]
        if not self._keeps_unknown:
            return None, tuple(errors or [error])
        if whole != ipa:
            errors.append(ipa_errors.several_variants("/"))
        if not (errors or spoken.ignored):
            errors.append(IpaError(*error.args))  # no longer an UnknownSymbol, for none was kept
        return spoken, tuple(errors)

    def read_plain(self, texts: Sequence[str]) -> tuple[Ints, Pronunciations]:
        """Return the indices of the running words that need no closer look, and their sounds."""
        words = texts if self._is_ipa else [*map(self._ipa_or_nothing, texts)]
        return read_plain(self._strict, words)

    def _ipa_or_nothing(self, text: str) -> str:
        """Return a running word as IPA, or "" to leave its error to `read`."""
        try:
            return self._as_ipa(text, False)
        except IpaError:
            return ""

    def _salvage(self, ipa: str, segmented: bool, error: IpaError) -> Pronunciation | None:
        """Read a faulty word as far as it can be, each unknown symbol as a sound of its own."""
        if is_other_script(ipa):
            return None
        if not DIGIT.match(error.symbol):
            ipa = ipa.translate(_RAISED_DIGITS)
        elif self._conventions.digits != LETTERS:
            ipa = _FINAL_DIGITS.sub(lambda digits: digits[0].translate(_RAISED_DIGITS), ipa)
        try:
            return self._lenient.read(ipa, segmented=segmented)
        except IpaError:
            return None

    def _as_ipa(self, text: str, segmented: bool) -> str:
        """Rewrite a word's own symbols, digits and apostrophes as IPA. Raises IpaError."""
        if len(text) > MAX_CHARACTERS:
            raise ipa_errors.too_long(MAX_CHARACTERS, "characters")
        if self._is_ipa:
            return text
        if self._conventions.digits in (COGNATES, NOTES):
            text = DIGIT.sub("", text)
        if self._is_code:
            return self._rewrite(text).replace(".", "" if segmented else ".")
        tokens = map(target_of, text.split()) if segmented else [text]
        text = " ".join(map(self._rewrite, tokens))
        if self._usual and not is_other_script(text):
            text = self._usual.apply(text)
        if self._conventions.digits == TONES:
            text = text.translate(_RAISED_DIGITS)
        if self._conventions.apostrophe and ANY_APOSTROPHE.search(text):
            text = rewrite_apostrophes(text, self._conventions.apostrophe)
        return text

"""The parts of a notation in which the languages of one list may differ."""

import re
from collections.abc import Collection, Mapping, Sequence

from lexreport.phonetics.symbol_map import SymbolMap
from lexreport.phonetics.transcriptions import ASJP, IPA, XSAMPA
from lexreport.wordlists.notation import vocabulary
from lexreport.wordlists.notation.apostrophes import ANY_APOSTROPHE, detect_apostrophe
from lexreport.wordlists.notation.brackets import bracket_votes
from lexreport.wordlists.notation.cells import QUOTES, ROUND
from lexreport.wordlists.notation.codes import detect_code
from lexreport.wordlists.notation.columns import CellsByLanguage
from lexreport.wordlists.notation.record import Conventions
from lexreport.wordlists.notation.settings import (
    LETTERS,
    NOTES,
    PRONUNCIATION,
    SOUNDS,
    TONES,
)

_QUOTED = re.compile(QUOTES, re.MULTILINE)
_ASIDE = re.compile(rf"(?<=\s){ROUND}|{QUOTES}", re.MULTILINE)
_SPELT = re.compile(r"^[^\[\n]*\[|\].*$", re.MULTILINE)
_INITIAL_APOSTROPHE = re.compile(r"^['‘]\w", re.MULTILINE)
_DIGIT = re.compile("[0-9]")
_FINAL_DIGIT = re.compile(r"[^\d\n][0-9]{1,4}[\]/*]?$", re.MULTILINE)
_DIGIT_IN_WORD = re.compile(r"^[0-9][^\W\d]|[^\W\d][0-9][^\W\d]+$", re.MULTILINE)
_FEWEST_TONES = 5
_SAMPLE = 2000


class ConventionDetector:
    """A language with little evidence of its own follows the list."""

    def __init__(
        self,
        cells: CellsByLanguage,
        symbols: Mapping[str, str],
        spelt: Collection[str],
        gaps: Sequence[str],
    ) -> None:
        self._cells = cells
        self._symbols = SymbolMap(symbols) if symbols else None
        self._spelt = spelt
        self._gaps = frozenset(gaps)
        everything: list[str] = []
        for language, running in cells.running.items():
            if language not in spelt or language in cells.declared:
                everything += running or cells.segmented[language]
        sample = _sample(everything)
        text = self._sounds(sample)
        self._transcription = detect_code(text.splitlines())
        self._digits = _digits(text, len(sample))
        self._square_votes = bracket_votes(sample, "[")[0] if sample else 0

    def conventions(self, language: str, text: str, given: Conventions) -> Conventions:
        running = self._cells.running[language]
        square = given.square_brackets or self._square_brackets(language, text)
        round_ = given.round_brackets or _round_brackets(running, text)
        quotes = given.quotes or _quotes(text)
        conventions = given._replace(square_brackets=square, round_brackets=round_, quotes=quotes)
        is_spelt = language in self._spelt and language not in self._cells.declared
        cells = running or self._cells.segmented[language]
        if not cells or (is_spelt and square != PRONUNCIATION):
            return conventions
        sample = _sample(cells)
        shown = self._cells.texts[language] if sample is running else "\n".join(sample)
        if _is_plain_ipa(shown, len(sample)) and square != PRONUNCIATION:
            return conventions._replace(transcription=given.transcription or self._transcription)
        sounds = self._sounds(sample, square == PRONUNCIATION, quotes == SOUNDS)
        transcription = given.transcription or self._transcription
        # In a list that is IPA on the whole, one contributor may have typed X-SAMPA.
        is_plain = 50 * (len(sounds.encode()) - len(sounds)) <= len(sample)
        if not transcription and is_plain and detect_code(sounds.splitlines()) == XSAMPA:
            transcription = XSAMPA
        if transcription in (XSAMPA, ASJP):
            return conventions._replace(transcription=transcription)
        digits = given.digits
        if not digits and _DIGIT.search(sounds):
            digits = _digits(sounds, len(sample)) or self._digits
        apostrophe = given.apostrophe
        if not apostrophe and ANY_APOSTROPHE.search(sounds):
            spoken = (line[: vocabulary.prose_start(line)] for line in sounds.splitlines())
            words = "\n".join(spoken)
            apostrophe = detect_apostrophe(words if running else words.replace(" ", ""))
        kept = IPA if given.transcription else ""
        return conventions._replace(transcription=kept, digits=digits, apostrophe=apostrophe)

    def _sounds(self, cells: list[str], in_brackets: bool = False, quoted: bool = False) -> str:
        """A cell to a line, roughly without its notes and the symbols that the settings explain."""
        text = "\n".join(cell for cell in cells if cell not in self._gaps)
        if in_brackets:
            text = _SPELT.sub("", text)
        if not quoted and " " in text:
            text = _ASIDE.sub("", text)
        return self._symbols.apply(text) if self._symbols else text

    def _square_brackets(self, language: str, text: str) -> str:
        if "[" not in text or not self._cells.running[language]:
            return ""
        votes, share = bracket_votes(self._cells.running[language], "[")
        if language in self._spelt and language not in self._cells.declared:
            return PRONUNCIATION if votes >= 0 else NOTES
        if not share:
            return ""
        if votes := votes or self._square_votes:
            return PRONUNCIATION if votes > 0 else NOTES
        return PRONUNCIATION if share >= 0.5 and language not in self._cells.declared else NOTES


def _is_plain_ipa(text: str, words: int) -> bool:
    """Whether there is nothing to judge, as in most places of an atlas."""
    has_ipa = 2 * (len(text.encode()) - len(text)) > words
    return has_ipa and not any(mark in text for mark in "0123456789'’ʼ")


def _sample(cells: list[str]) -> list[str]:
    return cells if len(cells) < _SAMPLE else cells[:: 1 + len(cells) // _SAMPLE]


def _round_brackets(cells: Sequence[str], text: str) -> str:
    if "(" not in text or "[" in text or not cells:
        return ""
    votes, share = bracket_votes(cells, "(")
    return PRONUNCIATION if share >= 0.8 and votes >= max(3, min(len(cells), 100) // 2) else ""


def _quotes(text: str) -> str:
    """Where many words begin with an apostrophe, one after a space opens no gloss."""
    if " '" not in text and " ‘" not in text:
        return ""
    quoted = len(_QUOTED.findall(text))
    return SOUNDS if 0 < 2 * quoted < len(_INITIAL_APOSTROPHE.findall(text)) else ""


def _digits(text: str, words: int) -> str:
    final = len(_FINAL_DIGIT.findall(text))
    inside = len(_DIGIT_IN_WORD.findall(text)) if final else 0
    if final and (2 * final >= words or (final >= _FEWEST_TONES and not inside)):
        return TONES
    return LETTERS if final < inside else ""

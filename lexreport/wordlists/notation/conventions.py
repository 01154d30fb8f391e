"""The parts of a notation in which the languages of one list may differ."""

import re
from collections.abc import Collection, Sequence

from lexreport.phonetics.symbol_map import SymbolMap
from lexreport.phonetics.transcriptions import CODES, PRACTICAL, XSAMPA
from lexreport.wordlists.notation import notes
from lexreport.wordlists.notation.apostrophes import ANY_APOSTROPHE, detect_apostrophe
from lexreport.wordlists.notation.brackets import bracket_votes
from lexreport.wordlists.notation.cells import QUOTES, ROUND
from lexreport.wordlists.notation.codes import detect_code, is_practical
from lexreport.wordlists.notation.digits import are_cognate_numbers, detect_digits
from lexreport.wordlists.notation.language_cells import CellsByLanguage
from lexreport.wordlists.notation.letters import DIGIT
from lexreport.wordlists.notation.options import COGNATES, NOTES, PRONUNCIATION, SOUNDS
from lexreport.wordlists.notation.record import Conventions, Marks

_QUOTED = re.compile(QUOTES, re.MULTILINE)
_ASIDE = re.compile(rf"(?<=\s){ROUND}|{QUOTES}", re.MULTILINE)
_SPELT = re.compile(r"^[^\[\n]*\[|\].*$", re.MULTILINE)
_INITIAL_APOSTROPHE = re.compile(r"^['‘]\w", re.MULTILINE)
_DIGIT_OR_APOSTROPHE = re.compile("[0-9'’ʼ‘]")
_VELAR_NASAL = re.compile("ng['’]")
_SAMPLE = 2000


class ConventionDetector:
    """Detects each language's conventions. One with little evidence of its own follows the list.

    `spelt` are the IDs of the languages whose bare words are spellings, unless declared IPA.
    """

    def __init__(self, cells: CellsByLanguage, marks: Marks, spelt: Collection[str]) -> None:
        self._cells = cells
        self._symbols = SymbolMap(dict(marks.symbols)) if marks.symbols else None
        self._spelt = set(spelt) - cells.declared
        self._gaps = frozenset(marks.gaps)
        transcribed = [language for language in cells.running if language not in self._spelt]
        sample = _sample(
            [c for key in transcribed for c in cells.running[key] or cells.segmented[key]]
        )
        text = self._sounds(sample)
        self._digits = (
            COGNATES if are_cognate_numbers(text, cells.listing.entries) else detect_digits(text)
        )
        self._code = "" if self._digits == COGNATES else detect_code(text.splitlines())
        self._square_votes = bracket_votes(sample, "[")[0] if sample else 0

    def detect(self, language: str, text: str, given: Conventions) -> Conventions:
        """Return `given` with its empty parts filled in. `text` has the language's cells."""
        running = self._cells.running[language]
        square = given.square_brackets or self._square_brackets(language, text)
        round_ = given.round_brackets or _round_brackets(running, text)
        quotes = given.quotes or _quotes(text)
        found = given._replace(square_brackets=square, round_brackets=round_, quotes=quotes)
        cells = running or self._cells.segmented[language]
        if not cells or (language in self._spelt and square != PRONUNCIATION):
            return found
        if _is_plain_ipa(cells) and square != PRONUNCIATION:
            return found._replace(transcription=given.transcription or self._code)
        sounds = self._sounds(cells, square == PRONUNCIATION, quotes == SOUNDS)
        found = found._replace(transcription=given.transcription or self._transcription(sounds))
        if found.transcription in CODES:
            return found
        if not given.digits and DIGIT.search(sounds):
            own = "" if self._digits == COGNATES else detect_digits(sounds)
            found = found._replace(digits=own or self._digits)
        if not given.apostrophe and ANY_APOSTROPHE.search(sounds):
            words = "\n".join(line[: notes.prose_start(line)] for line in sounds.splitlines())
            words = DIGIT.sub("", words) if found.digits == COGNATES else words
            words = _VELAR_NASAL.sub("ŋ", words) if found.transcription == PRACTICAL else words
            meaning = detect_apostrophe(words if running else words.replace(" ", ""))
            found = found._replace(apostrophe=meaning)
        return found

    def _transcription(self, sounds: str) -> str:
        """Return the code that one language's words are in, if any."""
        words = sounds.splitlines()
        if self._code == XSAMPA and sounds.islower() and is_practical(words):
            return ""
        # In a list that is IPA on the whole, one contributor may have typed X-SAMPA.
        return self._code or (XSAMPA if detect_code(words) == XSAMPA else "")

    def _sounds(self, cells: list[str], in_brackets: bool = False, quoted: bool = False) -> str:
        """Return a line for each cell, roughly without its notes, and with `symbols` applied."""
        text = "\n".join(cell for cell in cells if cell not in self._gaps)
        if in_brackets:
            text = _SPELT.sub("", text)
        if not quoted and " " in text:
            text = _ASIDE.sub("", text)
        return self._symbols.apply(text) if self._symbols else text

    def _square_brackets(self, language: str, text: str) -> str:
        """Return what a language's square brackets hold, or "" if each is told by its shape."""
        if "[" not in text or not self._cells.running[language]:
            return ""
        votes, share = bracket_votes(self._cells.running[language], "[")
        if language in self._spelt:
            return PRONUNCIATION if votes >= 0 else NOTES
        if not share:
            return ""
        if votes := votes or self._square_votes:
            return PRONUNCIATION if votes > 0 else NOTES
        return PRONUNCIATION if share >= 0.5 and language not in self._cells.declared else NOTES


def _is_plain_ipa(cells: Sequence[str]) -> bool:
    """Say whether there is nothing to detect, as in most places of an atlas."""
    text = "\n".join(cells)
    has_ipa = 2 * (len(text.encode()) - len(text)) > len(cells)
    return has_ipa and not _DIGIT_OR_APOSTROPHE.search(text)


def _sample(cells: list[str]) -> list[str]:
    return cells if len(cells) < _SAMPLE else cells[:: 1 + len(cells) // _SAMPLE]


def _round_brackets(cells: Sequence[str], text: str) -> str:
    """Return PRONUNCIATION if nearly every cell is like "axe (æks)"."""
    if "(" not in text or "[" in text or not cells:
        return ""
    votes, share = bracket_votes(cells, "(")
    return PRONUNCIATION if share >= 0.8 and votes >= max(3, min(len(cells), 100) // 2) else ""


def _quotes(text: str) -> str:
    """Return SOUNDS if so many words begin with an apostrophe that one opens no gloss."""
    if " '" not in text and " ‘" not in text:
        return ""
    quoted = len(_QUOTED.findall(text))
    return SOUNDS if 0 < 2 * quoted < len(_INITIAL_APOSTROPHE.findall(text)) else ""

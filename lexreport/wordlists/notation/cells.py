"""The words in one cell, without the notes around them."""

import re
from collections.abc import Collection
from enum import Enum, auto
from typing import NamedTuple

from lexreport.phonetics.transcriptions import CODES
from lexreport.wordlists.listing import is_blank, tidy
from lexreport.wordlists.notation import notes
from lexreport.wordlists.notation.letters import count_letters, has_vowel
from lexreport.wordlists.notation.options import NOTES, PRONUNCIATION, SOUNDS
from lexreport.wordlists.notation.record import Conventions, Marks
from lexreport.wordlists.vocabulary import is_basic_concept

# Each repeat is bounded, to stay linear.
SQUARE = r"\[[^\[\]\n]{0,500}\]"
ROUND = r"\((?:[^()\n]|\([^()\n]{0,100}\)){0,500}\)"
_UNCLOSED = r"(?<=\s)\([^()\n]{0,500}$"
_SLASHES = r"(?<![^\s,;])/[^\s/][^/\n]{0,500}(?<!\s)/"
_DOUBLE_QUOTES = r"(?<=\s)[\"“„«][^\"“”»\n]{1,200}[\"”“»](?![^\s,;)./])"
# An apostrophe inside a word does not close the quotation.
QUOTES = (
    r"(?<=\s)['‘](?:[^'‘’\n]|['’](?=\w)){1,200}['’](?![^\s,;)./])"
    r"|(?<=\s)['‘](?:to|the|of) [^\n]{0,200}$"
)
_ORIGIN = re.compile(r"\s[<>→←]\s?|\s=\s|<(?=[A-Z][a-z])")
_SEGMENTED_SEPARATOR = re.compile(r"\s[,;/]\s|,\s|\n")
# Chinese dialect lists give the characters beside the transcription, and □ for one unknown.
_HAN = "\u3400-\u9fff□\U00020000-\U0002ffff"
_CHARACTERS = re.compile(f"[{_HAN}]+")
# The number of a source or sense, or the class of a tone.
_INDEX = re.compile(r"\d.{0,3}|[A-Z]\d?")
_BRACES = re.compile(r"(?<=\s)\{([^{}]{0,200})\}")
_INFIX = re.compile(r"(?<=\w)<(\w{1,4})>(?=\w)")
# A quotation that ends a word, with no space before it. Its marks could be glottal stops.
_TIGHT_QUOTE = re.compile(r"(?<=\w\w)['‘]([a-z]{5,20})['’](?![^\s,;])")
_FOOTNOTE = re.compile(r"^[†‡]+|(?<=\w)[*†‡]+$")
_ITEM_NUMBER = re.compile(r"(?:^|[,;]?\s)(?:\(?[1-9]\)|[1-9]\.|[a-e][.)])\s")
# After a tone and a slash, digits alone are its class, or the tone that it changes to.
_SECOND_TONE = re.compile(r"(?<=[0-9⁰¹²³⁴-⁹˥-˩])/[0-9⁰¹²³⁴-⁹]{1,3}(?:[ab]\b)?")
# A later word in capitals names a source or a class.
_CAPITAL_LABEL = re.compile(r"(?<=[^A-Z\s]) [A-Z]{2,}\b.*")
_LONGEST_OPTIONAL_PART = 4


class Remark(Enum):
    """What was decided about a cell, beyond splitting it."""

    NOTE = auto()
    SQUARE_NOTE = auto()
    GENDER = auto()
    SEPARATOR_WORD = auto()
    PROSE = auto()
    # A word has no brackets, in a language whose other words have their IPA in brackets.
    BARE = auto()


class CellWord(NamedTuple):
    """One word of a cell. `transcription` is empty for a bare spelling."""

    spelling: str
    transcription: str
    # Brackets or slashes say that this is a transcription; bare text might be a spelling.
    marked: bool = False


class ParsedCell(NamedTuple):
    """A cell's words as typed, and what else was decided about it."""

    words: tuple[CellWord, ...]
    remarks: frozenset[Remark] = frozenset()


class _Piece(NamedTuple):
    """A stretch of a cell: plain "text", or "square", "round", "slashes" or "gloss"."""

    kind: str
    text: str


class CellParser:
    """Reads the cells of languages that share their conventions."""

    def __init__(self, marks: Marks, conventions: Conventions, *, bare_is_spelling: bool) -> None:
        self._conventions = conventions
        self._gaps = frozenset(marks.gaps)
        self._genders = ("f", "m", "n", "v") if marks.has_genders else ()
        self._bare_is_spelling = bare_is_spelling
        separators = marks.synonym_separators
        self._has_slashes = "/" in separators
        # In X-SAMPA and ASJP these two are symbols, unless spaces stand round them.
        self._is_code = conventions.transcription in CODES
        self._tight = [
            mark
            for mark in ("/" if self._is_code else "/~∼")
            if mark in separators and not any(mark in old for old, _ in marks.symbols)
        ]
        self._separator = re.compile("|".join(["\n", *map(_separator_pattern, separators)]))
        quotes = "(?!)" if conventions.quotes == SOUNDS else f"{_DOUBLE_QUOTES}|{QUOTES}"
        self._gloss = re.compile(quotes)
        self._piece = re.compile(
            f"(?P<square>{SQUARE})|(?P<round>{ROUND})|(?P<slashes>{_SLASHES})"
            f"|(?P<gloss>{quotes}|{_UNCLOSED})|(?P<separator>{self._separator.pattern})"
        )
        signs = re.escape("".join(each for each in separators if not each.isalpha()))
        self._special = re.compile(f"[\\s(\\[/…<†‡*{_HAN}{signs}]")

    def is_one_word(self, cell: str) -> bool:
        """Say whether a cell is plainly one word, with nothing to split off."""
        if self._special.search(cell) or cell in self._gaps or is_blank(cell):
            return False
        return cell[-1] not in "'’" or with_glosses_spaced(cell) == cell

    def parse(self, cell: str) -> ParsedCell:
        """Split a cell of running text into its words."""
        if self._is_gap(cell):
            return ParsedCell(())
        if self._conventions.quotes != SOUNDS:
            cell = with_glosses_spaced(cell)
        if self.is_one_word(cell):
            return ParsedCell((self._bare(tidy(cell)),))
        parts = cell.split(" / ") if self._has_slashes else []  # as in Gabmap's atlases
        if parts and all(map(self.is_one_word, parts)) and not any(map(notes.is_label, parts)):
            return ParsedCell(tuple([self._bare(tidy(part)) for part in parts]))
        remarks: set[Remark] = set()
        words: list[CellWord] = []
        cell = cell.replace("[[", "[").replace("]]", "]")
        if _ITEM_NUMBER.match(cell):
            cell = _ITEM_NUMBER.sub("\n", cell)
        if not self._is_code:
            cell = _INFIX.sub(r"(\1)", _BRACES.sub(r"(\1)", _SECOND_TONE.sub("", cell)))
        for pieces in self._parts(cell, remarks):
            words += self._words(pieces, remarks, is_first=not words)
        return ParsedCell(tuple(words), frozenset(remarks))

    def parse_segments(self, cell: str) -> ParsedCell:
        """Split a cell of spaced segments into its words."""
        parts = _SEGMENTED_SEPARATOR.split(cell)
        return ParsedCell(tuple(CellWord("", part) for part in parts if not self._is_gap(part)))

    def spellings(self, cell: str) -> list[str]:
        """Return the synonyms in a cell of forms, as they are written."""
        parts = (tidy("".join(piece.text for piece in part)) for part in self._parts(cell, set()))
        return [part for part in parts if not is_blank(part)]

    def _is_gap(self, text: str) -> bool:
        return text in self._gaps or is_blank(text.replace("/", ""))

    def _bare(self, text: str) -> CellWord:
        return CellWord(text, "") if self._bare_is_spelling else CellWord("", text)

    def _parts(self, cell: str, remarks: set[Remark]) -> list[list[_Piece]]:
        """Split a cell at the separators outside brackets and quotes, and each part into pieces."""
        parts: list[list[_Piece]] = [[]]
        start = 0
        for match in self._piece.finditer(cell):
            parts[-1].append(_Piece("text", cell[start : match.start()]))
            start = match.end()
            if match.lastgroup != "separator":
                parts[-1].append(_Piece(match.lastgroup or "", match[0]))
                continue
            parts.append([])
            if match[0].strip().isalpha():
                remarks.add(Remark.SEPARATOR_WORD)
        parts[-1].append(_Piece("text", cell[start:]))
        return parts

    def _words(self, pieces: list[_Piece], remarks: set[Remark], is_first: bool) -> list[CellWord]:
        """Return the words of one part, whose pieces alternate between text and enclosures."""
        kept = ""
        for index, (kind, text) in enumerate(pieces):
            if kind == "text":
                kept += text
                continue
            after = "".join(piece.text for piece in pieces[index + 1 :] if piece.kind == "text")
            role = self._role(kind, text[1:-1], kept, after)
            if role == PRONUNCIATION:
                if "".join(piece.text for piece in pieces[index + 1 :]).strip():
                    remarks.add(Remark.NOTE)
                spelling = (
                    "".join(piece.text for piece in pieces[:index]) if kept.strip("* ") else ""
                )
                return self._pronounced(tidy(spelling), text)
            if role == SOUNDS:
                # The tokeniser would take a later word in brackets for a note.
                kept += text[1:-1] if kept.strip() and kept[-1].isspace() else f"({text[1:-1]})"
            elif kind == "square":
                remarks.add(Remark.SQUARE_NOTE)
            else:
                is_gender = text[1:-1] in self._genders and not kept[-1:].isspace()
                remarks.add(Remark.GENDER if is_gender else Remark.NOTE)
        word = self._without_comments(tidy(kept.replace("…", " ")), remarks, is_first)
        if self._is_gap(word):
            return []
        return [self._bare(each) for each in _variants(word, self._tight)]

    def _role(self, kind: str, inside: str, before: str, after: str) -> str:
        """Return what an enclosure holds: NOTES, SOUNDS of the word, or its PRONUNCIATION."""
        if kind == "gloss":
            return NOTES
        if kind == "slashes":
            return PRONUNCIATION
        convention = (
            self._conventions.square_brackets
            if kind == "square"
            else self._conventions.round_brackets
        )
        if convention == SOUNDS:
            return SOUNDS
        if convention == PRONUNCIATION and is_blank(inside):
            return PRONUNCIATION
        if notes.is_note(inside) or (convention != PRONUNCIATION and self._gloss.search(inside)):
            return NOTES
        begins, ends = not before.strip(" \t\u00a0*"), not after.strip()
        if kind == "square" and begins and ends:
            return PRONUNCIATION
        joins_before = bool(before[-1:].strip(" \t\n\u00a0/~∼"))
        joins_after = bool(after[:1].strip(" \t\n\u00a0/~∼") and after.strip(".:?!* "))
        if convention == PRONUNCIATION and not begins and not joins_after:
            return PRONUNCIATION
        if (convention == NOTES and kind == "round") or inside[:1] in "'‘\"“<=":
            return NOTES
        if joins_after:
            return SOUNDS
        if joins_before:
            is_long = inside.isascii() and count_letters(inside) > _LONGEST_OPTIONAL_PART
            is_index = not self._is_code and _INDEX.fullmatch(inside)
            is_gloss = before[-1].isdigit() and is_basic_concept(inside)
            return NOTES if is_long or is_index or is_gloss or inside in self._genders else SOUNDS
        # A bracket that comes first is an optional word, such as a classifier.
        is_optional = (
            (begins or before[-1] in "/~∼")
            and kind == "round"
            and (ends or not self._bare_is_spelling)
        )
        return SOUNDS if is_optional and not inside.isdigit() else NOTES

    def _without_comments(self, text: str, remarks: set[Remark], is_first: bool) -> str:
        """Return a word up to any label, etymology or remark, which all that follows belongs to."""
        word = _ORIGIN.split(text, maxsplit=1)[0]
        if not self._bare_is_spelling and has_vowel(word):
            word = _CHARACTERS.sub(" ", word)
        if not self._bare_is_spelling and (start := notes.prose_start(word)) is not None:
            word = word[:start]
            if not word:
                remarks.add(Remark.PROSE)
                return ""
        if not self._is_code:
            word = _FOOTNOTE.sub(
                "", word if self._bare_is_spelling else _CAPITAL_LABEL.sub("", word)
            )
        tokens = word.split()
        # In "sg. tawe, pl. matawe" the first form is the word.
        while is_first and len(tokens) > 1 and notes.is_label(tokens[0]):
            del tokens[0]
        end = next((n for n, token in enumerate(tokens) if notes.is_label(token)), len(tokens))
        if is_first and len(tokens) == 1:
            end = 1
        word = " ".join(token for token in tokens[:end] if token.strip("?"))
        if word != text and not is_blank(text):
            remarks.add(Remark.NOTE)
        return word

    def _pronounced(self, spelling: str, enclosed: str) -> list[CellWord]:
        """Return a word for each transcription in the brackets or slashes after a spelling."""
        inside = [each.strip() for each in self._separator.split(enclosed[1:-1])]
        transcriptions = [each for each in inside if not self._is_gap(each)]
        if not transcriptions:
            return [CellWord(spelling, "", marked=True)] if spelling else []
        variants = [each for text in transcriptions for each in _variants(text, self._tight)]
        if not spelling and len(inside) == len(variants) == 1:
            variants = [tidy(enclosed)]  # as written, for it stands in for the spelling
        return [CellWord(spelling, each, marked=True) for each in variants]


def with_glosses_spaced(cell: str) -> str:
    """Put a space before a long and everyday English word in quotes, which makes it a gloss."""
    return _TIGHT_QUOTE.sub(lambda quote: " " * is_basic_concept(quote[1]) + quote[0], cell)


def _separator_pattern(separator: str) -> str:
    needs_spaces = separator.isalpha() or separator in ("/", "~", "∼", "|", "&", "\\")
    return rf"\s{re.escape(separator)}\s" if needs_spaces else re.escape(separator)


def _variants(text: str, marks: Collection[str]) -> list[str]:
    """Split ruka/dlan, but not zɒb/p, which varies one sound, or the reduplication bu~bula."""
    for mark in marks:
        if mark not in text:
            continue
        parts = [part.strip() for part in text.split(mark)]
        if mark == "/":
            parts = list(filter(None, parts))
        sizes = [count_letters(part) for part in parts]
        is_bracketed = any(part.count("(") != part.count(")") for part in parts)
        if not parts or is_bracketed or not all(map(has_vowel, parts)):
            continue
        if mark == "/":
            is_ending = parts[-1][0] == "-" and parts[0][0] != "-"
            are_words = not is_ending and (min(sizes) > 1 or max(sizes) < 3)
        else:
            are_words = min(sizes) >= max(2, 0.6 * max(sizes)) and len(set(parts)) > 1
        if are_words:
            return parts
    return [text]

"""One cell to its words and their pronunciations."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import count, filterfalse
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Ints
from lexreport.categorical import Categorical
from lexreport.phonetics.ipa_errors import IpaError
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.phonetics.segments import Pronunciation
from lexreport.wordlists import limits
from lexreport.wordlists.listing import Content, tidy
from lexreport.wordlists.notation.cells import CellParser, CellWord, ParsedCell, Remark
from lexreport.wordlists.notation.evidence import LONG_WORD
from lexreport.wordlists.notation.profile import Orthography
from lexreport.wordlists.notation.pronounce import Pronouncer
from lexreport.wordlists.notation.record import Conventions, Notation
from lexreport.wordlists.notation.settings import PRONUNCIATION
from lexreport.wordlists.notation.spelling.g2p import Spoken

_NO_REMARKS = frozenset[Remark]()


class ReadWord(NamedTuple):
    """A word without pronunciation or errors is a spelling that nothing turns into IPA."""

    form: str
    # What was read: the transcription, or else the spelling.
    text: str
    pronunciation: Pronunciation | None = None
    errors: tuple[IpaError, ...] = ()
    generated: bool = False
    is_unusual: bool = False
    # It has no brackets, in a language whose other words have their IPA in brackets.
    is_bare: bool = False


class ReadCell(NamedTuple):
    words: tuple[ReadWord, ...]
    remarks: frozenset[Remark]


# A cell that is one word about which there is nothing to say: its form and pronunciation.
PlainCell = tuple[str, Pronunciation]


class ReadCells:
    """The cells of one kind of column that have been read. It only ever grows.

    A plain cell's number is its index in `forms` and `pronunciations`. For one of the `others`,
    it is the bitwise negation of its index there.
    """

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.forms: list[str] = []
        self.pronunciations = Pronunciations.of([])
        self.others: list[ReadCell] = []

    def add_plain(self, cells: Iterable[str], forms: list[str], sounds: Pronunciations) -> None:
        self.numbers.update(zip(cells, count(len(self.forms))))
        # New lists, since earlier word lists share the old.
        self.forms = self.forms + forms
        self.pronunciations = Pronunciations.joined([self.pronunciations, sounds])

    def add_other(self, cell: str, read: ReadCell) -> None:
        self.numbers[cell] = ~len(self.others)
        self.others.append(read)


class CellReader:
    """Reads for languages that share their conventions. Neighbours share words, so it remembers."""

    def __init__(
        self,
        notation: Notation,
        conventions: Conventions,
        orthography: Orthography | None,
        *,
        is_spelt: bool,
    ) -> None:
        """`is_spelt` says that bare words in a column of no declared kind are spellings."""
        self._orthography = orthography
        self._transcribed = (Content.IPA,) if is_spelt else (Content.UNKNOWN, Content.IPA)
        self._splits_spellings = orthography is not None
        self._generated: Spoken = {}
        self._expects_brackets = conventions.square_brackets == PRONUNCIATION
        self._transcriptions = CellParser(notation, conventions, bare_is_spelling=False)
        self._spellings = CellParser(notation, conventions, bare_is_spelling=True)
        usual = (",", ";", "/", *notation.synonym_separators)
        self._forms = CellParser(
            replace(notation, synonym_separators=usual), Conventions(), bare_is_spelling=True
        )
        self._pronouncer = Pronouncer(notation, conventions)
        self._profile_pronouncer = Pronouncer(notation, Conventions())
        self._remembered = cache(self._read_word)
        self._read = {content: ReadCells() for content in Content}

    def fill(
        self, cells: Iterable[tuple[str, Content]], generate: Callable[[list[str]], Spoken]
    ) -> None:
        """Before reading, have IPA generated for the spellings that the profile does not read."""
        self._splits_spellings = True
        words = (word for cell in cells for word in self._parse(*cell).words[: limits.MAX_SYNONYMS])
        bare = dict.fromkeys(word.spelling for word in words if not word.transcription)
        self._generated = generate(
            [each for each in bare if each and not self._read_spelling(each).pronunciation]
        )

    def spellings(self, cell: str) -> list[str]:
        return self._forms.spellings(cell)

    def read(self, content: Content, cells: Sequence[str]) -> tuple[ReadCells, Ints]:
        """What is known of the cells of that kind of column, and these cells' numbers there."""
        known = self._read[content]
        new = list(filterfalse(known.numbers.__contains__, cells))
        if content in self._transcribed and not self._expects_brackets:
            self._read_in_bulk(new, known)
        plain: dict[str, PlainCell] = {}
        for cell in filterfalse(known.numbers.__contains__, new):
            if isinstance(read := self._read_cell(content, cell), ReadCell):
                known.add_other(cell, read)
            else:
                plain[cell] = read
        sounds = Pronunciations.of([spoken for _, spoken in plain.values()])
        known.add_plain(plain, [form for form, _ in plain.values()], sounds)
        return known, np.fromiter(map(known.numbers.__getitem__, cells), np.int64, len(cells))

    def _read_in_bulk(self, cells: list[str], known: ReadCells) -> None:
        """A short cut for nearly all the cells of an atlas."""
        cells = list(filter(self._transcriptions.is_one_word, cells))
        text = "\n".join(cells)
        forms = (
            cells
            if (composed := unicodedata.normalize("NFC", text)) == text
            else composed.split("\n")
        )
        plain, sounds = self._pronouncer.read_plain(forms, LONG_WORD - 1)
        known.add_plain(Categorical(cells, plain), list(Categorical(forms, plain)), sounds)

    def _read_cell(self, content: Content, cell: str) -> PlainCell | ReadCell:
        if content in self._transcribed and self._transcriptions.is_one_word(cell):
            text = unicodedata.normalize("NFC", cell)
            if spoken := self._plain(text):
                return text, spoken
            return ReadCell((self._read_word(CellWord("", text), False),), _NO_REMARKS)
        parsed, remarks = self._parse(cell, content)
        if len(parsed) > limits.MAX_SYNONYMS:
            return ReadCell((ReadWord("", ""),) * len(parsed), remarks)
        segmented = content is Content.SEGMENTS
        if len(parsed) != 1 or remarks:
            return ReadCell(tuple([self._remembered(word, segmented) for word in parsed]), remarks)
        word = self._read_word(parsed[0], segmented)
        if word.pronunciation and not (word.generated or word.is_unusual or word.is_bare):
            return word.form, word.pronunciation
        return ReadCell((word,), remarks)

    def _plain(self, text: str) -> Pronunciation | None:
        """A short cut past `_read_word`, which is left to say what is wrong or unusual."""
        try:
            spoken = self._pronouncer.read(text)
        except IpaError:
            return None
        return None if self._expects_brackets or _is_unusual(spoken, text) else spoken

    def _parse(self, cell: str, content: Content) -> ParsedCell:
        if content is Content.SEGMENTS:
            return self._transcriptions.parse_segments(cell)
        if content in self._transcribed:
            return self._transcriptions.parse(cell)
        if self._splits_spellings:
            return self._spellings.parse(cell)
        return ParsedCell((CellWord(tidy(cell), ""),))

    def _read_word(self, word: CellWord, segmented: bool) -> ReadWord:
        spelling, text, marked = word
        if not text:
            return self._read_spelling(spelling)
        form = spelling or (tidy(text) if segmented else text)
        try:
            spoken = self._pronouncer.read(text, segmented=segmented)
        except IpaError as error:
            errors = self._pronouncer.errors(text, error, segmented=segmented)
            return ReadWord(form, text, errors=errors)
        is_unusual = _is_unusual(spoken, "" if segmented else text)
        is_bare = self._expects_brackets and not marked
        return ReadWord(form, text, spoken, (), False, is_unusual, is_bare)

    def _read_spelling(self, spelling: str) -> ReadWord:
        if isinstance(generated := self._generated.get(spelling), Pronunciation):
            return ReadWord(spelling, spelling, generated, generated=True)
        if generated:
            return ReadWord(spelling, spelling, errors=(generated,))
        if not (spelling and self._orthography):
            return ReadWord(spelling, spelling)
        try:
            segments = self._orthography.segments(spelling)
            spoken = self._profile_pronouncer.read(segments, segmented=True)
        except IpaError as error:
            return ReadWord(spelling, spelling, errors=(error.with_traceback(None),))
        return ReadWord(spelling, spelling, spoken, is_unusual=_is_unusual(spoken))


def _is_unusual(spoken: Pronunciation, running: str = "") -> bool:
    """Whether a warning may be about it. `running` is its text, unless that was in segments."""
    may_hold_more = running and (len(spoken.segments) >= LONG_WORD or " " in running)
    return bool(spoken.assumed_ejective or spoken.ignored or may_hold_more)

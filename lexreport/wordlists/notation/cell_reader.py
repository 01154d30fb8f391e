"""One cell to its words and their pronunciations."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count, filterfalse
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Ints
from lexreport.categorical import Categorical
from lexreport.phonetics.ipa_errors import IpaError
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.phonetics.segments import Pronunciation
from lexreport.phonetics.symbol_map import composed
from lexreport.wordlists import limits
from lexreport.wordlists.listing import Content, tidy
from lexreport.wordlists.notation.cells import CellParser, CellWord, ParsedCell, Remark
from lexreport.wordlists.notation.options import PRONUNCIATION
from lexreport.wordlists.notation.profile import Orthography
from lexreport.wordlists.notation.pronounce import Pronouncer
from lexreport.wordlists.notation.record import Conventions, Marks
from lexreport.wordlists.notation.spelling.g2p import Spoken


class ReadWord(NamedTuple):
    """One word as read. With neither pronunciation nor errors, it is a spelling without IPA."""

    form: str
    # What was read: the transcription, or else the spelling.
    text: str
    pronunciation: Pronunciation | None = None
    errors: tuple[IpaError, ...] = ()
    generated: bool = False


class ReadCell(NamedTuple):
    """A cell's words as read, and what else was decided about it."""

    words: tuple[ReadWord, ...]
    remarks: frozenset[Remark]


class ReadCells:
    """The cells of one kind of column that have been read. It only ever grows.

    A plain cell is one word about which there is nothing to say. Its number is its index in
    `forms` and `pronunciations`. For one of the `others`, it is the negation (~) of its index.
    """

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.forms: list[str] = []
        self.pronunciations = Pronunciations.of([])
        self.others: list[ReadCell] = []

    def add_plain(self, cells: Iterable[str], forms: list[str], sounds: Pronunciations) -> None:
        """Add plain cells, each with its one form and pronunciation."""
        self.numbers.update(zip(cells, count(len(self.forms))))
        # New lists, since earlier word lists share the old.
        self.forms = self.forms + forms
        self.pronunciations = Pronunciations.joined([self.pronunciations, sounds])

    def add(self, cells: Mapping[str, ReadCell]) -> None:
        """Add cells that were read one by one, as plain cells wherever they are."""
        forms, sounds = {}, []
        for cell, read in cells.items():
            word = read.words[0] if len(read.words) == 1 and not read.remarks else ReadWord("", "")
            if word.pronunciation and not (word.errors or word.generated):
                forms[cell] = word.form
                sounds.append(word.pronunciation)
            else:
                self.numbers[cell] = ~len(self.others)
                self.others.append(read)
        self.add_plain(forms, list(forms.values()), Pronunciations.of(sounds))


class CellReader:
    """Reads the cells of languages that share their conventions, and remembers each."""

    def __init__(
        self, marks: Marks, conventions: Conventions, orthography: Orthography | None
    ) -> None:
        self._orthography = orthography
        self._transcribed = (
            (Content.IPA,) if conventions.is_spelt else (Content.UNKNOWN, Content.IPA)
        )
        self._splits_spellings = orthography is not None
        self._generated: Spoken = {}
        self._expects_brackets = conventions.square_brackets == PRONUNCIATION
        self._transcriptions = CellParser(marks, conventions, bare_is_spelling=False)
        self._spellings = CellParser(marks, conventions, bare_is_spelling=True)
        usual = (",", ";", "/", *marks.synonym_separators)
        self._forms = CellParser(
            replace(marks, synonym_separators=usual), Conventions(), bare_is_spelling=True
        )
        self._pronouncer = Pronouncer(marks, conventions)
        self._profile_pronouncer = Pronouncer(marks, Conventions())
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
        """Return the synonyms in a cell of a column of forms."""
        return self._forms.spellings(cell)

    def transcriptions(self, cell: str, content: Content) -> list[str]:
        """Return the parts of a cell that are read as sounds."""
        return [word.transcription for word in self._parse(cell, content).words]

    def read(self, content: Content, cells: Sequence[str]) -> tuple[ReadCells, Ints]:
        """Read some cells. Return all that were read of their kind, and their numbers there."""
        known = self._read[content]
        new = list(filterfalse(known.numbers.__contains__, cells))
        if content in self._transcribed and not self._expects_brackets:
            self._read_in_bulk(new, known)
        rest = filterfalse(known.numbers.__contains__, new)
        known.add({cell: self._read_cell(content, cell) for cell in rest})
        return known, np.fromiter(map(known.numbers.__getitem__, cells), np.int64, len(cells))

    def _read_in_bulk(self, cells: list[str], known: ReadCells) -> None:
        """Add those of the cells that are plain IPA, as nearly all of an atlas are, at once."""
        cells = list(filter(self._transcriptions.is_one_word, cells))
        forms = composed("\n".join(cells)).split("\n") if cells else []
        plain, sounds = self._pronouncer.read_plain(forms)
        known.add_plain(Categorical(cells, plain), list(Categorical(forms, plain)), sounds)

    def _read_cell(self, content: Content, cell: str) -> ReadCell:
        """Split a cell into words, and read each."""
        words, remarks = self._parse(cell, content)
        if len(words) > limits.MAX_SYNONYMS:  # the cell will be refused
            return ReadCell((ReadWord("", ""),) * len(words), remarks)
        if (
            self._expects_brackets
            and content is Content.UNKNOWN
            and any(word.transcription and not word.marked for word in words)
        ):
            remarks |= {Remark.BARE}
        segmented = content is Content.SEGMENTS
        return ReadCell(tuple([self._read_word(word, segmented) for word in words]), remarks)

    def _parse(self, cell: str, content: Content) -> ParsedCell:
        """Split a cell by the rules for its kind of column."""
        if content is Content.SEGMENTS:
            return self._transcriptions.parse_segments(cell)
        if content in self._transcribed:
            return self._transcriptions.parse(cell)
        if self._splits_spellings:
            return self._spellings.parse(cell)
        return ParsedCell((CellWord(tidy(cell), ""),))

    def _read_word(self, word: CellWord, segmented: bool) -> ReadWord:
        """Read a word by its transcription, or else by its spelling."""
        spelling, text, _ = word
        if not text:
            return self._read_spelling(spelling)
        form = spelling or (tidy(text) if segmented else text)
        return ReadWord(form, text, *self._pronouncer.read(text, segmented))

    def _read_spelling(self, spelling: str) -> ReadWord:
        """Read a spelling by the IPA that was generated for it, or else by the profile."""
        if isinstance(generated := self._generated.get(spelling), Pronunciation):
            return ReadWord(spelling, spelling, generated, generated=True)
        if generated:
            return ReadWord(spelling, spelling, errors=(generated,))
        if not (spelling and self._orthography):
            return ReadWord(spelling, spelling)
        try:
            segments = self._orthography.segments(spelling)
        except IpaError as error:
            return ReadWord(spelling, spelling, errors=(error.with_traceback(None),))
        return ReadWord(spelling, spelling, *self._profile_pronouncer.read(segments, True))

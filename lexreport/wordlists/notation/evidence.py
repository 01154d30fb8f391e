"""Warnings about what was guessed, and about words that may have been misread."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from operator import attrgetter
from statistics import median_low

import numpy as np

from lexreport.phonetics.ipa_errors import subject
from lexreport.phonetics.transcriptions import ASJP, TITLES
from lexreport.wordlists.faults import Faults, listed, quoted
from lexreport.wordlists.listing import Content, Entry, Listing, tidy
from lexreport.wordlists.model import Word
from lexreport.wordlists.notation.apostrophes import ANY_APOSTROPHE
from lexreport.wordlists.notation.cells import QUOTES, Remark, with_glosses_spaced
from lexreport.wordlists.notation.columns import CellsByLanguage
from lexreport.wordlists.notation.outcome import Interpretation
from lexreport.wordlists.notation.record import describe_convention
from lexreport.wordlists.notation.settings import (
    PRONUNCIATION,
    SOUNDS,
    NotationSettings,
    setting_for,
)
from lexreport.wordlists.vocabulary import is_basic_concept

# A shorter word is never called too long.
LONG_WORD = 16
_TIMES_LONGER = 3
_PHRASE_CONCEPTS = 4
_Y_AS_GLIDE = re.compile(r"y(?<![^aeiouəɛɔ\s]y)[aeiouɛɔ]")
_FEWEST_GLIDES = 5
# As in "ruka: arm", "ruka - arm" and "ruka'arm'". The marks also mean length, a joint and a stop.
_TRAILING_GLOSS = re.compile(r"(?:: | [-–—] )([a-z ]{3,})['’]?$", re.MULTILINE)
_TIGHT_GLOSS = re.compile(r"['‘](?<=\w.)([a-z ]{3,})['’](?![^\s,;])")
_SPACED_GLOSS = re.compile(QUOTES)
_LONE_GAPS = frozenset(("none", "null", "nil"))


def _ends_in_gloss(text: str) -> bool:
    if any(mark in text for mark in (": ", "- ", "– ", "— ")) and any(
        map(is_basic_concept, _TRAILING_GLOSS.findall(text))
    ):
        return True
    quoted = _TIGHT_GLOSS.findall(text) if "'" in text or "‘" in text else []
    # Beside a gloss in quotes, any word in them may be another.
    return any(map(is_basic_concept, quoted)) or bool(quoted and _SPACED_GLOSS.search(text))


class Evidence:
    def __init__(
        self, result: Interpretation, listing: Listing, settings: NotationSettings, faults: Faults
    ) -> None:
        self._result = result
        self._listing = listing
        self._settings = settings
        self._faults = faults
        self._names = {language.id: language.name for language in listing.languages}

    def report(self, cells: CellsByLanguage, spelt: Collection[str]) -> None:
        self._transcriptions()
        self._remarks()
        self._apostrophes()
        self._unknown_marks()
        self._glides(cells, spelt)
        self._stray_english(cells)
        self._bare_words()
        self._long_words()
        self._repeated_phrases()

    def _warn(self, entries: Sequence[Entry], cause: str, fix: str, kind: str = "") -> None:
        """`cause` has {} where the cells are to be shown."""
        if not entries:
            return
        cells = list(dict.fromkeys(quoted(tidy(entry.cell)) for entry in entries))
        place = f"{entries[0].row}:{entries[0].column}"
        start, _, end = cause.rpartition("{}")
        self._faults.warn(self._listing.file, place, start + listed(cells, 3) + end, fix, kind)

    def _is_set(self, key: str, language: str) -> bool:
        given = self._settings.conventions.get(key, {})
        return bool(setting_for(given, self._names[language], language))

    def _guessed(self, key: str) -> dict[str, list[str]]:
        """The IDs of the languages, under each value that was judged and not set."""
        users: dict[str, list[str]] = {}
        for language, name in self._names.items():
            value = getattr(self._result.notation.conventions[name], key)
            if value and not self._is_set(key, language):
                users.setdefault(value, []).append(language)
        return users

    def _entries(self, languages: Sequence[str], test: Callable[[str], object]) -> list[Entry]:
        entries = self._listing.entries
        theirs = entries[entries.languages.where(set(languages).__contains__)]
        return list(theirs[theirs.cells.used().where(test)])

    def _setting(self, key: str, value: str, languages: Sequence[str]) -> str:
        if len(languages) == len(self._names):
            return f'{key} = "{value}"'
        more = ", …" * (len(languages) > 1)
        return f'{key} = {{ {quoted(self._names[languages[0]])} = "{value}"{more} }}'

    def _transcriptions(self) -> None:
        if self._listing.table.format == ASJP:
            return
        for code, languages in self._guessed("transcription").items():
            self._warn(
                self._entries(languages, lambda cell: cell != cell.lower())
                or self._entries(languages, bool),
                f"Words such as {{}} look like {TITLES[code]}, and are read so.",
                f'Confirm it with {self._setting("transcription", code, languages)}, or set "ipa".',
            )

    def _remarks(self) -> None:
        remarks = self._result.remarks
        self._warn(
            [
                entry
                for entry in remarks.get(Remark.SQUARE_NOTE, ())
                if not self._is_set("square_brackets", entry.language)
            ],
            "What stands in square brackets is left out as a note in {}.",
            'Confirm it with square_brackets = "notes", or set "pronunciation" or "sounds".',
        )
        self._warn(
            remarks.get(Remark.GENDER, []),
            "The letter in brackets is left out as a gender or word class in {}.",
            'If it is, put a space before the bracket. If not, set round_brackets = "sounds".',
        )
        if self._settings.synonym_separators is None:
            self._warn(
                remarks.get(Remark.SEPARATOR_WORD, []),
                "A conjunction is taken to separate synonyms in {}.",
                "List the marks and words that do in `synonym_separators`.",
            )
        self._warn(
            remarks.get(Remark.PROSE, []),
            "A remark is left out, and not read as a word: {}.",
            "Remove it, or list it in `gaps` if it stands for a missing word.",
        )

    def _apostrophes(self) -> None:
        fix = (
            "Write ʼ (U+02BC) for an ejective, ʔ for a glottal stop, ʲ for palatalisation and ˈ "
            "for stress, or say which it is, as in {}."
        )
        for meaning, languages in self._guessed("apostrophe").items():
            self._warn(
                sorted(
                    self._entries(languages, ANY_APOSTROPHE.search), key=lambda e: " " in e.cell
                ),
                f"An apostrophe {describe_convention('apostrophe', meaning)}, as far as can be told, "
                "in {}.",
                fix.format(self._setting("apostrophe", meaning, languages)),
            )
        self._warn(
            [entry for entry, word in self._result.unusual if word.pronunciation.assumed_ejective],
            "An apostrophe after a voiceless consonant is read as an ejective in {}.",
            fix.format('apostrophe = "ejective"'),
        )

    def _unknown_marks(self) -> None:
        marked = [pair for pair in self._result.unusual if pair[1].pronunciation.ignored]
        marks = dict.fromkeys("".join(word.pronunciation.ignored for _, word in marked))
        named = listed([subject(mark).removeprefix("The symbol ") for mark in marks], 5)
        self._warn(
            [entry for entry, _ in marked],
            f"Letters are read without their unknown diacritics, {named}, in {{}}.",
            "If one makes another sound, map the letter with its mark in `symbols`; "
            'map a mark to "" to confirm that it does not.',
        )

    def _glides(self, cells: CellsByLanguage, spelt: Collection[str]) -> None:
        """The commonest slip from spelling into IPA is y for j."""
        notation = self._result.notation
        users = []
        for language, text in cells.texts.items() if "y" not in notation.symbols else ():
            conventions = notation.conventions[self._names[language]]
            if (
                language in spelt
                or conventions.transcription == ASJP
                or PRONUNCIATION in conventions
            ):
                continue
            if (count := text.count("y")) >= _FEWEST_GLIDES and (
                len(_Y_AS_GLIDE.findall(text)) >= max(_FEWEST_GLIDES, count / 2)
            ):
                users.append(language)
        self._warn(
            self._entries(users, _Y_AS_GLIDE.search) if users else [],
            "The letter y is read as the vowel of French tu, but stands where the consonant of "
            "English yes would: {}.",
            'If it is that consonant, set symbols = { "y" = "j" }, and map j too if it is another '
            'sound. If it is the vowel, set "y" = "y".',
        )

    def _stray_english(self, cells: CellsByLanguage) -> None:
        """English that cannot be told from sounds for certain is read, and pointed out."""
        glossed = [language for language, text in cells.texts.items() if _ends_in_gloss(text)]
        self._warn(
            [*filter(self._keeps_gloss, self._entries(glossed, _ends_in_gloss))] if glossed else [],
            "What may be a gloss is read as part of the word in {}.",
            "Put a gloss in round brackets after a space.",
        )
        doubtful = _LONE_GAPS.difference(self._result.notation.gaps)
        users = [key for key, text in cells.texts.items() if any(gap in text for gap in doubtful)]
        if entries := self._entries(users, doubtful.__contains__) if users else []:
            self._faults.note(
                self._listing.file,
                f"{entries[0].row}:{entries[0].column}",
                f"{quoted(entries[0].cell)} is read as a word.",
                "If it stands for a missing word, list it in `gaps`.",
            )

    def _keeps_gloss(self, entry: Entry) -> bool:
        conventions = self._result.notation.conventions[self._names[entry.language]]
        return conventions.quotes == SOUNDS or _ends_in_gloss(with_glosses_spaced(entry.cell))

    def _bare_words(self) -> None:
        conventions = self._result.notation.conventions
        for language, name in self._names.items():
            if conventions[name].square_brackets == PRONUNCIATION and language in self._result.bare:
                self._warn(
                    self._result.bare[language],
                    f"Other words of {quoted(name)} are written as spelling [ipa], "
                    "but these have no brackets and are read as IPA: {}.",
                    "Put IPA in brackets. For a spelling without a pronunciation, write: "
                    "spelling [?].",
                    kind="bare word",
                )

    def _uncurated(self) -> Iterator[tuple[Entry, Word]]:
        for entry, word in self._result.unusual:
            if entry.content is not Content.SEGMENTS and not word.generated:
                yield entry, word

    def _long_words(self) -> None:
        long = [(e, w) for e, w in self._uncurated() if len(w.pronunciation.segments) >= LONG_WORD]
        # Beside a spelling, or in brackets, it was transcribed on purpose.
        long = [(entry, word) for entry, word in long if not (entry.spelling or "[" in entry.cell)]
        words = self._result.words
        for field, owners in (("concept", words.concepts), ("language", words.languages)):
            key = attrgetter(field)
            lengths: dict[str, list[int]] = {key(word): [] for _, word in long}
            fellows = np.flatnonzero(owners.where(lengths.__contains__))
            for owner, length in zip(owners[fellows], words.lengths(fellows).tolist(), strict=True):
                lengths[owner].append(length)
            # The lower median, so that one of two words can stand out.
            limits = {name: _TIMES_LONGER * median_low(each) for name, each in lengths.items()}
            long = [(e, w) for e, w in long if len(w.pronunciation.segments) > limits[key(w)]]
        self._warn(
            [entry for entry, _ in long],
            "A word is far longer than its fellows, and may hold a note or several words: {}.",
            "Put a note in round brackets after a space, and commas between synonyms.",
        )

    def _repeated_phrases(self) -> None:
        phrases: dict[str, dict[str, Entry]] = {}
        for entry, word in self._uncurated():
            if " " in word.form and word.form.isascii():
                phrases.setdefault(word.form, {}).setdefault(word.concept, entry)
        for by_concept in phrases.values():
            if len(by_concept) >= max(_PHRASE_CONCEPTS, len(self._listing.concepts) / 100):
                self._warn(
                    list(by_concept.values())[:1],
                    f"One phrase is read as the word for {len(by_concept)} concepts: {{}}.",
                    "If it stands for a missing word, list it in `gaps`.",
                    kind="repeated phrase",
                )

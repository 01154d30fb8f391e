"""Warnings about words that were read, but perhaps wrongly."""

import re
from collections.abc import Iterator, Sequence
from statistics import median_low

import numpy as np

from lexreport.arrays import Flags
from lexreport.phonetics.ipa_errors import subject
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.wordlists.faults import Faults, listed, quoted, quoted_list
from lexreport.wordlists.listing import Content, Entry
from lexreport.wordlists.model import Words
from lexreport.wordlists.notation.cells import QUOTES, Remark, with_glosses_spaced
from lexreport.wordlists.notation.language_cells import CellsByLanguage
from lexreport.wordlists.notation.options import SOUNDS, NotationSettings
from lexreport.wordlists.notation.outcome import Interpretation, example_cells
from lexreport.wordlists.vocabulary import is_basic_concept

# A shorter word is never called too long.
_LONG_WORD = 16
_TIMES_LONGER = 3
_PHRASE_CONCEPTS = 4
# As in "ruka: arm", "ruka - arm" and "ruka'arm'". The marks also mean length, a joint and a stop.
_TRAILING_GLOSS = re.compile(r"(?:: | [-–—] | ’)([a-z ]{3,})['’]?$", re.MULTILINE)
_TIGHT_GLOSS = re.compile(r"['‘](?<=\w.)([a-z ]{3,})['’](?![^\s,;])")
_SPACED_GLOSS = re.compile(QUOTES)
_LONE_GAPS = frozenset(("none", "null", "nil"))
_REMARKS = {
    Remark.GENDER: (
        "The letter in brackets is left out as a gender or word class",
        'If it is, put a space before the bracket. If not, set round_brackets = "sounds".',
    ),
    Remark.PROSE: (
        "A remark is left out, and not read as a word",
        "Remove it, or confirm that it stands for a missing word by listing it in `gaps`.",
    ),
    Remark.SEPARATOR_WORD: (
        "A conjunction is taken to separate synonyms",
        "Confirm it by listing the marks and words that do in `synonym_separators`.",
    ),
    Remark.BARE: (
        "Other words are written as spelling [ipa], but these have no brackets and are read as IPA",
        'Put IPA in brackets, or write: spelling [?]. Or set square_brackets = "notes".',
    ),
}

# Some entries, what may be wrong with them, and what to do about it.
_Suspicion = tuple[Sequence[Entry], str, str]


def report_misreadings(
    result: Interpretation, cells: CellsByLanguage, settings: NotationSettings, faults: Faults
) -> None:
    """Give one warning for each kind of word that may have been misread, with examples."""
    listing = cells.listing
    suspicions: list[_Suspicion] = [
        (result.remarks.get(remark, []), cause, fix)
        for remark, (cause, fix) in _REMARKS.items()
        if remark is not Remark.SEPARATOR_WORD or settings.synonym_separators is None
    ]
    suspicions += (*_odd_marks(result), *_stray_text(result, cells))
    for entries, cause, fix in (each for each in suspicions if each[0]):
        shown = quoted_list(example_cells(entries), 3)
        faults.warn(listing.file, entries[0].place, f"{cause}: {shown}.", fix, kind=fix)
    doubtful = _LONE_GAPS.difference(result.notation.marks.gaps).intersection(cells.all_running)
    if doubtful and listing.table.format != "asjp":
        entry = cells.entries_with(cells.texts, doubtful.__contains__)[0]
        cause, fix = "is read as a word.", "If it stands for a missing word, list it in `gaps`."
        faults.note(listing.file, entry.row, f"{quoted(entry.cell)} {cause}", fix)


def _odd_marks(result: Interpretation) -> Iterator[_Suspicion]:
    """Yield the words with a mark that was passed over, or read by an assumption."""
    sounds = result.words.pronunciations
    details = Pronunciations.of(sounds.values).details[sounds.codes].used()
    typed = ~result.words.generated.where()
    yield (
        result.origins[typed & details.where(lambda word: word.assumed_ejective)],
        "An apostrophe after a voiceless consonant is read as an ejective",
        'Write ʼ (U+02BC) for that, or confirm it with apostrophe = "ejective".',
    )
    marks = dict.fromkeys("".join(word.ignored for word in details.values))
    named = listed([subject(mark).removeprefix("The symbol ") for mark in marks], 5)
    yield (
        result.origins[typed & details.where(lambda word: word.ignored)],
        f"Words are read without their unknown or stray marks, {named}",
        "If one makes another sound, map the letter with its mark in `symbols`; "
        'map a mark to "" to confirm that it does not.',
    )


def _stray_text(result: Interpretation, cells: CellsByLanguage) -> Iterator[_Suspicion]:
    """Yield the words in which a gloss or a remark may have been read as sounds."""
    listing = cells.listing
    conventions = {each.id: result.notation.conventions[each.name] for each in listing.languages}
    glossed = [language for language, text in cells.texts.items() if _ends_in_gloss(text)]
    yield (
        [
            entry
            for entry in cells.entries_with(glossed, _ends_in_gloss)
            if conventions[entry.language].quotes == SOUNDS
            or _ends_in_gloss(with_glosses_spaced(entry.cell))
        ],
        "What may be a gloss is read as part of the word",
        "Put a gloss in round brackets after a space.",
    )
    words, origins = result.words, result.origins
    running = origins.contents.where(lambda content: content in (Content.IPA, Content.UNKNOWN))
    # Beside a spelling, or from one, it was transcribed on purpose.
    running &= ~(words.generated.where() | origins.spellings.where())
    yield (
        [entry for entry in origins[_too_long(words, running)] if "[" not in entry.cell],
        "A word is far longer than its fellows, and may hold a note or several words",
        "Put a note in round brackets after a space, and commas between synonyms.",
    )
    phrases: dict[str, dict[str, Entry]] = {}
    is_phrase = running & words.forms.where(lambda form: " " in form and form.isascii())
    for form, entry in zip(words.forms[is_phrase], origins[is_phrase], strict=True):
        phrases.setdefault(form, {}).setdefault(entry.concept, entry)
    for by_concept in phrases.values():
        if len(by_concept) >= max(_PHRASE_CONCEPTS, len(listing.concepts) / 100):
            cause = f"One phrase is read as the word for {len(by_concept)} concepts"
            yield [*by_concept.values()], cause, "If it stands for no word, list it in `gaps`."


def _ends_in_gloss(text: str) -> bool:
    """Say whether a line of the text ends in an everyday English word that is set off from it."""
    if " " in text and any(map(is_basic_concept, _TRAILING_GLOSS.findall(text))):
        return True
    in_quotes = _TIGHT_GLOSS.findall(text) if "'" in text or "‘" in text else []
    # Beside a gloss in quotes, any word in them may be another.
    return any(map(is_basic_concept, in_quotes)) or bool(in_quotes and _SPACED_GLOSS.search(text))


def _too_long(words: Words, chosen: Flags) -> Flags:
    """Flag the chosen words that are far longer than is usual for their concept and language."""
    lengths = words.lengths(np.arange(len(words)))
    is_long = chosen & (lengths >= _LONG_WORD)
    for groups in (words.concepts, words.languages):
        for name in set(groups[is_long]):
            fellows = groups.where(name.__eq__)
            # The lower median, so that one of two words can stand out.
            is_long &= ~fellows | (lengths > _TIMES_LONGER * median_low(lengths[fellows].tolist()))
    return is_long

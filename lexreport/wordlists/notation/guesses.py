"""The guesses that change words: a warning until each is confirmed, and a question for `init`."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from lexreport.phonetics.transcriptions import ASJP, PRACTICAL
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import Faults, listed, quoted, quoted_list
from lexreport.wordlists.listing import Entry
from lexreport.wordlists.notation.apostrophes import ANY_APOSTROPHE
from lexreport.wordlists.notation.cells import Remark
from lexreport.wordlists.notation.codes import DIGRAPH, FEWEST_GLIDES, has_consonant_y, is_practical
from lexreport.wordlists.notation.language_cells import CellsByLanguage
from lexreport.wordlists.notation.letters import DIGIT
from lexreport.wordlists.notation.options import (
    CONSONANT,
    CONVENTIONS,
    LETTERS,
    PRONUNCIATION,
    TONES,
    NotationSettings,
    setting_for,
)
from lexreport.wordlists.notation.outcome import Interpretation, example_cells
from lexreport.wordlists.notation.record import Notation
from lexreport.wordlists.vocabulary import is_basic_concept

# The conventions that are asked about, and what a cell has if one bears on it.
_SIGNS = {
    "transcription": re.compile(f"[A-Z@{{3-8]|{DIGRAPH.pattern}"),
    "square_brackets": re.compile(r"\["),
    "digits": DIGIT,
    "apostrophe": ANY_APOSTROPHE,
    "letter_y": re.compile("[yýỳ]"),
}
_UMLAUTS = {"ä": "æ", "ö": "ø", "ü": "y"}
_UMLAUT_OPTIONS = Option("as in German", {"symbols": _UMLAUTS}), Option("centralised a, o, u", {})
_PITCH = re.compile("[1-5]{2}|[¹²³⁴⁵]")


class _Guess(NamedTuple):
    """A convention's likely value in the named languages. If not applied, it is only offered."""

    key: str
    value: str
    names: list[str]
    is_applied: bool


def report_guesses(
    result: Interpretation, cells: CellsByLanguage, settings: NotationSettings, faults: Faults
) -> list[Doubt]:
    """Warn of each guess that nobody has confirmed, and return a doubt for each that is not set."""
    notation, file = result.notation, cells.listing.file
    ids = {language.name: language.id for language in cells.listing.languages}
    if others := [key for key in settings.unconfirmed if key not in _SIGNS]:
        written = ", ".join(f"{key} = {settings.unconfirmed[key]}" for key in others)
        faults.warn(file, "", f"Guessed: {written}.", _how_to_confirm(others))
    doubts = _umlauts(notation, cells)
    for key, value, names, is_applied in _guesses(notation, cells, ids):
        is_listed = is_applied and key in settings.unconfirmed
        given = {} if is_listed else settings.conventions.get(key, {})
        names = [name for name in names if not setting_for(given, name, ids[name])]
        if not (entries := _examples(key, value, {ids[name] for name in names}, result, cells)):
            continue
        shown = quoted_list(example_cells(entries), 3)
        cause = f"{notation.describe(key, value, names)}, as far as can be told: {shown}."
        place = entries[0].place
        if is_listed:
            faults.warn(file, place, cause, _how_to_confirm([key]))
            continue
        doubts.append(_doubt(_Guess(key, value, names, is_applied), entries, notation))
        cause += "" if is_applied else " It is not yet read so."
        # A configuration that has always left these two open must not begin to fail --strict.
        if value != TONES:
            report = faults.note if value == PRACTICAL else faults.warn
            report(file, place, cause, _how_to_set(key, value, names, len(ids)))
    return doubts


def _guesses(
    notation: Notation, cells: CellsByLanguage, ids: Mapping[str, str]
) -> Iterator[_Guess]:
    """Yield the conventions in use that change words, and those that the letters suggest."""
    if cells.listing.table.format == ASJP:
        return
    practical, with_y, undecided, symbols = [], [], [], dict(notation.marks.symbols)
    for name, own in notation.conventions.items():
        text = cells.texts[ids[name]]
        if own.is_spelt or own.transcription in (ASJP, PRACTICAL) or PRONUNCIATION in own:
            continue
        is_mapped = own.transcription or any(map(DIGRAPH.search, symbols))
        if not is_mapped and is_practical(cells.running[ids[name]]):
            practical.append(name)
        elif "y" not in symbols and has_consonant_y(text):
            with_y.append(name)
        elif text.count("y") < FEWEST_GLIDES:
            undecided.append(name)
    # A language with too few y to tell follows most of the others.
    if 2 * len(with_y) > len(ids) - len(practical) - len(undecided):
        with_y += undecided
    # English has ng, sh and th too, but a column of it is in no practical spelling.
    practical = [name for name in practical if not _is_english(cells.running[ids[name]])]
    yield _Guess("transcription", PRACTICAL, practical, is_applied=False)
    for key in _SIGNS:
        for value, names in notation.languages_by_value(key).items():
            if value not in (LETTERS, PRONUNCIATION):
                yield _Guess(key, value, names, is_applied=True)
    yield _Guess("letter_y", CONSONANT, with_y, is_applied=False)


def _is_english(words: Sequence[str]) -> bool:
    """Return whether more of the words are everyday English than chance would make so."""
    return sum(map(is_basic_concept, words)) >= max(3, len(words) / 10)


def _umlauts(notation: Notation, cells: CellsByLanguage) -> list[Doubt]:
    """Return a doubt if many words have ü or ö, which in IPA are hardly other than u and o."""
    words = cells.all_running
    found = [word for word in words if "ü" in word or "ö" in word]
    is_mapped = any(old in _UMLAUTS for old, _ in notation.marks.symbols)
    is_spelt = any(each.is_spelt for each in notation.conventions.values())
    if 50 * len(found) <= len(words) or is_mapped or is_spelt or "ø" in "".join(words):
        return []
    return [Doubt("What are ä, ö and ü?", _UMLAUT_OPTIONS, tuple(found[:3]), is_applied=False)]


def _examples(
    key: str, value: str, ids: Collection[str], result: Interpretation, cells: CellsByLanguage
) -> list[Entry]:
    """Return the entries of some languages on which a guess bears; none if it cannot be wrong."""
    if key == "square_brackets":
        return [each for each in result.remarks.get(Remark.SQUARE_NOTE, ()) if each.language in ids]
    entries = cells.entries_with(ids, _SIGNS[key].search)
    has_pitches = 3 * sum(bool(_PITCH.search(each.cell)) for each in entries) > len(entries)
    return [] if value == TONES and has_pitches else entries


def _doubt(guess: _Guess, entries: Sequence[Entry], notation: Notation) -> Doubt:
    """Return a doubt whose options are a convention's values, with the guessed one first."""
    key, value, names, is_applied = guess
    is_for_all = len(names) == len(notation.conventions)
    options = tuple(
        Option(
            notation.describe(key, each, list(notation.conventions)),
            {key: each if is_for_all else dict.fromkeys(names, each)},
        )
        for each in dict.fromkeys([value, *CONVENTIONS[key]])
    )
    question = f"Which is right for `{key}`{'' if is_for_all else ' in ' + listed(names, 4)}?"
    return Doubt(question, options, tuple(example_cells(entries)[:3]), is_applied)


def _how_to_set(key: str, value: str, names: Sequence[str], languages: int) -> str:
    """Return a fix with the setting that confirms a guess about some of a list's languages."""
    setting = quoted(value)
    if len(names) < languages:
        setting = f"{{ {quoted(names[0])} = {setting}{', …' * (len(names) > 1)} }}"
    others = [quoted(each) for each in CONVENTIONS[key] if each != value and " and " not in each]
    return f"Confirm it with {key} = {setting}, or set {' or '.join(others)}."


def _how_to_confirm(keys: Collection[str]) -> str:
    names = quoted_list(keys, 3)
    return f"To confirm it, take {names} out of `unconfirmed`; if it is wrong, change it too."

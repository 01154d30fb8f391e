"""The guesses that change words: a warning until each is confirmed, and a question for `init`."""

import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from lexreport.phonetics.transcriptions import ASJP, PRACTICAL
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import Faults, listed, quoted
from lexreport.wordlists.listing import Entry, Listing
from lexreport.wordlists.notation.apostrophes import ANY_APOSTROPHE
from lexreport.wordlists.notation.cells import Remark
from lexreport.wordlists.notation.codes import DIGRAPH, FEWEST_GLIDES, has_consonant_y, is_practical
from lexreport.wordlists.notation.columns import CellsByLanguage
from lexreport.wordlists.notation.letters import DIGIT
from lexreport.wordlists.notation.outcome import Interpretation, example_cells
from lexreport.wordlists.notation.record import Notation
from lexreport.wordlists.notation.settings import (
    CONSONANT,
    CONVENTIONS,
    LETTERS,
    PRONUNCIATION,
    TONES,
    NotationSettings,
    setting_for,
)

# The conventions that are asked about, and what a cell has if one bears on it.
_SIGNS = {
    "transcription": re.compile(f"[A-Z@{{3-8]|{DIGRAPH.pattern}"),
    "square_brackets": re.compile(r"\["),
    "digits": DIGIT,
    "apostrophe": ANY_APOSTROPHE,
    "letter_y": re.compile("[yýỳ]"),
}
_UMLAUTS = {"ä": "æ", "ö": "ø", "ü": "y"}
_PITCH = re.compile("[1-5]{2}|[¹²³⁴⁵]")


class _Guess(NamedTuple):
    """A convention's likely value in the named languages. If not applied, it is only offered."""

    key: str
    value: str
    names: list[str]
    is_applied: bool


def report_guesses(
    result: Interpretation,
    listing: Listing,
    cells: CellsByLanguage,
    settings: NotationSettings,
    faults: Faults,
) -> Iterator[Doubt]:
    """Warn of each guess that nobody has confirmed, and yield a doubt for each that is not set."""
    notation, ids = result.notation, {each.name: each.id for each in listing.languages}
    if others := {k: v for k, v in settings.unconfirmed.items() if k not in _SIGNS}:
        written = (
            f"{k} = {json.dumps(v, ensure_ascii=False, default=str)}" for k, v in others.items()
        )
        faults.warn(listing.file, "", f"Guessed: {', '.join(written)}.", _how_to_confirm(others))
    if not any(each.is_spelt for each in notation.conventions.values()):
        yield from _umlauts(notation, cells)
    for guess in () if listing.table.format == ASJP else _guesses(notation, cells, ids):
        key, value, names, is_applied = guess
        is_listed = is_applied and key in settings.unconfirmed
        if not is_listed:
            given = settings.conventions.get(key, {})
            names = [name for name in names if not setting_for(given, name, ids[name])]
        if not (entries := _examples(key, value, {ids[name] for name in names}, result, cells)):
            continue
        examples, place = example_cells(entries), f"{entries[0].row}:{entries[0].column}"
        cause = f"{notation.describe(key, value, names)}, as far as can be told: "
        cause += f"{listed([*map(quoted, examples)], 3)}." + " It is not read so." * (
            not is_applied
        )
        if is_listed:
            faults.warn(listing.file, place, cause, _how_to_confirm([key]))
            continue
        yield _doubt(guess._replace(names=names), examples[:3], notation)
        # A configuration that has always left these two open must not begin to fail --strict.
        if value != TONES:
            report = faults.note if value == PRACTICAL else faults.warn
            report(listing.file, place, cause, _how_to_set(key, value, names, len(ids)))


def _guesses(
    notation: Notation, cells: CellsByLanguage, ids: Mapping[str, str]
) -> Iterator[_Guess]:
    """Yield the conventions in use that change words, and those that the letters suggest."""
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
    yield _Guess("transcription", PRACTICAL, practical, is_applied=False)
    for key in _SIGNS:
        for value, names in notation.languages_by_value(key).items():
            if value not in (LETTERS, PRONUNCIATION):
                yield _Guess(key, value, names, is_applied=True)
    yield _Guess("letter_y", CONSONANT, with_y, is_applied=False)


def _umlauts(notation: Notation, cells: CellsByLanguage) -> Iterator[Doubt]:
    """Yield a doubt if many words have ü or ö, which in IPA are hardly other than u and o."""
    words = cells.all_running
    found = [word for word in words if "ü" in word or "ö" in word]
    is_mapped = not _UMLAUTS.keys().isdisjoint(dict(notation.marks.symbols))
    if 50 * len(found) > len(words) and not is_mapped and "ø" not in "".join(words):
        options = (
            Option("as in German", {"symbols": _UMLAUTS}),
            Option("centralised, as in IPA", {}),
        )
        yield Doubt("What are ä, ö and ü?", options, tuple(found[:3]), is_applied=False)


def _examples(
    key: str, value: str, ids: Collection[str], result: Interpretation, cells: CellsByLanguage
) -> list[Entry]:
    """Return the entries of some languages on which a guess bears; none if it cannot be wrong."""
    if key == "square_brackets":
        return [each for each in result.remarks.get(Remark.SQUARE_NOTE, ()) if each.language in ids]
    entries = cells.entries_with(ids, _SIGNS[key].search)
    has_pitches = 3 * sum(bool(_PITCH.search(each.cell)) for each in entries) > len(entries)
    return [] if value == TONES and has_pitches else entries


def _doubt(guess: _Guess, cells: Sequence[str], notation: Notation) -> Doubt:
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
    return Doubt(question, options, tuple(cells), is_applied)


def _how_to_set(key: str, value: str, names: Sequence[str], languages: int) -> str:
    """Return a fix with the setting that confirms a guess about some of a list's languages."""
    setting = quoted(value)
    if len(names) < languages:
        setting = f"{{ {quoted(names[0])} = {setting}{', …' * (len(names) > 1)} }}"
    others = [quoted(each) for each in CONVENTIONS[key] if each != value and " and " not in each]
    return f"Confirm it with {key} = {setting}, or set {' or '.join(others)}."


def _how_to_confirm(keys: Collection[str]) -> str:
    names = listed([*map(quoted, keys)], 3)
    return f"To confirm it, take {names} out of `unconfirmed`; if it is wrong, change it too."

"""The notation of a list, from its settings and the evidence of all its cells."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from lexreport.phonetics.chart import VOWELS
from lexreport.phonetics.symbol_map import decomposed, usual_meanings
from lexreport.phonetics.transcriptions import ASJP
from lexreport.wordlists.notation import notes
from lexreport.wordlists.notation.conventions import ConventionDetector
from lexreport.wordlists.notation.language_cells import CellsByLanguage
from lexreport.wordlists.notation.options import NotationSettings, setting_for
from lexreport.wordlists.notation.record import Conventions, Marks, Notation

_FINAL_LETTER_IN_BRACKETS = re.compile(r"\w\(([a-z])\)(?!\w)")
# A doubtful gap mark must stand under this many concepts of one language, and a fiftieth of all.
_FEWEST_GAPS = 4
_CARON_ON_VOWEL = re.compile(f"\u030c(?:(?<=[{VOWELS}].)|(?<=[{VOWELS}][\u0300-\u036f].))")


def detect_notation(
    cells: CellsByLanguage,
    settings: NotationSettings,
    symbols: Mapping[str, str],
    spelt: Collection[str],
) -> Notation:
    """Return a list's notation. In the `spelt` languages, undeclared bare words are spellings."""
    listing = cells.listing
    written = cells.running | {key: cells.running[key] + cells.spelt[key] for key in spelt}
    texts = cells.texts | {key: "\n".join(written[key]) for key in spelt}
    distinct = [*cells.all_running, *{cell for key in spelt for cell in cells.spelt[key]}]
    everything = "\n".join(distinct)
    segments = set[str]().union(*cells.segmented.values())
    sounds = decomposed("\n".join([everything, *segments]))
    gaps, separators = settings.gaps, settings.synonym_separators
    transcriptions = settings.conventions.get("transcription", {}).values()
    if gaps is None:
        gaps = _gaps([*written.values(), *cells.segmented.values()], [*distinct, *segments])
        if listing.table.format == ASJP or ASJP in transcriptions:  # NaN is the word ŋaŋ
            gaps = tuple(gap for gap in gaps if not gap.isalpha() or gap.isupper())
    if separators is None:
        separators = _separators(everything, texts.values())
    marks = Marks(
        synonym_separators=separators,
        gaps=gaps,
        tonal_accents=_tonal_accents(sounds),
        has_genders=_has_genders(everything),
        symbols=tuple(symbols.items()),
        usual_symbols=() if len(spelt) == len(written) else usual_symbols(sounds, symbols),
        keeps_unknown_symbols=settings.keeps_unknown_symbols,
    )
    detector = ConventionDetector(cells, marks, spelt)
    conventions = {}
    for language in listing.languages:
        given: dict[str, Any] = {
            key: setting_for(values, language.name, language.id)
            for key, values in settings.conventions.items()
        }
        if listing.table.format == ASJP:
            given["transcription"] = given.get("transcription") or ASJP
        own = detector.detect(
            language.id, texts[language.id], Conventions(**given, is_spelt=language.id in spelt)
        )
        conventions[language.name] = own
    return Notation(marks, conventions)


def usual_symbols(text: str, given: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    """Return the symbols of a decomposed text that need no setting, each with its IPA."""
    # Where vowels bear a caron it is a tone, and may be one on these too.
    unsure = {*given, *("ňř" if _CARON_ON_VOWEL.search(text) else "")}
    usual = usual_meanings(text + decomposed(" ".join(given.values())))
    return tuple((old, new) for old, new in usual.items() if old not in unsure)


def _gaps(languages: Sequence[list[str]], distinct: Sequence[str]) -> tuple[str, ...]:
    """Return the cells that stand for a missing word, given each language's and the distinct."""
    gaps = set(notes.GAP_MARKS.intersection(distinct))
    gaps.update(cell for cell in distinct if cell.lower() in notes.GAP_WORDS)
    doubtful = notes.DOUBTFUL_GAPS.intersection(distinct)
    for cells in languages if doubtful else ():
        counts = Counter(filter(doubtful.__contains__, cells))
        gaps.update(mark for mark in counts if counts[mark] >= max(_FEWEST_GAPS, len(cells) / 50))
    return tuple(sorted(gaps))


def _separators(everything: str, languages: Collection[str]) -> tuple[str, ...]:
    """Return what separates synonyms, given all the cells as one text, and each language's."""
    marks = [mark for mark in notes.SEPARATOR_MARKS if mark in everything]
    marks = [mark for mark in marks if mark not in "|&\\" or f" {mark} " in everything]
    # A tilde that ends a word is a nasal sign.
    if "~" in marks and " ~ " not in everything and re.search(r"~(?!\w)", everything):
        marks.remove("~")
    for word in notes.SEPARATOR_WORDS:
        if f" {word} " not in everything:
            continue
        users = [text for text in languages if f" {word} " in text]
        # At the edge of a cell it separates nothing, so there it is a word of the language.
        edge = re.compile(rf"(?:^|[(,;] ?){word}\b(?! \w+\))|\b{word}$", re.MULTILINE)
        if not any(map(edge.search, users)):
            marks.append(word)
    return tuple(marks)


def _tonal_accents(text: str) -> str:
    """Return the accents that are tones, since vowels bear them and sibilants, as in š, do not."""
    acute, grave, caron = "\u0301", "\u0300", "\u030c"
    tonal = ""
    if acute in text and grave in text and not re.search(f"[scz]{acute}", text):
        tonal += acute
    if _CARON_ON_VOWEL.search(text) and not re.search(f"[scz]{caron}", text):
        tonal += caron
    return tonal


def _has_genders(text: str) -> bool:
    """Say whether a final (f) is a gender: as an optional sound it is rarer than (s) or (t)."""
    letters = Counter(_FINAL_LETTER_IN_BRACKETS.findall(text) if "(" in text else ())
    others = sum(count for letter, count in letters.items() if letter not in f"fvmn{VOWELS}")
    return letters["f"] + letters["v"] > others

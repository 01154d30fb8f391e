"""The notation of a list, from its settings and the evidence of all its cells."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import compress

from lexreport.phonetics.symbol_map import decomposed
from lexreport.phonetics.transcriptions import ASJP
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.notation import vocabulary
from lexreport.wordlists.notation.columns import CellsByLanguage
from lexreport.wordlists.notation.conventions import ConventionDetector
from lexreport.wordlists.notation.letters import VOWELS
from lexreport.wordlists.notation.record import Conventions, Notation
from lexreport.wordlists.notation.settings import (
    NotationSettings,
    setting_for,
)

_FINAL_LETTER_IN_BRACKETS = re.compile(r"\w\(([a-z])\)(?!\w)")
# A doubtful gap mark must stand under this many concepts of one language, and a fiftieth of all.
_FEWEST_GAPS = 4
_ANY_GAP = frozenset(
    map(str.lower, vocabulary.GAP_MARKS | vocabulary.GAP_WORDS | vocabulary.DOUBTFUL_GAPS)
)


def detect_notation(
    listing: Listing,
    cells: CellsByLanguage,
    settings: NotationSettings,
    symbols: Mapping[str, str],
    spelt: Collection[str],
) -> Notation:
    """`spelt` are the IDs of the languages whose bare words are spellings, unless declared IPA."""
    written, texts = dict(cells.running), dict(cells.texts)
    for key in spelt:
        written[key] = cells.running[key] + cells.spelt[key]
        texts[key] = "\n".join(written[key])
    distinct = [*cells.all_running(), *{cell for key in spelt for cell in cells.spelt[key]}]
    everything = "\n".join(distinct)
    segments = set[str]().union(*cells.segmented.values())
    gaps = settings.gaps
    if gaps is None:
        gaps = _gaps(
            [*written.values(), *cells.segmented.values()],
            [*distinct, *segments],
        )
    separators = settings.synonym_separators
    if separators is None:
        separators = _separators(everything, texts.values())

    judged = ConventionDetector(cells, symbols, spelt, gaps)
    conventions = {}
    for language in listing.languages:
        given = {
            key: setting_for(values, language.name, language.id)
            for key, values in settings.conventions.items()
        }
        if listing.table.format == ASJP:
            given["transcription"] = given.get("transcription") or ASJP
        conventions[language.name] = judged.conventions(
            language.id, texts[language.id], Conventions(**given)
        )
    return Notation(
        synonym_separators=separators,
        gaps=gaps,
        tonal_accents=_tonal_accents("\n".join([everything, *segments])),
        gender_marks=_has_gender_marks(everything),
        conventions=conventions,
        symbols=symbols,
    )


def _gaps(languages: Sequence[list[str]], distinct: Sequence[str]) -> tuple[str, ...]:
    distinct = list(compress(distinct, map(_ANY_GAP.__contains__, map(str.lower, distinct))))
    gaps = set(vocabulary.GAP_MARKS.intersection(distinct))
    gaps.update(cell for cell in distinct if cell.lower() in vocabulary.GAP_WORDS)
    doubtful = vocabulary.DOUBTFUL_GAPS.intersection(distinct)
    for cells in languages if doubtful else ():
        counts = Counter(filter(doubtful.__contains__, cells))
        gaps.update(mark for mark in counts if counts[mark] >= max(_FEWEST_GAPS, len(cells) / 50))
    return tuple(sorted(gaps))


def _separators(everything: str, languages: Collection[str]) -> tuple[str, ...]:
    marks = [mark for mark in vocabulary.SEPARATOR_MARKS if mark in everything]
    if " | " not in everything and "|" in marks:
        marks.remove("|")
    # A tilde that ends a word is a nasal sign.
    if "~" in marks and " ~ " not in everything and re.search(r"~(?!\w)", everything):
        marks.remove("~")
    for word in vocabulary.SEPARATOR_WORDS:
        if f" {word} " not in everything:
            continue
        users = [text for text in languages if f" {word} " in text]
        # At the edge of a cell it separates nothing, so there it is a word of the language.
        edge = re.compile(rf"(?:^|[(,;] ?){word}\b(?! \w+\))|\b{word}$", re.MULTILINE)
        if not any(map(edge.search, users)):
            marks.append(word)
    return tuple(marks)


def _tonal_accents(text: str) -> str:
    """An accent that vowels bear and sibilants do not is a tone, and makes no letter such as š."""
    text = decomposed(text)
    acute, grave, caron = "\u0301", "\u0300", "\u030c"
    tonal = ""
    if acute in text and grave in text and not re.search(f"[scz]{acute}", text):
        tonal += acute
    on_vowels = caron in text and re.search(f"[{VOWELS}][\u0300-\u036f]*{caron}", text)
    if on_vowels and not re.search(f"[scz]{caron}", text):
        tonal += caron
    return tonal


def _has_gender_marks(text: str) -> bool:
    """An optional f or v is rare, unless other consonants than nasals are optional too."""
    letters = Counter(_FINAL_LETTER_IN_BRACKETS.findall(text) if "(" in text else ())
    others = sum(count for letter, count in letters.items() if letter not in f"fvmn{VOWELS}")
    return letters["f"] + letters["v"] > others

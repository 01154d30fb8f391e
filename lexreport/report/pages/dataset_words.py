"""The words of a data set as they were read, concept by language.

A small list stands whole in its page. Of a large one the page holds a corner, and dataset.js
loads the rest from scripts of a few concepts each, since fetch fails under file://.
"""

import json
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import repeat
from typing import NamedTuple

import numpy as np

from lexreport.analysis.membership import places_among
from lexreport.arrays import Flags, Ints, by_appearance, ints
from lexreport.categorical import Categorical
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.report import addresses
from lexreport.report.files import Part, SiteFile
from lexreport.report.packing import pack_numbers, pack_spaced, pack_texts
from lexreport.report.word_display import Texts
from lexreport.wordlists.model import Concept, Language, Wordlist, Words

MOST_CELLS_IN_PAGE = 6000
# The size of the view of a large list, and the number of concepts in each of its scripts.
CONCEPTS_SHOWN = 20
LANGUAGES_SHOWN = 6

# Those of a GridCell. An atlas has a hundred thousand, and plain tuples are much quicker to make.
_Fields = tuple[str, str, bool]
_EMPTY = "", "", False


class GridCell(NamedTuple):
    """`read` has a line for each word. `typed` is empty where it is just those segments.

    It `is_marked` if one of its words was left out, or has a symbol that is no IPA.
    """

    read: str = ""
    typed: str = ""
    is_marked: bool = False


class WordTable(NamedTuple):
    """`paging` is what dataset.js needs to show the rest, and None where this is all."""

    languages: list[str]
    rows: list[tuple[str, list[GridCell]]]
    paging: dict[str, object] | None


class _Grid(NamedTuple):
    """Columns with the fields of some cells, and the `cell` of each concept and language."""

    read: Texts
    typed: Texts
    is_marked: Flags
    cell: Ints


def word_table(name: str, wordlist: Wordlist) -> WordTable:
    """Return the words that stand in the page: all of a small list, and a corner of a large."""
    languages, concepts, paging = wordlist.languages, wordlist.concepts, None
    if _is_large(wordlist):
        paging = {
            "folder": _folder(name),
            "languages": [language.name for language in languages],
            "concepts": [concept.name for concept in concepts],
            "rows": CONCEPTS_SHOWN,
            "columns": LANGUAGES_SHOWN,
        }
        languages, concepts = languages[:LANGUAGES_SHOWN], concepts[:CONCEPTS_SHOWN]
    grid = _grid(wordlist, concepts, languages)
    rows = [
        (
            concept.name,
            list(map(GridCell, grid.read[row], grid.typed[row], grid.is_marked[row].tolist())),
        )
        for concept, row in zip(concepts, grid.cell, strict=True)
    ]
    return WordTable([language.name for language in languages], rows, paging)


def word_scripts(name: str, wordlist: Wordlist) -> Part:
    """Return the part of the site that holds the words of a large list."""
    return Part(_folder(name), partial(_scripts, name, wordlist))


def _is_large(wordlist: Wordlist) -> bool:
    return len(wordlist.languages) * len(wordlist.concepts) > MOST_CELLS_IN_PAGE


def _folder(name: str) -> str:
    return addresses.dataset_page(name).replace("index.html", "words/")


def _scripts(name: str, wordlist: Wordlist) -> Iterator[SiteFile]:
    """Yield a script for each few concepts of a large list, and none for a small one."""
    if not _is_large(wordlist):
        return
    grid = _grid(wordlist, wordlist.concepts, wordlist.languages)
    for number, start in enumerate(range(0, len(grid.cell), CONCEPTS_SHOWN)):
        concepts = [_packed(grid, row) for row in grid.cell[start : start + CONCEPTS_SHOWN]]
        text = json.dumps(concepts, ensure_ascii=False, separators=(",", ":"))
        yield f"{_folder(name)}{number}.js", [f"window.lexreportWords[{number}] = {text};\n"]


def _packed(grid: _Grid, row: Ints) -> list[str]:
    """Pack a concept's distinct cells as read and as typed, those marked, and each language's."""
    cells, first, cell, uses = np.unique(
        row, return_index=True, return_inverse=True, return_counts=True
    )
    # The commonest get the shortest numbers.
    order = np.lexsort((first, -uses))
    cells = cells[order]
    typed = grid.typed[cells].tolist()
    return [
        *pack_spaced(grid.read[cells].tolist()),
        pack_texts(typed if any(typed) else []),
        pack_numbers(np.flatnonzero(grid.is_marked[cells])),
        pack_numbers(order.argsort()[cell]),
    ]


def _grid(wordlist: Wordlist, concepts: Sequence[Concept], languages: Sequence[Language]) -> _Grid:
    """Return the cells of these concepts and languages, with synonyms joined in one cell."""
    words, width = Words.of(wordlist.words), len(languages)
    row, column = places_among(concepts, words.concepts), places_among(languages, words.languages)
    shown = (row >= 0) & (column >= 0)
    cells, numbers = _cells(words if shown.all() else words[shown])
    lost_cells, lost_places = _losses(wordlist, concepts, languages)
    numbers = np.append(numbers, len(cells) + np.arange(len(lost_cells)))
    place = np.append((row * width + column)[shown], ints(lost_places))
    cells += lost_cells

    grid = np.zeros(len(concepts) * width, dtype=np.int64)
    grid[place] = numbers
    several: dict[int, list[_Fields]] = {}
    shared = np.bincount(place)[place] > 1
    for at, number in zip(place[shared].tolist(), numbers[shared].tolist(), strict=True):
        several.setdefault(at, []).append(cells[number])
    grid[list(several)] = len(cells) + np.arange(len(several))
    distinct = Categorical.of([*cells, *map(_joined, several.values())])
    read, typed_as, is_marked = zip(*distinct.values, strict=True)
    return _Grid(
        np.array(read, dtype=object),
        np.array(typed_as, dtype=object),
        np.array(is_marked),
        distinct.codes[grid].reshape(len(concepts), width),
    )


def _losses(
    wordlist: Wordlist, concepts: Sequence[Concept], languages: Sequence[Language]
) -> tuple[list[_Fields], list[int]]:
    """Return cells for the words that were left out, and their places in the grid."""
    columns = {language.id: at for at, language in enumerate(languages)}
    rows = {concept.id: at * len(columns) for at, concept in enumerate(concepts)}
    cells, places = [], []
    for lost in wordlist.omitted:
        if lost.language in columns and lost.concept in rows and (typed := lost.typed or lost.form):
            places.append(rows[lost.concept] + columns[lost.language])
            cells.append(("", typed, True))
    return cells, places


def _cells(words: Words) -> tuple[list[_Fields], Ints]:
    """Return cells for single words, after the empty one, and each word's number among them."""
    typed, sound = words.forms.mask(words.typed.where(), words.typed), words.pronunciations
    generated = words.generated.where()
    first, kind = by_appearance((sound.codes * len(typed.values) + typed.codes) * 2 + generated)
    spoken = Pronunciations.of(sound[first])
    reads, texts, generated = spoken.texts(" "), typed[first].array(), generated[first]
    cells = [_EMPTY, *zip(reads, repeat(""), repeat(False))]
    # Most of an atlas was typed just as it is read.
    differs = generated | (np.array(spoken.texts(""), dtype=object) != texts)
    for at in np.flatnonzero(differs).tolist():
        if generated[at] or _letters(reads[at]) != _letters(texts[at]):
            cells[at + 1] = reads[at] + "°" * bool(generated[at]), texts[at], False
    unknown = np.flatnonzero(spoken.segments.where(lambda segment: segment.is_unknown))
    for at in (np.searchsorted(spoken.starts, unknown, "right") - 1).tolist():
        cells[at + 1] = reads[at], texts[at], True
    return cells, kind + 1


def _letters(text: str) -> str:
    """Return text without the differences that reading makes in every word."""
    return unicodedata.normalize("NFD", text).replace(" ", "").replace("g", "ɡ")


def _joined(parts: Sequence[_Fields]) -> _Fields:
    """Return one cell for several synonyms."""
    reads, typed_as, losses = zip(*parts, strict=True)
    read = "\n".join(filter(None, reads))
    typed = "; ".join(dict.fromkeys(filter(None, typed_as)))
    # That synonyms were told apart is plain from the segments.
    is_same = not typed or _letters(read) == re.sub("[,;/]", "\n", _letters(typed))
    return read, "" if is_same and not any(losses) else typed, any(losses)

"""Measures that tell a line of words from one of names, glosses or codes.

A word list has a signature: its words vary, they are written in small letters and often in IPA,
and those for one concept resemble each other. A reading of a table is tested against that.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import islice, pairwise

from lexreport.wordlists.listing import is_blank
from lexreport.wordlists.vocabulary import IPA_LETTER, is_basic_concept

# An atlas has a thousand lines, so each is measured on this many of its cells.
SAMPLE_SIZE = 40
# The resemblance from which two lines count as related.
RELATED = 0.15
# 3, 001a, M2, B, or several: "1&2", "1 or 2"; or an ID such as Upland-7. A syllable, ma55, is none.
_ONE_CODE = r"(?:[A-Z]{0,4}[-_]?\d+(?:\.\d*)?[a-z]?|[A-Z]{1,2})"
_CODE = re.compile(rf"[A-Z][\w-]*-\d+|\W*(?:{_ONE_CODE}(?:(?:\W+|\Wor\W){_ONE_CODE}){{0,8}}\W*)?")
_LETTER_CODE = re.compile(r"\(?[A-Za-z](?:[ ,;/&(]+[A-Za-z]){0,8}[)?]*")
_GOLDEN_RATIO = 0.618034
_LATIN = re.compile("[A-Za-z\u00c0-\u02af]")
_PROSE = re.compile(r"\b(?:[A-Z][a-z]{3}|\d{4}|(?:the|of|from|with|also|only)\b)")


def _scattered(cells: Sequence[str]) -> list[str]:
    """Return a sample of cells, at uneven steps since even ones might hit only lines of codes."""
    if len(cells) <= SAMPLE_SIZE:
        return list(cells)
    return [cells[int(step * _GOLDEN_RATIO % 1 * len(cells))] for step in range(SAMPLE_SIZE)]


def _share_of(test: Callable[[str], object]) -> "cached_property[float]":
    """Make a property of LineStats: the share of its cells that pass the test."""
    return cached_property(lambda stats: stats.share(test))


class LineStats:
    """Statistics of a row or column. Shares are of the cells that are not blank, or else 0."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = cells

    ipa = _share_of(lambda text: IPA_LETTER.search(text) or text.endswith(("]", "/")))
    codes = _share_of(lambda text: _CODE.fullmatch(text[:40]))
    codes_or_letters = _share_of(lambda t: _CODE.fullmatch(t[:40]) or _LETTER_CODE.fullmatch(t))
    digits = _share_of(re.compile(r"\d").search)
    capitalised = _share_of(lambda text: text.lstrip("(['\"")[:1].isupper())
    english = _share_of(is_basic_concept)
    other_script = _share_of(lambda text: not _LATIN.search(text) and any(map(str.isalpha, text)))
    prose = _share_of(lambda text: text.count(" ") > 3 and _PROSE.search(text))

    @cached_property
    def values(self) -> list[str]:
        """The cells that are not blank."""
        return [cell.strip() for cell in self.cells if cell and not is_blank(cell)]

    @property
    def filled(self) -> float:
        """The share of all cells that are not blank."""
        return len(self.values) / max(len(self.cells), 1)

    @cached_property
    def distinct(self) -> float:
        """The number of different values, as a share of all values."""
        return len(set(self.values)) / max(len(self.values), 1)

    @cached_property
    def sample(self) -> list[str]:
        """Some of the cells that are not blank. It is empty only if all are."""
        values = LineStats(_scattered(self.cells)).values
        if len(values) < SAMPLE_SIZE // 2:
            values = _scattered(self.values)
        return [value[:200] for value in values]

    def share(self, test: Callable[[str], object]) -> float:
        """Return the share of the sampled cells that pass the test."""
        return sum(map(bool, map(test, self.sample))) / max(len(self.sample), 1)

    @property
    def is_numeric(self) -> bool:
        """Whether it holds numbers or the like. Capitals alone could be words in X-SAMPA."""
        return self.codes >= 0.8 and self.digits >= 0.3

    @cached_property
    def is_plain(self) -> bool:
        """Whether no cell at all shows a sign of being a transcription."""
        has_ipa = self.ipa or IPA_LETTER.search("".join(self.cells))
        return not has_ipa or (self.ipa < 0.5 and self.other_script > 0.5)

    def contrast(self, words: "LineStats") -> float:
        """Return how far it stands out from a table's words as names or glosses, from 0 to 1."""
        return max(
            0.0,
            self.capitalised - words.capitalised,
            self.other_script - words.other_script,
            min(1.0, 3 * (self.english - 2 * words.english)),
        )


def fill_down(labels: Iterable[str]) -> list[str]:
    """Return labels with each empty one replaced by the last that was written."""
    above = ""
    return [above := label.strip() or above for label in labels]


def resemblance(first: Iterable[str], second: Iterable[str]) -> float:
    """Return the share of facing words that have half of their letter pairs in common."""
    facing = (pair for pair in zip(first, second, strict=False) if not any(map(is_blank, pair)))
    alike = []
    # A pair that recurs, such as the same note twice, counts once.
    for pair in set(islice(facing, SAMPLE_SIZE)):
        one, other = ({*pairwise(["", *filter(str.isalpha, word[:20]), ""])} for word in pair)
        if min(len(one), len(other)) > 1:
            alike.append(4 * len(one & other) >= len(one) + len(other))
    # Two more keep a few lucky pairs from seeming a rule.
    return sum(alike) / (len(alike) + 2)

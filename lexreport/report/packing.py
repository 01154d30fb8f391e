"""Long lists as single strings, for scripts to read. assets/theme.js unpacks them.

An atlas's pages hold millions of small numbers and short words, whose commas and quotes in JSON
would outweigh them.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Ints, ints

# Printable ASCII that neither HTML nor JSON escapes. A leading digit says that more follow.
_DIGITS = "".join(each for each in map(chr, range(ord("("), 127)) if each not in "<>\\")
_FINAL, _LEADING = _DIGITS[:72], _DIGITS[72:]


class Said(NamedTuple):
    """What each language says for a concept: the distinct `words`, and each one's number there."""

    words: str
    numbers: str


def pack_numbers(numbers: Sequence[int] | Ints) -> str:
    """Whole numbers from 0: one character each under 72, two under 864, and so on."""
    values = ints(numbers)
    if values.max(initial=0) < len(_SHORT):
        return _SHORT[values].tobytes().replace(b"\0", b"").decode()
    return "".join(map(_digits, values.tolist()))


def pack_texts(texts: Sequence[str]) -> str:
    """Each text after a character that none of them contains."""
    return _separator(texts).join(["", *texts])


def pack_spaced(texts: Sequence[str]) -> tuple[str, str]:
    """Texts made of a few items between spaces, such as sounds: those items, and their numbers.

    A 0 ends a text, and the items count from 1.
    """
    end = _separator(texts)
    tokens = f" {end} ".join([*texts, ""]).split(" ")[:-1]
    items = [item for item, _ in Counter(tokens).most_common() if item != end]
    numbers = {item: number for number, item in enumerate([end, *items])}
    return pack_texts(items), pack_numbers(list(map(numbers.__getitem__, tokens)))


def _separator(texts: Sequence[str]) -> str:
    everything = "".join(texts)
    candidates = filter(str.isprintable, map(chr, count(ord("|"))))
    return next(each for each in candidates if each not in everything)


def _digits(number: int) -> str:
    rest, digit = divmod(number, len(_FINAL))
    text = _FINAL[digit]
    while rest:
        rest, digit = divmod(rest, len(_LEADING))
        text = _LEADING[digit] + text
    return text


_SHORT = np.array([_digits(number) for number in range(len(_FINAL) * len(_LEADING))], dtype=bytes)

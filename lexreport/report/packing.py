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


class PackedAnswers(NamedTuple):
    """Each language's word for a concept, packed: the distinct `words`, and indices into them."""

    words: str
    numbers: str


def pack_numbers(numbers: Sequence[int] | Ints) -> str:
    """Return whole numbers from 0 as one text: a character each under 72, two under 864, etc."""
    values = ints(numbers)
    if values.max(initial=0) < len(_TWO_DIGIT_CODES):
        return _TWO_DIGIT_CODES[values].tobytes().replace(b"\0", b"").decode()
    return "".join(map(_digits, values.tolist()))


def pack_texts(texts: Sequence[str]) -> str:
    """Return the texts as one, each after a character that none of them contains."""
    return _separator(texts).join(["", *texts])


def pack_spaced(texts: Sequence[str]) -> tuple[str, str]:
    """Pack texts of space-separated items, such as sounds: return the items, and their numbers.

    A 0 ends a text, and the items count from 1, the commonest first.
    """
    end = _separator(texts)
    tokens = f" {end} ".join([*texts, ""]).split(" ")[:-1]
    items = [item for item, _ in Counter(tokens).most_common() if item != end]
    numbers = {item: number for number, item in enumerate([end, *items])}
    return pack_texts(items), pack_numbers(list(map(numbers.__getitem__, tokens)))


def _separator(texts: Sequence[str]) -> str:
    """Return a printable character that none of the texts contains."""
    everything = "".join(texts)
    candidates = filter(str.isprintable, map(chr, count(ord("|"))))
    return next(each for each in candidates if each not in everything)


def _digits(number: int) -> str:
    """Return a number's code: any leading digits (base 12), and then one final digit (base 72)."""
    rest, digit = divmod(number, len(_FINAL))
    text = _FINAL[digit]
    while rest:
        rest, digit = divmod(rest, len(_LEADING))
        text = _LEADING[digit] + text
    return text


_TWO_DIGIT_CODES = np.array(
    [_digits(number) for number in range(len(_FINAL) * len(_LEADING))], dtype=bytes
)

"""A text as runs of whole rows, so that after an edit only one run has to be split again."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

_CHARACTERS = 30_000


class Run(NamedTuple):
    text: str
    rows: list[list[str]]
    width: int


def split_again(
    text: str, split: Callable[[str], list[list[str]]], last: list[Run] | None
) -> list[Run]:
    """The runs of the `last` text are kept as far as this one still begins and ends with them."""
    start, stop, before, after = 0, len(text), list[Run](), list[Run]()
    known = deque(last or ())
    while known and known[0].text.endswith("\n") and text.startswith(known[0].text, start):
        before.append(known.popleft())
        start += len(before[-1].text)
    while known and text.endswith("\n" + known[-1].text, start, stop):
        after.insert(0, known.pop())
        stop -= len(after[0].text)
    while start < stop:
        end = text.find("\n", start + _CHARACTERS, stop) + 1 or stop
        # After an odd number of quotes, a line break is probably inside a cell.
        while text.count('"', start, end) % 2 and end < min(stop, start + 2 * _CHARACTERS):
            end = text.find("\n", end, stop) + 1 or stop
        rows = split(text[start:end])
        before.append(Run(text[start:end], rows, max(map(len, rows))))
        start = end
    return before + after

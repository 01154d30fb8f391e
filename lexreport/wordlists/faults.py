"""Collects the problems of one reading, so that they are all reported at once."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from lexreport.problems import InputError, Notice, Problem

SHOWN_OF_A_KIND = 10


def refusal(file: str, place: object, cause: str, fix: str) -> InputError:
    """Return the error for a fault after which reading cannot go on."""
    return InputError([Problem(file, str(place), cause, fix)])


def quoted(text: str, longest: int = 60) -> str:
    """Return a user's text in quotes, short and safe to print on one line of a terminal."""
    shown = "".join(
        letter if letter.isprintable() else f"<U+{ord(letter):04X}>" for letter in text[:longest]
    )
    return f'"{shown}{"…" if len(text) > longest else ""}"'


def listed(items: list[str], most: int = 8) -> str:
    """Return the items joined by commas, as in "a, b and 3 more"."""
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more


def quoted_list(texts: Iterable[str], most: int = 8) -> str:
    """Return a user's texts, each `quoted`, and `listed`."""
    return listed(list(map(quoted, texts)), most)


class Faults:
    """Collects problems. One wrong column can spoil every row, so few of each kind are kept."""

    def __init__(self) -> None:
        self._kept: list[tuple[str, Problem]] = []
        self._counts: Counter[str] = Counter()

    def error(self, file: str, place: object, cause: str, fix: str, kind: str = "") -> None:
        self.add(Problem(file, str(place), cause, fix), kind)

    def warn(self, file: str, place: object, cause: str, fix: str, kind: str = "") -> None:
        self.add(Problem(file, str(place), cause, fix, is_error=False), kind)

    def note(self, file: str, place: object, cause: str, fix: str, kind: str = "") -> None:
        self.add(Notice(file, str(place), cause, fix), kind)

    def will_show(self, kind: str) -> bool:
        """Return whether the next fault of a kind is kept, and so is worth a slow search."""
        return self._counts[kind] < SHOWN_OF_A_KIND

    def add(self, problem: Problem, kind: str = "") -> None:
        """Keep a problem, unless enough of its `kind` are kept already."""
        self._counts[kind] += 1
        if not kind or self._counts[kind] <= SHOWN_OF_A_KIND:
            self._kept.append((kind, problem))

    def problems(self) -> tuple[Problem, ...]:
        """Return the kept problems. The last of a kind says how many more there were."""
        problems = [problem for _, problem in self._kept]
        last_of_kind = {kind: index for index, (kind, _) in enumerate(self._kept) if kind}
        for kind, index in last_of_kind.items():
            if (more := self._counts[kind] - SHOWN_OF_A_KIND) > 0:
                cause = f"{problems[index].cause} The same fault occurs {more} more times."
                problems[index] = replace(problems[index], cause=cause)
        return tuple(problems)

"""What is wrong with a user's input, where, and how to mend it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Problem:
    """One fault. `place` is a row ("12"), a row and column ("12:ipa"), a key, or empty."""

    file: str
    place: str
    cause: str
    fix: str
    is_error: bool = True

    def __str__(self) -> str:
        where = ":".join(part for part in (self.file, self.place) if part)
        return f"{where}{': ' if where else ''}{self._level()}: {self.cause} {self.fix}".rstrip()

    def _level(self) -> str:
        return "error" if self.is_error else "warning"


@dataclass(frozen=True)
class Notice(Problem):
    """Something worth knowing that is no fault, and so does not fail --strict."""

    is_error: bool = False

    def _level(self) -> str:
        return "note"


class InputError(Exception):
    """Bad data or configuration. Holds every problem found, warnings included."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def raise_if_errors(problems: Iterable[Problem]) -> None:
    """Raise an InputError with all the problems, if any of them is an error."""
    found = tuple(problems)
    if any(problem.is_error for problem in found):
        raise InputError(found)


@contextmanager
def collecting(problems: list[Problem]) -> Iterator[None]:
    """Catch an InputError in the block, and add its problems to `problems`."""
    try:
        yield
    except InputError as error:
        problems += error.problems


def suggest(name: str, valid: Iterable[str]) -> str:
    """Return a fix for an unknown name: the nearest valid one, or else some of them."""
    names = list(dict.fromkeys(valid))
    if not names:
        return "There are none to choose from."
    by_folded = {known.casefold(): known for known in reversed(names)}
    folded = name.casefold()
    near = get_close_matches(folded, by_folded, n=1, cutoff=0.6) or [
        known for known in sorted(by_folded) if folded and folded in known
    ]
    if near:
        return f'Did you mean "{by_folded[near[0]]}"?'
    more = f" and {len(names) - 8} more" if len(names) > 8 else ""
    return "Choose from " + ", ".join(f'"{known}"' for known in names[:8]) + more + "."

"""Words that a user types, and that come from no file."""

from lexreport.phonetics.segments import Pronunciation
from lexreport.phonetics.tokeniser import IpaError, Tokeniser
from lexreport.problems import Problem, raise_if_errors


def read_typed(*texts: str) -> tuple[list[Pronunciation], list[Problem]]:
    """Return the pronunciations of some words, and any warnings. Raises InputError."""
    tokeniser = Tokeniser()
    words, problems = [], []
    for text in texts:
        try:
            words.append(tokeniser.read(text))
        except IpaError as error:
            problems.append(Problem("", f'"{text}"', error.cause, error.fix))
            continue
        if words[-1].assumed_ejective:
            cause = "The apostrophe was read as an ejective."
            fix = "Write ʼ for that, ˈ for stress or ʲ for palatalisation."
            problems.append(Problem("", f'"{text}"', cause, fix, is_error=False))
    raise_if_errors(problems)
    return words, problems

"""Words that a user types, and that come from no file."""

from lexreport.phonetics.segments import Pronunciation
from lexreport.phonetics.symbol_map import decomposed
from lexreport.phonetics.tokeniser import IpaError, Tokeniser
from lexreport.problems import Problem, raise_if_errors
from lexreport.wordlists.notation.detection import usual_symbols
from lexreport.wordlists.notation.letters import is_other_script


def read_typed(*texts: str) -> tuple[list[Pronunciation], list[Problem]]:
    """Return the pronunciations of some words, and any warnings. Raises InputError.

    As in a word list, a symbol with one usual meaning, such as š, is read as that.
    """
    symbols = dict(usual_symbols(decomposed(" ".join(texts)), {}))
    words, problems = [], []
    for text in texts:
        try:
            words.append(Tokeniser(None if is_other_script(text) else symbols).read(text))
        except IpaError as error:
            problems.append(Problem("", f'"{text}"', error.cause, error.fix))
            continue
        if words[-1].assumed_ejective:
            cause = "The apostrophe was read as an ejective."
            fix = "Write ʼ for that, ˈ for stress or ʲ for palatalisation."
            problems.append(Problem("", f'"{text}"', cause, fix, is_error=False))
    raise_if_errors(problems)
    return words, problems

"""How rows, columns and languages are named, by settings and in messages."""

from collections.abc import Iterable, Mapping

from lexreport.problems import suggest
from lexreport.wordlists.faults import quoted, refusal
from lexreport.wordlists.model import Language
from lexreport.wordlists.sources.grid import column_letters
from lexreport.wordlists.vocabulary import header_key

# The ways to point at a row or column by position. Messages use the first.
Places = tuple[str, ...]


def places_of_column(index: int) -> Places:
    """Return the names of a column by position: "column C" and "column 3" for index 2."""
    return f"column {column_letters(index)}", f"column {index + 1}"


def find_lines(names: Iterable[str], labels: Mapping[Places, str], file: str) -> dict[Places, str]:
    """Return the lines that a setting's `names` mean, by label or place, each with its name."""
    found: dict[Places, str] = {}
    for name in names:
        key = " ".join(name.casefold().split())
        meant = [places for places, label in labels.items() if label == name] or [
            places
            for places, label in labels.items()
            if key == label.casefold() or key in map(str.casefold, places)
        ]
        if not meant:
            fix = suggest(name, filter(None, labels.values()))
            cause = f"The settings name {quoted(name)}, but the table has no such row or column."
            raise refusal(file, "", cause, f'{fix} A place is written "row 3" or "column C".')
        found |= dict.fromkeys(meant, name)
    return found


def describe_language(name: str, attributes: Mapping[str, str]) -> Language:
    """Return a language with these attributes, of which a Glottocode gets its own field."""
    codes = {key: value for key, value in attributes.items() if header_key(key) == "glottocode"}
    others = {key: value for key, value in attributes.items() if key not in codes}
    return Language(name, name, next(iter(codes.values()), ""), others)

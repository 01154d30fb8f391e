"""Which placemark belongs to which language."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence

from lexreport.wordlists.model import Language
from lexreport.wordlists.places.gazetteer import Placemark


def match_places(
    languages: Sequence[Language], marks: Sequence[Placemark]
) -> dict[str, list[Placemark]]:
    """Return each language's placemarks, by the one column of names that matches the most.

    Other columns are not consulted: a district often bears the name of one of its villages.
    """
    # A table that is keyed by Glottocode, as Glottolog's is, has many languages of the same name.
    keys = Counter(mark.names[0] for mark in marks if mark.names)
    codes = {
        each.glottocode for each in languages if each.glottocode and keys[each.glottocode] == 1
    }
    keyed = {mark.names[0]: mark for mark in marks if mark.names and mark.names[0] in codes}
    by_code = {each.id: [keyed[each.glottocode]] for each in languages if each.glottocode in codes}
    rest = [language for language in languages if language.id not in by_code]
    columns = max((len(mark.names) for mark in marks), default=0) if rest else 0
    matches = [_by_column(rest, marks, column) for column in range(columns)]
    return by_code | max(matches, key=len, default={})


def _by_column(
    languages: Sequence[Language], marks: Sequence[Placemark], column: int
) -> dict[str, list[Placemark]]:
    """Return each language's placemarks: by name or ID, ever more loosely, then Glottocode."""
    found: dict[str, list[Placemark]] = {}
    free = [mark for mark in marks if column < len(mark.names)]
    labels: list[Callable[[Language], str]] = [
        lambda language: language.name,
        lambda language: language.id,
    ]
    for simplify in (str, str.casefold, _letters):
        for label in labels:
            waiting: dict[str, list[Language]] = {}
            for language in languages:
                if language.id not in found:
                    waiting.setdefault(simplify(label(language)), []).append(language)
            unmatched = []
            for mark in free:
                key = simplify(mark.names[column])
                # A spelling that fits two languages is given to neither.
                if key and len(named := waiting.get(key, [])) == 1:
                    found.setdefault(named[0].id, []).append(mark)
                else:
                    unmatched.append(mark)
            free = unmatched
    by_code: dict[str, list[Placemark]] = {}
    for mark in free:
        by_code.setdefault(mark.names[column], []).append(mark)
    for language in languages:
        if language.glottocode and language.glottocode in by_code:
            found.setdefault(language.id, by_code[language.glottocode])
    return found


def _letters(name: str) -> str:
    """Return a name without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name.casefold()))

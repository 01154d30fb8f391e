"""The cognate sets on a concept's page: each with its words aligned in columns."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup, escape

from lexreport.analysis.survey.cognates.sets import GAP_SIGN, Cognates
from lexreport.analysis.variant_clustering import MAX_VARIANTS, NO_WORD, OTHER, commonest_first
from lexreport.arrays import Ints
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.maps.word_map import variant_keys
from lexreport.wordlists.faults import listed

# A longer table is folded, and names fewer of each word's languages.
_MOST_OPEN_ROWS = 30
_NAMED, _NAMED_IF_FOLDED = 12, 2


class SetTable(NamedTuple):
    """A cognate set. `rows` has a table row for each distinct word, and `form` is the commonest.

    `others` lists the words that belong here too, but are aligned in another set.
    """

    name: str
    form: str
    colour: str
    languages: int
    source: str
    rows: Markup
    is_folded: bool
    others: str


class ConceptSets(NamedTuple):
    """A concept's sets, the largest first. The first few have `labels` and a colour on the map.

    `of_language` is the index of each language's largest set among those, or OTHER or NO_WORD.
    """

    tables: list[SetTable]
    labels: list[str]
    of_language: Ints


def concept_sets(maps: SurveyMaps, cognates: Cognates, concept: int) -> ConceptSets:
    """Return the tables of a concept's cognate sets, and their places on the map."""
    sample = maps.result.sample
    members = slice(*np.searchsorted(cognates.member_entry, sample.entry_starts[concept:][:2]))
    entries, sets = cognates.member_entry[members], cognates.member_set[members]
    numbers = range(*cognates.set_starts[concept : concept + 2])
    keys = variant_keys([""] * min(len(numbers), MAX_VARIANTS))
    tables = [
        _set_table(maps, cognates, number, entries[sets == number], keys.get(i, keys[OTHER]).colour)
        for i, number in enumerate(numbers)
    ]
    largest = np.full(len(maps.names), len(numbers))
    np.minimum.at(largest, sample.entry_language[entries], sets - numbers.start)
    of_language = np.where(largest < MAX_VARIANTS, largest, OTHER)
    of_language[~sample.has_word[concept]] = NO_WORD
    labels = [f"{table.form} ({table.name})" for table in tables[:MAX_VARIANTS]]
    return ConceptSets(tables, labels, of_language)


def _set_table(
    maps: SurveyMaps, cognates: Cognates, number: int, entries: Ints, colour: str
) -> SetTable:
    """Return the table of set `number`, which has these entries."""
    sample, is_given = maps.result.sample, cognates.is_given[entries]
    is_mixed = is_given.any() and not is_given.all()
    languages, forms = sample.entry_language[entries].tolist(), list(sample.entries.forms[entries])
    speakers: dict[str, list[str]] = {}
    others = []
    for language, form, alignment, given, is_own in zip(
        languages,
        forms,
        cognates.alignments[entries],
        is_given.tolist(),
        (cognates.of_entry[entries] == number).tolist(),
        strict=True,
    ):
        name = maps.names[language] + (" (automatic)" if is_mixed and not given else "")
        if is_own:
            speakers.setdefault(alignment, []).append(name)
        else:
            others.append(f"{form} ({name})")
    is_folded = len(speakers) > _MOST_OPEN_ROWS
    rows = [
        _aligned_row(alignment, names, _NAMED_IF_FOLDED if is_folded else _NAMED)
        for alignment, names in sorted(speakers.items(), key=lambda row: (-len(row[1]), row[0]))
    ]
    return SetTable(
        name=cognates.names[number],
        form=commonest_first(forms)[0],
        colour=colour,
        languages=len(set(languages)),
        source="mixed" if is_mixed else "given" if is_given.any() else "automatic",
        rows=Markup("\n".join(rows)),
        is_folded=is_folded,
        others=listed(others, _NAMED),
    )


def _aligned_row(alignment: str, languages: Sequence[str], named: int) -> str:
    """Return a row of HTML. An atlas has some 100,000, so it is terse and made without Jinja."""
    names = ", ".join(languages[:named])
    more = f" +{len(languages) - named}" if len(languages) > named else ""
    cells = str(escape(alignment)).replace(GAP_SIGN, "–").replace(" ", "<td>")
    return f"<tr><td>{cells}<th>{escape(names)}{more}"

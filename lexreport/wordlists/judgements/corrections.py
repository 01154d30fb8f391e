"""The file that `judgements` names: an exported cognates.csv or cognates.tsv, corrected."""

import re
from collections.abc import Iterator, Mapping
from statistics import mode
from typing import NamedTuple

from lexreport.categorical import Categorical
from lexreport.problems import suggest
from lexreport.wordlists.faults import Faults, quoted, quoted_list, refusal
from lexreport.wordlists.judgements.parsing import parse_judgements
from lexreport.wordlists.listing import JudgementCells, Listing, tidy
from lexreport.wordlists.model import Judgement, Words
from lexreport.wordlists.sources.decoding import decode_companion
from lexreport.wordlists.sources.grid import Grid, find_separator, split_table, split_unquoted
from lexreport.wordlists.sources.workbook import Workbook, is_workbook
from lexreport.wordlists.vocabulary import ALIASES, JUDGEMENT_ROLES, header_key

# The headers of each of a row's fields, in order of preference. EDICTOR's own ID means nothing.
_HEADERS = (
    *(ALIASES[role] for role in ("language", "concept")),
    (*ALIASES["form"], *ALIASES["ipa"]),
    ("word_id", "id"),
    *(ALIASES[role] for role in JUDGEMENT_ROLES),
)
# A word's language and concept by name, and its form.
_Key = tuple[str, ...]


class _Correction(NamedTuple):
    """One row of the file. `id` only tells apart words with the same `key`."""

    row: int
    key: _Key
    id: str
    cells: JudgementCells


def with_corrections(
    words: Words, listing: Listing, data: bytes, file: str, faults: Faults
) -> Words:
    """Return the words with the file's judgements in place of the list's own.

    Rows are matched by language, concept and form, so either file may gain rows or be sorted.
    """
    grid, is_edictor = _table(data, file, faults)
    by_key: dict[_Key, list[_Correction]] = {}
    for correction in _corrections(grid):
        by_key.setdefault(correction.key, []).append(correction)
    known = _words_by_key(words, listing)
    corrected: dict[int, Judgement] = {}
    for key, rows in by_key.items():
        # IDs may be row numbers that have moved since the export, but their order stays.
        indices = sorted(known.get(key, ()), key=lambda at: (len(words.ids[at]), words.ids[at]))
        rows.sort(key=lambda each: (len(each.id), each.id))
        for index, (row, _, _, cells) in zip(indices, rows, strict=False):
            corrected[index] = parse_judgements(cells, 1, key[0], (file, row), faults)[0]
        # A row that says nothing, or only what another says, does no harm.
        harmless = [JudgementCells(), JudgementCells("0"), *(r.cells for r in rows[: len(indices)])]
        for spare in rows[len(indices) :]:
            if spare.cells not in harmless:
                _report_misfit(spare, known, file, faults)

    renumbered = _renumbered_sets(words, corrected) if is_edictor else {}
    judgements = []
    for index, (concept, own) in enumerate(zip(words.concepts, words.judgements, strict=True)):
        first, *further = (
            renumbered.get((concept, code), code) for code in (own.cognate_set, *own.further_sets)
        )
        new = corrected.get(index, Judgement())
        # EDICTOR's file holds one set for a word. If that is unchanged, the others stay too.
        if not new.cognate_set or (is_edictor and new.cognate_set == first):
            new = new._replace(cognate_set=first, further_sets=tuple(further))
        judgements.append(new._replace(loan=own.loan, donor=own.donor) if new.loan is None else new)
    return words.replace(judgement=Categorical.of(judgements))


def _table(data: bytes, file: str, faults: Faults) -> tuple[Grid, bool]:
    """Return the cells of a workbook's first sheet or of text, and whether it is EDICTOR's."""
    if is_workbook(data, file):
        return next(iter(Workbook(data, file).grids.values()), Grid(file, [])), False
    text = decode_companion(data, "", file, faults)
    if re.search(r"^ID\t.*\bCOGID\b", text[:100_000], re.MULTILINE):
        return split_unquoted(re.sub(r"(?m)^[#@].*", "", text), "\t", file), True
    return split_table(text, find_separator(text, {}, file), file), False


def _corrections(grid: Grid) -> Iterator[_Correction]:
    """Yield the rows under the first header that has a language, concept, form and judgement."""
    for start, header in grid.numbered():  # noqa: B007 (the rows below `start` are read next)
        keys = list(map(header_key, header))
        columns = [next((keys.index(h) for h in each if h in keys), None) for each in _HEADERS]
        if None not in columns[:3] and columns[4:] != [None] * len(JUDGEMENT_ROLES):
            break
    else:
        cause = "No header has the columns language, concept, form and cognate_set (or loan)."
        fix = "Start from a survey's cognates.csv or cognates.tsv, and keep its first row."
        raise refusal(grid.file, "", cause, fix)
    for row, cells in grid.numbered(after=start):
        fields = [cells[at] if at is not None and at < len(cells) else "" for at in columns]
        language, concept, form, word_id, cognate, loan, donor = map(_comparable, fields)
        # An & joins a word's several sets, but "salt & pepper_1" is a set named after its concept.
        joint = f"&(?= ?{re.escape(concept)})" if "&" in concept else "&"
        sets = tuple(filter(None, map(str.strip, re.split(joint, cognate))))
        judged = JudgementCells(cognate, loan, donor, sets if len(sets) > 1 else ())
        if language or form:
            yield _Correction(row, (language, concept, form), word_id, judged)


def _comparable(cell: str) -> str:
    """Return text without our guarding apostrophe, and alike where spreadsheets retype it."""
    text = re.sub(r"^'(?=[=+\-@])|^0+(?=\d+$)", "", tidy(cell))
    return text.lower() if text.lower() in ("true", "false") else text


def _words_by_key(words: Words, listing: Listing) -> dict[_Key, list[int]]:
    """Return the indices of the words that have each language, concept and form."""
    languages = {each.id: _comparable(each.name) for each in listing.languages}
    concepts = {each.id: _comparable(each.name) for each in listing.concepts}
    columns = zip(words.languages, words.concepts, words.forms.map(_comparable), strict=True)
    known: dict[_Key, list[int]] = {}
    for index, (language, concept, form) in enumerate(columns):
        known.setdefault((languages[language], concepts[concept], form), []).append(index)
    return known


def _renumbered_sets(
    words: Words, corrected: Mapping[int, Judgement]
) -> dict[tuple[str, str], str]:
    """Return the number that EDICTOR's file has for each of the list's sets, by concept and code.

    It is the one that most of the set's words have. Words added since the export need it.
    """
    numbers: dict[tuple[str, str], list[str]] = {}
    for index, new in corrected.items():
        if new.cognate_set and (code := words.judgements[index].cognate_set):
            numbers.setdefault((words.concepts[index], code), []).append(new.cognate_set)
    own_codes = set(zip(words.concepts, (each[0] for each in words.judgements), strict=True))
    return {
        (concept, code): number
        for (concept, code), found in numbers.items()
        # One of the list's own codes is a correction of those words, and no new name for the set.
        if (concept, number := mode(found)) not in own_codes
    }


def _report_misfit(
    correction: _Correction, known: Mapping[_Key, list[int]], file: str, faults: Faults
) -> None:
    """Warn of a row that fits no word, saying which of its three names fails."""
    language, concept, form = correction.key
    cause, fix = f"{quoted(language)} has no word {quoted(form)} for {quoted(concept)}", ""
    if correction.key in known:
        cause, fix = f"Another row judges {quoted(form)} in {quoted(language)}", "Keep one."
    elif faults.will_show("misfit"):
        if forms := [key[2] for key in known if key[:2] == (language, concept)]:
            fix = f"It has {quoted_list(forms)}: correct the form or delete the row."
        elif language not in (languages := {key[0]: None for key in known}):
            fix = suggest(language, languages)
        else:
            fix = "Correct the concept, or delete the row."
    faults.warn(file, correction.row, f"{cause}, so this judgement is not used.", fix, "misfit")

"""Which column of a table with a row for each word holds what."""

import json
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from lexreport.problems import Problem, raise_if_errors, suggest
from lexreport.wordlists.faults import listed, quoted, refusal
from lexreport.wordlists.formats.common.cells import Cells
from lexreport.wordlists.formats.common.row_store import Rows
from lexreport.wordlists.reading import Unsettled
from lexreport.wordlists.vocabulary import (
    ALIASES,
    CONCEPT_WORDS,
    FORM_WORDS,
    IPA_WORDS,
    JUDGEMENT_ROLES,
    LANGUAGE_WORDS,
    NOTE_WORDS,
    NUMBER_WORDS,
    SPELLING_WORDS,
    header_key,
    says,
)

# Each role's column indices, in order of preference.
Columns = dict[str, list[int]]
_SEGMENT_WORDS = frozenset(ALIASES["segments"])


def choose_columns(
    header: Sequence[str],
    rows: Rows,
    named: Mapping[str, Sequence[str]],
    declared: Mapping[str, Sequence[int]],
    *,
    file: str,
    row: int,
) -> Columns:
    """The user's settings (`named`) come first, then the metadata (`declared`), then aliases."""
    problems: list[Problem] = []
    keys = [header_key(name) for name in header]

    def find(name: str, *, exact_first: bool) -> list[int]:
        exact = [index for index, text in enumerate(header) if exact_first and text == name]
        found = exact or [index for index, key in enumerate(keys) if key == header_key(name)]
        if len(found) > 1:
            cause = f"{len(found)} columns are headed {quoted(name)}."
            problems.append(Problem(file, str(row), cause, "Rename all but one of them."))
        return found[:1]

    chosen: Columns = {role: [] for role in ALIASES}
    for role, names in named.items():
        for name in names:
            if not (found := find(name, exact_first=True)):
                cause = f"There is no column {quoted(name)}, which columns.{role} names."
                problems.append(Problem(file, str(row), cause, suggest(name, filter(None, header))))
            chosen[role] += found

    taken = {index for found in (*chosen.values(), *declared.values()) for index in found}
    for role, aliases in ALIASES.items():
        # Whoever names an IPA column wants it read, though segments would otherwise come first.
        if role in named or (role == "segments" and named.get("ipa")):
            continue
        free = (alias for alias in aliases if alias in keys and keys.index(alias) not in taken)
        if role in declared:
            chosen[role] = list(declared[role])
        elif alias := next(free, None):
            # Two columns of judgements are no reason to refuse the words.
            is_optional = role in JUDGEMENT_ROLES
            chosen[role] = [keys.index(alias)] if is_optional else find(alias, exact_first=False)
    raise_if_errors(problems)

    missing = [role for role in ("language", "concept") if not chosen[role]]
    missing += [] if chosen["segments"] or chosen["ipa"] or chosen["form"] else ["ipa"]
    if missing == ["ipa"] and (unread := unread_pronunciations(header, rows, chosen)):
        index, role = next(iter(unread.items()))
        chosen[role] = [index]
    elif missing:
        if missing == ["concept"] and (chosen["ipa"] or chosen["segments"]):
            # Beside a column of IPA, "Word" may head the glosses.
            chosen["form"] = []
        guess = {role: header[at] for role, at in _guess(header, rows, chosen, missing).items()}
        _refuse_headless(header, rows, guess.values(), file, row)
        offer = {role: "…" for role in missing if role != "ipa" or "form" not in guess} | guess
        headers = listed([quoted(name) for name in header if name], 12)
        cause = f"There is no {' and no '.join(missing)} column among {headers}."
        fix = f"Say which holds what: {columns_setting({**named, **offer})}."
        settled = {} if "…" in offer.values() else {"columns": {**named, **guess}}
        raise Unsettled(Problem(file, str(row), cause, fix), settled)
    return chosen


def _refuse_headless(
    header: Sequence[str], rows: Rows, guessed: Iterable[str], file: str, row: int
) -> None:
    """A header that recurs in its own column is a first word, which `columns` would lose."""
    for index in map(header.index, guessed):
        if list(rows.column(index).map(str.strip)).count(header[index]) > 1:
            cause = f"The table seems to have no header: {quoted(header[index])} recurs below."
            fix = "Add a first row that heads its columns language, concept and ipa."
            raise refusal(file, row, cause, fix)


def columns_setting(columns: Mapping[str, object]) -> str:
    pairs = (f"{role} = {json.dumps(each, ensure_ascii=False)}" for role, each in columns.items())
    return f"columns = {{ {', '.join(pairs)} }}"


def unread_pronunciations(header: Sequence[str], rows: Rows, chosen: Columns) -> dict[int, str]:
    """Unused columns that are headed as transcriptions, the likeliest first, with their roles."""
    used = {index for indices in chosen.values() for index in indices}
    found = {
        index: "segments" if says(name, _SEGMENT_WORDS) else "ipa"
        for index, name in enumerate(header)
        if index not in used and says(name, IPA_WORDS) and not says(name, NOTE_WORDS)
    }
    cells = {index: _column(rows, index) for index in found}
    worthy = [index for index in found if cells[index].sample and not cells[index].are_codes]
    worthy.sort(key=lambda index: (found[index] != "segments", -cells[index].filled))
    return {index: found[index] for index in worthy}


def crossing(header: Sequence[str], rows: Rows) -> tuple[int, int] | None:
    """Two columns of repeated names whose pairs hardly repeat: languages and concepts."""
    columns = {index: _column(rows, index) for index, name in enumerate(header) if name}
    repeating = []
    for index, cells in columns.items():
        if cells.filled < 0.9 or cells.codes > 0.5 or cells.ipa > 0.2:
            continue
        if cells.distinct <= 0.6:
            repeating.append(index)
        elif not repeating and not says(header[index], NUMBER_WORDS | FORM_WORDS | IPA_WORDS):
            return None  # the labels of a wide table

    def merit(pair: tuple[int, int]) -> tuple[bool, int]:
        first, second = (columns[index] for index in pair)
        pairs = len(set(zip(first.cells, second.cells, strict=True)))
        sizes = len(set(first.values)), len(set(second.values))
        is_grid = min(sizes) > 1 and pairs > max(sizes) and 3 * pairs >= sizes[0] * sizes[1]
        headed = sum(says(header[index], LANGUAGE_WORDS | CONCEPT_WORDS) for index in pair)
        return is_grid and pairs >= 0.6 * len(rows), headed * len(rows) + pairs

    best = max(combinations(repeating[:8], 2), key=merit, default=None)
    return best if best and merit(best)[0] else None


def _column(rows: Rows, index: int) -> Cells:
    return Cells(list(rows.column(index)))


def _guess(
    header: Sequence[str], rows: Rows, chosen: Columns, missing: Sequence[str]
) -> dict[str, int]:
    used = {index for indices in chosen.values() for index in indices}
    free = {at: _column(rows, at) for at, name in enumerate(header) if name and at not in used}
    crossed = crossing(header, rows) or ()

    def merit(role: str, at: int) -> tuple[float, ...]:
        own, other = (LANGUAGE_WORDS, CONCEPT_WORDS)[:: 1 if role == "language" else -1]
        headed = says(header[at], own) - says(header[at], other)
        looks = free[at].glosses - free[at].names + free[at].distinct
        is_candidate = headed > 0 or at in crossed or (role == "concept" and free[at].glosses > 0.3)
        return is_candidate, -free[at].are_codes, headed, looks if role == "concept" else -looks

    guess = {}
    for role in ("language", "concept"):
        if role in missing and (merits := {at: merit(role, at) for at in free}):
            best = max(merits, key=merits.__getitem__)
            if merits[best][0]:
                guess[role] = best
                del free[best]
    if "ipa" in missing:
        likeness = {
            at: 2 * says(header[at], IPA_WORDS)
            + 2 * cells.ipa
            + says(header[at], FORM_WORDS | SPELLING_WORDS)
            + cells.distinct * cells.filled
            for at, cells in free.items()
            if cells.values and not cells.are_codes and not says(header[at], NOTE_WORDS)
        }
        if likeness:
            best = max(likeness, key=likeness.__getitem__)
            guess["ipa" if says(header[best], IPA_WORDS) or free[best].ipa else "form"] = best
    return guess

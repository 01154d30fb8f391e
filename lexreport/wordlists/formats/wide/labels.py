"""Which row, and which column, of a wide table holds the labels."""

from collections.abc import Collection, Sequence

from lexreport.wordlists.formats.common.cells import Cells
from lexreport.wordlists.formats.wide.lines import Line
from lexreport.wordlists.vocabulary import (
    ALIASES,
    COGNATE_WORDS,
    CONCEPT_CODES,
    CONCEPT_GROUPS,
    CONCEPT_WORDS,
    FORM_WORDS,
    IPA_WORDS,
    LANGUAGE_CODES,
    LANGUAGE_DETAILS,
    LANGUAGE_WORDS,
    NOTE_WORDS,
    NUMBER_WORDS,
    PLURAL_WORDS,
    SINGULAR_WORDS,
    SPELLING_WORDS,
    WORD_CLASSES,
    header_key,
    is_classification,
    is_coordinate,
    says,
)

# How many lines of numbers, groups and the like may stand before the labels.
MOST_BEFORE = 15
LABEL_HEADERS = frozenset(
    (*ALIASES["language"], *ALIASES["concept"], *LANGUAGE_WORDS, *CONCEPT_WORDS, "word", "words")
)
_SIDE_HEADERS = CONCEPT_GROUPS | CONCEPT_CODES | WORD_CLASSES | LANGUAGE_CODES | LANGUAGE_DETAILS
_PART_WORDS = IPA_WORDS | SPELLING_WORDS | FORM_WORDS | COGNATE_WORDS | NOTE_WORDS
_PART_WORDS |= SINGULAR_WORDS | PLURAL_WORDS


def label_row(rows: Sequence[Sequence[str]], body: Cells, mentioned: Collection[str]) -> int:
    """The index of the first row, unless that numbers or groups the columns that a later names."""
    start = max(next((at for at, cell in enumerate(rows[0]) if cell.strip()), 0), 1)
    first, is_family = Cells(rows[0][start:]), is_classification(rows[0][0])
    is_coarse = first.distinct < 0.8 or first.filled < 0.8
    is_replaceable = first.are_codes or first.other_script > 0.5 > body.other_script
    candidates = {}
    for at, row in enumerate(rows[1:MOST_BEFORE], 1):
        cells = Cells(row[start:])
        if not (is_replaceable or is_coarse or is_family) or cells.ipa > 0.3 or is_subheader(row):
            break
        if _is_language(row[0].strip(), cells, mentioned):
            break
        if cells.distinct < 0.8 or cells.are_codes or is_classification(row[0]):
            continue
        is_better = is_replaceable or len(set(cells.values)) > len(set(first.values))
        is_numbering = first.are_codes and says(rows[0][0], NUMBER_WORDS)
        if ((is_family or is_numbering) and header_key(row[0]) in LABEL_HEADERS) or (
            is_better and (_are_names(cells, body) or (first.are_codes and _stand_out(cells, body)))
        ):
            candidates[at] = (cells.glosses >= 0.25, cells.other_script < 0.5)
        elif not cells.other_script:
            break
    return max(candidates, key=candidates.__getitem__, default=0)


def label_column(columns: Sequence[Line], body: Cells, mentioned: Collection[str]) -> int:
    """The index of the first column, unless that holds no labels and a later one does."""
    first = columns[0]
    if len(columns) < 3 or (first.key in LABEL_HEADERS and not first.look.are_codes):
        return 0
    if beside := _beside_parts(columns):
        return beside
    # "language" and "word" can be concepts, but "concept" is never a language.
    if first.key and (headed := [at for at, each in enumerate(columns) if each.key == "concept"]):
        return headed[0]
    is_aside = first.look.are_codes or _is_side_header(first.label)
    is_doubtful = (
        first.look.ipa > 0.5
        or first.look.filled < 0.6
        or first.look.distinct <= 0.75
        or first.look.other_script > 0.5 > body.other_script
        or not (first.label or columns[1].label)
    )
    candidates = {}
    for at, column in enumerate(columns[:MOST_BEFORE] if is_aside or is_doubtful else ()):
        cells, is_headed = column.look, _names_labels(column.label)
        if cells.are_codes or cells.ipa > 0.3 or not cells.values or _is_side_header(column.label):
            continue
        if at and _is_language(column.label, cells, mentioned):
            continue
        follows_numbers = (says(first.label, NUMBER_WORDS) or not column.label) and all(
            each.look.are_codes or _is_side_header(each.label) for each in columns[:at]
        )
        if (
            not any(each.label for each in columns[: at + 1])
            or not at
            or follows_numbers
            or _are_names(cells, body)
            # "village" and "item" can be concepts, so a header counts only with other evidence.
            or (is_headed and ((is_aside and at < 4) or (cells.are_plain and body.ipa > 0.3)))
            or (is_aside and _stand_out(cells, body))
        ):
            variety = len(set(cells.values)) / len(cells.cells)
            candidates[at] = (is_headed, variety > 0.75, cells.other_script < 0.5)
    return max(candidates, key=candidates.__getitem__, default=0)


def is_subheader(row: Sequence[str]) -> bool:
    """Whether a row says which part of a language each column holds: IPA, spelling, cognates."""
    cells = [cell for cell in row[1:200] if cell.strip() and header_key(cell) not in LABEL_HEADERS]
    parts = [cell for cell in cells if says(cell[:60], _PART_WORDS)]
    # The words for a first concept such as "word" may be all alike, but are not called IPA.
    is_telling = len(set(parts)) > 1 or any(says(part, IPA_WORDS) for part in parts)
    return is_telling and len(parts) > max(len(set(parts)), 0.5 * len(cells))


def is_part(subheader: str) -> bool:
    return header_key(subheader) not in LABEL_HEADERS and says(subheader[:60], _PART_WORDS)


def _beside_parts(columns: Sequence[Line]) -> int:
    """Where a second header row makes the first column part of a language, one that is none."""
    first, second = columns[:2]
    is_shared = not (first.label and second.label) or first.label == second.label
    if not (is_shared and is_part(first.subheader) and is_part(second.subheader)):
        return 0
    merits = {
        at: (is_headed, column.look.glosses)
        for at, column in enumerate(columns)
        if not is_part(column.subheader) and not _is_side_header(column.subheader)
        if column.look.filled > 0.6 and column.look.ipa < 0.3 and not column.look.are_codes
        if (is_headed := _names_labels(column.label) or _names_labels(column.subheader))
        or not column.label
    }
    return max(merits, key=merits.__getitem__, default=0)


def _is_language(label: str, cells: Cells, mentioned: Collection[str]) -> bool:
    """A language that the configuration names gives no labels, unless its words are English."""
    return label in mentioned and cells.glosses < 0.25 and header_key(label) not in LABEL_HEADERS


def _are_names(cells: Cells, body: Cells) -> bool:
    """Whether the cells are names or glosses, in a way that the table's words are not."""
    is_english = cells.glosses >= 0.25 and cells.glosses > 2 * body.glosses
    return is_english or cells.names > 0.5 > body.names


def _stand_out(cells: Cells, body: Cells) -> bool:
    """Whether the cells are plain text in a table of IPA, as glosses in any language are."""
    return cells.are_plain and body.ipa > 0.3 and len(set(cells.values)) >= 8


def _names_labels(header: str) -> bool:
    if header_key(header) in LABEL_HEADERS | {"name"}:
        return True
    return says(header, LANGUAGE_WORDS | CONCEPT_WORDS) and not _is_side_header(header)


def _is_side_header(header: str) -> bool:
    return (
        header_key(header) in _SIDE_HEADERS
        or is_classification(header)
        or is_coordinate(header)
        or says(header, NUMBER_WORDS | NOTE_WORDS | {"code"})
    )

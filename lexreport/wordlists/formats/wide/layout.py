"""Which way round a wide table is. Each sign is positive for languages in the columns."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from lexreport.problems import Problem
from lexreport.wordlists import vocabulary
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import quoted_list
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.common.signature import LineStats, resemblance
from lexreport.wordlists.formats.wide.lines import SAMPLED_LINES, Line, TablePart
from lexreport.wordlists.reading import IN_COLUMNS, IN_ROWS, Unsettled

# A table with fewer lines either way says too little to be read on a guess.
_ENOUGH_LINES = 5
# The score from which the layout is taken as certain.
_SURE = 2


def find_layout(part: TablePart, decisions: Decisions) -> str:
    """Return the layout that the signs favour, with a warning if they are weak or disagree."""
    across, down = ([x.label for x in lines if x.label] for lines in (part.columns, part.rows))
    # A name in the wrong case still shows the layout, so that it can then be reported as misspelt.
    for fold in (str, str.casefold):
        names = set(map(fold, decisions.mentioned))
        if lead := len(names & {*map(fold, across)}) - len(names & {*map(fold, down)}):
            return IN_COLUMNS if lead > 0 else IN_ROWS
    size = min(len(across), len(down))
    in_columns, in_rows = _kinship(part.columns, part.rows), _kinship(part.rows, part.columns)
    kinship = (in_columns > 3 * in_rows + 0.08) - (in_rows > 3 * in_columns + 0.08)
    # Glosses outrank the corner, since "Word" there may head the row as well as the column.
    score = 4 * (_are_glosses(down, across) - _are_glosses(across, down))
    score += 2 * _corner_sign(part.corner) + 3 * kinship * (size > _ENOUGH_LINES)
    # Weaker signs: names of languages are capitalised or well known, and they are the fewer.
    hint = 2 * (_name_score(across) - _name_score(down))
    hint += (len(down) > 2 * len(across)) - (len(across) > 2 * len(down))
    lean = score or kinship or hint
    layouts = [(IN_COLUMNS, across), (IN_ROWS, down)][:: 1 if lean >= 0 else -1]
    taken, other = (Option(quoted_list(n, 3), {"layout": key}) for key, n in layouts)
    question = "Which are the languages?"
    if abs(score) == _SURE and score * hint < -_SURE:
        decisions.ask(question, taken, other)
    if abs(score) >= _SURE:
        return layouts[0][0]
    if lean and size >= _ENOUGH_LINES:
        cause = "The table does not say which way round it is. The languages seem to be"
        decisions.warn(part.label_row, f"{cause} {taken.label}.", question, taken, other)
        return layouts[0][0]
    cause = (
        f"The languages could be {taken.label} or {other.label}, and the configuration's names "
        "of languages do not tell which."
    )
    fix = (
        f'Check those names, or set layout = "{IN_COLUMNS}" or "{IN_ROWS}". If each row is '
        "one word, head the columns language, concept and ipa."
    )
    problem = Problem(decisions.file, str(part.label_row), cause, fix)
    doubt = Doubt(question, (taken, other), is_applied=False) if lean else None
    raise Unsettled(problem, taken.settings if lean else {}, doubt)


def _kinship(lines: Sequence[Line], crossing: Sequence[Line]) -> float:
    """Return how much neighbouring lines resemble each other: languages do, concepts do not."""
    places = _worded(crossing)
    cells = [[lines[at].cells[place] for place in places] for at in _worded(lines)]
    return fmean([resemblance(a, b) for a, b in pairwise(cells)] or [0])


def _worded(lines: Sequence[Line]) -> list[int]:
    """Return the indices of the first lines that seem to hold words, and no names or codes."""
    stats = enumerate(line.stats for line in lines[: 4 * SAMPLED_LINES])
    return [
        at
        for at, s in stats
        if s.distinct > 0.2 and s.codes < 0.85 and s.capitalised + s.prose < 0.6
    ]


def _are_glosses(labels: Sequence[str], others: Sequence[str]) -> bool:
    """Return whether these labels have many more everyday English glosses than the others."""
    own, other = (sum(map(vocabulary.is_basic_concept, set(each))) for each in (labels, others))
    return own >= max(3, 3 * other, len(set(labels)) / 20)


def _corner_sign(corner: str) -> int:
    """Return 1 if the corner says that concepts stand under it, -1 if languages do, or 0."""
    is_concept = vocabulary.says(corner, vocabulary.CONCEPT_WORDS) or corner.casefold() == "word"
    return is_concept - vocabulary.says(corner, vocabulary.LANGUAGE_WORDS)


def _name_score(labels: Sequence[str]) -> int:
    """Return how much labels look like languages: well known, no glosses, and capitalised."""
    known = sum(map(vocabulary.is_major_language, labels))
    glosses = sum(map(vocabulary.is_basic_concept, labels))
    return 2 * (known - glosses) + (LineStats(labels).capitalised > 0.5)

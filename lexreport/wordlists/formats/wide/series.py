"""Gathers lines of words into languages or concepts, where labels are missing or written twice."""

import re
from collections.abc import Sequence
from itertools import count
from statistics import mean
from typing import NamedTuple

from lexreport.wordlists.faults import listed, quoted
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.wide.lines import Line
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.reading import Role


class Axis(NamedTuple):
    """The lines that run one way. `series` has each language or concept with its lines' indices."""

    lines: Sequence[Line]
    series: dict[str, list[int]]


def gather_series(
    kind: str, lines: Sequence[Line], crossing: Sequence[Line], decisions: Decisions
) -> Axis:
    """Return the lines with their series. `kind` is "language" or "concept"."""
    source = decisions.source
    worded = {
        at: x for at, x in enumerate(lines) if x.role is Role.WORDS and (x.label or x.stats.values)
    }
    labels = [line.label for line in worded.values() if line.label]
    names = set(labels)
    is_habit = len(labels) - len(names) >= max(3, len(labels) / 5)
    continues = _blanks_continue(list(worded.values()), source.blank_labels)
    series: dict[str, list[int]] = {}
    continued, merged, parted = [], [], []
    name, previous = "", -1
    for at, line in worded.items():
        if not line.label and not (continues and name):
            continue
        if not line.label:
            continued.append(line)
        elif line.label not in series:
            name = line.label
        elif source.repeats == "synonyms":
            name = line.label
            merged.append(line)
        elif (
            source.repeats != "apart"
            and lines[previous].label == line.label
            and (is_habit or (kind == "concept" and _agree(crossing, previous, at)))
        ):
            merged.append(line)
        else:
            name = next(new for n in count(2) if (new := f"{line.label} ({n})") not in names)
            names.add(name)
            parted.append(line)
        series.setdefault(name, []).append(at)
        previous = at if line.label else previous

    def explain(found: list[Line], sentence: str, *setting: str) -> None:
        if shown := [*dict.fromkeys(quoted(x.label) if x.label else x.places[0] for x in found)]:
            decisions.explain_labels(found[0].row, f"{sentence}: {listed(shown, 4)}.", *setting)

    sentence = f"Lines without a {kind} hold synonyms for the {kind} before"
    explain(continued, sentence, "blank_labels", "repeat", "skip")
    explain(merged, f"Lines with the same {kind} hold synonyms", "repeats", "adjacent", "apart")
    sentence = f"A {kind} that is named again is read as another, with a number"
    explain(parted, sentence, "repeats", "adjacent", "synonyms")
    return Axis(lines, series)


def _blanks_continue(lines: Sequence[Line], setting: str) -> bool:
    """Return whether lines without a label hold further synonyms: they are several, and emptier."""
    blank = [line.stats.filled for line in lines if not line.label]
    if setting or len(blank) < 2 or len(blank) == len(lines):
        return setting == "repeat"
    return mean(blank) < 0.75 * mean(line.stats.filled for line in lines if line.label)


def _agree(crossing: Sequence[Line], first: int, second: int) -> bool:
    """Return whether two lines have the same number and gloss. 14a and 14b count as the same."""

    def stem(cell: str) -> str:
        return re.sub(r"(?<=\d)[a-z]$", "", tidy(cell))

    keys = (
        x.cells for x in crossing if x.role in (Role.NUMBERS, Role.GLOSS) and x.stats.filled > 0.9
    )
    return all(stem(cells[second]) in ("", stem(cells[first])) for cells in keys)

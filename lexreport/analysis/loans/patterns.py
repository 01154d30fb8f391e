"""Trigram models of a language's sound patterns. A form is never scored by its own counts."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.forms import NOTHING, Forms
from lexreport.arrays import Floats, Ints, compiled, ints

# How many observations the shorter context is worth, to a context of none, one and two sounds.
_SMOOTHING = (10.0, 30.0, 40.0)


class Examples(NamedTuple):
    """Strings to learn from, each with a weight, and sorted by the form that must not see it."""

    codes: Ints
    start: Ints
    weight: Floats
    hidden_from: Ints


class Patterns:
    """Models over one language's forms."""

    def __init__(self, forms: Forms) -> None:
        self._forms = forms
        self._numbers = ints(np.arange(len(forms.starts) - 1))
        size = len(forms.sounds) + 1
        self._frequency = np.bincount(forms.codes) / len(forms.codes)
        # Rows of counts: no context, each sound, each pair that the forms have, and other pairs.
        occurs = np.zeros((size, size), dtype=bool)
        occurs[np.roll(forms.codes, 1), forms.codes] = occurs[NOTHING, NOTHING] = True
        self._rows = int(size + occurs.sum() + 2)
        self._pair_row = np.full((size, size), self._rows - 1, dtype=np.int64)
        self._pair_row[occurs] = np.arange(size + 1, self._rows - 1)

    def log_chances(self, weight: Floats, more: Examples | None = None) -> Floats:
        """The log chance of each position of `forms.codes`, learnt from the weighted forms."""
        forms = self._forms
        examples = Examples(forms.codes, forms.starts[:-1].copy(), weight, self._numbers)
        if more is not None:
            hidden_from = np.concatenate([self._numbers, more.hidden_from])
            order = np.argsort(hidden_from, kind="stable")
            examples = Examples(
                np.concatenate([forms.codes, more.codes]),
                np.concatenate([examples.start, more.start + len(forms.codes)])[order],
                np.concatenate([weight, more.weight])[order],
                hidden_from[order],
            )
        # The last column holds each row's total.
        counts = np.zeros((self._rows, len(self._frequency) + 1))
        bounds = ints(np.searchsorted(examples.hidden_from, np.arange(len(forms.starts))))
        chances = _chances(forms.starts, examples, bounds, self._frequency, self._pair_row, counts)
        return np.log(chances)


@compiled
def _count(
    examples: Examples, first: int, stop: int, sign: float, pair_row: Ints, counts: Floats
) -> None:
    for example in range(first, stop):
        weight, position = sign * examples.weight[example], examples.start[example]
        before = last = NOTHING
        while True:
            sound = examples.codes[position]
            for row in (0, 1 + last, pair_row[before, last]):
                counts[row, sound] += weight
                counts[row, -1] += weight
            if sound == NOTHING:
                break
            before, last, position = last, sound, position + 1


@compiled
def _chances(
    starts: Ints,
    examples: Examples,
    bounds: Ints,
    frequency: Floats,
    pair_row: Ints,
    counts: Floats,
) -> Floats:
    """`examples.codes` begins with the forms. `starts` divides those, and `bounds` the examples."""
    chances = np.zeros(starts[-1])
    _count(examples, bounds[0], bounds[-1], 1.0, pair_row, counts)
    for form in range(len(starts) - 1):
        first, stop = bounds[form], bounds[form + 1]
        _count(examples, first, stop, -1.0, pair_row, counts)
        before = last = NOTHING
        for position in range(starts[form], starts[form + 1]):
            sound = examples.codes[position]
            chance = frequency[sound]
            for order, row in enumerate((0, 1 + last, pair_row[before, last])):
                worth = _SMOOTHING[order]
                chance = (counts[row, sound] + worth * chance) / (counts[row, -1] + worth)
            chances[position] = chance
            before, last = last, sound
        _count(examples, first, stop, 1.0, pair_row, counts)
    return chances

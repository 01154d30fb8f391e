"""Trigram models of a language's sound patterns. A form is never scored by its own counts."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.forms import NOTHING, Forms
from lexreport.arrays import Floats, Ints, dense_ranks

# The contexts are the kind of the last sound, that sound, and the last two. Without the first, a
# short list would not learn that vowels follow consonants, and any source would seem to explain it.
# These are how many observations the next wider context is worth to each.
_SMOOTHING = (10.0, 40.0, 80.0)


class _Tally(NamedTuple):
    """By position: the number of what is counted there, and how often its own form has it."""

    item: Ints
    in_form: Ints

    def elsewhere(self, weight: Floats) -> Floats:
        """Return, for each position, the weighted count of its item in the other forms."""
        return np.maximum(np.bincount(self.item, weight)[self.item] - self.in_form * weight, 0)


class Patterns:
    """Interpolated trigram models over one language's forms, for any weighting of them."""

    def __init__(self, forms: Forms) -> None:
        def tally(keys: Ints) -> _Tally:
            item = dense_ranks(keys)
            own = dense_ranks(item * len(forms.length) + forms.form)
            return _Tally(item, np.bincount(own)[own])

        self._form = forms.form
        self._frequency = np.bincount(forms.codes)[forms.codes] / len(forms.codes)
        self._levels = []
        size = len(forms.sounds)
        last, before_last = (
            np.where(forms.before >= back, np.roll(forms.codes, back), NOTHING) for back in (1, 2)
        )
        for context in forms.kinds[last], last, last * size + before_last:
            self._levels.append((tally(context), tally(context * size + forms.codes)))

    def log_probabilities(self, weight: Floats) -> Floats:
        """Return each position's log probability, learnt from the other forms, so weighted."""
        weight, probability = weight[self._form], self._frequency
        for (context, sound), pseudocounts in zip(self._levels, _SMOOTHING, strict=True):
            seen = sound.elsewhere(weight) + pseudocounts * probability
            probability = seen / (context.elsewhere(weight) + pseudocounts)
        return np.log(probability)

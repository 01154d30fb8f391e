"""How likely a word is as a rendering of a source word, by correspondences that can be learnt.

The source's stem is copied sound by sound, with changes, losses and additions. Either word may
have more before or after the stem. What the borrowed word has there is native material, so it is
evidence neither way, but it has a price, which is low at a word or morpheme boundary.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.forms import NOTHING, Forms, Sound
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Floats, Ints, compiled, ints
from lexreport.phonetics.segments import CONSONANT_FEATURES, VOWEL_FEATURES

# A form is scored by what the forms of the other groups teach, so no match can vouch for itself.
_GROUPS = 5
# Before anything is learnt: the chances that a sound is lost, added, or replaced by any other.
_LOST, _ADDED, _ARBITRARY = 0.07, 0.04, 0.03
# How many observed sounds those first guesses are worth.
_GUESS_WORTH, _ADDED_GUESS_WORTH = 5.0, 50.0
_VOWEL_SCALES = {"zone": 1.5, "openness": 1.5, "round": 1.0, "long": 0.5, "nasal": 0.5}
_VOWEL_TO_ITS_GLIDE, _VOWEL_TO_CONSONANT = 2.0, 12.0
_APPROXIMANT, _PALATAL = 7, 7
# The chances that nothing stands before the stem, and nothing after it.
_BARE_WORD, _BARE_SOURCE = (0.9, 0.7), (0.95, 0.8)
# If something does, and no boundary marks it: the chance of one sound, and of each further one.
_SHORTEST_AFFIX, _LONGER_AFFIX = 0.28, 0.6
# A match less sure than this teaches too little to be worth aligning again.
_LEAST_LESSON = 0.01
_START, _CHANGE, _ADD, _LOSE = range(4)


class _Strings(NamedTuple):
    """Forms, with the log chance that the stem opens, or closes, before each position."""

    codes: Ints
    starts: Ints
    opens: Floats
    closes: Floats


class Correspondences:
    """Tables (groups, source codes, codes) of log chances; row NOTHING is for added sounds."""

    def __init__(self, shortlist: Shortlist) -> None:
        forms = shortlist.forms
        self._shortlist = shortlist
        self._words = _with_stems(forms, _BARE_WORD)
        self._sources = _with_stems(shortlist.sources, _BARE_SOURCE)
        self._frequency = np.bincount(forms.codes).astype(np.float64) + 0.5
        self._frequency[NOTHING] = 0
        self._frequency /= self._frequency.sum()
        self._guess = _first_guess(shortlist.sources.sounds, forms.sounds, self._frequency)

    def untaught(self) -> Floats:
        return self._table(np.zeros((_GROUPS, *self._guess.shape)))

    def log_odds(self, table: Floats, native: Floats) -> Floats:
        """Each pair's log odds, against `native`, the log chance of each position as native."""
        pairs = ints(np.arange(len(self._shortlist.cell)))
        return self._aligned(table, native, pairs, np.zeros(len(pairs)))[0]

    def taught(self, table: Floats, native: Floats, lesson: Floats) -> Floats:
        """The table that follows from the pairs' alignments, each counted `lesson` times."""
        pairs = ints(np.flatnonzero(lesson >= _LEAST_LESSON))
        counts = self._aligned(table, native, pairs, lesson[pairs])[1]
        return self._table(np.maximum(counts.sum(axis=0) - counts, 0))

    def _aligned(
        self, table: Floats, native: Floats, pairs: Ints, lesson: Floats
    ) -> tuple[Floats, Floats]:
        form, source = self._shortlist.form[pairs], self._shortlist.source[pairs]
        counts = np.zeros(table.shape)
        odds = _align(self._words, self._sources, form, source, table, native, lesson, counts)
        return odds, counts

    def _table(self, counts: Floats) -> Floats:
        seen = counts.sum(axis=2, keepdims=True)
        chance = (counts + _GUESS_WORTH * self._guess) / (seen + _GUESS_WORTH)
        added = counts[:, NOTHING] + _ADDED_GUESS_WORTH * _ADDED * self._frequency
        chance[:, NOTHING] = added / (seen.sum(axis=1) + _ADDED_GUESS_WORTH)
        chance[:, NOTHING, NOTHING] = 1
        return np.asarray(np.log(chance))


def usual_renderings(table: Floats) -> Ints:
    """The likeliest sound for each source sound."""
    usual = 1 + table[:, :, 1:].sum(axis=0).argmax(axis=1)
    usual[NOTHING] = NOTHING
    return ints(usual)


def _first_guess(sources: Sequence[Sound], sounds: Sequence[Sound], frequency: Floats) -> Floats:
    """A source sound becomes one of the nearest that the language has, the commoner the rather."""
    near = np.exp(-_distances(sources, sounds)) * np.sqrt(frequency[1:])
    near /= near.sum(axis=1, keepdims=True)
    guess = np.full((len(sources) + 1, len(frequency)), _LOST)
    guess[1:, 1:] = (1 - _LOST) * ((1 - _ARBITRARY) * near + _ARBITRARY * frequency[1:])
    return guess


def _distances(first: Sequence[Sound], second: Sequence[Sound]) -> Floats:
    """The paper's ρ, extended so that w and j may stand for u and i."""
    (vowel, features, glide), (other_vowel, other_features, other_glide) = map(
        _described, (first, second)
    )
    within = np.abs(features[:, None] - other_features).sum(axis=2)
    across = np.where(glide[:, None] * other_glide > 0, _VOWEL_TO_ITS_GLIDE, _VOWEL_TO_CONSONANT)
    return np.where(vowel[:, None] == other_vowel, within, across)


def _described(sounds: Sequence[Sound]) -> tuple[Ints, Floats, Ints]:
    """Whether each is a vowel; its scaled features; and 1 if it is like w, -1 like j, else 0."""
    features = np.zeros((len(sounds), len(CONSONANT_FEATURES)))
    glide = np.zeros(len(sounds), dtype=np.int64)
    for index, sound in enumerate(sounds):
        if sound.is_vowel:
            has = dict(zip(VOWEL_FEATURES, sound.features, strict=True))
            features[index, : len(has)] = [has[name] * _VOWEL_SCALES[name] for name in has]
            if has["openness"] > 0.5:
                glide[index] = 1 if has["round"] else -(has["zone"] < -0.5)
        else:
            has = dict(zip(CONSONANT_FEATURES, sound.features, strict=True))
            features[index] = sound.features
            if has["air_flow"] == _APPROXIMANT and not has["lateral"]:
                glide[index] = 1 if has["coarticulated"] else -(has["zone"] == _PALATAL)
    return ints([sound.is_vowel for sound in sounds]), features, glide


def _with_stems(forms: Forms, bare: tuple[float, float]) -> _Strings:
    def edge(outside: Ints, none: float) -> Floats:
        lengths = np.arange(forms.length.max())
        affix = np.log((1 - none) * _SHORTEST_AFFIX) + np.log(_LONGER_AFFIX) * lengths
        log_chance = np.concatenate([[np.log(none)], affix])[outside]
        log_chance[forms.begins_part] = np.log(1 - none)
        return log_chance

    opens, closes = edge(forms.before, bare[0]), edge(forms.after, bare[1])
    return _Strings(forms.codes, forms.starts, opens, closes)


@compiled
def _align(
    words: _Strings,
    sources: _Strings,
    form: Ints,
    source: Ints,
    table: Floats,
    native: Floats,
    lesson: Floats,
    counts: Floats,
) -> Floats:
    """Each pair's best local alignment (Viterbi). Adds its steps to `counts`, `lesson` times."""
    height = width = 0
    for pair in range(len(form)):
        height = max(height, words.starts[form[pair] + 1] - words.starts[form[pair]])
        width = max(width, sources.starts[source[pair] + 1] - sources.starts[source[pair]])
    score = np.zeros((height, width))
    step = np.zeros((height, width), np.int64)
    odds = np.zeros(len(form))
    for pair in range(len(form)):
        group = form[pair] % len(table)
        at, source_at = words.starts[form[pair]], sources.starts[source[pair]]
        length = words.starts[form[pair] + 1] - at - 1
        best, best_i, best_j = -np.inf, 0, 0
        for i in range(length + 1):
            sound = words.codes[at + i - 1] if i else NOTHING
            as_native = native[at + i - 1] if i else 0.0
            # Where the stem ends the word, the source explains why the word ends there.
            closes = words.closes[at + i] - (native[at + i] if i == length else 0.0)
            for j in range(sources.starts[source[pair] + 1] - source_at):
                source_sound = sources.codes[source_at + j - 1] if j else NOTHING
                value, move = words.opens[at + i] + sources.opens[source_at + j], _START
                if i and j:
                    other = score[i - 1, j - 1] + table[group, source_sound, sound] - as_native
                    if other > value:
                        value, move = other, _CHANGE
                if i:
                    other = score[i - 1, j] + table[group, NOTHING, sound] - as_native
                    if other > value:
                        value, move = other, _ADD
                if j:
                    other = score[i, j - 1] + table[group, source_sound, NOTHING]
                    if other > value:
                        value, move = other, _LOSE
                score[i, j], step[i, j] = value, move
                value += closes + sources.closes[source_at + j]
                if value > best:
                    best, best_i, best_j = value, i, j
        odds[pair] = best

        i, j = best_i, best_j
        while lesson[pair] > 0 and step[i, j] != _START:
            sound = source_sound = NOTHING
            move = step[i, j]
            if move != _LOSE:
                i -= 1
                sound = words.codes[at + i]
            if move != _ADD:
                j -= 1
                source_sound = sources.codes[source_at + j]
            counts[group, source_sound, sound] += lesson[pair]
    return odds

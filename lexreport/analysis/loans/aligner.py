"""The compiled sum over all the ways in which a word could render a source word.

The source's stem is copied sound by sound: each is changed (perhaps into itself) or lost, and
sounds may be added after it. Either word may have more before or after the stem. What the
borrowed word has there is native material, so it is evidence neither way, but it has a price.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from lexreport.analysis.loans.forms import NOTHING
from lexreport.arrays import Flags, Floats, Ints
from lexreport.runtime.compiling import compiled

NO_STEP, CHANGE, ADD, LOSE = range(4)
# Two kinds of choice are made at a source sound: what it becomes, and what is added after it.
RENDERING, ADDITION = range(2)
LEVELS = 3
# How many observations the next wider context is worth, from the widest context to the narrowest.
_WORTH = ((5.0, 10.0, 10.0), (40.0, 40.0, 10.0))
# Keeps the odds of a whole sentence finite.
_MOST = 1e200
# Indices are unsigned, because numba checks every signed one for being negative.
_index: Callable[[Any], int] = np.uint64  # type: ignore[assignment]
_signed: Callable[[int], int] = np.int64  # type: ignore[assignment]
_ONE = _index(1)


class Strings(NamedTuple):
    """Forms, with the chance that the stem opens, or closes, before each position."""

    codes: Ints
    starts: Ints
    opens: Floats
    closes: Floats
    longest: int


class Lessons(NamedTuple):
    """Weighted choices, each with its contexts (lessons, LEVELS). They are sorted by the morpheme
    that taught them, and `bounds` divides them."""

    contexts: Ints
    sound: Ints
    weight: Floats
    bounds: Ints


class Tables(NamedTuple):
    """`contexts` (2, LEVELS, source positions) are those of the sound before each position. Each
    has its `row` of `counts`, whose last column is the total. `guess` is by source code.

    `unheard` (source forms) marks sources from a cluster written without tones: against them,
    the codes marked in `is_tone` are passed over.
    """

    contexts: Ints
    row: Ints
    counts: Floats
    guess: Floats
    unheard: Flags
    is_tone: Flags


@compiled
def align(
    words: Strings,
    sources: Strings,
    form: Ints,
    source: Ints,
    native: Floats,
    morpheme: Ints,
    lessons: Lessons,
    tables: Tables,
    step_starts: Ints,
    steps: Ints,
) -> Floats:
    """Each pair's odds against `native`, the chance of each position as native.

    Pairs are sorted by form, and a form is scored without the lessons of its own morphemes. Where
    `step_starts` leaves a pair room in `steps`, its likeliest alignment is written there, last
    step first, as rows of a move, a word position and the position after the source sound.
    """
    height, width = words.longest + 1, sources.longest + 1
    # The last row of each table. `total` sums over all alignments, and `best` is the likeliest.
    total, best = np.zeros(height), np.zeros(height)
    move = np.zeros((width, height), np.int8)
    # By choice, the chance of the sound at each position, and last that of NOTHING.
    chances = np.zeros((2, height))
    odds, against = np.zeros(len(form)), 1 / native
    contexts, row_of, counts, guess, unheard, is_tone = tables
    codes, starts, opens, closes, _ = words
    source_codes, source_starts, source_opens, source_closes, _ = sources
    is_taught, in_all = len(lessons.sound) > 0, _index(counts.shape[1] - 1)
    _count(lessons, lessons.bounds[0], len(lessons.sound), 1.0, counts)
    for pair in range(len(form)):
        at, source_at = _index(starts[form[pair]]), _index(source_starts[source[pair]])
        length = _index(starts[form[pair] + 1] - starts[form[pair]] - 1)
        if is_taught and (pair == 0 or form[pair - 1] != form[pair]):
            _count_own(lessons, morpheme[at : at + length], -1.0, counts)
        traced, toneless = step_starts[pair + 1] > step_starts[pair], unheard[source[pair]]
        top, stop, in_sum = -1.0, 0.0, 0.0
        top_i = top_j = 0
        for i in range(length + _ONE):
            total[i] = best[i] = 0.0
        for j in range(_index(source_starts[source[pair] + 1]) - source_at):
            place, stopped = source_at + j, stop
            sound_before = source_codes[_signed(place) - 1]
            # A call here would cost more than the arithmetic.
            for choice in range(2):
                guessed = _index(sound_before if choice == RENDERING else NOTHING)
                wide = middle = narrow = _index(0)
                worth = _WORTH[choice]
                if is_taught:
                    wide = _index(row_of[_index(contexts[choice, 0, place])])
                    middle = _index(row_of[_index(contexts[choice, 1, place])])
                    narrow = _index(row_of[_index(contexts[choice, 2, place])])
                if wide or middle or narrow:
                    of_narrow = 1 / (counts[narrow, in_all] + worth[2])
                    of_middle = of_narrow * worth[2] / (counts[middle, in_all] + worth[1])
                    of_wide = of_middle * worth[1] / (counts[wide, in_all] + worth[0])
                    for i in range(length + _ONE):
                        sound = _index(codes[at + i])
                        chance = of_wide * worth[0] * guess[guessed, sound]
                        chance += of_narrow * counts[narrow, sound] + of_wide * counts[wide, sound]
                        # Taking a lesson away may leave a count a rounding error below zero.
                        chances[choice, i] = max(chance + of_middle * counts[middle, sound], 0.0)
                else:
                    for i in range(length + _ONE):
                        chances[choice, i] = guess[guessed, _index(codes[at + i])]
            stop, lose = chances[ADDITION, length], stopped * chances[RENDERING, length]
            may_open, may_close = source_opens[place], stop * source_closes[place]
            changed = added = so_far = diagonal = best_so_far = best_diagonal = 0.0
            for i in range(length + _ONE):
                opened, above = opens[at + i] * may_open, total[i]
                reached = opened + diagonal * changed + above * lose
                total[i] = so_far = min(reached + so_far * added, _MOST)
                # Where the stem ends the word, the source explains why the word ends there.
                closed = closes[at + i]
                closed *= may_close * against[at + i] if i == length else may_close
                in_sum, diagonal = in_sum + so_far * closed, above
                if traced:
                    value, chosen = opened, NO_STEP
                    if best_diagonal * changed > value:
                        value, chosen = best_diagonal * changed, CHANGE
                    if best_so_far * added > value:
                        value, chosen = best_so_far * added, ADD
                    if best[i] * lose > value:
                        value, chosen = best[i] * lose, LOSE
                    best_diagonal, best_so_far = best[i], min(value, _MOST)
                    best[i], move[j, i] = best_so_far, chosen
                    if best_so_far * closed > top:
                        top, top_i, top_j = best_so_far * closed, _signed(i), _signed(j)
                changed = stopped * (chances[RENDERING, i] * against[at + i])
                added = chances[ADDITION, i] * against[at + i]
                if toneless and is_tone[_index(codes[at + i])]:
                    added = 1.0
        odds[pair], row = in_sum, step_starts[pair]
        while traced and move[top_j, top_i] != NO_STEP:
            steps[row, 0] = chosen = move[top_j, top_i]
            steps[row, 1] = _signed(at) + max(top_i - 1, 0)
            steps[row, 2] = _signed(source_at) + top_j
            top_i, top_j, row = top_i - (chosen != LOSE), top_j - (chosen != ADD), row + 1
        if is_taught and (pair == len(form) - 1 or form[pair + 1] != form[pair]):
            _count_own(lessons, morpheme[at : at + length], 1.0, counts)
    return odds


@compiled
def _count(lessons: Lessons, first: int, stop: int, sign: float, counts: Floats) -> None:
    for lesson in range(first, stop):
        for level in range(LEVELS):
            row = lessons.contexts[lesson, level]
            counts[row, lessons.sound[lesson]] += sign * lessons.weight[lesson]
            counts[row, -1] += sign * lessons.weight[lesson]


@compiled
def _count_own(lessons: Lessons, morphemes: Ints, sign: float, counts: Floats) -> None:
    for index, morpheme in enumerate(morphemes):
        earlier = 0
        while morphemes[earlier] != morpheme:
            earlier += 1
        if earlier == index:
            _count(lessons, lessons.bounds[morpheme], lessons.bounds[morpheme + 1], sign, counts)

"""The compiled sum over all the ways in which a word could render a source word.

The source's stem is copied sound by sound: each is changed (perhaps into itself) or lost, and
sounds may be added after it. Either word may have more before or after the stem. What the
borrowed word has there is native material, so it is evidence neither way, but it has a price.
"""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.forms import NOTHING
from lexreport.arrays import Flags, Floats, Ints
from lexreport.compiling import compiled

NO_STEP, CHANGE, ADD, LOSE = range(4)
# Two kinds of choice are made at a source sound: what it becomes, and what is added after it.
RENDERING, ADDITION = range(2)
LEVELS = 3
# How many observations the next wider context is worth, from the widest context to the narrowest.
_WORTH = ((5.0, 10.0, 10.0), (40.0, 40.0, 10.0))
# Keeps the odds of a whole sentence finite.
_MOST = 1e200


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
    """`contexts` (source positions, 2, LEVELS) are those of the sound before each position. Each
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
    # Both tables have a margin of zeros, so cell (j, i) is at [j + 1, i + 1].
    total, best = np.zeros((width + 1, height + 1)), np.zeros((width + 1, height + 1))
    move = np.zeros((width, height), np.int8)
    # By choice, the odds of the sound before each position, and last the chance of NOTHING.
    chances = np.zeros((2, height + 1))
    odds, against = np.zeros(len(form)), 1 / native
    contexts, row_of, counts, guess, unheard, is_tone = tables
    codes, _, opens, closes, _ = words
    _count(lessons, lessons.bounds[0], len(lessons.sound), 1.0, counts)
    for pair in range(len(form)):
        at, source_at = words.starts[form[pair]], sources.starts[source[pair]]
        length = words.starts[form[pair] + 1] - at - 1
        if pair == 0 or form[pair - 1] != form[pair]:
            _count_own(lessons, morpheme[at : at + length], -1.0, counts)
        traced, toneless = step_starts[pair + 1] > step_starts[pair], unheard[source[pair]]
        top, top_i, top_j, stop = -1.0, 0, 0, 0.0
        for j in range(sources.starts[source[pair] + 1] - source_at):
            place, stopped = source_at + j, stop
            # A call here would cost more than the arithmetic.
            for choice in range(2):
                guessed = sources.codes[place - 1] if choice == RENDERING else NOTHING
                wide, middle = (
                    row_of[contexts[place, choice, 0]],
                    row_of[contexts[place, choice, 1]],
                )
                narrow, worth = row_of[contexts[place, choice, 2]], _WORTH[choice]
                of_narrow = 1 / (counts[narrow, -1] + worth[2])
                of_middle = of_narrow * worth[2] / (counts[middle, -1] + worth[1])
                of_wide = of_middle * worth[1] / (counts[wide, -1] + worth[0])
                for i in range(length + 1):
                    sound = np.uint64(codes[np.uint64(at + i)])
                    chance = of_wide * worth[0] * guess[guessed, sound]
                    if wide or narrow:
                        chance += of_narrow * counts[narrow, sound] + of_wide * counts[wide, sound]
                        # Taking a lesson away may leave a count a rounding error below zero.
                        chance = max(chance + of_middle * counts[middle, sound], 0.0)
                    if i < length:
                        chance *= against[np.uint64(at + i)]
                        if toneless and choice == ADDITION and is_tone[sound]:
                            chance = 1.0
                    chances[choice, i + 1] = chance
            stop, lose = chances[ADDITION, length + 1], stopped * chances[RENDERING, length + 1]
            may_open, may_close, so_far = sources.opens[place], stop * sources.closes[place], 0.0
            for i in range(length + 1):
                opened, closed = opens[np.uint64(at + i)] * may_open, closes[np.uint64(at + i)]
                changed, added = stopped * chances[RENDERING, i], chances[ADDITION, i]
                reached = opened + total[j, i] * changed + total[j, i + 1] * lose
                total[j + 1, i + 1] = so_far = min(reached + so_far * added, _MOST)
                # Where the stem ends the word, the source explains why the word ends there.
                closed *= may_close * against[at + i] if i == length else may_close
                odds[pair] += so_far * closed
                if traced:
                    value, chosen = opened, NO_STEP
                    if best[j, i] * changed > value:
                        value, chosen = best[j, i] * changed, CHANGE
                    if best[j + 1, i] * added > value:
                        value, chosen = best[j + 1, i] * added, ADD
                    if best[j, i + 1] * lose > value:
                        value, chosen = best[j, i + 1] * lose, LOSE
                    best[j + 1, i + 1], move[j, i] = min(value, _MOST), chosen
                    if best[j + 1, i + 1] * closed > top:
                        top, top_i, top_j = best[j + 1, i + 1] * closed, i, j

        i, j, row = top_i, top_j, step_starts[pair]
        while traced and move[j, i] != NO_STEP:
            chosen = move[j, i]
            steps[row, 0], steps[row, 1], steps[row, 2] = chosen, at + max(i - 1, 0), source_at + j
            i, j, row = i - (chosen != LOSE), j - (chosen != ADD), row + 1
        if pair == len(form) - 1 or form[pair + 1] != form[pair]:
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

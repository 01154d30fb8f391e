"""The odds that a word renders a source word: a pair hidden Markov model, compiled.

The source's stem is copied sound by sound: each is changed (perhaps into itself) or lost, and
sounds may be added after it. Either word may have more before or after the stem. What the word has
there is native material, so it is evidence neither way, but it has a price.
"""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.forms import NOTHING
from lexreport.arrays import Floats, Ints
from lexreport.runtime.compiling import compiled

NO_STEP, CHANGE, ADD, LOSE = range(4)
# Keeps the odds of a whole sentence finite.
_MAX_ODDS = 1e200


class FormStrings(NamedTuple):
    """Forms laid end to end: form f is `codes[starts[f]:starts[f + 1]]`, closed by NOTHING.

    `opens` and `closes` are the probabilities that the stem begins, or ends, before each position.
    """

    codes: Ints
    starts: Ints
    opens: Floats
    closes: Floats
    longest: int


class Counts(NamedTuple):
    """How often each sound was chosen in each context, and which forms those counts came from.

    table: (contexts, sounds + 1), with the totals last. Row s is for what source sound s becomes,
    and column NOTHING for its loss.
    addition_row: by source position, the row for sounds added there. Column NOTHING ends them.
    row, sound, weight: the observations in the table. Form f's are `bounds[f]:bounds[f + 1]`.
    """

    table: Floats
    addition_row: Ints
    row: Ints
    sound: Ints
    weight: Floats
    bounds: Ints


@compiled
def align(
    words: FormStrings,
    sources: FormStrings,
    form: Ints,
    source: Ints,
    native: Floats,
    counts: Counts,
    step_starts: Ints,
    steps: Ints,
) -> Floats:
    """Return the odds of each pair (form, source) against the form's being native.

    `native` is each word position's probability as native. Pairs are sorted by form, and a form is
    scored without its own observations. Where `step_starts` leaves a pair rows in `steps`, its
    likeliest alignment is written there, last step first: the move, the word's position, and the
    position after the source's sound.
    """
    odds, inverse_native = np.zeros(len(form)), 1 / native
    table = np.zeros((sources.longest + 2, words.longest + 2))
    moves = np.zeros(table.shape, np.int64)
    for pair in range(len(form)):
        if pair == 0 or form[pair - 1] != form[pair]:
            _add_observations(counts, form[pair], -1.0)
        given = words, sources, form[pair], source[pair], inverse_native, counts.table
        odds[pair] = _fill(*given, counts.addition_row, False, table, moves)[0]
        if step_starts[pair + 1] > step_starts[pair]:
            _, j, i = _fill(*given, counts.addition_row, True, table, moves)
            row = step_starts[pair]
            while moves[j, i] != NO_STEP:
                steps[row, 0] = move = moves[j, i]
                steps[row, 1] = words.starts[form[pair]] + max(i - 1, 0)
                steps[row, 2] = sources.starts[source[pair]] + j
                i, j, row = i - (move != LOSE), j - (move != ADD), row + 1
        if pair == len(form) - 1 or form[pair + 1] != form[pair]:
            _add_observations(counts, form[pair], 1.0)
    return odds


@compiled
def _fill(
    words: FormStrings,
    sources: FormStrings,
    form: int,
    source: int,
    inverse_native: Floats,
    counts: Floats,
    addition_row: Ints,
    viterbi: bool,
    table: Floats,
    moves: Ints,
) -> tuple[float, int, int]:
    """Return one pair's odds summed over all alignments (the forward algorithm).

    With `viterbi`, return those of the best one instead, with the cell (source position, word
    position) where it ends, and leave each cell's best move in `moves`.
    """
    at, length = words.starts[form], words.starts[form + 1] - words.starts[form] - 1
    source_at = sources.starts[source]
    result, end_j, end_i, stop = 0.0, 0, 0, 0.0
    for j in range(sources.starts[source + 1] - source_at):
        sound, added = sources.codes[source_at + j - 1], addition_row[source_at + j]
        # The next source sound is reached only once the additions after the last have stopped.
        per_change = stop / counts[sound, -1] if j else 0.0
        per_addition = 1 / counts[added, -1]
        stop = counts[added, NOTHING] * per_addition
        for i in range(length + 1):
            opened = words.opens[at + i] * sources.opens[source_at + j]
            lose = table[j - 1, i] * per_change * counts[sound, NOTHING]
            change = add = 0.0
            if i:
                code, ratio = words.codes[at + i - 1], inverse_native[at + i - 1]
                change = table[j - 1, i - 1] * per_change * counts[sound, code] * ratio
                add = table[j, i - 1] * per_addition * counts[added, code] * ratio
            value = max(opened, change, add, lose) if viterbi else opened + change + add + lose
            table[j, i] = min(value, _MAX_ODDS)
            closed = table[j, i] * stop * words.closes[at + i] * sources.closes[source_at + j]
            # Where the stem ends the word, the source explains why the word ends there.
            closed *= inverse_native[at + i] if i == length else 1.0
            if not viterbi:
                result += closed
                continue
            moves[j, i] = (opened, change, add, lose).index(value)
            if closed > result:
                result, end_j, end_i = closed, j, i
    return result, end_j, end_i


@compiled
def _add_observations(counts: Counts, form: int, sign: float) -> None:
    """Add one form's observations to the table, or with a sign of −1 take them out."""
    for index in range(counts.bounds[form], counts.bounds[form + 1]):
        counts.table[counts.row[index], counts.sound[index]] += sign * counts.weight[index]
        counts.table[counts.row[index], -1] += sign * counts.weight[index]

"""Words aligned in columns at given edit costs: two at a time, or a whole cognate set."""

from typing import NamedTuple

import numpy as np

from lexreport.arrays import Ints
from lexreport.phonetics.all_pairs import Singles
from lexreport.phonetics.edit_costs import EditCosts, position_weights
from lexreport.phonetics.transcripts import Transcripts
from lexreport.runtime.compiling import compiled

# In place of a symbol's code. As an index, it finds the last entry of a table.
GAP = -1


class PairColumns(NamedTuple):
    """The alignments of some pairs of words, laid end to end.

    `pair`, `upper`, `lower` and `position` have a value for each column: its pair's index, the
    codes of the first and the second word's symbols or GAP, and how many symbols precede it (the
    fewer, of two words). `cost` has each pair's total.
    """

    pair: Ints
    upper: Ints
    lower: Ints
    position: Ints
    cost: Singles


def align_pairs(
    transcripts: Transcripts, costs: EditCosts, first: Ints, second: Ints
) -> PairColumns:
    """Return a cheapest alignment of transcript `first[i]` with `second[i]`, for each i."""
    _, codes, starts = transcripts
    lengths = np.diff(starts)
    columns = np.empty((4, lengths[first].sum() + lengths[second].sum()), np.int64)
    totals = np.empty(len(first), np.float32)
    edits = costs.substitution, costs.gap, position_weights(transcripts, costs)
    count = _align_pairs(codes, starts, first, second, edits, columns, totals)
    pair, upper, lower, position = columns[:, :count]
    return PairColumns(pair, upper, lower, position, totals)


def align_together(transcripts: Transcripts, costs: EditCosts, words: Ints) -> Ints:
    """Return a multiple alignment of some transcripts, as codes or GAP: shape (words, columns).

    It is progressive: each word is aligned with the profile of those before it, so the most
    typical should come first.
    """
    return _align_together(
        transcripts.codes, transcripts.starts, words, costs.substitution, costs.gap
    )


@compiled
def _cheapest_path(
    edits: tuple[Singles, Singles, Singles], rows: int, columns: int, table: Singles, path: Ints
) -> int:
    """Align two sequences of these lengths (Needleman–Wunsch), and return the number of steps.

    `edits` holds the costs of replacing item i by j, of deleting i and of inserting j. Each step is
    written to `path` as (i or GAP, j or GAP), the last first. The cost is `table[rows, columns]`.
    """
    replace, delete, insert = edits
    table[0, 0] = 0
    for j in range(columns):
        table[0, j + 1] = table[0, j] + insert[j]
    for i in range(rows):
        table[i + 1, 0] = table[i, 0] + delete[i]
        for j in range(columns):
            gapped = min(table[i, j + 1] + delete[i], table[i + 1, j] + insert[j])
            table[i + 1, j + 1] = min(table[i, j] + replace[i, j], gapped)
    i, j, steps = rows, columns, 0
    while i or j:
        if i and j and table[i, j] == table[i - 1, j - 1] + replace[i - 1, j - 1]:
            i, j = i - 1, j - 1
            path[steps, 0], path[steps, 1] = i, j
        elif i and (not j or table[i, j] == table[i - 1, j] + delete[i - 1]):
            i -= 1
            path[steps, 0], path[steps, 1] = i, GAP
        else:
            j -= 1
            path[steps, 0], path[steps, 1] = GAP, j
        steps += 1
    return steps


@compiled
def _align_pairs(
    codes: Ints,
    starts: Ints,
    first: Ints,
    second: Ints,
    costs: tuple[Singles, Singles, Singles],
    columns: Ints,
    totals: Singles,
) -> int:
    """Fill `columns` and `totals` with the fields of PairColumns; return the number of columns."""
    substitution, gap, weight = costs
    size = len(weight) + 1
    replace, table = np.empty((size, size), np.float32), np.empty((size, size), np.float32)
    delete, insert = np.empty(size, np.float32), np.empty(size, np.float32)
    path = np.empty((2 * size, 2), np.int64)
    count = 0
    for pair in range(len(first)):
        one = codes[starts[first[pair]] : starts[first[pair] + 1]]
        other = codes[starts[second[pair]] : starts[second[pair] + 1]]
        for j in range(len(other)):
            insert[j] = gap[other[j]] * weight[j]
        for i in range(len(one)):
            delete[i] = gap[one[i]] * weight[i]
            for j in range(len(other)):
                replace[i, j] = substitution[one[i], other[j]] * (weight[i] + weight[j]) / 2
        steps = _cheapest_path((replace, delete, insert), len(one), len(other), table, path)
        totals[pair] = table[len(one), len(other)]
        for step in range(steps - 1, -1, -1):
            i, j = path[step, 0], path[step, 1]
            columns[0, count] = pair
            columns[1, count] = GAP if i == GAP else one[i]
            columns[2, count] = GAP if j == GAP else other[j]
            columns[3, count] = max(i, j) if i == GAP or j == GAP else min(i, j)
            count += 1
    return count


@compiled
def _align_together(
    codes: Ints, starts: Ints, words: Ints, substitution: Singles, gap: Singles
) -> Ints:
    """Return the words' multiple alignment. A cost is the mean over the words aligned so far.

    Columns are numbered as they are made, and `order` lists them from left to right.
    """
    symbols = longest = 0
    for word in words:
        symbols += starts[word + 1] - starts[word]
        longest = max(longest, starts[word + 1] - starts[word])
    # For each column: its symbols' number, their cost against each symbol, and against a gap.
    filled, dropping = np.zeros(symbols, np.float32), np.zeros(symbols, np.float32)
    profile = np.empty((symbols, len(gap)), np.float32)
    replace = np.empty((symbols, longest), np.float32)
    table = np.empty((symbols + 1, longest + 1), np.float32)
    delete, insert = np.empty(symbols, np.float32), np.empty(longest, np.float32)
    path = np.empty((symbols + longest, 2), np.int64)
    column_of = np.empty((len(words), longest), np.int64)
    order = np.empty(0, np.int64)
    for done in range(len(words)):
        word = codes[starts[words[done]] : starts[words[done] + 1]]
        for j in range(len(word)):
            insert[j] = gap[word[j]]
        for i, column in enumerate(order):
            delete[i] = dropping[column] / done
            for j in range(len(word)):
                gaps = (done - filled[column]) * insert[j]
                replace[i, j] = (profile[column, word[j]] + gaps) / done
        steps = _cheapest_path((replace, delete, insert), len(order), len(word), table, path)
        earlier, order, made = order, np.empty(steps, np.int64), len(order)
        for place in range(steps):
            i, j = path[steps - 1 - place, 0], path[steps - 1 - place, 1]
            order[place] = made if i == GAP else earlier[i]
            column = order[place]
            made += i == GAP
            if j == GAP:
                continue
            column_of[done, j] = column
            filled[column] += 1
            dropping[column] += insert[j]
            total, added = profile[column], substitution[word[j]]
            if i == GAP:
                total[:] = 0
            for symbol in range(len(gap)):
                total[symbol] += added[symbol]

    aligned = np.full((len(words), len(order)), GAP, np.int64)
    place_of = np.empty(len(order), np.int64)
    for place, column in enumerate(order):
        place_of[column] = place
    for row in range(len(words)):
        for j in range(starts[words[row] + 1] - starts[words[row]]):
            aligned[row, place_of[column_of[row, j]]] = codes[starts[words[row]] + j]
    return aligned

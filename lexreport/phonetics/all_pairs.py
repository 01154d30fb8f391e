"""The compiled edit distance between all the words of one concept, at any costs.

Each word keeps the rows of the table that it shares with the word before it. A row runs over all
the words at once, a position at a time, so its cells do not wait for each other and the processor
fills several with one instruction.
"""

import numpy as np
from numpy.typing import NDArray

from lexreport.arrays import Ints
from lexreport.runtime.compiling import compiled

Singles = NDArray[np.float32]


@compiled
def _columns(codes: Ints, starts: Ints, words: Ints, longest_first: Ints) -> tuple[Ints, Ints]:
    """Return the symbol of each column of the table, and the column where each position begins.

    Position j has a column for each word of at least j symbols, the longest word first.
    """
    longest = starts[words[longest_first[0]] + 1] - starts[words[longest_first[0]]]
    size = len(words)
    for word in words:
        size += starts[word + 1] - starts[word]
    column_code = np.zeros(size, np.int64)
    begins = np.zeros(longest + 2, np.int64)
    column = len(words)
    for position in range(longest):
        begins[position + 1] = column
        for index in longest_first:
            place = starts[words[index]] + position
            if place >= starts[words[index] + 1]:
                break
            column_code[column] = codes[place]
            column += 1
    begins[longest + 1] = column
    return column_code, begins


@compiled
def _fill_row(
    row: Singles,
    above: Singles,
    costs: tuple[Singles, Singles, float],
    emphasis: Singles,
    depth: int,
    begins: Ints,
) -> None:
    """Fill the table's row for the symbol at `depth` of one word, against all the words at once.

    `above` is the row of the symbol before. `costs` holds the cost of replacing this symbol by each
    column's, of inserting each column's, and of deleting this one. Position j's columns start at
    `begins[j]`, and `emphasis` weighs each position.
    """
    replace, insert, delete = costs
    for column in range(begins[1]):
        row[column] = above[column] + delete
    for position in range(1, len(begins) - 1):
        # Unsigned, because numba checks every signed index for being negative.
        here, before = np.uint64(begins[position]), np.uint64(begins[position - 1])
        factor = (emphasis[depth] + emphasis[position - 1]) * np.float32(0.5)
        for word in range(np.uint64(begins[position + 1]) - here):
            cell, left = here + word, before + word
            best = above[left] + replace[cell] * factor
            deleted, inserted = above[cell] + delete, row[left] + insert[cell]
            best = deleted if deleted < best else best
            row[cell] = inserted if inserted < best else best


@compiled
def least_costs(
    codes: Ints,
    starts: Ints,
    words: Ints,
    longest_first: Ints,
    substitution: Singles,
    gap: Singles,
    emphasis: Singles,
) -> Singles:
    """Return the cost of the cheapest alignment of each two words: shape (words, words).

    Word w is `codes[starts[w]:starts[w + 1]]`. `words` is in lexical order, and `longest_first`
    sorts it by length. A cost is multiplied by the mean `emphasis` of its symbols' positions.
    Cost: distinct prefixes × symbols in all the words.
    """
    column_code, begins = _columns(codes, starts, words, longest_first)
    columns = len(column_code)
    insert = np.zeros(columns, np.float32)
    rows = np.zeros((len(begins) - 1, columns), np.float32)
    last_column = np.empty(len(words), np.uint64)
    for position in range(1, len(begins) - 1):
        for rank in range(begins[position + 1] - begins[position]):
            column = begins[position] + rank
            insert[column] = gap[column_code[column]] * emphasis[position - 1]
            rows[0, column] = rows[0, begins[position - 1] + rank] + insert[column]
            last_column[longest_first[rank]] = column

    # Each symbol's costs against all the columns, looked up when it is first met.
    replace = np.empty((min(len(gap), columns), columns), np.float32)
    slot = np.full(len(gap), -1, np.int64)
    slots = 0
    costs = np.empty((len(words), len(words)), np.float32)
    before = before_length = 0
    for index in range(len(words)):
        start, length = starts[words[index]], starts[words[index] + 1] - starts[words[index]]
        kept = 0
        while kept < min(length, before_length) and codes[start + kept] == codes[before + kept]:
            kept += 1
        for depth in range(kept, length):
            symbol = codes[start + depth]
            if slot[symbol] < 0:
                slot[symbol] = slots
                for column in range(columns):
                    replace[slots, column] = substitution[symbol, column_code[column]]
                slots += 1
            edits = replace[slot[symbol]], insert, gap[symbol] * emphasis[depth]
            _fill_row(rows[depth + 1], rows[depth], edits, emphasis, depth, begins)
        for other in range(len(words)):
            costs[index, other] = rows[length, last_column[other]]
        before, before_length = start, length
    return costs

"""The compiled edit distance δ: weighted Damerau-Levenshtein, as optimal string alignment.

A cell of the usual table depends only on two prefixes, and words of one concept share most of
theirs. So the columns here are the nodes of a prefix tree of all the targets, and each query keeps
the rows that it shares with the query before it. Every pair of distinct prefixes is computed once.

String s is `codes[starts[s] : starts[s + 1]]`. Strings are numbered in lexical order, so sorting
their numbers (an `order`) puts those with a common prefix side by side.
"""

import numpy as np
from numpy.typing import NDArray

from lexreport.arrays import Floats, Ints
from lexreport.runtime.compiling import compiled

# Unsigned, because numba checks every signed index for being negative.
_Nodes = NDArray[np.uint32]


@compiled
def _shared_prefixes(codes: Ints, starts: Ints, strings: Ints, order: Ints) -> tuple[Ints, int]:
    """Return each string's common prefix length with the one before, and the longest's length."""
    shared = np.zeros(len(order), np.int64)
    longest = 0
    before = before_length = 0
    for rank in range(len(order)):
        string = strings[order[rank]]
        start, length = starts[string], starts[string + 1] - starts[string]
        count = 0
        while count < min(length, before_length) and codes[start + count] == codes[before + count]:
            count += 1
        shared[rank] = count
        longest = max(longest, length)
        before, before_length = start, length
    return shared, longest


@compiled
def _prefix_tree(
    codes: Ints, starts: Ints, strings: Ints, order: Ints
) -> tuple[_Nodes, _Nodes, _Nodes]:
    """Return the strings' trie: each node's parent and code, and each string's last node.

    Node 0 is the empty prefix. Nodes are numbered level by level, so that neighbouring cells do not
    wait for each other.
    """
    shared, longest = _shared_prefixes(codes, starts, strings, order)
    size = 1
    for rank in range(len(order)):
        string = strings[order[rank]]
        size += starts[string + 1] - starts[string] - shared[rank]
    parent = np.zeros(size, np.uint32)
    code = np.zeros(size, np.uint32)
    end = np.zeros(len(order), np.uint32)
    node = 0
    for depth in range(longest):
        for rank in range(len(order)):
            index = order[rank]
            position = starts[strings[index]] + depth
            if position < starts[strings[index] + 1]:
                if shared[rank] <= depth:
                    node += 1
                    parent[node] = end[index]
                    code[node] = codes[position]
                end[index] = node
    return parent, code, end


@compiled
def edit_distances(
    codes: Ints,
    starts: Ints,
    substitution: Floats,
    queries: Ints,
    query_order: Ints,
    targets: Ints,
    target_order: Ints,
) -> tuple[Floats, Ints]:
    """Return δ from each query string to each target, as `table[row_of_query[q], t]`.

    `substitution[a, b]` is the cost of replacing code a by b, and any other edit costs 1. The
    orders are the argsorts of the string numbers. Cost: query prefixes × target prefixes.
    """
    parent, code, end = _prefix_tree(codes, starts, targets, target_order)
    shared, longest = _shared_prefixes(codes, starts, queries, query_order)
    rows = np.zeros((longest + 1, len(parent)))
    # Each node's last two codes as one number, by which a transposition is recognised.
    last_two = np.full(len(parent), -1, np.int64)
    for node in range(1, len(parent)):
        rows[0, node] = rows[0, parent[node]] + 1.0
        if parent[node]:
            last_two[node] = code[parent[node]] * len(substitution) + code[node]

    row_of_query = np.zeros(len(queries), np.int64)
    distinct = 0
    for rank in range(len(queries)):
        if rank == 0 or queries[query_order[rank]] != queries[query_order[rank - 1]]:
            distinct += 1
        row_of_query[query_order[rank]] = distinct - 1

    table = np.empty((distinct, len(targets)))
    done = -1
    for rank in range(len(queries)):
        query = query_order[rank]
        if row_of_query[query] == done:
            continue
        done += 1
        start = starts[queries[query]]
        length = starts[queries[query] + 1] - start
        for depth in range(shared[rank], length):
            symbol = codes[start + depth]
            swapped = symbol * len(substitution) + codes[start + depth - 1] if depth else -2
            cost, above, row = substitution[symbol], rows[depth], rows[depth + 1]
            row[0] = depth + 1.0
            for column in range(np.uint64(1), np.uint64(len(parent))):
                left = parent[column]
                best = min(min(above[column], row[left]) + 1.0, above[left] + cost[code[column]])
                if last_two[column] == swapped:
                    best = min(best, rows[depth - 1, parent[left]] + 1.0)
                row[column] = best
        for target in range(len(targets)):
            table[done, target] = rows[length, end[target]]
    return table, row_of_query


@compiled
def least_weighted_sums(
    consonants: tuple[Floats, Ints],
    vowels: tuple[Floats, Ints],
    w_con: float,
    w_vow: float,
    group: Ints,
    groups: int,
) -> Floats:
    """Return the least d₀ = w_con·δ_con + w_vow·δ_vow in each group of queries: (groups, targets).

    `consonants` and `vowels` are results of `edit_distances`, and `group` has each query's group.
    """
    least = np.full((groups, consonants[0].shape[1]), np.inf)
    for query in range(len(group)):
        row = least[group[query]]
        consonant_row = consonants[0][consonants[1][query]]
        vowel_row = vowels[0][vowels[1][query]]
        for target in range(len(row)):
            row[target] = min(
                row[target], w_con * consonant_row[target] + w_vow * vowel_row[target]
            )
    return least

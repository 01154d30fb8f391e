"""The paper's equations as written, with no thought for speed."""

import math
from functools import cache

import numpy as np


def delta(p, q, a):
    @cache
    def prefix(i, j):
        if not i or not j:
            return i + j
        rho = sum(abs(x - y) for x, y in zip(p[i - 1], q[j - 1], strict=True))
        options = [prefix(i - 1, j) + 1, prefix(i, j - 1) + 1, prefix(i - 1, j - 1) + a * rho]
        if i > 1 and j > 1 and p[i - 1] == q[j - 2] and p[i - 2] == q[j - 1]:
            options.append(prefix(i - 2, j - 2) + 1)
        return min(options)

    return prefix(len(p), len(q))


def d0(p, q, model):
    def part(word, vowels):
        return [segment.features for segment in word.segments if segment.is_vowel == vowels]

    consonants = delta(part(p, False), part(q, False), model.a_con)
    return model.w_con * consonants + model.w_vow * delta(part(p, True), part(q, True), model.a_vow)


def distinct(words):
    return list({tuple(s.features for s in word.segments): word for word in words}.values())


def between_references(p, q, model):
    p, q = distinct(p), distinct(q)
    forth = sum(min(d0(x, y, model) for y in q) for x in p)
    back = sum(min(d0(x, y, model) for x in p) for y in q)
    return (forth + back) / (len(p) + len(q))


def to_reference(p, q, model):
    return min(d0(x, y, model) for x in p for y in q)


def solve(classified, clusters, model):
    """One concept. Takes and returns dicts by language; `clusters` is a list of them."""
    references = [(name, k, words) for k, c in enumerate(clusters) for name, words in c.items()]
    everyone = references + [(name, None, words) for name, words in classified.items()]
    matrix, right = np.zeros((len(everyone),) * 2), np.zeros((len(everyone), len(clusters)))
    for i, (_, own, words) in enumerate(everyone):
        if own is not None:
            matrix[i, i] = right[i, own] = 1 / model.nu0 if model.graph == "directed" else 1
            if model.graph == "pinned":
                continue
        for j, (_, k, other) in enumerate(references):
            d = (to_reference if own is None else between_references)(words, other, model)
            nu = 1 if model.graph == "undirected" else len(clusters[k])
            weight = 1 / (1 + (math.exp(model.K * d) - 1) ** 2) / nu
            matrix[i, i] += weight
            matrix[i, j] -= weight
    scale = matrix.diagonal()[:, None]
    solution = np.linalg.solve(matrix / scale, right / scale)
    return {name: row for (name, _, _), row in zip(everyone, solution, strict=True)}

"""Lexical similarity: the percentage of common concepts for which two languages have cognates."""

import numpy as np

from lexreport.arrays import Floats, Ints

# The normal quantile of a 95% interval.
_Z = 1.96


def lexical_similarity(sets: Ints, language: Ints, concept: Ints, languages: int) -> Floats:
    """Return the percentages (languages, languages), from each word's set, language and concept.

    Words are sorted by concept. With synonyms, one set in common is enough, and counts once. Two
    languages without a common concept get NaN.
    """
    cognate = np.zeros((languages, languages), np.int32)
    has_word = np.zeros((concept[-1] + 1, languages), np.float32)
    has_word[concept, language] = 1
    bounds = np.flatnonzero(np.diff(concept)) + 1
    for own_sets, speakers in zip(np.split(sets, bounds), np.split(language, bounds), strict=True):
        distinct, column = np.unique(own_sets, return_inverse=True)
        has_set = np.zeros((languages, len(distinct)), np.float32)
        has_set[speakers, column] = 1
        cognate += has_set @ has_set.T.copy() > 0
    compared = (has_word.T @ has_word).astype(np.float64)
    return np.asarray(100 * cognate / np.where(compared, compared, np.nan))


def margin_of_error(percentages: Floats, compared: Ints) -> Floats:
    """Return half the width of each percentage's 95% Wilson interval, in points.

    It allows for the choice of concepts, and not for wrong judgements.
    """
    share = percentages / 100
    spread = np.sqrt(compared * share * (1 - share) + _Z**2 / 4)
    return np.asarray(100 * _Z * spread / (compared + _Z**2))

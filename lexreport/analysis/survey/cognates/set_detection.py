"""Automatic cognate sets, in two passes of average linkage over each concept's words.

The first pass clusters by the learnt distance. Its sets teach the sound correspondences of each
pair of languages, by which the second pass scores the words again. The constants were chosen on
the design lists of benchmarks/cognates.py, and docs/methods/cognates.md gives the formula.
"""

from collections.abc import Sequence

import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform
from scipy.special import expit

from lexreport.analysis.survey.cognates.correspondences import column_scores
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.survey.tree import cut_merges
from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.all_pairs import Singles
from lexreport.phonetics.columns import GAP, PairColumns, align_pairs
from lexreport.phonetics.edit_costs import position_weights, word_weights
from lexreport.phonetics.learning import SoundModel
from lexreport.phonetics.transcripts import Symbol

# The mean learnt distance up to which the first pass joins two sets.
_FIRST_THRESHOLD = 0.7
# The second pass aligns every two words of a concept, so it is left out past this many pairs...
_MOST_PAIRS = 3_000_000
# ...and in an atlas: more languages than this, with at least this share of their pairs cognate.
_ATLAS_LANGUAGES, _ATLAS_SHARE = 60, 0.7

# The terms of a pair's score, which is positive for words that are likely to be cognate.
_BIAS = 1.25
_PER_CORRESPONDENCE = 1.2
_PER_DISTANCE = -2.6
_PER_LANGUAGE_DISTANCE = -0.8
# A tone more is a syllable more, and in tone languages often a morpheme that one word lacks.
_PER_UNMATCHED_TONE = -1.5
# Two words of one language for one concept are seldom cognate.
_IF_SYNONYMS = -1.4
# A sound that faces a gap counts for this much of a column.
_GAP_WEIGHT = 0.5


def cluster_by_distance(table: Singles) -> Ints:
    """Return the first pass's set, from 0, for each word of a square table of learnt distances."""
    return _average_linkage(squareform(table, checks=False), _FIRST_THRESHOLD)


def refine_sets(sample: Sample, sounds: SoundModel, sets: Ints) -> Ints:
    """Return each word's set after the second pass, or the first pass's `sets` for a large list.

    Sets are numbered within their concept.
    """
    sizes = np.diff(sample.concept_starts)
    if (sizes * (sizes - 1) // 2).sum() > _MOST_PAIRS or _is_atlas(sample, sets):
        return sets
    pairs = [np.triu_indices(size, 1) for size in sizes]
    first, second = np.concatenate(
        [np.add(pair, start) for pair, start in zip(pairs, sample.concept_starts, strict=False)],
        axis=1,
    )
    scores = np.empty(len(first))
    upper_language = sample.word_language[first]
    for language in np.unique(upper_language):
        own = np.flatnonzero(upper_language == language)
        scores[own] = _pair_scores(sample, sounds, sets, first[own], second[own])
    by_concept = np.split(expit(-scores), np.cumsum([len(rows) for rows, _ in pairs])[:-1])
    return np.concatenate([_average_linkage(doubts, 0.5) for doubts in by_concept])


def _is_atlas(sample: Sample, sets: Ints) -> bool:
    """Return whether the languages are many, and most pairs of a concept's words share a set."""
    set_sizes = np.bincount(sample.concept_starts[sample.word_concept] + sets)
    share = (set_sizes**2).sum() / (np.diff(sample.concept_starts) ** 2).sum()
    return len(sample.languages) > _ATLAS_LANGUAGES and share >= _ATLAS_SHARE


def _pair_scores(
    sample: Sample, sounds: SoundModel, sets: Ints, first: Ints, second: Ints
) -> Floats:
    """Score pairs of words for being cognate. `first` holds one language's, in concept order."""
    transcripts = sample.transcripts
    one, other = sample.word_transcript[first], sample.word_transcript[second]
    columns = align_pairs(transcripts, sounds.costs, one, other)
    weights = word_weights(transcripts, sounds.costs)
    distance = 2 * columns.cost / (weights[one] + weights[other])

    partner = sample.word_language[second]
    are_synonyms = partner == sample.word_language[first]
    are_cognate = (sets[first] == sets[second]) & ~are_synonyms
    language_distance = np.bincount(partner, distance)[partner] / np.bincount(partner)[partner]

    scores = column_scores(columns, sounds, partner, sample.word_concept[first], are_cognate)
    is_gap = (columns.upper == GAP) | (columns.lower == GAP)
    weight = position_weights(transcripts, sounds.costs)[columns.position]
    weight = np.where(is_gap, _GAP_WEIGHT * weight, weight)
    regularity = np.bincount(columns.pair, weight * scores) / np.bincount(columns.pair, weight)
    return np.asarray(
        _BIAS
        + _PER_CORRESPONDENCE * regularity
        + _PER_DISTANCE * distance
        + _PER_LANGUAGE_DISTANCE * language_distance
        + _PER_UNMATCHED_TONE * _unmatched_tones(columns, transcripts.alphabet)
        + _IF_SYNONYMS * are_synonyms
    )


def _unmatched_tones(columns: PairColumns, alphabet: Sequence[Symbol]) -> Floats:
    """Return how many more tones one word of each pair has; 0 unless both have tones."""
    is_tone = np.array([*(symbol.kind == "tone" for symbol in alphabet), False])
    upper = np.bincount(columns.pair, is_tone[columns.upper])
    lower = np.bincount(columns.pair, is_tone[columns.lower])
    return np.where(upper * lower > 0, np.abs(upper - lower), 0.0)


def _average_linkage(distances: Floats, threshold: float) -> Ints:
    """Return each item's cluster, from 0, given their distances in the order of scipy's `pdist`."""
    if distances.max(initial=0) <= threshold:
        return np.zeros(len(squareform(distances)), np.int64)
    merges = linkage(distances, "average")
    return cut_merges(ints(merges[:, :2]).copy(), 1 + int((merges[:, 2] > threshold).sum()))

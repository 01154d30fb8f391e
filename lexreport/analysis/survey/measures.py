"""The distances between words that a survey can use."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey.sample import Sample
from lexreport.arrays import Ints
from lexreport.phonetics.all_pairs import Singles
from lexreport.phonetics.coding import encode
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.distance import Metric
from lexreport.phonetics.edit_costs import EditDistance, unit_costs
from lexreport.phonetics.learning import SoundModel, learn_sounds

_LEARNT_RADIUS, _LEVENSHTEIN_RADIUS, _PAPER_RADIUS = 0.65, 0.7, 2.0


class Measure(NamedTuple):
    """A distance between words.

    `between` takes sorted transcripts, and gives the square table of their distances. Words further
    apart than `radius` are not taken for forms of one variant. `adjust` takes such a table and the
    number of languages with each word, and gives the distances that count in the survey.
    """

    between: Callable[[Ints], Singles]
    radius: float
    adjust: Callable[[Singles, Singles], Singles] = lambda table, speakers: table


def sounds_of(sample: Sample) -> SoundModel:
    """Return the edit costs and correspondences that are learnt from a survey's words."""
    concepts = np.split(sample.word_transcript, sample.concept_starts[1:-1])
    return learn_sounds(sample.transcripts, concepts)


def measure_of(sample: Sample, sounds: SoundModel | None = None) -> Measure:
    """Return the distance that the survey asks for. `sounds` saves learning them again."""
    if sample.survey.distance == "learnt":
        return learnt_measure(sample, sounds or sounds_of(sample))
    return _levenshtein(sample) if sample.survey.distance == "levenshtein" else _paper(sample)


def scaled_locally(table: Singles, speakers: Singles) -> Singles:
    """Return each distance over the geometric mean of its two words' remoteness.

    A word is as remote as its mean distance from every language's word, over the mean of that. So
    an oddity of one place counts for less than a difference that divides the area, and agreeing on
    a rare word for more than agreeing on a common one.
    """
    share = speakers / speakers.sum()
    remoteness = table @ share
    if not remoteness.all():
        return table
    factor = np.sqrt(remoteness @ share / remoteness)
    return table * np.outer(factor, factor)


def _saturated(table: Singles, speakers: Singles) -> Singles:
    """Return the distances scaled locally and brought under 1, since large ones say little."""
    return np.asarray(1 - np.exp(-2 * scaled_locally(table, speakers)))


def learnt_measure(sample: Sample, sounds: SoundModel) -> Measure:
    """Return the edit distance at the learnt costs, over the words' mean weight."""
    distance = EditDistance(sample.transcripts, sounds.costs, over_mean=True)
    return Measure(distance, _LEARNT_RADIUS, _saturated)


def _levenshtein(sample: Sample) -> Measure:
    """Return the Levenshtein distance, over the longer word's length."""
    costs = unit_costs(len(sample.transcripts.alphabet))
    return Measure(EditDistance(sample.transcripts, costs, over_mean=False), _LEVENSHTEIN_RADIUS)


def _paper(sample: Sample) -> Measure:
    """Return d₀, the diffusion model's distance, at the paper's costs."""
    _, first = np.unique(sample.word_transcript, return_index=True)
    metric = Metric(encode(sample.words.pronunciations[first]), PAPER_COSTS)
    return Measure(lambda words: metric.pairs(words, words).astype(np.float32), _PAPER_RADIUS)

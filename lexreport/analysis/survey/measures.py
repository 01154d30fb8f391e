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
from lexreport.phonetics.learning import learn_costs

_LEVENSHTEIN_REACH = 0.7


class Measure(NamedTuple):
    """`between` takes sorted transcripts, and gives the square table of their distances.

    Words further apart than `reach` are not taken for forms of one variant. `adjust` takes such
    a table and each word's number of speakers, and gives the distances that count in the survey.
    """

    between: Callable[[Ints], Singles]
    reach: float
    adjust: Callable[[Singles, Singles], Singles] = lambda table, speakers: table


def measure_of(sample: Sample) -> Measure:
    makers = {"learnt": _learnt, "levenshtein": _levenshtein, "paper": _paper}
    return makers[sample.survey.distance](sample)


def scaled_locally(table: Singles, speakers: Singles) -> Singles:
    """Each distance over the geometric mean of how remote its two words are from the concept's.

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


def _levelled(table: Singles, speakers: Singles) -> Singles:
    """Scaled locally, and then brought under 1: how unlike two unrelated words are says little."""
    return np.asarray(1 - np.exp(-2 * scaled_locally(table, speakers)))


def _learnt(sample: Sample) -> Measure:
    concepts = np.split(sample.word_transcript, sample.concept_starts[1:-1])
    costs = learn_costs(sample.transcripts, concepts)
    return Measure(EditDistance(sample.transcripts, costs, over_mean=True), 0.65, _levelled)


def _levenshtein(sample: Sample) -> Measure:
    costs = unit_costs(len(sample.transcripts.alphabet))
    return Measure(EditDistance(sample.transcripts, costs, over_mean=False), _LEVENSHTEIN_REACH)


def _paper(sample: Sample) -> Measure:
    _, first = np.unique(sample.word_transcript, return_index=True)
    metric = Metric(encode(sample.words.pronunciations[first]), PAPER_COSTS)
    return Measure(lambda words: metric.pairs(words, words).astype(np.float32), 2.0)

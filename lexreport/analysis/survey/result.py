"""Everything that is computed for one survey."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

from lexreport.analysis.survey.aggregate import RESAMPLES, aggregate, resampled
from lexreport.analysis.survey.characteristic import Characteristic, characteristic_words
from lexreport.analysis.survey.comparison import compare
from lexreport.analysis.survey.grouping import Grouping, group_languages
from lexreport.analysis.survey.measures import measure_of
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.survey.scaling import Scaling, scale
from lexreport.analysis.survey.sufficiency import Sufficiency, sufficiency
from lexreport.analysis.survey.tree import Tree, grow_tree, merges
from lexreport.analysis.survey.variants import Variants
from lexreport.arrays import Floats, Ints
from lexreport.runtime.core import default_threads, ordered_map
from lexreport.runtime.progress import Progress, no_progress

# Smaller concepts spend their time in Python, where threads only wait for each other; larger ones
# would each hold too much memory.
_WORDS_FOR_THREADS = range(300, 2500)


@dataclass(frozen=True, eq=False)
class SurveyResult:
    """Arrays follow the sample's languages. `variants` follows its concepts.

    `shared` counts the concepts that two languages both have; where it is 0, their distance is an
    estimate. `characteristic` holds the words of each group.
    """

    sample: Sample
    distances: Floats
    shared: Ints
    scaling: Scaling
    tree: Tree
    grouping: Grouping
    characteristic: tuple[tuple[Characteristic, ...], ...]
    variants: tuple[Variants, ...]
    sufficiency: Sufficiency


def analyse_survey(
    sample: Sample, *, threads: int | None = None, progress: Progress = no_progress
) -> SurveyResult:
    """The result does not depend on `threads`."""
    largest = int(np.diff(sample.concept_starts).max())
    threads = threads or (default_threads() if largest in _WORDS_FOR_THREADS else 1)
    concepts = range(len(sample.concepts))
    with threadpool_limits(1):
        comparisons = []
        for each in ordered_map(partial(compare, sample, measure_of(sample)), concepts, threads):
            comparisons.append(each)
            progress("concepts", len(comparisons), len(concepts))
        distances, shared, alpha = aggregate(comparisons, sample.has_word)
        others = []
        for resample in resampled(comparisons, sample.has_word, distances):
            others.append(merges(resample)[0])
            progress("resamples", len(others), RESAMPLES)
        tree = grow_tree(distances, others)
        grouping = group_languages(sample.languages, distances, tree, others, sample.survey.groups)
        variants = tuple(each.variants for each in comparisons)
        return SurveyResult(
            sample=sample,
            distances=distances,
            shared=shared,
            scaling=scale(distances),
            tree=tree,
            grouping=grouping,
            characteristic=tuple(
                characteristic_words(variants, grouping.of_language == group)
                for group in range(len(grouping.groups))
            ),
            variants=variants,
            sufficiency=sufficiency(sample, distances, alpha),
        )

"""Everything that is computed for one survey."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from lexreport.analysis.survey.aggregate import RESAMPLES, aggregate, resampled
from lexreport.analysis.survey.characteristic import Characteristic, characteristic_words
from lexreport.analysis.survey.concept_distances import compare
from lexreport.analysis.survey.concept_variants import Variants
from lexreport.analysis.survey.grouping import Grouping, group_languages
from lexreport.analysis.survey.measures import measure_of
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.survey.scaling import Scaling, scale
from lexreport.analysis.survey.sufficiency import Sufficiency, sufficiency
from lexreport.analysis.survey.tree import Tree, grow_tree, merges
from lexreport.arrays import Floats, Ints
from lexreport.runtime.core import SERIAL, Runtime, single_threaded_blas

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


def analyse_survey(sample: Sample, runtime: Runtime = SERIAL) -> SurveyResult:
    """Run a survey: the distances, their tree and groups, and each concept's variants."""
    if int(np.diff(sample.concept_starts).max()) not in _WORDS_FOR_THREADS:
        runtime = runtime.limited(1)
    concepts = range(len(sample.concepts))
    with single_threaded_blas():
        compare_concept = partial(compare, sample, measure_of(sample))
        comparisons = list(runtime.map(compare_concept, concepts, label="concepts"))
        distances, shared, alpha = aggregate(comparisons, sample.has_word)
        others = []
        for resample in resampled(comparisons, sample.has_word, distances):
            others.append(merges(resample)[0])
            runtime.progress("resamples", len(others), RESAMPLES)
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

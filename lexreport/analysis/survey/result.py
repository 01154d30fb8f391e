"""Everything that is computed for one survey."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey.aggregate import RESAMPLES, aggregate, resampled
from lexreport.analysis.survey.characteristic import Characteristic, characteristic_words
from lexreport.analysis.survey.cognates.set_detection import cluster_by_distance, refine_sets
from lexreport.analysis.survey.cognates.sets import Cognates, cognate_sets
from lexreport.analysis.survey.concept_distances import ConceptDistances, concept_distances
from lexreport.analysis.survey.concept_variants import Variants, variants_of
from lexreport.analysis.survey.grouping import Grouping, group_languages
from lexreport.analysis.survey.measures import Measure, learnt_measure, measure_of, sounds_of
from lexreport.analysis.survey.neighbour_joining import nj_merges, nj_tree
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.survey.scaling import Scaling, scale
from lexreport.analysis.survey.sufficiency import Sufficiency, sufficiency
from lexreport.analysis.survey.tree import Tree, upgma_merges, upgma_tree
from lexreport.analysis.variant_clustering import cluster_words, language_counts
from lexreport.arrays import Floats, Ints, ints
from lexreport.runtime.core import SERIAL, Runtime, single_threaded_blas

# Smaller concepts spend their time in Python, where threads only wait for each other; larger ones
# would each hold too much memory.
_WORDS_FOR_THREADS = range(300, 2500)


@dataclass(frozen=True, eq=False)
class SurveyResult:
    """A survey's findings. Arrays follow the sample's languages, and `variants` its concepts.

    `shared` counts the concepts that two languages both have; where it is 0, their distance is an
    estimate. `tree` is the kind that the survey asks for, but the groups always come from UPGMA.
    `characteristic` holds the words of each group. `cognates` is None if they are turned off.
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
    cognates: Cognates | None


class _ComparedConcept(NamedTuple):
    """What follows from one concept's words. `sets` is their first cognate sets, or empty."""

    distances: ConceptDistances
    variants: Variants
    sets: Ints


def analyse_survey(sample: Sample, runtime: Runtime = SERIAL) -> SurveyResult:
    """Run a survey: the distances, their tree and groups, the variants and the cognate sets."""
    if int(np.diff(sample.concept_starts).max()) not in _WORDS_FOR_THREADS:
        runtime = runtime.limited(1)
    survey, concepts = sample.survey, range(len(sample.concepts))
    with single_threaded_blas():
        sounds = None if survey.cognates == "off" else sounds_of(sample)
        measure = measure_of(sample, sounds)
        for_cognates = None if sounds is None else learnt_measure(sample, sounds)
        compare = partial(_compare_words, sample, measure, for_cognates)
        compared = list(runtime.map(compare, concepts, label="comparing words"))
        by_concept = [each.distances for each in compared]
        variants = tuple(each.variants for each in compared)
        distances, shared, alpha = aggregate(by_concept, sample.has_word)

        by_upgma, by_nj = [], []
        for resample in resampled(by_concept, sample.has_word, distances):
            by_upgma.append(upgma_merges(resample))
            if survey.tree == "nj":
                by_nj.append(nj_merges(resample))
            runtime.progress("resampling concepts", len(by_upgma), RESAMPLES)
        upgma = upgma_tree(distances, by_upgma)
        grouping = group_languages(
            sample.languages, distances, upgma, by_upgma, survey.groups, sample.group_names
        )

        cognates = None
        if sounds is not None:
            sets = refine_sets(sample, sounds, np.concatenate([each.sets for each in compared]))
            cognates = cognate_sets(sample, sounds.costs, sets)
        return SurveyResult(
            sample=sample,
            distances=distances,
            shared=shared,
            scaling=scale(distances),
            tree=nj_tree(distances, by_nj) if by_nj else upgma,
            grouping=grouping,
            characteristic=tuple(
                characteristic_words(variants, grouping.of_language == group)
                for group in range(len(grouping.groups))
            ),
            variants=variants,
            sufficiency=sufficiency(sample, distances, alpha),
            cognates=cognates,
        )


def _compare_words(
    sample: Sample, measure: Measure, for_cognates: Measure | None, concept: int
) -> _ComparedConcept:
    """Compare every two words of a concept. Cognates always take the learnt distance."""
    span, languages = sample.words_of(concept), len(sample.languages)
    language = sample.word_language[span]
    transcripts, word = np.unique(sample.word_transcript[span], return_inverse=True)
    table = measure.between(transcripts)
    sets = ints([])
    if for_cognates is not None:
        is_learnt = sample.survey.distance == "learnt"
        sets = cluster_by_distance(table if is_learnt else for_cognates.between(transcripts))[word]
    clustering = cluster_words(table, measure.radius, word, language, languages)
    adjusted = measure.adjust(table, language_counts(word, language))
    return _ComparedConcept(
        concept_distances(adjusted, word, language, languages),
        variants_of(clustering, sample.words[span], language),
        sets,
    )

"""A survey's exported tables, and their registry, SURVEY_TABLES."""

import numpy as np

from lexreport.analysis.survey.cognates.sets import Cognates
from lexreport.analysis.survey.result import SurveyResult
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.tabulate import Table, TableSpec, table_of
from lexreport.analysis.variant_clustering import NO_WORD, OTHER
from lexreport.arrays import Floats, ints
from lexreport.categorical import Categorical


def measured_distances(result: SurveyResult) -> Floats:
    """Return the distances, with NaN for two languages without a common concept."""
    return np.where(result.shared, result.distances, np.nan)


def cognate_columns(sample: Sample, cognates: Cognates) -> dict[str, Categorical[str]]:
    """Return a row for each word, with its set: the table that the linguist can correct."""
    return {
        "id": sample.entries.ids,
        "language": Categorical([each.name for each in sample.languages], sample.entry_language),
        "concept": Categorical([each.name for each in sample.concepts], sample.entry_concept),
        "form": sample.entries.forms,
        "cognate_set": cognates.sets_as_text(cognates.names),
        "judged_by": Categorical(["automatic", "given"], ints(cognates.is_given)),
    }


def _groups(result: SurveyResult) -> Table:
    """Return each language's group, its confidence in it, and its number of concepts."""
    grouping = result.grouping
    generated = result.sample.wordlist.reading.notation.generated
    rows = zip(
        [language.name for language in result.sample.languages],
        [grouping.groups[group].name for group in grouping.of_language],
        grouping.confidence.tolist(),
        result.shared.diagonal().tolist(),
        [str(generated.get(language.id, "")) for language in result.sample.languages],
        strict=True,
    )
    return table_of("language group confidence concepts generated_ipa", rows)


def _stability(result: SurveyResult) -> Table:
    """Return the groups' mean stability for each number of groups."""
    grouping = result.grouping
    rows = [
        (count, value, count == grouping.suggested) for count, value in grouping.stability.items()
    ]
    return table_of("groups stability suggested", rows)


def _mds(result: SurveyResult) -> Table:
    """Return each language's coordinates on the three axes of multidimensional scaling."""
    rows = zip(result.sample.languages, result.scaling.points.tolist(), strict=True)
    return table_of("language mds1 mds2 mds3", [(each.name, *point) for each, point in rows])


def _characteristic(result: SurveyResult) -> Table:
    """Return a row for each characteristic word of each group."""
    rows = [
        (
            group.name,
            result.sample.concepts[word.concept].name,
            word.form,
            result.variants[word.concept].variants[word.variant].form,
            word.inside,
            word.outside,
        )
        for group, words in zip(result.grouping.groups, result.characteristic, strict=True)
        for word in words
    ]
    return table_of("group concept form variant inside outside", rows)


def _variants(result: SurveyResult) -> Table:
    """Return each language's words for each concept, and their variant."""
    sample = result.sample
    concept, language = np.nonzero(sample.has_word)
    labels = [
        np.array([variant.form for variant in each.variants] + [""] * -min(NO_WORD, OTHER), object)
        for each in result.variants
    ]
    variant = [label[each.of_language] for label, each in zip(labels, result.variants, strict=True)]
    return {
        "concept": np.array([each.name for each in sample.concepts], object)[concept],
        "language": np.array([each.name for each in sample.languages], object)[language],
        "forms": np.array([each.words for each in result.variants], object)[sample.has_word],
        "variant": np.array(variant)[sample.has_word],
    }


SURVEY_TABLES: tuple[TableSpec[SurveyResult], ...] = (
    TableSpec("groups", "Each language's group", _groups),
    TableSpec("stability", "The stability of each number of groups", _stability),
    TableSpec("mds", "Each language's place on the three axes", _mds),
    TableSpec("characteristic", "Each group's characteristic words", _characteristic),
    TableSpec("variants", "Each language's variant of each concept", _variants),
    TableSpec(
        "cognates",
        "Each word's cognate set, to correct in a spreadsheet",
        lambda result: cognate_columns(result.sample, result.cognates) if result.cognates else {},
        exists=lambda result: result.cognates is not None,
    ),
)

"""A survey's files under data/: CSV, NEXUS, Newick and results.json."""

from dataclasses import asdict

from lexreport._version import __version__
from lexreport.analysis.survey.aggregate import RESAMPLES
from lexreport.analysis.survey.cognates.sets import Cognates
from lexreport.analysis.survey.result import SurveyResult
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.survey.survey_tables import SURVEY_TABLES, measured_distances
from lexreport.report.cognate_exports import characters_nexus, edictor_text
from lexreport.report.csv_text import matrix_csv
from lexreport.report.downloads import Export, distance_exports, summary_export, table_exports
from lexreport.report.newick import newick

FORMAT = 1


def survey_exports(result: SurveyResult) -> list[Export]:
    """Return a survey's downloads. No file's content is made until it is asked for."""
    names = [language.name for language in result.sample.languages]
    return [
        *distance_exports(names, lambda: measured_distances(result)),
        Export(
            "tree.nwk",
            "The tree with its support, in Newick",
            lambda: [newick(result.tree, names), "\n"],
        ),
        *table_exports(SURVEY_TABLES, result),
        *(_cognate_exports(result.sample, result.cognates) if result.cognates else ()),
        summary_export(lambda: _summary(result)),
    ]


def _cognate_exports(sample: Sample, cognates: Cognates) -> list[Export]:
    """Return the downloads of the cognate sets that are not plain tables."""
    names = [language.name for language in sample.languages]
    return [
        Export(
            "cognates.tsv",
            "The same with alignments, for EDICTOR and LingPy",
            lambda: edictor_text(sample, cognates),
        ),
        Export(
            "cognates.nex",
            "The sets as binary characters, for MrBayes, BEAST and SplitsTree",
            lambda: characters_nexus(sample, cognates),
        ),
        Export(
            "lexical_similarity.csv",
            "The percentage of cognates between every two languages",
            lambda: matrix_csv(names, cognates.percentages),
        ),
    ]


def _summary(result: SurveyResult) -> dict[str, object]:
    """Return the content of results.json."""
    sample, figures = result.sample, result.sufficiency
    generated = sample.wordlist.reading.notation.generated
    return {
        "format": FORMAT,
        "kind": "survey",
        "version": __version__,
        "id": sample.survey.id,
        "title": sample.survey.title,
        "distance": sample.survey.distance,
        "tones": sample.has_tones,
        "resamples": RESAMPLES,
        "dataset": sample.survey.dataset,
        "provenance": asdict(sample.wordlist.provenance),
        "checksums": dict(sorted(sample.wordlist.checksums.items())),
        "generated_ipa": {
            language.name: asdict(generated[language.id])
            for language in sample.languages
            if language.id in generated
        },
        "languages": len(sample.languages),
        "languages_left_out": {each.language.name: each.reason for each in sample.left_out},
        "concepts": len(sample.concepts),
        "concepts_left_out": [concept.name for concept in sample.concepts_left_out],
        "alpha": _rounded(figures.alpha),
        "local_incoherence": _rounded(figures.incoherence),
        "r_with_log_km": _rounded(figures.geography_r),
        "mds_fit": _rounded(result.scaling.fit),
        "suggested_groups": result.grouping.suggested,
        "groups": [
            {
                "name": group.name,
                "stability": _rounded(group.stability),
                "languages": [sample.languages[member].name for member in group.members],
            }
            for group in result.grouping.groups
        ],
        "tree": sample.survey.tree,
        "cognates": _cognate_summary(result.cognates) if result.cognates else None,
    }


def _cognate_summary(cognates: Cognates) -> dict[str, object]:
    """Return who judged the sets, their number, and how well automatic ones agree with given."""
    agreement = cognates.agreement
    return {
        "judged_by": cognates.source,
        "sets": len(cognates.names),
        "b_cubed_f": _rounded(agreement.f_score if agreement else None),
        "points_off": _rounded(agreement.points_off if agreement else None),
    }


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 6)

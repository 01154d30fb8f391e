"""A survey's files under data/: CSV, NEXUS, Newick and results.json."""

from dataclasses import asdict

from lexreport._version import __version__
from lexreport.analysis.survey.aggregate import RESAMPLES
from lexreport.analysis.survey.result import SurveyResult
from lexreport.analysis.survey.survey_tables import SURVEY_TABLES, measured_distances
from lexreport.report.csv_text import matrix_csv
from lexreport.report.downloads import Export, json_text, table_exports
from lexreport.report.newick import newick
from lexreport.report.nexus import nexus_text

FORMAT = 1


def survey_exports(result: SurveyResult) -> list[Export]:
    """Return a survey's downloads. No file's content is made until it is asked for."""
    names = [language.name for language in result.sample.languages]
    return [
        Export(
            "distances.csv",
            "The distance between every two languages",
            lambda: matrix_csv(names, measured_distances(result)),
        ),
        Export(
            "distances.nex",
            "The same in NEXUS, for SplitsTree",
            lambda: nexus_text(names, measured_distances(result)),
        ),
        Export(
            "tree.nwk",
            "The tree with its support, in Newick",
            lambda: [newick(result.tree, names), "\n"],
        ),
        *table_exports(SURVEY_TABLES, result),
        Export(
            "results.json",
            "The settings, checksums and main figures",
            lambda: json_text(_summary(result)),
        ),
    ]


def _summary(result: SurveyResult) -> dict[str, object]:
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
    }


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 6)

"""A survey's files under data/: CSV, NEXUS, Newick and results.json."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from functools import partial

from lexreport._version import __version__
from lexreport.analysis.survey.aggregate import RESAMPLES
from lexreport.analysis.survey.result import SurveyResult
from lexreport.analysis.survey.survey_tables import measured_distances, survey_tables
from lexreport.report.addresses import data_file
from lexreport.report.csv_text import csv_text, matrix_csv
from lexreport.report.files import SiteFile
from lexreport.report.newick import newick
from lexreport.report.nexus import nexus_text

FORMAT = 1
SURVEY_FILES = {
    "distances.csv": "The distance between every two languages",
    "distances.nex": "The same in NEXUS, for SplitsTree",
    "tree.nwk": "The tree with its support, in Newick",
    "groups.csv": "Each language's group",
    "stability.csv": "The stability of each number of groups",
    "mds.csv": "Each language's place on the three axes",
    "characteristic.csv": "Each group's characteristic words",
    "variants.csv": "Each language's variant of each concept",
    "results.json": "The settings, checksums and main figures",
}


def survey_files(result: SurveyResult) -> Iterator[SiteFile]:
    address = partial(data_file, result.sample.survey.id)
    names = [language.name for language in result.sample.languages]
    distances = measured_distances(result)
    yield address("distances.csv"), matrix_csv(names, distances)
    yield address("distances.nex"), nexus_text(names, distances)
    yield address("tree.nwk"), [newick(result.tree, names), "\n"]
    for name, table in survey_tables(result).items():
        yield address(f"{name}.csv"), csv_text(table)
    summary = json.dumps(_summary(result), ensure_ascii=False, indent=1)
    yield address("results.json"), [summary, "\n"]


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

"""An experiment's files under data/: CSV, NEXUS and results.json."""

from dataclasses import asdict

import numpy as np

from lexreport._version import __version__
from lexreport.analysis.composition.record import origin_names
from lexreport.analysis.experiment_tables import EXPERIMENT_TABLES
from lexreport.analysis.result import Result
from lexreport.arrays import Floats
from lexreport.report.downloads import Export, distance_exports, summary_export, table_exports
from lexreport.report.findings import finding
from lexreport.report.loan_findings import loans_finding

FORMAT = 1


def experiment_exports(result: Result) -> list[Export]:
    """Return an experiment's downloads. No file's content is made until it is asked for."""
    known = np.flatnonzero(result.coordinates.present.any(axis=1))
    names = [result.study.members[member].name for member in known]

    def distances() -> Floats:
        return result.coordinates.distances[np.ix_(known, known)]

    return [
        *table_exports(EXPERIMENT_TABLES, result),
        *distance_exports(names, distances),
        summary_export(lambda: _summary(result)),
    ]


def _summary(result: Result) -> dict[str, object]:
    """Return the content of results.json."""
    study, coordinates = result.study, result.coordinates
    experiment, generated = study.experiment, study.wordlist.reading.notation.generated

    def by_cluster(values: Floats) -> dict[str, float | None]:
        rounded = [None if np.isnan(value) else round(value, 6) for value in values.tolist()]
        return dict(zip(study.clusters, rounded, strict=True))

    return {
        "format": FORMAT,
        "version": __version__,
        "id": experiment.id,
        "title": experiment.title,
        "parameters": asdict(experiment.model),
        "K_chosen": result.scale.chosen,
        "dataset": experiment.dataset,
        "provenance": asdict(study.wordlist.provenance),
        "checksums": dict(sorted(study.wordlist.checksums.items())),
        "generated_ipa": {
            member.name: asdict(generated[member.language.id])
            for member in study.members
            if member.language.id in generated
        },
        "clusters": {
            name: [member.name for member in study.members if member.cluster == index]
            for index, name in enumerate(study.clusters)
        },
        "concepts": len(study.concepts),
        "concepts_left_out": [each.concept.name for each in study.left_out],
        "explained_variance": result.projection.explained.round(6).tolist(),
        "results": [
            {
                "language": member.name,
                "concepts": int(coordinates.present[index].sum()),
                "similarity": by_cluster(coordinates.overall[index]),
                "low": by_cluster(result.intervals.low[index]),
                "high": by_cluster(result.intervals.high[index]),
                "composition": _composition(result, index),
                "finding": finding(result, index),
                "loans_finding": loans_finding(result, index),
            }
            for index, member in enumerate(study.members[: study.classified])
        ],
        "reported": [
            {
                "language": each.claim.language,
                "source": each.claim.source,
                "statement": each.claim.statement,
                "parameters": asdict(each.claim.model),
                "agrees": each.agrees,
                "comparisons": [comparison._asdict() for comparison in each.comparisons],
            }
            for each in result.replications
        ],
    }


def _composition(result: Result, member: int) -> dict[str, object] | None:
    """Return one language's shares and intervals for results.json, or None if it has none."""
    composition, clusters = result.composition, result.study.clusters
    if not composition.known(member):
        return None
    figures = {"share": composition.shares, "low": composition.low, "high": composition.high}
    return {
        **{
            key: dict(zip(origin_names(clusters), values[member].round(6).tolist(), strict=True))
            for key, values in figures.items()
        },
        "sums": [
            {"clusters": [clusters[k] for k in pooled.clusters]}
            | {key: round(getattr(pooled, key), 6) for key in figures}
            for pooled in composition.pooled[member]
        ],
    }

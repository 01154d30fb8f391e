"""The files under data/: CSV, NEXUS and results.json."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexreport._version import __version__
from lexreport.analysis.result import Result
from lexreport.analysis.tables import Table, tables
from lexreport.arrays import Floats
from lexreport.report.addresses import data_file
from lexreport.report.findings import finding
from lexreport.report.publish import SiteFile

FORMAT = 1
_ROWS_AT_ONCE = 50_000


def data_files(result: Result) -> Iterator[SiteFile]:
    address = partial(data_file, result.study.experiment.id)
    for name, table in tables(result).items():
        yield address(f"{name}.csv"), csv_text(table)
    known = np.flatnonzero(result.coordinates.present.any(axis=1))
    names = [result.study.members[member].name for member in known]
    distances = result.coordinates.distances[np.ix_(known, known)]
    yield address("distances.csv"), _matrix_csv(names, distances)
    yield address("distances.nex"), _nexus(names, distances)
    yield (
        address("results.json"),
        [json.dumps(_summary(result), ensure_ascii=False, indent=1), "\n"],
    )


def csv_text(table: Table) -> Iterator[str]:
    """Formatted a column at a time: millions of rows repeat a few hundred names."""
    yield ",".join(table) + "\n"
    for start in range(0, len(next(iter(table.values()))), _ROWS_AT_ONCE):
        columns = [_cells(column[start : start + _ROWS_AT_ONCE]) for column in table.values()]
        yield "\n".join(map(",".join, zip(*columns, strict=True))) + "\n"


def _cells(column: NDArray[Any]) -> list[str]:
    if column.dtype != object:
        return _decimals(column, missing="")
    values = column.tolist()
    cells = {value: _cell(value) for value in set(values)}
    return [cells[value] for value in values]


def _cell(value: object) -> str:
    if not isinstance(value, str):
        return str(value).lower()
    if value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r")):
        value = "'" + value
    # Spreadsheets in many countries split at semicolons, which could lay a formula bare.
    if any(mark in value for mark in ',;"\t\r\n'):
        return '"' + value.replace('"', '""') + '"'
    return value


def _decimals(numbers: Floats, missing: str) -> list[str]:
    distinct, index = np.unique(numbers, return_inverse=True)
    texts = [f"{number:z.6f}" if number == number else missing for number in distinct.tolist()]
    cells: list[str] = np.array(texts, dtype=object)[index].tolist()
    return cells


def _matrix_csv(names: Sequence[str], distances: Floats) -> Iterator[str]:
    yield ",".join(["language", *map(_cell, names)]) + "\n"
    for name, row in zip(names, distances, strict=True):
        yield ",".join([_cell(name), *_decimals(row, missing="")]) + "\n"


def _nexus(names: Sequence[str], distances: Floats) -> Iterator[str]:
    # NEXUS takes a label of digits, as atlases give their places, for a taxon's position.
    names = [f"#{name}" if name.isdecimal() else name for name in names]
    labels = ["'" + " ".join(name.splitlines()).replace("'", "''") + "'" for name in names]
    yield f"#NEXUS\n\nBEGIN TAXA;\nDIMENSIONS NTAX={len(names)};\nTAXLABELS\n"
    yield "".join(f"{label}\n" for label in labels)
    yield f";\nEND;\n\nBEGIN DISTANCES;\nDIMENSIONS NTAX={len(names)};\n"
    yield "FORMAT TRIANGLE=LOWER DIAGONAL LABELS;\nMATRIX\n"
    for index, label in enumerate(labels):
        yield " ".join([label, *_decimals(distances[index, : index + 1], missing="?")]) + "\n"
    yield ";\nEND;\n"


def _summary(result: Result) -> dict[str, object]:
    study, coordinates = result.study, result.coordinates
    experiment = study.experiment

    def by_cluster(values: Floats) -> dict[str, float | None]:
        rounded = [None if np.isnan(value) else round(value, 6) for value in values.tolist()]
        return dict(zip(study.clusters, rounded, strict=True))

    return {
        "format": FORMAT,
        "version": __version__,
        "id": experiment.id,
        "title": experiment.title,
        "parameters": asdict(experiment.model),
        "dataset": experiment.dataset,
        "provenance": asdict(study.wordlist.provenance),
        "checksums": dict(sorted(study.wordlist.checksums.items())),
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
                "finding": finding(result, index),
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

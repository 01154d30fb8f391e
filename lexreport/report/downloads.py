"""The files under data/ID/ that an experiment or a survey offers for download."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from lexreport.analysis.tabulate import TableSpec
from lexreport.arrays import Floats
from lexreport.report.addresses import data_file
from lexreport.report.csv_text import csv_text, matrix_csv
from lexreport.report.files import Part, one_file
from lexreport.report.nexus import nexus_text

_Result = TypeVar("_Result")


class Export(NamedTuple):
    """A file's name, what its link says of it, and a function that makes its text."""

    name: str
    description: str
    text: Callable[[], Iterable[str]]


def table_exports(specs: Iterable[TableSpec[_Result]], result: _Result) -> list[Export]:
    """Return a CSV file for each table of a registry that the result has."""
    return [
        Export(f"{spec.name}.csv", spec.description, partial(_table_text, spec, result))
        for spec in specs
        if spec.exists(result)
    ]


def distance_exports(names: Sequence[str], distances: Callable[[], Floats]) -> list[Export]:
    """Return the languages' square matrix of distances, as CSV and as NEXUS."""
    return [
        Export(
            "distances.csv",
            "The distance between every two languages",
            lambda: matrix_csv(names, distances()),
        ),
        Export(
            "distances.nex",
            "The same in NEXUS, for SplitsTree",
            lambda: nexus_text(names, distances()),
        ),
    ]


def summary_export(summary: Callable[[], Mapping[str, object]]) -> Export:
    """Return results.json, whose content `summary` makes."""
    return Export(
        "results.json",
        "The settings, checksums and main figures",
        lambda: [json.dumps(summary(), ensure_ascii=False, indent=1), "\n"],
    )


def export_parts(identifier: str, exports: Iterable[Export]) -> list[Part]:
    """Return the parts of the site that write the exports of one experiment or survey."""
    return [one_file(data_file(identifier, export.name), export.text) for export in exports]


def _table_text(spec: TableSpec[_Result], result: _Result) -> Iterator[str]:
    return csv_text(spec.make(result))

"""Named columns, which become both the CSV files and the DataFrames."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexreport.analysis.study import Study
from lexreport.repeated import Repeated

# Columns hold floats (NaN for none), or objects: text, whole numbers and booleans.
Table = dict[str, NDArray[Any]]


CompactTable = Mapping[str, NDArray[Any] | Repeated[Any]]


def expanded(table: CompactTable) -> Table:
    return {
        name: each.array() if isinstance(each, Repeated) else each for name, each in table.items()
    }


def table_of(header: str, rows: Iterable[Sequence[object]]) -> Table:
    names = header.split()
    columns = list(zip(*rows, strict=True)) or [()] * len(names)
    return {
        name: np.array(values, dtype=float if values and isinstance(values[0], float) else object)
        for name, values in zip(names, columns, strict=True)
    }


def word_columns(study: Study, word: int) -> tuple[str, str, str, str]:
    """A word's id, concept, language and form."""
    return (
        study.words.ids[word],
        study.concepts[study.word_concept[word]].name,
        study.members[study.word_member[word]].name,
        study.words.forms[word],
    )


def source_columns(study: Study, word: int) -> tuple[str, str, str]:
    """A reference word's cluster, language and form."""
    member = study.members[study.word_member[word]]
    return study.clusters[member.cluster], member.name, study.words.forms[word]

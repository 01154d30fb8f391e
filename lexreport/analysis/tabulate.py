"""Named columns, which become both the CSV files and the DataFrames."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexreport.analysis.study import Study
from lexreport.arrays import Ints
from lexreport.categorical import Repeated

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


def word_columns(study: Study, words: Ints) -> CompactTable:
    return {
        "id": study.words.ids[words],
        "concept": concept_names(study, words),
        "language": Repeated([member.name for member in study.members], study.word_member[words]),
        "form": study.words.forms[words],
    }


def source_columns(study: Study, words: Ints, prefix: str) -> CompactTable:
    """Of reference words."""
    own = word_columns(study, words)
    return {
        f"{prefix}_cluster": Repeated(study.clusters, study.word_cluster[words]),
        f"{prefix}_language": own["language"],
        f"{prefix}_form": own["form"],
    }


def concept_names(study: Study, words: Ints) -> Repeated[str]:
    return Repeated([concept.name for concept in study.concepts], study.word_concept[words])


def generations(study: Study, words: Ints) -> Repeated[str]:
    """How each word's IPA was generated, or nothing where it was not."""
    made = study.wordlist.reading.notation.generated
    of_language = study.words.languages[words].used().map(lambda key: str(made.get(key, "")))
    return Repeated.filled("", len(words)).unless(study.words.generated[words].where(), of_language)

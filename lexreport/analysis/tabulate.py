"""Named columns, which become both the CSV files and the DataFrames."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from lexreport.analysis.study import Study
from lexreport.arrays import Ints
from lexreport.categorical import Categorical

_Result = TypeVar("_Result")

# Columns by name. A column of floats has NaN for a figure that does not exist.
Table = dict[str, NDArray[Any]]
# The same, where a long column may hold each of its few values once.
CompactTable = Mapping[str, NDArray[Any] | Categorical[Any]]


@dataclass(frozen=True)
class TableSpec(Generic[_Result]):
    """One exported table: its file NAME.csv, its DataFrame and its download link follow from this.

    `make` gives its columns from a result, and `exists` says whether that result has it.
    """

    name: str
    description: str
    make: Callable[[_Result], CompactTable]
    exists: Callable[[_Result], bool] = lambda result: True


def expanded(table: CompactTable) -> Table:
    """Return the table with every column as a plain array."""
    return {
        name: each.array() if isinstance(each, Categorical) else each
        for name, each in table.items()
    }


def table_of(header: str, rows: Iterable[Sequence[object]]) -> Table:
    """Return rows as columns, named by the space-separated words of `header`."""
    names = header.split()
    columns = list(zip(*rows, strict=True)) or [()] * len(names)
    return {
        name: np.array(values, dtype=float if values and isinstance(values[0], float) else object)
        for name, values in zip(names, columns, strict=True)
    }


def word_columns(study: Study, words: Ints) -> CompactTable:
    """Return the id, concept, language and form columns of some of the study's words."""
    return {
        "id": study.words.ids[words],
        "concept": concept_names(study, words),
        "language": Categorical(
            [member.name for member in study.members], study.word_member[words]
        ),
        "form": study.words.forms[words],
    }


def source_columns(study: Study, words: Ints, prefix: str) -> CompactTable:
    """Return the cluster, language and form columns of reference words, named after `prefix`."""
    own = word_columns(study, words)
    return {
        f"{prefix}_cluster": Categorical(study.clusters, study.word_cluster[words]),
        f"{prefix}_language": own["language"],
        f"{prefix}_form": own["form"],
    }


def concept_names(study: Study, words: Ints) -> Categorical[str]:
    """Return the name of each word's concept."""
    return Categorical([concept.name for concept in study.concepts], study.word_concept[words])


def ipa_engines(study: Study, words: Ints) -> Categorical[str]:
    """Return the engine that generated each word's IPA, or "" where none did."""
    made = study.wordlist.reading.notation.generated
    of_language = study.words.languages[words].used().map(lambda key: str(made.get(key, "")))
    return Categorical.filled("", len(words)).mask(
        study.words.generated[words].where(), of_language
    )

"""What keeps an atlas small: its pages hold numbers, which assets/atlas.js turns into rows and
links by one shared list of the concepts and languages."""

import json
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexreport.report import addresses
from lexreport.report.context import Context
from lexreport.report.figures.heat_map import has_packed_columns
from lexreport.report.files import Part, SiteFile
from lexreport.report.packing import pack_numbers, pack_texts
from lexreport.report.pages.parts import RIVAL, columns, is_large, likeliest_two
from lexreport.report.word_display import joined

# Past this many languages, a concept's page names them on demand.
_MANY_LANGUAGES = 200


class PackedSources(NamedTuple):
    """What best explains each of some words, as packed lists.

    `best` is a column of the composition, and `doubt` what its percentage lacks of 100. A `rival`
    is a column counted from 1, or else 0, and only then has no entry in `rival_percent`.
    """

    best: str
    doubt: str
    rival: str
    rival_percent: str


class PackedWords(NamedTuple):
    """A reference language's word table, which follows the concepts. A missing word is empty."""

    words: str
    sources: PackedSources | None


def is_crowded(context: Context) -> bool:
    return len(context.members) > _MANY_LANGUAGES


def packed_words(context: Context, member: int) -> PackedWords:
    study, composition = context.study, context.result.composition
    words = study.member_words(member)
    concepts = study.word_concept[words]
    leads = np.diff(concepts, prepend=-1) > 0
    said = np.full(len(study.concepts), "", dtype=object)
    said[concepts[leads]] = joined(context.words.texts[words], leads)
    known = composition.known(member)
    sources = packed_sources(np.nan_to_num(composition.by_concept[member])) if known else None
    return PackedWords(pack_texts(said.tolist()), sources)


def packed_sources(probabilities: NDArray[np.floating]) -> PackedSources:
    likeliest, values = likeliest_two(probabilities)
    percents = (100 * values).round().astype(int)
    rivalled = values[:, 1] >= RIVAL
    numbers = (
        likeliest[:, 0],
        100 - percents[:, 0],
        (likeliest[:, 1] + 1) * rivalled,
        percents[rivalled, 1],
    )
    return PackedSources(*map(pack_numbers, numbers))


def names_part(context: Context) -> Part:
    def files() -> Iterator[SiteFile]:
        if is_large(context) or is_crowded(context) or has_packed_columns(context):
            names = {
                "concepts": context.concepts,
                "languages": context.members,
                "clusters": context.study.member_cluster.tolist(),
                "columns": [(swatch.name, swatch.css) for swatch in columns(context)],
            }
            entry = f"[{json.dumps(context.id)}] = {json.dumps(names, ensure_ascii=False)}"
            yield address, [f"(window.lexreport.names ??= {{}}){entry};\n"]

    address = addresses.names_script(context.id)
    return Part(address, files)

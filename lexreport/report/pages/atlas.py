"""What keeps an atlas small: its pages hold numbers, which assets/atlas.js turns into rows and
links by one shared list of the concepts and languages."""

import json
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lexreport.analysis.composition.record import NO_ESTIMATE
from lexreport.arrays import Ints
from lexreport.report import addresses
from lexreport.report.context import Context
from lexreport.report.figures.heat_map import has_packed_columns
from lexreport.report.files import Part, SiteFile
from lexreport.report.packing import pack_numbers, pack_texts
from lexreport.report.pages.parts import columns, is_large
from lexreport.report.word_display import join_synonyms

# Past this many languages, a concept's page names them on demand.
_MANY_LANGUAGES = 200


class PackedWords(NamedTuple):
    """A reference language's word table, which follows the concepts. A missing word is empty.

    `origins` are columns of the composition counted from 1, with 0 for no estimate.
    """

    words: str
    origins: str | None


def is_crowded(context: Context) -> bool:
    """Return whether there are too many languages for a concept's page to name them all."""
    return len(context.members) > _MANY_LANGUAGES


def packed_words(context: Context, member: int) -> PackedWords:
    """Return a reference language's words, and what each goes with, for assets/atlas.js."""
    study = context.study
    words = study.member_words(member)
    concepts = study.word_concept[words]
    leads = np.diff(concepts, prepend=-1) > 0
    said = np.full(len(study.concepts), "", dtype=object)
    said[concepts[leads]] = join_synonyms(context.words.texts[words], leads)
    known = context.result.composition.known(member)
    origins = pack_numbers(concept_origins(context, member) + 1) if known else None
    return PackedWords(pack_texts(said.tolist()), origins)


def concept_origins(context: Context, member: int) -> Ints:
    """Return the column of the composition that each concept of a reference language goes with.

    Of its synonyms, one that goes with a cluster counts. A gap has NO_ESTIMATE.
    """
    study, words = context.study, context.study.member_words(member)
    goes_with = context.result.composition.goes_with[words]
    origins = np.full(len(study.concepts), NO_ESTIMATE)
    for chosen in np.ones(len(words), dtype=bool), goes_with < len(study.clusters):
        origins[study.word_concept[words[chosen]]] = goes_with[chosen]
    return origins


def names_part(context: Context) -> Part:
    """Return the script that names an experiment's concepts and languages, if a page needs it."""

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

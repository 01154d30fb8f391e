"""A survey's cognate sets for other programs: binary characters in NEXUS, and EDICTOR's table."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

import numpy as np

from lexreport.analysis.survey.cognates.sets import GAP_SIGN, Cognates
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.survey.survey_tables import cognate_columns
from lexreport.categorical import Categorical


def characters_nexus(sample: Sample, cognates: Cognates) -> Iterator[str]:
    """Yield a NEXUS file with a character for each set, and a charset for each concept.

    A language has 1 if it has a word of the set, and ? if it has no word for the concept.
    """
    taxa = _plain_labels([language.name for language in sample.languages], "taxon")
    concepts = _plain_labels([concept.name for concept in sample.concepts], "concept")
    sizes = np.diff(cognates.set_starts)
    yield f"#NEXUS\n\nBEGIN DATA;\nDIMENSIONS NTAX={len(taxa)} NCHAR={sizes.sum()};\n"
    yield 'FORMAT DATATYPE=STANDARD SYMBOLS="01" MISSING=? GAP=-;\nMATRIX\n'
    member_language = sample.entry_language[cognates.member_entry]
    for language, taxon in enumerate(taxa):
        states = np.where(sample.has_word[:, language], b"0", b"?").repeat(sizes)
        states[cognates.member_set[member_language == language]] = b"1"
        yield f"{taxon} {states.tobytes().decode()}\n"
    yield ";\nEND;\n\nBEGIN SETS;\n"
    for concept, (start, end) in zip(concepts, pairwise(cognates.set_starts), strict=True):
        yield f"CHARSET {concept} = {start + 1}-{end};\n"
    yield "END;\n"


def _plain_labels(names: Sequence[str], prefix: str) -> list[str]:
    """Return distinct labels of ASCII letters, digits and underscores, as MrBayes needs them.

    A label that would not begin with a letter gets `prefix`.
    """
    labels: dict[str, str] = {}
    for name in names:
        letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        stem = "_".join(re.findall("[A-Za-z0-9]+", letters))[:90]
        # "all" is a concept of every Swadesh list, and a keyword of NEXUS.
        if not stem[:1].isalpha() or stem.lower() in ("all", "end", "remainder"):
            stem = f"{prefix}_{stem or len(labels) + 1}"
        label, suffixes = stem, count(2)
        while label.lower() in labels:
            label = f"{stem}_{next(suffixes)}"
        labels[label.lower()] = label
    return list(labels.values())


def edictor_text(sample: Sample, cognates: Cognates) -> Iterator[str]:
    """Yield the words with their sets and alignments, as the table that EDICTOR and LingPy read."""
    words = {name: _one_line(column) for name, column in cognate_columns(sample, cognates).items()}
    columns = {
        "DOCULECT": words["language"],
        "CONCEPT": words["concept"],
        "FORM": words["form"],
        "TOKENS": cognates.alignments.map(lambda row: f" {row}".replace(f" {GAP_SIGN}", "")[1:]),
        "COGID": Categorical(_cognate_ids(cognates.names), cognates.of_entry),
        "ALIGNMENT": cognates.alignments,
        "JUDGED_BY": words["judged_by"],
        "WORD_ID": words["id"],
    }
    yield "\t".join(["ID", *columns]) + "\n"
    numbers = map(str, range(1, len(cognates.of_entry) + 1))
    yield "\n".join(map("\t".join, zip(numbers, *columns.values(), strict=True))) + "\n"


def _one_line(column: Categorical[str]) -> Categorical[str]:
    """Return the cells without tabs and line breaks, which EDICTOR's format cannot quote."""
    if not re.search(r"[\t\r\n]", "".join(column.values)):
        return column
    return column.map(lambda cell: " ".join(cell.split()))


def _cognate_ids(names: Sequence[str]) -> list[str]:
    """Return a distinct whole number for each set: its given code if possible, or a new one."""
    is_number = re.compile("-?[1-9][0-9]{0,8}").fullmatch
    unused = set(filter(is_number, names))
    new = count(max((abs(int(name)) for name in unused), default=0) + 1)
    ids = []
    for name in names:
        ids.append(name if name in unused else str(next(new)))
        unused.discard(name)
    return ids

"""A survey's variants of one concept, with their names and with what each language says."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexreport.analysis.variant_clustering import (
    VariantClustering,
    commonest_first,
    marked_forms,
    variant_labels,
)
from lexreport.arrays import Ints
from lexreport.phonetics.all_pairs import Singles
from lexreport.wordlists.model import Words


class Variant(NamedTuple):
    """A cluster of like words. `form` is the most typical of `forms`, commonest first."""

    form: str
    languages: int
    forms: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Variants:
    """A concept's variants, with each language's variant (or NO_WORD or OTHER) and words.

    `words` holds all that each language says, and `form_of_language` the one word by which it has
    its variant. `apart` holds the distances between the variants, from 0 to 1.
    """

    variants: tuple[Variant, ...]
    of_language: Ints
    words: tuple[str, ...]
    form_of_language: tuple[str, ...]
    apart: Singles


def variants_of(clustering: VariantClustering, words: Words, language: Ints) -> Variants:
    """Return a clustering's variants with their forms. `words[i]` belongs to `language[i]`."""
    of_language, best_first = clustering.of_language, clustering.best_first
    leads = np.diff(language[best_first], prepend=-1) > 0
    forms = np.array(marked_forms(words), object)
    form_of_language = np.full(len(of_language), "", dtype=object)
    form_of_language[language[best_first[leads]]] = forms[best_first[leads]]
    said = form_of_language.copy()
    for synonym in best_first[~leads].tolist():
        said[language[synonym]] += f" / {forms[synonym]}"

    variants = []
    for index, label in enumerate(variant_labels(clustering, words)):
        its = form_of_language[of_language == index].tolist()
        variants.append(Variant(label, len(its), commonest_first(its)))
    return Variants(
        tuple(variants),
        of_language,
        tuple(said.tolist()),
        tuple(form_of_language.tolist()),
        clustering.apart,
    )

"""One concept's words sorted into a few variants, so that a map can colour them."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from lexreport.analysis.study import Study
from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.all_pairs import Singles
from lexreport.phonetics.distance import Metric
from lexreport.wordlists.model import Words

MAX_VARIANTS = 8
NO_WORD = -1
OTHER = -2

# The paper's d₀ over the longer word's segments, past which two words are unlike.
_REACH = 0.5
# Outside a survey, only so many of the commonest words may be a variant's typical one.
_MOST_TYPICAL = 64
# A further variant must account for this share of the likeness that the words could have at best.
_LEAST_GAIN = 0.01
_ROUNDS = 2
# With more words than this left over, no variant can be spared for a detail of pronunciation.
_MOST_LEFT_OVER = 0.1


class Sorting(NamedTuple):
    """The commonest variant is first. A language with synonyms has its commonest variant.

    of_language: a variant, NO_WORD or OTHER.
    best_first: the words, each language's beginning with the one by which it has its variant.
    typical: for each variant, which words are its most typical one.
    apart: the distances between the variants' typical words, in reaches and at most 1.
    """

    of_language: Ints
    best_first: Ints
    typical: list[Ints]
    apart: Singles


def sort_concept(study: Study, metric: Metric, concept: int) -> Sorting:
    """Words are numbered from the concept's first, and languages are the study's members."""
    words = study.words_of(concept)
    _, first, key, uses = np.unique(
        study.word_keys[words], return_index=True, return_inverse=True, return_counts=True
    )
    # Keys are hashes, so equally common words come from all the clusters alike.
    commonest = (-uses).argsort(kind="stable")
    distinct = words[first[commonest]]
    length = study.coded.length[distinct].astype(np.float32)
    table = metric.pairs(distinct[:_MOST_TYPICAL], distinct).astype(np.float32)
    table /= np.maximum.outer(length[:_MOST_TYPICAL], length)
    column = ints(commonest.argsort()[key])
    return sort_words(table, _REACH, column, study.word_member[words], len(study.members))


def sort_words(
    table: Singles, reach: float, column: Ints, language: Ints, languages: int
) -> Sorting:
    """Word i belongs to `language[i]`, and is `column[i]` in the table of distances.

    The table's rows are its first columns, and only they can be typical words.
    """
    weight = speakers_of(column, language)
    likeness = np.maximum(np.float32(reach) - table, 0)
    centres = _centres(likeness, weight, enough_alike=reach)
    if weight[~likeness[centres].any(axis=0)].sum() > _MOST_LEFT_OVER * weight.sum():
        centres = _centres(likeness, weight, enough_alike=reach / 3)
    to_centres = likeness[centres]
    # One past the last centre stands for being out of reach of them all.
    nearest = np.where(to_centres.any(axis=0), to_centres.argmax(axis=0), len(centres))[column]
    popularity = np.bincount(nearest, _shares(language), len(centres) + 1)
    popularity[-1] = 0

    best_first = np.lexsort((column, -weight[column], -popularity.round(6)[nearest], language))
    chosen = best_first[np.diff(language[best_first], prepend=-1) > 0]
    sizes = np.bincount(nearest[chosen], minlength=len(centres))[: len(centres)]
    order = (-sizes).argsort(kind="stable")[: np.count_nonzero(sizes)]
    number = np.full(len(centres) + 1, OTHER)
    number[order] = np.arange(len(order))
    of_language = np.full(languages, NO_WORD)
    of_language[language[chosen]] = number[nearest[chosen]]

    centres = centres[order]
    typical = [(column == centre).nonzero()[0] for centre in centres.tolist()]
    apart = 1 - likeness[centres][:, centres] / np.float32(reach)
    return Sorting(of_language, best_first, typical, apart)


def speakers_of(word: Ints, language: Ints) -> Singles:
    """How many languages have each word, where synonyms share their language."""
    return np.bincount(word, _shares(language)).astype(np.float32)


def _shares(language: Ints) -> Floats:
    return np.asarray(1 / np.bincount(language)[language])


def _centres(likeness: Singles, weight: Singles, enough_alike: float) -> Ints:
    """Medoids: each next word is the one that most raises the likeness of all to their nearest.

    Likeness beyond `enough_alike` gains nothing.
    """
    counted = np.minimum(likeness, np.float32(enough_alike))
    enough = _LEAST_GAIN * counted[0, 0] * weight.sum()
    centres: list[int] = []
    best = np.zeros(len(weight), dtype=np.float32)
    while len(centres) < MAX_VARIANTS:
        gains = np.maximum(counted, best) @ weight - best @ weight
        centre = int(gains.argmax())
        if centres and gains[centre] < enough:
            break
        centres.append(centre)
        best = np.maximum(best, counted[centre])
    # The first choices were made to serve all the words, and may lie between two variants.
    for _ in range(_ROUNDS):
        to_centres = likeness[centres]
        inside = (to_centres.argmax(axis=0) == np.arange(len(centres))[:, None]) & (to_centres > 0)
        served = (inside * weight) @ likeness.T
        centres = np.where(inside[:, : len(likeness)], served, -1).argmax(axis=1).tolist()
    return ints(centres)


def labels_of(sorting: Sorting, words: Words) -> list[str]:
    """Each variant's typical form. Two can be spelt alike, and may differ in their tones alone."""
    marked = iter(marked_forms(words[np.concatenate(sorting.typical)]))
    forms = [commonest_first(list(islice(marked, len(each))))[0] for each in sorting.typical]
    labels: list[str] = []
    for label, typical in zip(forms, sorting.typical, strict=True):
        if forms.count(label) > 1:
            label += f" [{str(words.pronunciations[typical[0]]).replace(' ', '')}]"
        while label in labels:
            label += "′"
        labels.append(label)
    return labels


def marked_forms(words: Words) -> list[str]:
    if not any(words.generated.values):
        return list(words.forms)
    return [form + "°" * made for form, made in zip(words.forms, words.generated, strict=True)]


def commonest_first(forms: Sequence[str]) -> tuple[str, ...]:
    counts = Counter(forms)
    return tuple(sorted(sorted(counts), key=counts.__getitem__, reverse=True))

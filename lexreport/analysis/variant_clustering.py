"""One concept's words clustered into a few variants (k-medoids), so that a map can colour them."""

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
_RADIUS = 0.5
# Outside a survey, only so many of the commonest words may be a variant's typical one.
_MOST_TYPICAL = 64
# A further variant must account for this share of the similarity that the words could have at best.
_LEAST_GAIN = 0.01
_ROUNDS = 2
# With more words than this left over, no variant can be spared for a detail of pronunciation.
_MOST_LEFT_OVER = 0.1


class VariantClustering(NamedTuple):
    """One concept's variants, the commonest first. A language with synonyms has its commonest.

    of_language: each language's variant, or NO_WORD or OTHER.
    best_first: the words, each language's beginning with the one by which it has its variant.
    typical: for each variant, which words are its medoid.
    apart: the distances between the medoids, in radii and at most 1.
    """

    of_language: Ints
    best_first: Ints
    typical: list[Ints]
    apart: Singles


def cluster_concept(study: Study, metric: Metric, concept: int) -> VariantClustering:
    """Cluster an experiment's words for one concept by d₀ over the longer word's length.

    Words are numbered from the concept's first, and languages are the study's members.
    """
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
    return cluster_words(table, _RADIUS, column, study.word_member[words], len(study.members))


def cluster_words(
    table: Singles, radius: float, column: Ints, language: Ints, languages: int
) -> VariantClustering:
    """Cluster words around at most MAX_VARIANTS medoids, each taking those within `radius`.

    Word i belongs to `language[i]`, and is `column[i]` in the table of distances. The table's rows
    are its first columns, and only they can be medoids.
    """
    weight = language_counts(column, language)
    similarity = np.maximum(np.float32(radius) - table, 0)
    centres = _medoids(similarity, weight, cap=radius)
    if weight[~similarity[centres].any(axis=0)].sum() > _MOST_LEFT_OVER * weight.sum():
        centres = _medoids(similarity, weight, cap=radius / 3)
    to_centres = similarity[centres]
    # One past the last centre stands for being beyond the radius of them all.
    nearest = np.where(to_centres.any(axis=0), to_centres.argmax(axis=0), len(centres))[column]
    popularity = np.bincount(nearest, _word_shares(language), len(centres) + 1)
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
    apart = 1 - similarity[centres][:, centres] / np.float32(radius)
    return VariantClustering(of_language, best_first, typical, apart)


def language_counts(word: Ints, language: Ints) -> Singles:
    """Return how many languages have each word. Synonyms each count for a part of theirs."""
    return np.bincount(word, _word_shares(language)).astype(np.float32)


def _word_shares(language: Ints) -> Floats:
    """Return each word's share of its language: 1, or less if it has synonyms."""
    return np.asarray(1 / np.bincount(language)[language])


def _medoids(similarity: Singles, weight: Singles, cap: float) -> Ints:
    """Return medoids, chosen greedily to raise the words' weighted similarity to their nearest.

    Similarity beyond `cap` gains nothing, so a low cap spends no medoid on fine differences.
    """
    counted = np.minimum(similarity, np.float32(cap))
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
        to_centres = similarity[centres]
        inside = (to_centres.argmax(axis=0) == np.arange(len(centres))[:, None]) & (to_centres > 0)
        served = (inside * weight) @ similarity.T
        centres = np.where(inside[:, : len(similarity)], served, -1).argmax(axis=1).tolist()
    return ints(centres)


def variant_labels(clustering: VariantClustering, words: Words) -> list[str]:
    """Return each variant's typical form, made distinct where two are spelt alike."""
    marked = iter(marked_forms(words[np.concatenate(clustering.typical)]))
    forms = [commonest_first(list(islice(marked, len(each))))[0] for each in clustering.typical]
    labels: list[str] = []
    for label, typical in zip(forms, clustering.typical, strict=True):
        if forms.count(label) > 1:
            label += f" [{str(words.pronunciations[typical[0]]).replace(' ', '')}]"
        while label in labels:
            label += "′"
        labels.append(label)
    return labels


def marked_forms(words: Words) -> list[str]:
    """Return each word's form, with ° after it if its IPA was generated from its spelling."""
    if not any(words.generated.values):
        return list(words.forms)
    return [form + "°" * made for form, made in zip(words.forms, words.generated, strict=True)]


def commonest_first(forms: Sequence[str]) -> tuple[str, ...]:
    """Return the distinct forms by falling frequency, and then in alphabetical order."""
    counts = Counter(forms)
    return tuple(sorted(sorted(counts), key=counts.__getitem__, reverse=True))

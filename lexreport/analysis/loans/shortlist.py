"""Which reference words are worth aligning with each classified word."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.forms import Forms, distinct_forms
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Floats, Ints, ints
from lexreport.phonetics.costs import PAPER_COSTS, TIE
from lexreport.phonetics.distance import Metric
from lexreport.workers import ordered_map

# Words kept from each cluster, and any that tie with the last of them.
NEAREST = 4


class Shortlist(NamedTuple):
    """One language's pairs of a word and a possible source form, sorted by cell.

    A row is a distinct word of one concept, and a cell is `row * clusters + cluster`. Every cell
    has a pair. Rows are sorted by form, so that sums do not depend on the order of a file's rows.
    """

    forms: Forms
    sources: Forms
    clusters: int
    # The language's words in the study, repeated synonyms included, and the row of each.
    words: Ints
    word_row: Ints
    row_form: Ints
    # The rest is by pair. `share` is the source form's share of the cluster's words for the
    # concept, and `source_word` the first word that has that form.
    cell: Ints
    form: Ints
    source: Ints
    source_word: Ints
    share: Floats


def shortlists(study: Study, threads: int) -> Iterator[Shortlist]:
    """One for each classified language. The costs are the paper's, whatever the experiment's."""
    classified = ints(np.flatnonzero(study.word_cluster == CLASSIFIED))
    near = partial(_near_pairs, study, Metric(study.coded, PAPER_COSTS))
    concepts = np.unique(study.word_concept[classified]).tolist()
    word, source_word, rivals = np.hstack(list(ordered_map(near, concepts, threads)))

    original, boundaries = _merge_repeats(study)

    def forms_of(words: Ints) -> tuple[Forms, Ints]:
        spoken = [study.words[index].pronunciation for index in words.tolist()]
        for place in np.flatnonzero(np.isin(words, list(boundaries))).tolist():
            spoken[place] = spoken[place]._replace(boundaries=boundaries[int(words[place])])
        return distinct_forms(spoken, study.word_cluster[words].tolist())

    listed, place = np.unique(source_word, return_inverse=True)
    sources, listed_form = forms_of(listed)
    source, clusters, count = listed_form[place], len(study.clusters), len(sources.starts)

    by_member = np.argsort(study.word_member[word], kind="stable")
    bounds = np.searchsorted(study.word_member[word[by_member]], np.arange(study.classified + 1))
    for member, (start, stop) in enumerate(pairwise(bounds.tolist())):
        words, pairs = classified[study.word_member[classified] == member], by_member[start:stop]
        forms, word_form = forms_of(original[words])
        keys = word_form * len(study.concepts) + study.word_concept[words]
        _, row_word, word_row = np.unique(keys, return_index=True, return_inverse=True)
        row = word_row[np.searchsorted(words, word[pairs])]
        cell = row * clusters + study.word_cluster[source_word[pairs]]
        _, first, alike = np.unique(
            cell * count + source[pairs], return_index=True, return_counts=True
        )
        kept = pairs[first]
        yield Shortlist(
            forms=forms,
            sources=sources,
            clusters=clusters,
            words=words,
            word_row=word_row,
            row_form=word_form[row_word],
            cell=cell[first],
            form=word_form[row_word[row[first]]],
            source=source[kept],
            source_word=source_word[kept],
            share=alike / rivals[kept],
        )


def _near_pairs(study: Study, metric: Metric, concept: int) -> Ints:
    """Columns of a word, a reference word, and how many words that one's cluster has here."""
    words, references = study.classified_words(concept), study.reference_words(concept)
    words = words[~study.word_repeats[words]]
    references = references[~study.word_repeats[references]]
    length, cluster = study.coded.length, study.word_cluster[references]
    sizes = np.bincount(cluster)
    near = np.ones((len(words), len(references)), dtype=bool)
    if sizes.max() > NEAREST:
        longer = np.maximum(length[words, None], length[references])
        distance = metric.pairs(words, references) / longer
        for start, stop in pairwise([0, *np.cumsum(sizes).tolist()]):
            if stop - start > NEAREST:
                block = distance[:, start:stop]
                last = np.partition(block, NEAREST - 1, axis=1)[:, NEAREST - 1, None]
                near[:, start:stop] = block <= last + TIE
    row, column = np.nonzero(near)
    return ints([words[row], references[column], sizes[cluster[column]]])


def _merge_repeats(study: Study) -> tuple[Ints, dict[int, tuple[int, ...]]]:
    """Each word's first synonym of the same sound, and the boundaries that any of them marks."""
    original = ints(np.arange(len(study.words)))
    boundaries: dict[int, tuple[int, ...]] = {}
    for repeat in np.flatnonzero(study.word_repeats).tolist():
        first = repeat - 1
        while study.coded.sequence[first] != study.coded.sequence[repeat]:
            first -= 1
        original[repeat] = first = int(original[first])
        known = boundaries.get(first, study.words[first].pronunciation.boundaries)
        boundaries[first] = tuple(sorted({*known, *study.words[repeat].pronunciation.boundaries}))
    return original, boundaries

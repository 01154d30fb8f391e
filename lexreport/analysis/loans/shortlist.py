"""Which reference words are worth aligning with each classified word.

Each word is also tried, in just the same way, against the words of a few other concepts. These
decoys show what chance alone gives.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.forms import Forms, distinct_forms
from lexreport.analysis.study import Study
from lexreport.arrays import Floats, Ints, distinct, ints
from lexreport.phonetics.costs import TIE
from lexreport.phonetics.distance import Metric

# Words kept from each cluster, and any that tie with the last of them.
NEAREST = 4
# Trial 0 is a word's own concept, and the rest are decoys.
TRIALS = 4


class Shortlist(NamedTuple):
    """One language's pairs of a form and a possible source, sorted by form.

    In trial 0 every form has a pair in every cluster, for each concept that it stands under. The
    order does not depend on that of a file's rows, so sums do not either.
    """

    forms: Forms
    sources: Forms
    clusters: int
    # By word of the language.
    word_form: Ints
    word_concept: Ints
    # The rest is by pair. `concept` is the source's, `share` its share of the cluster's words for
    # the form's concepts, and `given` the first of the given pairs that it stands for.
    form: Ints
    trial: Ints
    cluster: Ints
    concept: Ints
    source: Ints
    share: Floats
    given: Ints


def nearest_sources(study: Study, metric: Metric, words: Ints, references: Ints) -> Ints:
    """Return the references of one concept that are nearest to each word, by d₀ per segment.

    The rows are: a place in `words`, a place in `references`, and the size of that one's cluster.
    """
    length, cluster = study.coded.length, study.word_cluster[references]
    sizes = np.bincount(cluster)
    is_kept = np.ones((len(words), len(references)), dtype=bool)
    if len(words) and sizes.max() > NEAREST:
        longer = np.maximum(length[words, None], length[references])
        distance = metric.pairs(words, references) / longer
        for start, stop in pairwise([0, *np.cumsum(sizes).tolist()]):
            block = distance[:, start:stop]
            is_kept[:, start:stop] = block <= np.sort(block, axis=1)[:, :NEAREST][:, -1:] + TIE
    row, column = np.nonzero(is_kept)
    return ints([row, column, sizes[cluster[column]]])


def forms_of(study: Study, words: Ints) -> tuple[Forms, Ints]:
    """Return the distinct forms of some of the study's words, and each word's form."""
    used, place = distinct(words)
    forms, form = distinct_forms(study.words.pronunciations[used], study.word_cluster[used])
    return forms, form[place]


def make_shortlist(study: Study, pairs: Ints, sources: Forms, source: Ints) -> Shortlist:
    """Return one language's shortlist, in which pairs of the same sounds are merged.

    The rows of `pairs` are: its word, the trial, a reference word, and that cluster's size.
    `source` is each reference's form among `sources`, which may hold other languages' too.
    """
    word, trial, reference, cluster_size = pairs
    concepts, concept = len(study.concepts), study.word_concept[reference]
    (words, word_place), (used, source) = distinct(word), distinct(source)
    forms, word_form = forms_of(study, words)
    form, sources = word_form[word_place], sources.only(used)

    # Synonyms of the same sound count once, and no concept of the form's own is a decoy.
    meanings, first = np.unique(word_form * concepts + study.word_concept[words], return_index=True)
    is_own = np.isin(form * concepts + concept, meanings)
    counted = np.flatnonzero(np.isin(word_place, first) & (is_own == (trial == 0)))
    key = ((form * TRIALS + trial) * concepts + concept) * len(sources.length) + source
    _, kept, merged = np.unique(key[counted], return_index=True, return_counts=True)
    kept = counted[kept]
    return Shortlist(
        forms=forms,
        sources=sources,
        clusters=len(study.clusters),
        word_form=word_form,
        word_concept=study.word_concept[words],
        form=form[kept],
        trial=trial[kept],
        cluster=study.word_cluster[reference[kept]],
        concept=concept[kept],
        source=source[kept],
        share=merged / cluster_size[kept] / np.bincount(word_form[first])[form[kept]],
        given=kept,
    )

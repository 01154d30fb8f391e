"""Which reference words are worth aligning with each classified word.

Each word is also tried, in just the same way, against the words of a few other concepts. These
decoys show what chance alone gives.
"""

from collections.abc import Callable, Hashable
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.loans.forms import Forms, distinct_forms
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Flags, Floats, Ints, distinct, ints, ranks
from lexreport.phonetics.costs import PAPER_COSTS, TIE
from lexreport.phonetics.distance import Metric
from lexreport.phonetics.pronunciations import distinct_words
from lexreport.runtime.cache import Cache, fingerprint
from lexreport.runtime.core import SERIAL, Runtime

# Words kept from each cluster, and any that tie with the last of them.
NEAREST = 4
# Trial 0 is a word's own concept, and the rest are decoys.
TRIALS = 4
# Where only the nearest word is kept, it stands for all within this much d₀ per segment of it.
_ALIKE = 0.15


class Shortlist(NamedTuple):
    """One language's pairs of a form and a possible source, sorted by form.

    In trial 0 every form has a pair in every cluster, for each concept that it stands under. The
    order does not depend on that of a file's rows, so sums do not either.
    """

    forms: Forms
    sources: Forms
    clusters: int
    # The language's words in the study, with the form and concept of each.
    words: Ints
    word_form: Ints
    word_concept: Ints
    # The rest is by pair. `concept` is the source's, `share` its share of the cluster's words for
    # the form's concepts, and `source_word` the first word that it stands for.
    form: Ints
    trial: Ints
    cluster: Ints
    concept: Ints
    source: Ints
    source_word: Ints
    share: Floats
    # Stands for all of this but the words' places in the study. Empty where no cache is kept.
    key: Hashable = ()


def shortlists(
    study: Study, among_kin: Flags, runtime: Runtime = SERIAL
) -> Callable[[int], Shortlist]:
    """Makes that of a classified language. The costs are the paper's, whatever the experiment's.

    For a language marked in `among_kin` no loan is sought. It gets no decoys, and its clusters
    count as one from which only the nearest word is kept. That keeps an atlas cheap.
    """
    concepts, duplicate = range(len(study.concepts)), _duplicates(study)
    classified = [study.classified_words(concept) for concept in concepts]
    near = partial(
        _near_pairs, study, Metric(study.coded, PAPER_COSTS), among_kin, duplicate, runtime.cache
    )
    found = np.hstack(list(runtime.map(partial(near, classified), concepts)))
    owner, all_sources = study.word_member[found[0]], cache(lambda: _forms_of(study, found[2]))
    known_by = cache(lambda: _hashes(study))

    def shortlist(member: int) -> Shortlist:
        chosen, as_one = np.flatnonzero(owner == member), among_kin[member]
        own = found.take(chosen, axis=1)

        key: Hashable = ()
        if runtime.cache.is_enabled:
            words = known_by()[own[[0, 2]]], distinct(own[0])[1], own[[1, 3, 4]].astype(np.int32)
            key = as_one, len(study.clusters), len(study.concepts), fingerprint(*words)

        def make() -> tuple[Shortlist, Ints]:
            sources, source = all_sources()
            return _shortlist(study, sources, [*own, source[chosen]], as_one=as_one)

        # The words of a remembered shortlist may have moved in the study.
        made, kept = runtime.cache.get_or_compute(lambda: ("shortlist", key), make)
        return made._replace(words=study.member_words(member), source_word=own[2, kept], key=key)

    return shortlist


def _hashes(study: Study) -> Ints:
    """Stand for each word's symbols, tones, concept and cluster."""
    spoken, number = distinct_words(study.words.pronunciations)
    return spoken.hashes()[number] + (study.word_concept << 32) + study.word_cluster


def _shortlist(
    study: Study, sources: Forms, found: list[Ints], *, as_one: bool
) -> tuple[Shortlist, Ints]:
    """With it, the place of each of its pairs in `found`."""
    word, trial, source_word, alike, rivals, source = found
    # With only its own sources, a language is untouched by an edit to another's.
    used, source = distinct(source)
    sources = sources.only(used)
    words, word_place = distinct(word)
    forms, word_form = _forms_of(study, words)
    form, concept = word_form[word_place], study.word_concept[source_word]
    rows, first = np.unique(
        word_form * len(study.concepts) + study.word_concept[words], return_index=True
    )
    # Synonyms of the same sound count once, and no concept of the form's own is a decoy.
    is_first = np.zeros(len(words), dtype=bool)
    has = np.zeros(len(forms.length) * len(study.concepts), dtype=bool)
    is_first[first] = has[rows] = True
    is_own = has[form * len(study.concepts) + concept]
    counted = np.flatnonzero(is_first[word_place] & (is_own == (trial == 0)))
    key = ((form * TRIALS + trial) * len(study.concepts) + concept) * len(sources.length) + source
    pair = ranks(key[counted])
    kept = np.full(pair.max() + 1, len(key))
    np.minimum.at(kept, pair, counted)
    share = np.bincount(pair, alike[counted]) / rivals[kept]
    return Shortlist(
        forms=forms,
        sources=sources,
        clusters=1 if as_one else len(study.clusters),
        words=words,
        word_form=word_form,
        word_concept=study.word_concept[words],
        form=form[kept],
        trial=trial[kept],
        cluster=study.word_cluster[source_word[kept]] * (not as_one),
        concept=concept[kept],
        source=source[kept],
        source_word=source_word[kept],
        share=share / np.bincount(word_form[first])[form[kept]],
    ), kept


def _forms_of(study: Study, words: Ints) -> tuple[Forms, Ints]:
    used, place = distinct(words)
    forms, form = distinct_forms(study.words.pronunciations[used], study.word_cluster[used])
    return forms, form[place]


def _near_pairs(
    study: Study,
    metric: Metric,
    among_kin: Flags,
    duplicate: Flags,
    memo: Cache,
    classified: list[Ints],
    concept: int,
) -> Ints:
    """Columns of a word, a trial, one of this concept's reference words, how many words that one
    stands for, and how many its cluster has."""
    shifts = sorted({len(classified) * trial // TRIALS for trial in range(TRIALS)})
    tried = [classified[concept - shift] for shift in shifts]
    words, trial = np.concatenate(tried), np.arange(len(tried)).repeat(list(map(len, tried)))
    one_will_do = among_kin[study.word_member[words]]
    wanted = ~one_will_do | (trial == 0)
    words, trial, one_will_do = words[wanted], trial[wanted], one_will_do[wanted]

    references = study.reference_words(concept)
    references = references[~duplicate[references]]
    row, column, alike, rivals = memo.get_or_compute(
        lambda: ("near", key_of(study, words), key_of(study, references), one_will_do.tobytes()),
        lambda: _kept(study, metric, words, references, one_will_do),
    )
    return ints([words[row], trial[row], references[column], alike, rivals])


def _kept(study: Study, metric: Metric, words: Ints, references: Ints, one_will_do: Flags) -> Ints:
    """Columns of a place in `words`, one in `references`, and the two counts of `_near_pairs`."""
    length, cluster = study.coded.length, study.word_cluster[references]
    sizes = np.bincount(cluster)
    stands_for = np.ones((len(words), len(references)), dtype=np.int64)
    if one_will_do.any() or (len(words) and sizes.max() > NEAREST):
        longer = np.maximum(length[words, None], length[references])
        distance = metric.pairs(words, references) / longer
        for start, stop in pairwise([0, *np.cumsum(sizes).tolist()]):
            block = distance[~one_will_do, start:stop]
            last = np.sort(block, axis=1)[:, :NEAREST][:, -1:]
            stands_for[~one_will_do, start:stop] = block <= last + TIE
        block = distance[one_will_do]
        nearest = block.argmin(axis=1)[:, None]
        alike = (block <= block.min(axis=1, keepdims=True) + _ALIKE) & (cluster == cluster[nearest])
        is_nearest = np.arange(len(references)) == nearest
        stands_for[one_will_do] = is_nearest * alike.sum(axis=1, keepdims=True)
    row, column = np.nonzero(stands_for)
    return ints([row, column, stands_for[row, column], sizes[cluster[column]]])


def _duplicates(study: Study) -> Flags:
    """References that repeat a synonym in tone and symbols too, and not only in features."""
    cell = study.word_concept * len(study.members) + study.word_member
    duplicate = np.zeros(len(cell), dtype=bool)
    spoken = study.words.pronunciations
    repeats = np.flatnonzero(study.word_repeats & (study.word_cluster != CLASSIFIED))
    for word, first in zip(
        repeats.tolist(), cell.searchsorted(cell[repeats]).tolist(), strict=True
    ):
        was_read_alike = spoken.codes[word] in spoken.codes[first:word].tolist()
        duplicate[word] = was_read_alike or spoken[word] in spoken[first:word]
    return duplicate

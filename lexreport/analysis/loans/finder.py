"""Aligns the classified languages' words with the references', to find counterparts and loans."""

from collections.abc import Hashable
from functools import cache
from typing import NamedTuple

import numpy as np

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.loans.matching import Matches, match_words
from lexreport.analysis.loans.shortlist import TRIALS, forms_of, make_shortlist, nearest_sources
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats, Ints, distinct, ints
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.distance import Metric
from lexreport.phonetics.pronunciations import distinct_words
from lexreport.runtime.cache import fingerprint
from lexreport.runtime.core import SERIAL, Runtime


class Aligned(NamedTuple):
    """One language's matches. Their pair n is of the study's `word[n]` and `reference[n]`."""

    matches: Matches
    word: Ints
    reference: Ints


def align_languages(
    study: Study, chosen: Ints, kin: Flags, grades: Floats, runtime: Runtime = SERIAL
) -> dict[int, Aligned]:
    """Return the matches of the chosen classified languages, by member.

    `kin` (classified, clusters) marks related clusters; `grades` are the concepts' borrowability.
    """
    members = chosen.tolist()
    if not members:
        return {}
    hashes, metric = _word_hashes(study), Metric(study.coded, PAPER_COSTS)
    tried = _words_to_try(study, members, hashes)
    nearest = runtime.map(
        lambda each: nearest_sources(study, metric, each.words, each.references),
        tried,
        key=lambda each: ("near", key_of(study, each.words), key_of(study, each.references)),
    )
    pairs = np.hstack(
        [
            [each.words[row], each.trial[row], each.references[column], cluster_size]
            for each, (row, column, cluster_size) in zip(tried, nearest, strict=True)
        ]
    )
    owner, all_sources = study.word_member[pairs[0]], cache(lambda: forms_of(study, pairs[2]))
    own = {member: pairs[:, owner == member] for member in members}

    def match(member: int) -> Matches:
        sources, source = all_sources()
        shortlist = make_shortlist(study, own[member], sources, source[owner == member])
        return match_words(shortlist, kin[member], grades)

    def key(member: int) -> Hashable:
        word, trial, reference, cluster_size = own[member]
        content = hashes[word], distinct(word)[1], trial, hashes[reference], cluster_size
        return "matches", fingerprint(*content, kin[member], grades)

    matches = runtime.map(match, members, key=key, label="matching words")
    return {
        member: Aligned(found, own[member][0], own[member][2])
        for member, found in zip(members, matches, strict=True)
    }


class _Tried(NamedTuple):
    """One concept's reference words, and the classified words that meet them in each trial."""

    references: Ints
    words: Ints
    trial: Ints


def _words_to_try(study: Study, members: list[int], hashes: Ints) -> list[_Tried]:
    """Return for each concept its own words of these languages, and those of a few others."""
    count, is_wanted = len(study.concepts), np.isin(study.word_member, members)
    own = [words[is_wanted[words]] for words in map(study.classified_words, range(count))]
    shifts = sorted({count * trial // TRIALS for trial in range(TRIALS)})
    # A row that a language repeats would otherwise weigh double in its cluster.
    is_first = np.zeros(len(hashes), dtype=bool)
    is_first[np.unique(hashes + (study.word_member << 16), return_index=True)[1]] = True
    tried = []
    for concept in range(count):
        references, words = study.reference_words(concept), [own[concept - by] for by in shifts]
        trial = ints(np.arange(len(words)).repeat(list(map(len, words))))
        tried.append(_Tried(references[is_first[references]], np.concatenate(words), trial))
    return tried


def _word_hashes(study: Study) -> Ints:
    """Return a hash of each word's symbols, tones, concept and cluster."""
    spoken, number = distinct_words(study.words.pronunciations)
    return spoken.hashes()[number] + (study.word_concept << 32) + study.word_cluster

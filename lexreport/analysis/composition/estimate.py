"""Every member's composition: evidence, likeness, features, network and intervals."""

import numpy as np

from lexreport.analysis.composition.evidence import gather_evidence
from lexreport.analysis.composition.features import features_of, setting_of
from lexreport.analysis.composition.likeness import likenesses_of, synonyms_of
from lexreport.analysis.composition.network import infer, shipped_weights
from lexreport.analysis.composition.record import MIN_CONCEPTS, Composition, Pooled
from lexreport.analysis.composition.uncertainty import bounds, pool
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.memo import NO_MEMO, Memo
from lexreport.progress import Progress, no_progress


def compose(
    study: Study, *, threads: int = 1, memo: Memo = NO_MEMO, progress: Progress = no_progress
) -> Composition:
    """Only references are learnt from, so classified languages do not affect each other."""
    members, classes = len(study.members), len(study.clusters) + 1
    classified_words = np.flatnonzero(study.word_cluster == CLASSIFIED)
    shares, low, high = np.full((3, members, classes), np.nan)
    by_concept = np.full((members, len(study.concepts), classes), np.nan, dtype=np.float32)
    by_word = np.full((len(classified_words), classes), np.nan)
    pooled: list[tuple[Pooled, ...]] = [()] * members
    calibrated = np.zeros(classes - 1, dtype=bool)
    if len(study.concepts) < MIN_CONCEPTS:
        return Composition(shares, low, high, by_concept, by_word, tuple(pooled), calibrated)

    evidence = gather_evidence(study, threads=threads, memo=memo, progress=progress)
    likenesses = likenesses_of(study, evidence, threads)
    setting, weights = setting_of(evidence, likenesses), shipped_weights()
    for member, likeness in likenesses.items():
        count = likeness.translations
        counted = (np.arange(len(likeness.concepts)) < count).astype(np.float32)
        inferred = infer(weights, features_of(likeness, evidence, setting), counted)
        shares[member], pooled[member] = inferred.shares, pool(inferred, count)
        low[member], high[member] = bounds(inferred, count, np.eye(classes))
        translations, synonyms = np.split(inferred.origins.T, [count])
        by_concept[member, likeness.concepts[:count]] = translations
        if member < study.classified:
            words = study.member_words(member)
            origins = by_concept[member, study.word_concept[words]]
            origins[np.searchsorted(words, synonyms_of(study, member))] = synonyms
            by_word[np.searchsorted(classified_words, words)] = origins
        else:
            calibrated[study.members[member].cluster] = True
    return Composition(shares, low, high, by_concept, by_word, tuple(pooled), calibrated)

"""Every member's composition: evidence, likeness, features, network and intervals."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

import numpy as np

from lexreport.analysis.composition.evidence import Evidence, gather_evidence
from lexreport.analysis.composition.features import Setting, features_of, setting_of
from lexreport.analysis.composition.likeness import Likeness, likenesses_of, synonyms_of
from lexreport.analysis.composition.network import Weights, infer, shipped_weights
from lexreport.analysis.composition.record import MIN_CONCEPTS, Composition, Pooled, Singles
from lexreport.analysis.composition.sampling import references_by_name
from lexreport.analysis.composition.uncertainty import bounds, pool
from lexreport.analysis.study import CLASSIFIED, Study
from lexreport.arrays import Floats, Ints
from lexreport.config.model import costs_of
from lexreport.runtime.cache import fingerprint
from lexreport.runtime.core import SERIAL, Runtime


class _Estimate(NamedTuple):
    """One member's. `translations` and `synonyms` are origins, (cases, c + 1)."""

    shares: Singles
    low: Floats
    high: Floats
    pooled: tuple[Pooled, ...]
    concepts: Ints
    translations: Singles
    synonyms: Singles


def compose(study: Study, runtime: Runtime = SERIAL) -> Composition:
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

    evidence = gather_evidence(study, runtime)
    for member, estimate in _estimates(study, evidence, runtime).items():
        shares[member], low[member], high[member], pooled[member] = estimate[:4]
        by_concept[member, estimate.concepts] = estimate.translations
        if member < study.classified:
            words = study.member_words(member)
            origins = by_concept[member, study.word_concept[words]]
            origins[np.searchsorted(words, synonyms_of(study, member))] = estimate.synonyms
            by_word[np.searchsorted(classified_words, words)] = origins
        else:
            calibrated[study.members[member].cluster] = True
    return Composition(shares, low, high, by_concept, by_word, tuple(pooled), calibrated)


def _estimates(study: Study, evidence: Evidence, runtime: Runtime) -> dict[int, _Estimate]:
    """By member. An edit to a classified word leaves the references' as they were."""
    weights = shipped_weights()

    def estimated(likenesses: Mapping[int, Likeness], setting: Setting) -> dict[int, _Estimate]:
        return {
            member: _estimate(weights, features_of(likeness, evidence, setting), likeness)
            for member, likeness in likenesses.items()
        }

    def of_references() -> tuple[Setting, dict[int, _Estimate]]:
        references = range(study.classified, len(study.members))
        likenesses = likenesses_of(study, evidence, references, runtime)
        setting = setting_of(evidence, likenesses)
        return setting, estimated(likenesses, setting)

    def key() -> Hashable:
        words = study.word_cluster != CLASSIFIED
        held = study.owned_keys[words], study.word_concept[words], study.member_cluster
        costs = costs_of(study.experiment.model)
        return "references", costs, fingerprint(*held, references_by_name(study))

    setting, references = runtime.cache.get_or_compute(key, of_references)
    classified = likenesses_of(study, evidence, range(study.classified), runtime)
    return estimated(classified, setting) | references


def _estimate(weights: Weights, features: Singles, likeness: Likeness) -> _Estimate:
    count = likeness.translations
    counted = (np.arange(len(likeness.concepts)) < count).astype(np.float32)
    inferred = infer(weights, features, counted)
    low, high = bounds(inferred, count, np.eye(len(inferred.shares)))
    origins, pooled = inferred.origins.T, pool(inferred, count)
    return _Estimate(
        inferred.shares,
        low,
        high,
        pooled,
        likeness.concepts[:count],
        origins[:count],
        origins[count:],
    )

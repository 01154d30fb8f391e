"""Traces every classified word's origin, and from that each language's composition."""

from dataclasses import replace

import numpy as np

from lexreport.analysis.chance import Chance
from lexreport.analysis.composition.estimate import compose
from lexreport.analysis.composition.mixture import Posterior, fit_mixtures
from lexreport.analysis.composition.record import Composition
from lexreport.analysis.loans.finder import Aligned, align_languages
from lexreport.analysis.loans.meanings import borrowability
from lexreport.analysis.nearest import Nearest
from lexreport.analysis.origins.counterparts import NO_WORD, find_counterparts
from lexreport.analysis.origins.kinship import (
    KIN_SHARE,
    Grounds,
    compare_families,
    donor_grounds,
    find_kin,
)
from lexreport.analysis.origins.record import (
    Contact,
    LanguageOrigins,
    Origins,
    Standing,
    WordOrigins,
)
from lexreport.analysis.origins.sides import find_sides
from lexreport.analysis.origins.verdicts import judge_words
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats, ints
from lexreport.runtime.core import SERIAL, Runtime


def trace_origins(
    study: Study, nearest: Nearest, chance: Chance, runtime: Runtime = SERIAL
) -> tuple[Origins, Composition]:
    """Return the record of each classified word, and the shares that rest on it.

    The linguist's own loan marks play no part, so that they can test the result.
    """
    grades, members = borrowability(study.concepts), range(study.classified)
    kin = find_kin(study, chance, grades)
    posterior = fit_mixtures(study, runtime)
    # Among close kin alone, plain distance finds the counterparts. That keeps an atlas cheap.
    is_among_close_kin = (kin & (chance.share[:, :-1] >= KIN_SHARE)).all(axis=1)
    aligned = align_languages(study, np.flatnonzero(~is_among_close_kin), kin, grades, runtime)

    judged = [
        _judge_language(study, nearest, chance, posterior, m, kin[m], grades, aligned.get(m))
        for m in members
    ]
    record = _in_study_order(study, [words for words, _ in judged])
    composition = compose(study, posterior, record.probability * ~record.by_pattern[:, None])
    homes = [_home(study, m, kin[m], composition.shares[m, :-1]) for m in members]
    sides = find_sides(study, kin, ints([home or 0 for home in homes]), runtime)
    languages = [replace(each, home=home) for (_, each), home in zip(judged, homes, strict=True)]
    return Origins(record, tuple(languages), sides), composition


def _judge_language(
    study: Study,
    nearest: Nearest,
    chance: Chance,
    posterior: Posterior,
    member: int,
    kin: Flags,
    grades: Floats,
    aligned: Aligned | None,
) -> tuple[WordOrigins, LanguageOrigins]:
    """Return the record of one language's words, and its summary, as yet without a home."""
    words, matches = study.member_words(member), aligned.matches if aligned else None
    grades = grades[study.word_concept[words]]
    found = find_counterparts(study, nearest, chance, member, aligned)
    # The aligner's counterparts have the fewest accidents, which would blur the evidence.
    clear = matches.probability > 0.5 if matches else found.word != NO_WORD
    grounds = donor_grounds(study, member, kin, clear, grades)
    same_family = compare_families(study, member) == "same"
    record = judge_words(
        found,
        posterior.by_word[words],
        posterior.calibrated,
        matches,
        kin,
        grounds,
        grades,
        same_family,
    )

    starts = np.unique(study.word_concept[words], return_index=True)[1]
    matched = np.logical_or.reduceat(record.counterpart != NO_WORD, starts)
    by_chance = 1 - np.multiply.reduceat(1 - found.by_chance, starts)
    own = study.members[member].own_cluster
    contacts = tuple(
        _contact(k, "own" if k == own else "kin" if kin[k] else "foreign", grounds[k], aligned)
        for k in range(len(kin))
    )
    rows = ints(nearest.words.searchsorted(words))
    return record, LanguageOrigins(rows, matched, by_chance, contacts, same_family)


def _in_study_order(study: Study, records: list[WordOrigins]) -> WordOrigins:
    """Return the classified languages' records as one, with its rows in the study's order."""
    if not records:
        none, clusters = np.zeros(0), len(study.clusters)
        table = np.zeros((0, clusters))
        probability, flags = np.zeros((0, clusters + 1)), none.astype(bool)
        return WordOrigins(
            ints(table), probability, ints(none), none.astype(str), none, flags, flags
        )
    order = np.concatenate([study.member_words(m) for m in range(study.classified)]).argsort()
    return WordOrigins(*(np.concatenate(column)[order] for column in zip(*records, strict=True)))


def _home(study: Study, member: int, kin: Flags, shares: Floats) -> int | None:
    """Return a language's own cluster as named, or else the related one with the largest share."""
    named = study.members[member].own_cluster
    if named is not None or not kin.any():
        return named
    return int(np.where(kin, np.nan_to_num(shares).round(9), -1).argmax())


def _contact(
    cluster: int, standing: Standing, grounds: Grounds, aligned: Aligned | None
) -> Contact:
    """Return a language's contact with one cluster, with what the aligner learnt if it ran."""
    if aligned is None:
        return Contact(standing, grounds, np.nan, np.nan, (), {})
    matches, word, reference = aligned
    is_foreign, correspondences = standing == "foreign", matches.correspondences[cluster]
    shown = {pair for each in correspondences for pair in each.examples}
    return Contact(
        relation=standing,
        grounds=grounds,
        probability=float(matches.contact[cluster]) if is_foreign else np.nan,
        direction=float(matches.direction[cluster]) if is_foreign else np.nan,
        correspondences=correspondences,
        examples={pair: (int(word[pair]), int(reference[pair])) for pair in shown},
    )

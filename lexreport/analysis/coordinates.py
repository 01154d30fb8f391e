"""The diffusion model, run concept by concept so that memory follows one concept's graph."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats, Ints, by_appearance, ints
from lexreport.config.model import Model, costs_of
from lexreport.diffusion.graph import Nodes, diffuse
from lexreport.diffusion.kinds import GRAPHS
from lexreport.diffusion.left_out import place_left_out
from lexreport.phonetics.distance import Metric
from lexreport.runtime.compiling import compiled
from lexreport.runtime.core import SERIAL, Runtime


@dataclass(frozen=True, eq=False)
class Coordinates:
    """For n members, p concepts and c clusters. NaN marks what a language has no word for.

    by_concept: (n, p, c). overall: (n, c), its mean. present: (n, p).
    by_word: (w, c), where each classified word would settle without its synonyms.
    swept: (classified, values of K, c), the overall distribution at other values of K.
    left_out: (n, c), a reference language's overall distribution when classified against the rest.
    distances: (n, n), the mean over shared concepts of the distance between translations.
    """

    by_concept: Floats
    overall: Floats
    present: Flags
    by_word: Floats
    swept: Floats
    left_out: Floats
    distances: Floats


class _Translations(NamedTuple):
    """One concept's distinct translations. A translation is one language's set of synonyms."""

    members: Ints  # the languages that have the concept, in the study's order
    of_member: Ints  # the translation of each of those
    total: int
    classified: int  # so many belong to classified languages, and they come first
    words: Ints  # the words that the translations are made of
    of_word: Ints  # the translation of each of those


class _Solution(NamedTuple):
    """One concept's diffusion, for its n languages, t distinct translations and c clusters."""

    members: Ints  # (n,)
    of_member: Ints  # (n,), each language's translation
    distances: Floats  # (t, t)
    positions: Floats  # (n, c)
    by_word: Floats  # (classified words, c)
    swept: Floats  # (classified languages, values of K, c)
    left_out: Floats  # (reference languages, c), or empty


def solve_diffusion(
    study: Study,
    model: Model,
    runtime: Runtime = SERIAL,
    *,
    sweep: tuple[float, ...] = (),
    leave_one_out: bool = False,
) -> Coordinates:
    """Solve the diffusion for each concept, and average every language's positions.

    `sweep` has further values of K at which to place the classified languages.
    """
    members, concepts, clusters = len(study.members), len(study.concepts), len(study.clusters)
    by_concept = np.full((members, concepts, clusters), np.nan)
    swept = np.zeros((study.classified, len(sweep), clusters))
    left_out, tested = np.zeros((members, clusters)), np.zeros((members, 1))
    distances, by_word = np.zeros((members, members)), []

    metric = Metric(study.coded, costs_of(model))
    solutions = runtime.map(
        partial(_solve, study, metric, model, sweep, leave_one_out),
        range(concepts),
        key=lambda at: ("solve", model, sweep, leave_one_out, key_of(study, study.words_of(at))),
        label="solving the diffusion",
    )
    # Sums are taken here, in concept order, so that they do not depend on the threads.
    for concept, solved in enumerate(solutions):
        rows, classified = solved.members, len(solved.swept)
        by_concept[rows, concept] = solved.positions
        by_word.append(solved.by_word)
        swept[rows[:classified]] += solved.swept
        if leave_one_out:
            testable = ~np.isnan(solved.left_out[:, 0])
            left_out[rows[classified:][testable]] += solved.left_out[testable]
            tested[rows[classified:][testable]] += 1
        _add_distances(distances, rows, solved.of_member, solved.distances)

    distances += distances.T
    present = ~np.isnan(by_concept[:, :, 0])
    counts = present.sum(axis=1, keepdims=True)
    with np.errstate(invalid="ignore"):
        distances /= present.astype(np.float32) @ present.T.astype(np.float32)
        return Coordinates(
            by_concept=by_concept,
            overall=np.nansum(by_concept, axis=1) / counts,
            present=present,
            by_word=np.vstack(by_word),
            swept=swept / counts[: study.classified, None],
            left_out=left_out / tested,
            distances=distances,
        )


def _translations(study: Study, concept: int) -> _Translations:
    """Return a concept's distinct translations. The classified share none with the references."""
    words = study.words_of(concept)
    words = words[~study.word_repeats[words]]
    members, language = np.unique(study.word_member[words], return_inverse=True)
    is_classified = members < study.classified
    keys = _synonym_set_keys(study.coded.sequence[words], language)
    first_language, of_member = by_appearance(2 * keys + is_classified)
    # The first language to have a translation lends it its words.
    is_kept = first_language[of_member[language]] == language
    return _Translations(
        members,
        of_member,
        total=len(first_language),
        classified=int(is_classified[first_language].sum()),
        words=words[is_kept],
        of_word=of_member[language[is_kept]],
    )


def _synonym_set_keys(sequences: Ints, language: Ints) -> Ints:
    """Return a number for each language, equal for those that have the same set of words.

    For each word, `sequences` numbers its sounds and `language` its language, both from 0.
    """
    # A lone word is known by its sequence, and a set of synonyms by a negative number.
    keys = np.empty(language.max() + 1, np.int64)
    keys[language] = sequences
    is_synonym = np.bincount(language)[language] > 1
    synonyms: dict[int, set[int]] = {}
    for owner, sequence in np.column_stack([language, sequences])[is_synonym].tolist():
        synonyms.setdefault(owner, set()).add(sequence)
    sets: dict[frozenset[int], int] = {}
    keys[list(synonyms)] = [sets.setdefault(frozenset(s), ~len(sets)) for s in synonyms.values()]
    return keys


def _solve(
    study: Study,
    metric: Metric,
    model: Model,
    sweep: tuple[float, ...],
    leave_one_out: bool,
    concept: int,
) -> _Solution:
    """Build one concept's graph, and return where each language settles among the clusters.

    The classified languages are placed at each K of `sweep` too. With `leave_one_out`, each
    reference language is also classified against the rest.
    """
    translations = _translations(study, concept)
    members, of_member, total, first_reference, words, of_word = translations
    # References are compared by the mean over their synonyms, and the classified by their best.
    mean, best = metric.translations(words, of_word, total)
    classified, references = np.split(of_member, [members.searchsorted(study.classified)])

    # A node is all the reference languages with the same translation and the same cluster.
    clusters = len(study.clusters)
    member_cluster = study.member_cluster[members[len(classified) :]]
    keys, node_of_reference, sizes = np.unique(
        (references - first_reference) * clusters + member_cluster,
        return_inverse=True,
        return_counts=True,
    )
    translation, cluster = np.divmod(keys, clusters)
    nodes, graph, K = Nodes(cluster, ints(sizes), clusters), GRAPHS[model.graph], float(model.K)

    ks = [K, *(each for each in sweep if first_reference and each != K)]
    between = np.ascontiguousarray(mean[first_reference:, first_reference:])
    synonyms, row_of_word = _synonym_distances(study, metric, translations, concept)
    to_place = np.vstack([best[:first_reference, first_reference:], synonyms])
    node_positions, placed = diffuse(between, to_place, nodes, translation, graph, ks, model.nu0)
    swept = placed[[ks.index(each) if first_reference else 0 for each in sweep]][:, classified]
    left_out = np.empty((0, clusters))
    if leave_one_out:
        pairs = np.ix_(first_reference + translation, first_reference + translation)
        by_node = place_left_out(mean[pairs], best[pairs], nodes, graph, K, model.nu0)
        left_out = by_node[node_of_reference]
    positions = np.concatenate([placed[0, classified], node_positions[node_of_reference]])
    return _Solution(
        members, of_member, mean, positions, placed[0, row_of_word], swept.swapaxes(0, 1), left_out
    )


def _synonym_distances(
    study: Study, metric: Metric, translations: _Translations, concept: int
) -> tuple[Floats, Ints]:
    """Return d₀ from each classified synonym to each reference translation, and each word's row.

    The model places a language by all its synonyms at once, but each can also be placed alone.
    Rows count through the classified translations and then these synonyms, so a classified word
    without a synonym has the row of its translation.
    """
    members, of_member, total, first_reference, words, of_word = translations
    own, references = study.classified_words(concept), total - first_reference
    member = study.word_member[own]
    rows, is_synonym = of_member[members.searchsorted(member)], np.bincount(member)[member] > 1
    if not is_synonym.any():
        return np.empty((0, references)), rows
    rows[is_synonym] = first_reference + np.arange(is_synonym.sum())
    is_reference = of_word >= first_reference
    groups = of_word[is_reference] - first_reference
    return metric.nearest(words[is_reference], groups, references, own[is_synonym]).T, rows


@compiled
def _add_distances(total: Floats, members: Ints, nodes: Ints, distances: Floats) -> None:
    """Add one concept's distances to the lower triangle of `total` (languages, languages).

    `members` are the languages that have it, sorted, and `nodes` their rows in `distances`.
    """
    for first in range(len(members)):
        sums, row = total[members[first]], distances[nodes[first]]
        for second in range(first):
            # Unsigned, because numba checks every signed index for being negative.
            sums[np.uint64(members[second])] += row[np.uint64(nodes[second])]

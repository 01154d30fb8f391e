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
    """One concept's distinct translations, of which the `classified` languages' come first."""

    members: Ints
    of_member: Ints
    distinct: int
    classified: int
    words: Ints
    of_word: Ints


class _Solved(NamedTuple):
    """Each member's translation, and the distances between those. The rest is by member.

    `by_word` and `swept` have only the classified words and members, and `left_out`
    only the references, if any.
    """

    members: Ints
    of_member: Ints
    distances: Floats
    positions: Floats
    by_word: Floats
    swept: Floats
    left_out: Floats


def locate(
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
        label="concepts",
    )
    # Sums are taken here, in concept order, so that they do not depend on the threads.
    for concept, solved in enumerate(solutions):
        rows, first = solved.members, len(solved.swept)
        by_concept[rows, concept] = solved.positions
        by_word.append(solved.by_word)
        swept[rows[:first]] += solved.swept
        if leave_one_out:
            testable = ~np.isnan(solved.left_out[:, 0])
            left_out[rows[first:][testable]] += solved.left_out[testable]
            tested[rows[first:][testable]] += 1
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
    words = study.words_of(concept)
    words = words[~study.word_repeats[words]]
    sequences, member = study.coded.sequence[words], study.word_member[words]
    is_first = np.append(True, member[1:] != member[:-1])
    starts, owner = np.flatnonzero(is_first), is_first.cumsum() - 1
    # A lone word is known by its sequence, and a set of synonyms by a negative number.
    kind = sequences[starts]
    synonyms: dict[int, list[int]] = {}
    shared = np.bincount(owner)[owner] > 1
    for cell, sequence in zip(owner[shared].tolist(), sequences[shared].tolist(), strict=True):
        synonyms.setdefault(cell, []).append(sequence)
    sets: dict[frozenset[int], int] = {}
    kind[list(synonyms)] = [sets.setdefault(frozenset(s), ~len(sets)) for s in synonyms.values()]
    is_classified = member[starts] < study.classified
    first, of_member = by_appearance(2 * kind + is_classified)
    kept = first[of_member[owner]] == owner
    classified = int(is_classified[first].sum())
    return _Translations(
        member[starts], of_member, len(first), classified, words[kept], of_member[owner[kept]]
    )


def _solve(
    study: Study,
    metric: Metric,
    model: Model,
    sweep: tuple[float, ...],
    leave_one_out: bool,
    concept: int,
) -> _Solved:
    translations = _translations(study, concept)
    members, of_member, count, first, words, of_word = translations
    mean, least = metric.translations(words, of_word, count)
    between, clusters = np.ascontiguousarray(mean[first:, first:]), len(study.clusters)
    classified, references = np.split(of_member, [members.searchsorted(study.classified)])
    kinds = (references - first) * clusters + study.member_cluster[members[len(classified) :]]
    kinds, node, languages = np.unique(kinds, return_inverse=True, return_counts=True)
    translation, cluster = np.divmod(kinds, clusters)
    nodes, graph, K = Nodes(cluster, ints(languages), clusters), GRAPHS[model.graph], float(model.K)

    scales = [K, *(each for each in sweep if first and each != K)]
    alone, row_of_word = _alone(study, metric, translations, concept)
    to_place = np.vstack([least[:first, first:], alone])
    positions, placed = diffuse(between, to_place, nodes, translation, graph, scales, model.nu0)
    swept = placed[[scales.index(each) if first else 0 for each in sweep]][:, classified]
    left_out = np.empty((0, clusters))
    if leave_one_out:
        by_node = np.ix_(first + translation, first + translation)
        between, least = mean[by_node], least[by_node]
        left_out = place_left_out(between, least, nodes, graph, K, model.nu0)[node]
    positions = np.concatenate([placed[0, classified], positions[node]])
    return _Solved(
        members, of_member, mean, positions, placed[0, row_of_word], swept.swapaxes(0, 1), left_out
    )


def _alone(
    study: Study, metric: Metric, translations: _Translations, concept: int
) -> tuple[Floats, Ints]:
    """Each classified synonym's distances, and every classified word's row.

    The model places a language by all its synonyms at once. Since a classified word pulls on
    nothing, each can also be placed alone. Their rows follow those of the classified translations.
    """
    members, of_member, count, first, words, of_word = translations
    own = study.classified_words(concept)
    member = study.word_member[own]
    rows, is_synonym = of_member[members.searchsorted(member)], np.bincount(member)[member] > 1
    if not is_synonym.any():
        return np.empty((0, count - first)), rows
    rows[is_synonym] = first + np.arange(is_synonym.sum())
    others = of_word >= first
    return metric.nearest(
        words[others], of_word[others] - first, count - first, own[is_synonym]
    ).T, rows


@compiled
def _add_distances(total: Floats, members: Ints, nodes: Ints, distances: Floats) -> None:
    """Adds to the lower triangle only. `members` is sorted."""
    for first in range(len(members)):
        sums, row = total[members[first]], distances[nodes[first]]
        for second in range(first):
            # Unsigned, because numba checks every signed index for being negative.
            sums[np.uint64(members[second])] += row[np.uint64(nodes[second])]

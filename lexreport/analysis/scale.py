"""K, the scale on which words count as close: choosing it, and seeing when it is too small."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.study import Study
from lexreport.arrays import Floats, Ints, ints
from lexreport.config.model import AUTO, PAPER_K, Model, costs_of
from lexreport.phonetics.coding import encode
from lexreport.phonetics.costs import PAPER_COSTS, TIE
from lexreport.phonetics.distance import Metric
from lexreport.phonetics.segments import Pronunciation
from lexreport.runtime.core import SERIAL, Runtime
from lexreport.wordlists.model import Wordlist

SWEEP = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)

# "auto" makes K times the gap between clusters this much. On the development data, language
# families and Dutch provinces alike, held-out references were predicted best near that K.
_CHOSEN_REACH = 4.0
# Clusters with a smaller gap are close: the paper's families have 3.3 to 4, and provinces under 1.
_CLOSE = 2.0
# The same for the mean distance between languages that are not yet in clusters.
_CLOSE_ON_AVERAGE = 2.5
_CONCEPTS_SAMPLED, _LANGUAGES_SAMPLED = 100, 12


@dataclass(frozen=True)
class Scale:
    """The K in use, and the values at which its effect is shown.

    `gap` is that of `gap_between_clusters`. `flat` says that the clusters' words are so close that
    at this K they all attract each other.
    """

    K: float
    chosen: bool
    sweep: tuple[float, ...]
    gap: float
    flat: bool


def scale_of(study: Study, model: Model, runtime: Runtime = SERIAL) -> Scale:
    """Return the model's K (chosen here if it is "auto"), and the values to sweep around it."""
    gap = gap_between_clusters(study, model, runtime)
    K = model.K if model.K != AUTO else _automatic_k(gap)
    sweep: tuple[float, ...] = SWEEP
    if not SWEEP[0] <= K <= SWEEP[-1]:
        sweep = tuple(
            K if step == PAPER_K else _to_significant_digits(K * step / PAPER_K, 3)
            for step in SWEEP
        )
    flat = model.K != AUTO and gap < _CLOSE and K * gap < PAPER_K * _CLOSE
    return Scale(K, model.K == AUTO, sweep, gap, flat)


def at_scale(study: Study, scale: Scale) -> Study:
    """Return the study with a number in place of every K = "auto", its claims' included."""
    experiment = study.experiment
    claims = tuple(
        replace(claim, model=replace(claim.model, K=scale_of(study, claim.model).K))
        if claim.model.K == AUTO
        else claim
        for claim in experiment.claims
    )
    model = replace(experiment.model, K=scale.K)
    return replace(study, experiment=replace(experiment, model=model, claims=claims))


def gap_between_clusters(study: Study, model: Model, runtime: Runtime = SERIAL) -> float:
    """Return the mean d₀ from a reference's translation to the nearest in another cluster.

    Clusters count equally, and concepts and languages are sampled. NaN with one cluster.
    """
    clusters = len(study.clusters)
    if clusters < 2:
        return np.nan
    costs = costs_of(model)
    metric = Metric(study.coded, costs)
    name_rank = ints(np.argsort(np.argsort([member.name for member in study.members])))
    by_name = name_rank.tobytes()
    sampled = _evenly_spaced(len(study.concepts), _CONCEPTS_SAMPLED).tolist()
    gaps = runtime.map(
        partial(_gaps_in_concept, study, metric, name_rank),
        [study.reference_words(concept) for concept in sampled],
        key=lambda words: ("gaps", costs, by_name, key_of(study, words)),
    )
    return float(np.mean(list(gaps)))


def _gaps_in_concept(study: Study, metric: Metric, name_rank: Ints, words: Ints) -> Floats:
    """Return each cluster's mean d₀ (c,) from a language's words to another cluster's nearest.

    `words` are one concept's reference words. Languages are sampled evenly in the order of their
    names, which `name_rank` gives.
    """
    clusters, members = len(study.clusters), np.unique(study.word_member[words])
    members = members[name_rank[members].argsort()]
    is_sampled = np.zeros(len(study.members), dtype=bool)
    for cluster in range(clusters):
        own = members[study.member_cluster[members] == cluster]
        is_sampled[own[_evenly_spaced(len(own), _LANGUAGES_SAMPLED)]] = True
    words = words[is_sampled[study.word_member[words]]]
    origin = study.word_cluster[words]
    distances = metric.nearest(words, origin, clusters, words)
    distances[origin, np.arange(len(words))] = np.inf
    _, first = np.unique(study.word_member[words], return_index=True)
    least = np.minimum.reduceat(distances.min(axis=0), first)
    return np.asarray(np.bincount(origin[first], least) / np.bincount(origin[first]))


def words_all_close(study: Study) -> bool:
    """Return whether the clusters are so close that the paper's K gives even similarities."""
    return scale_of(study, replace(study.experiment.model, K=PAPER_K)).flat


def varieties_all_close(wordlist: Wordlist) -> bool:
    """Return whether the paper's K would give even similarities to any clusters of this list.

    It judges by the mean d₀ between languages' first words, in a sample of languages and concepts.
    """
    languages = sorted(language.id for language in wordlist.languages)
    concepts = sorted(concept.id for concept in wordlist.concepts)
    taken = {languages[index] for index in _evenly_spaced(len(languages), 2 * _LANGUAGES_SAMPLED)}
    cells: dict[str, dict[str, Pronunciation]] = {
        concepts[index]: {} for index in _evenly_spaced(len(concepts), _CONCEPTS_SAMPLED)
    }
    for word in wordlist.words:
        if word.language in taken and word.concept in cells:
            cells[word.concept].setdefault(word.language, word.pronunciation)
    means = []
    for cell in cells.values():
        if (count := len(cell)) > 1:
            words = ints(np.arange(count))
            pairs = Metric(encode(cell.values()), PAPER_COSTS).pairs(words, words)
            means.append(pairs.sum() / (count * (count - 1)))
    return bool(means and np.mean(means) < _CLOSE_ON_AVERAGE)


def _automatic_k(gap: float) -> float:
    """Return the K for a mean distance `gap` between clusters, or the paper's if there is none."""
    return _to_significant_digits(min(_CHOSEN_REACH / gap, 1000), 2) if gap > TIE else PAPER_K


def _to_significant_digits(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def _evenly_spaced(count: int, most: int) -> Ints:
    """Return up to `most` of the indices below `count`, evenly spaced."""
    taken = min(count, most)
    return ints(np.arange(taken) * count // max(taken, 1))

"""From features to shares: a mixture, whose likelihoods come from a small neural network.

The weights are shared by all clusters, so any number of them can be given, in any order. They were
fitted to mixtures of known origin by `python -m benchmarks.composition_weights`, which takes the
gradient of `infer`. That is why `infer` takes its array library as an argument.
"""

import json
from collections.abc import Mapping
from importlib.resources import files
from math import log
from types import ModuleType
from typing import NamedTuple

import numpy as np

from lexreport.analysis.composition.record import Singles

FILE_NAME = "weights.json"
REVIEWS = 2
_EM_ROUNDS = 6
# Each origin starts with part of a made-up word, or a short list would rule origins out.
_MADE_UP_WORDS = 0.5
# The fit saw no longer list, so a longer one is trusted no further.
MOST_CONCEPTS = 170
# Nor did it see more clusters. Among more, a word meets its like by chance so much the more often,
# so each cluster's likelihood and made-up words are thinned in proportion.
MOST_CLUSTERS = 10

Weights = Mapping[str, Singles]


class Inferred(NamedTuple):
    """An axis of c + 1 is the clusters, then none.

    origins: (c + 1, m), each case's probabilities, and shares: (c + 1,), their mean.
    traded: (c + 1, c + 1), the variance of the share that two origins may have taken of each other.
    """

    origins: Singles
    shares: Singles
    traded: Singles


def shipped_weights() -> Weights:
    table = json.loads((files(__package__) / FILE_NAME).read_text(encoding="utf-8"))
    return {name: np.array(rows, np.float32) for name, rows in table.items()}


def infer(weights: Weights, features: Singles, counted: Singles, xp: ModuleType = np) -> Inferred:
    """`features` is (f, c, m), and `counted` (m,) is 1 where a case counts towards the shares."""

    def layer(name: str, values: Singles) -> Singles:
        """Along the first axis. The last column of a layer's weights is its bias."""
        flat = weights[name][:, :-1] @ values.reshape(len(values), -1)
        flat += weights[name][:, -1:]
        return flat.reshape(-1, *values.shape[1:])

    def likelihoods_of(logs: Singles) -> Singles:
        logs = xp.concatenate([logs, xp.zeros_like(logs[:1])])
        likelihoods: Singles = xp.exp(logs - logs.max(axis=0))
        return likelihoods

    def em_round(likelihoods: Singles, words: Singles) -> tuple[Singles, Singles]:
        origins = likelihoods * words[:, None]
        origins = origins / origins.sum(axis=0)
        return origins, origins @ counted + _MADE_UP_WORDS * start

    # Each case is described against each cluster, and then in view of the rival clusters.
    alone = xp.maximum(layer("alone", features), 0)
    traits = xp.maximum(layer("own", alone) + layer("rivals", alone.max(axis=1))[:, None], 0)
    clusters = features.shape[1]
    thinning = min(1, MOST_CLUSTERS / clusters)
    logs = layer("likelihood", traits)[0] + log(thinning)
    likelihoods, total = likelihoods_of(logs), counted.sum()
    words = start = xp.array([thinning] * clusters + [1], logs.dtype)
    for _ in range(_EM_ROUNDS):
        origins, words = em_round(likelihoods, words)

    # A review looks at the words that each cluster has been given, and corrects its likelihoods:
    # a language whose matches are all poor, say, will have more words that match nothing.
    by_cluster, scarcity = traits.transpose(1, 0, 2), 10 / xp.sqrt(xp.minimum(total, MOST_CONCEPTS))
    for review in range(REVIEWS):
        given, shares = origins[:-1] * counted, words[:-1] / words.sum()
        typical = (by_cluster @ given[:, :, None])[:, :, 0].T / (given.sum(axis=1) + 2)
        common = xp.append(typical @ shares, xp.stack([3 * shares.sum(), scarcity]))
        sizes = xp.stack([3 * shares, xp.log(shares + 0.003) / 2])
        summary = xp.concatenate([typical, sizes, xp.outer(common, xp.ones_like(shares))])
        verdict = xp.maximum(layer(f"review {review}", summary), 0)
        change = layer(f"correction {review}", verdict).T
        correction = (change[:, None, :-1] @ by_cluster)[:, 0] + change[:, -1:]
        origins, words = em_round(likelihoods_of(logs + correction), words)

    # Two origins can trade as far as they compete for the same words.
    overlap = ((origins * counted) @ origins.T + 0.1) / total
    with_clusters, with_none = xp.exp(layer("doubt", xp.concatenate([summary, verdict])))
    half = xp.column_stack([xp.outer(with_clusters, with_clusters) / 2, with_none**2])
    half = xp.vstack([half, xp.zeros_like(words)]) * overlap * (1 - xp.eye(len(words)))
    return Inferred(origins, origins @ counted / total, half + half.T)

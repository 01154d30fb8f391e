"""What the network is told of each case and cluster: its likeness, beside the references' own."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from lexreport.analysis.composition.evidence import Evidence
from lexreport.analysis.composition.likeness import Likeness
from lexreport.analysis.composition.network import MOST_CLUSTERS
from lexreport.analysis.composition.record import Singles


class Setting(NamedTuple):
    """What the panel shows of itself, each language left out in turn.

    features: (f, c, p), which are the same for every language.
    spill: (seats, seats), the part of a row's own liking that goes to each seat of another cluster.
    loyalty: (seats,), the part that stays in its cluster.
    """

    features: Singles
    spill: Singles
    loyalty: Singles


def setting_of(evidence: Evidence, likenesses: Mapping[int, Likeness]) -> Setting:
    holders, seated, bounds = evidence.panel
    cluster = np.arange(len(bounds) - 1).repeat(np.diff(bounds))
    shape = len(bounds) - 1, len(seated)
    # Two kinds of nearness and a count, summed over a cluster's own languages and over the others.
    sums, likings = np.zeros((2, 3, *shape)), np.zeros((len(holders), len(holders)), np.float32)
    for seat, member in enumerate(holders.tolist()):
        if likeness := likenesses.get(member):
            values = np.zeros((3, *shape), np.float32)
            values[:2, :, likeness.concepts] = likeness.nearness[:2]
            values[2, :, likeness.concepts] = 1
            sums[0, :, cluster[seat]] += values[:, cluster[seat]]
            values[:, cluster[seat]] = 0
            sums[1] += values
            likings[seat] = likeness.liking / likeness.liking.sum()
    spill = likings * (cluster[:, None] != cluster)
    loyalty = (likings - spill).sum(axis=1)

    counts = sums[:, 2:]
    overall = sums[:, :2].sum(axis=3, keepdims=True) / counts.sum(axis=3, keepdims=True).clip(1)
    # A concept that few languages show is taken to be more like the rest.
    departure = (sums[:, :2] - counts * overall) / (counts + 1)
    sizes = evidence.panel.sizes.T
    features = np.broadcast_arrays(
        *overall.reshape(4, -1, 1),
        *departure.reshape(4, *shape),
        departure[0, 0].mean(axis=0),  # how stable the concept is
        (counts[0, 0].sum(axis=1) > 0)[:, None],  # whether a language could be left out
        (np.bincount(cluster, loyalty) / np.diff(bounds))[:, None],
        evidence.stray_pull.T,
        np.log(evidence.rarity[:, -1] * sizes.sum(axis=0)),
        1 / sizes,
        sizes**-0.25,
        1 / min(shape[0], MOST_CLUSTERS),
    )
    return Setting(np.array(features, np.float32), spill, loyalty)


def features_of(likeness: Likeness, evidence: Evidence, setting: Setting) -> Singles:
    """(f, c, m). After any change to the features, the weights must be fitted again."""
    starts, liking = evidence.panel.bounds[:-1], likeness.liking
    liked = np.add.reduceat(liking, starts)
    # A place on a border likes the places across it, though it owes them nothing.
    nearness, spilt = likeness.nearness, liking @ setting.spill
    rows = (
        *nearness,
        *(nearness - nearness.max(axis=1, keepdims=True)),
        nearness[3] - nearness[2],
        np.log(likeness.length),
        1 / likeness.synonyms,
        (liked / (likeness.translations + liked.sum()))[:, None],
        # How few seats have the cluster's liking, how loyal they are, and how much of it is spill.
        (np.add.reduceat(liking**2, starts) / liked**2)[:, None],
        (np.add.reduceat(liking * setting.loyalty, starts) / liked)[:, None],
        (np.add.reduceat(np.minimum(liking, spilt), starts) / liked)[:, None],
        (liked / (liked + np.add.reduceat(spilt, starts)))[:, None],
    )
    features = np.empty((len(rows) + len(setting.features), *nearness.shape[1:]), np.float32)
    for index, row in enumerate(rows):
        features[index] = row
    features[len(rows) :] = setting.features.take(likeness.concepts, axis=2)
    return features

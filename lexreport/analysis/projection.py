"""Principal components of the languages' coordinates."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.linalg import eigh

from lexreport.analysis.coordinates import Coordinates
from lexreport.analysis.study import CLASSIFIED
from lexreport.arrays import Floats, Ints

# So many components are exported, and so many offered to the reader of a plot.
AXES = 3
_COMPONENTS = 8
# Readers expect the first two components, so another pair must be this much better.
_WORTH_CHANGING = 1.3
# Points this share of the plot apart are as good as on top of each other.
_TOUCHING = 0.05
_MIN_RANGE = 1e-3
_MAX_COMPARED = 50


@dataclass(frozen=True, eq=False)
class PrincipalComponents:
    """Principal components of some rows, and of the c clusters' hypothetical languages.

    `scores` is (rows + c, components), the hypothetical languages last; NaN rows stay NaN.
    `variance` is each component's share of the whole. One that the data lacks is all zero.
    """

    scores: Floats
    variance: Floats

    @property
    def points(self) -> Floats:
        return self.scores[:, :AXES]

    @property
    def explained(self) -> Floats:
        return self.variance[:AXES]


def project_languages(coordinates: Coordinates) -> PrincipalComponents:
    """Return the PCA of the languages' similarities for each concept and cluster.

    A language's overall distribution fills its gaps.
    """
    filled = np.where(
        coordinates.present[:, :, None], coordinates.by_concept, coordinates.overall[:, None]
    )
    members, concepts, clusters = filled.shape
    corners = np.tile(np.eye(clusters), concepts)
    return _pca(np.concatenate([filled.reshape(members, -1), corners]))


def separating_pair(projection: PrincipalComponents, clusters: Ints) -> list[int]:
    """Return the two components that best keep the classified points and the clusters apart.

    `clusters` has each point's cluster. A view is penalised for each two things that look nearer
    than they are, and steeply, so that one false meeting outweighs many fair distances.
    """
    rows = len(clusters)
    # Components past c - 1 tell the classified from all the rest, but not what they are like.
    count = min(int(np.count_nonzero(projection.variance)), len(projection.scores) - rows - 1)
    known = ~np.isnan(projection.scores[:rows, 0])
    scores, clusters = projection.scores[:rows][known, :count], clusters[known]
    classified = scores[clusters == CLASSIFIED][:_MAX_COMPARED]
    members = np.unique(clusters[clusters != CLASSIFIED])[:, None] == clusters
    if count <= 2 or not len(classified) or not len(members):
        return [0, 1]
    centres = members @ scores / members.sum(axis=1, keepdims=True)
    pairs = list(combinations(range(count), 2))
    # A plot fits each axis to its points, so distances count as shares of each axis's range.
    axis_weights = np.zeros((count, len(pairs)))
    axis_weights[np.transpose(pairs), np.arange(len(pairs))] = 1
    axis_weights /= np.ptp(scores, axis=0).clip(_MIN_RANGE)[:, None] ** 2

    def penalty(points: Floats) -> Floats:
        """Return, for each pair of axes, the mean of (true / seen distance to a centre)²."""
        squares = ((points[:, None] - centres) ** 2).reshape(-1, count)
        return np.asarray(
            squares.sum(axis=1) @ (1 / (squares @ axis_weights + _TOUCHING**2)) / len(squares)
        )

    penalties = 2 * penalty(classified) + penalty(centres)
    penalties[0] /= _WORTH_CHANGING
    return list(pairs[penalties.round(9).argmin()])


def _pca(rows: Floats) -> PrincipalComponents:
    """Return the leading principal components of `rows` (n, features). A NaN row stays NaN."""
    known = ~np.isnan(rows[:, 0])
    centred = rows[known]
    centred -= centred.mean(axis=0)
    # The smaller of the Gram and the scatter matrix has the same eigenvalues.
    wide = centred.shape[1] > len(centred)
    products = centred @ centred.T if wide else centred.T @ centred
    total, size = np.trace(products), len(products)
    values, vectors = eigh(products, subset_by_index=(max(size - _COMPONENTS, 0), size - 1))
    points, explained = np.zeros((len(rows), _COMPONENTS)), np.zeros(_COMPONENTS)
    for axis, (value, vector) in enumerate(zip(values[::-1], vectors.T[::-1], strict=True)):
        if value <= 1e-12 * max(total, 1):
            break
        scores = vector * np.sqrt(value) if wide else centred @ vector
        # The sign rule: the point furthest along an axis (the first, in a tie) is on its plus side.
        furthest = np.abs(scores).round(9).argmax()
        points[known, axis] = scores * np.sign(scores[furthest])
        explained[axis] = value / total
    points[~known] = np.nan
    return PrincipalComponents(points, explained)

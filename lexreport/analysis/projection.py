"""Principal components of the languages' coordinates."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh

from lexreport.analysis.coordinates import Coordinates
from lexreport.arrays import Floats

AXES = 3


@dataclass(frozen=True, eq=False)
class Projection:
    """`points` is (rows + c, AXES), the hypothetical languages last; NaN rows stay NaN.

    `explained` is each axis's share of the variance. An axis that the data lacks is all zero.
    """

    points: Floats
    explained: Floats


def project_languages(coordinates: Coordinates) -> Projection:
    """PCA of all p·c coordinates. A language's overall distribution fills its gaps."""
    filled = np.where(
        coordinates.present[:, :, None], coordinates.by_concept, coordinates.overall[:, None]
    )
    members, concepts, clusters = filled.shape
    return _pca(np.concatenate([filled.reshape(members, -1), np.tile(np.eye(clusters), concepts)]))


def project_positions(positions: Floats) -> Projection:
    """PCA of distributions (rows, c), with the corners."""
    return _pca(np.concatenate([positions, np.eye(positions.shape[1])]))


def _pca(rows: Floats) -> Projection:
    known = ~np.isnan(rows[:, 0])
    centred = rows[known]
    centred -= centred.mean(axis=0)
    wide = centred.shape[1] > len(centred)
    products = centred @ centred.T if wide else centred.T @ centred
    total, size = np.trace(products), len(products)
    values, vectors = eigh(products, subset_by_index=(max(size - AXES, 0), size - 1))
    points, explained = np.zeros((len(rows), AXES)), np.zeros(AXES)
    for axis, (value, vector) in enumerate(zip(values[::-1], vectors.T[::-1], strict=True)):
        if value <= 1e-12 * max(total, 1):
            break
        scores = vector * np.sqrt(value) if wide else centred @ vector
        # The sign rule: the point furthest along an axis (the first, in a tie) is on its plus side.
        furthest = np.abs(scores).round(9).argmax()
        points[known, axis] = scores * np.sign(scores[furthest])
        explained[axis] = value / total
    points[~known] = np.nan
    return Projection(points, explained)

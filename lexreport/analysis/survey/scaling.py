"""Classical multidimensional scaling."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh
from scipy.spatial.distance import pdist, squareform

from lexreport.analysis.survey.sufficiency import correlation
from lexreport.arrays import Floats

AXES = 3


class Scaling(NamedTuple):
    """The languages as points (languages, AXES). An axis that the data lacks is all zero.

    `explained` is each axis's share of the variance, and `fit` the correlation of the distances
    between the points with those that they stand for.
    """

    points: Floats
    explained: Floats
    fit: float


def scale(distances: Floats) -> Scaling:
    """Return the points whose distances best match these, by Torgerson's method."""
    squares = distances**2
    means = squares.mean(axis=0)
    values, vectors = eigh((means + means[:, None] - means.mean() - squares) / 2, driver="evd")
    values = np.where(values > 1e-12, values, 0)
    largest = values[::-1][:AXES]
    points = vectors[:, ::-1][:, :AXES] * np.sqrt(largest)
    # The sign rule: the point furthest along an axis (the first, in a tie) is on its plus side.
    furthest = np.abs(points).round(9).argmax(axis=0)
    points *= np.sign(points[furthest, np.arange(AXES)])
    fit = correlation(pdist(points), squareform(distances, checks=False))
    return Scaling(points, largest / (values.sum() or 1), 1.0 if fit is None else fit)

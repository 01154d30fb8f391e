"""The logistic regression that turns evidence into a score."""

import tomllib
from importlib.resources import files
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from lexreport.analysis.loans.evidence import FEATURES, Evidence
from lexreport.arrays import Floats

FILE_NAME = "weights.toml"
# The least score of a candidate. With true probabilities F1 is highest at a threshold of half
# that F1, which on unseen donors is about 0.6.
THRESHOLD = 0.3
# Every case in the fit has more than this share of matches. Fewer are often words that have
# wandered far, so the odds of a loan fall with the square of the share, to a tenth at the least.
_LEAST_FITTED, _SCARCEST = 0.04, 0.1


class Weights(NamedTuple):
    """`slopes` follow FEATURES."""

    intercept: float
    slopes: tuple[float, ...]

    def scores(self, evidence: Evidence) -> Floats:
        """(words, clusters): the chance that the cluster is a donor, times that of a loan if so."""
        fitted = self.intercept + (evidence.features * self.slopes).sum(axis=-1)
        scarcity = np.clip((evidence.borrowed[:, None] / _LEAST_FITTED) ** 2, _SCARCEST, 1)
        return np.asarray(expit(fitted + np.log(scarcity)) * evidence.contact * evidence.direction)


def shipped_weights() -> Weights:
    table = tomllib.loads((files(__package__) / FILE_NAME).read_text(encoding="utf-8"))
    return Weights(table["intercept"], tuple(table["slopes"][name] for name in FEATURES))

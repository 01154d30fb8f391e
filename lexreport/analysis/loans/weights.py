"""The logistic regression that turns evidence into a score."""

import tomllib
from importlib.resources import files
from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.evidence import FEATURES
from lexreport.arrays import Floats

FILE_NAME = "weights.toml"


class Weights(NamedTuple):
    """`slopes` follow FEATURES. `threshold` is the least score of a candidate."""

    intercept: float
    slopes: tuple[float, ...]
    threshold: float

    def log_odds(self, features: Floats) -> Floats:
        """Never above those of the match, or a long, repetitive word could pass without one."""
        fitted = self.intercept + (features * self.slopes).sum(axis=-1)
        return np.asarray(np.minimum(fitted, features[..., FEATURES.index("match")]))


def shipped_weights() -> Weights:
    table = tomllib.loads((files(__package__) / FILE_NAME).read_text(encoding="utf-8"))
    slopes = tuple(table["slopes"][name] for name in FEATURES)
    return Weights(table["intercept"], slopes, table["threshold"])

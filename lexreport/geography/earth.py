"""Where things are on the globe, in degrees."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Floats

RADIUS_KM = 6371.0088


class Point(NamedTuple):
    latitude: float
    longitude: float


Line = tuple[Point, ...]


class Area(NamedTuple):
    boundary: Line
    holes: tuple[Line, ...] = ()


@dataclass(frozen=True)
class Geography:
    """Named points, and what the user drew around them. A name without a point is left out."""

    points: Mapping[str, Point] = field(default_factory=dict)
    outline: tuple[Area, ...] = ()
    lines: tuple[Line, ...] = ()
    # Sentences about coordinates that were mended or left out, to stand beside the maps.
    remarks: tuple[str, ...] = ()

    def count_spots(self, keys: Iterable[str]) -> int:
        """Return how many different points these places have."""
        return len({self.points[key] for key in keys if key in self.points})


def unit_vectors(latitudes: Floats, longitudes: Floats) -> Floats:
    """Return points on the unit sphere, shape (n, 3), where no meridian is special."""
    north, east = np.radians(latitudes), np.radians(longitudes)
    return np.column_stack(
        [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    )


def kilometres(points: Sequence[Point]) -> Floats:
    """Return great-circle distances, shape (n, n)."""
    vectors = unit_vectors(*np.array(points, dtype=np.float64).reshape(-1, 2).T)
    chords = np.sqrt(sum((axis[:, None] - axis) ** 2 for axis in vectors.T))
    return np.asarray(2 * RADIUS_KM * np.arcsin(np.minimum(chords / 2, 1)))

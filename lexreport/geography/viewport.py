"""The rectangle that a map shows, and shapes in it as SVG path data."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import shapely

from lexreport.arrays import Floats

# A shapely geometry, or an array of them.
Geometry = Any
# Units along a map's longer side. Corners are rounded to whole units.
SIDE = 4000
_NARROWEST, _WIDEST = 0.85, 1.9


class Viewport(NamedTuple):
    """A map's rectangle. `left` and `top` are in projected kilometres; y runs down, as in SVG."""

    left: float
    top: float
    km_per_unit: float
    width: int
    height: int

    def units(self, km: Floats) -> Floats:
        """Return projected kilometres as the map's own units."""
        return np.asarray((km - (self.left, self.top)) * (1, -1) / self.km_per_unit)

    def corners(self) -> tuple[Floats, Floats]:
        """Return the bottom left and top right corners, in kilometres."""
        width, height = self.width * self.km_per_unit, self.height * self.km_per_unit
        return np.array([self.left, self.top - height]), np.array([self.left + width, self.top])


def viewport_around(km: Floats, margin: float, least_km: float) -> Viewport:
    """Return a viewport that holds the points. `margin` is a share of the longer side."""
    low, high = km.min(axis=0), km.max(axis=0)
    size = high - low + 2 * margin * (high - low).max()
    width, height = np.maximum(size, least_km)
    width, height = max(width, height * _NARROWEST), max(height, width / _WIDEST)
    (x, y), unit = (low + high) / 2, max(width, height) / SIDE
    return Viewport(x - width / 2, y + height / 2, unit, round(width / unit), round(height / unit))


def polygons_in(geometry: Geometry) -> Geometry:
    """Return an array of the valid polygons: mending and clipping leave lines and points."""
    parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(geometry)))
    return parts[shapely.get_type_id(parts) == shapely.GeometryType.POLYGON]


def area_path(geometry: Geometry) -> str:
    """Return polygons as SVG path data, to be filled by the even-odd rule."""
    rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(geometry)))
    return _path((shapely.get_coordinates(ring)[:-1] for ring in rings), 3, "z")


def line_path(geometry: Geometry) -> str:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return _path(map(shapely.get_coordinates, parts), 2, "")


class Paths(Sequence[str]):
    """The path data of some shapes, each made when it is first asked for: most pages need few."""

    def __init__(self, shapes: Geometry, path: Callable[[Geometry], str]) -> None:
        self._count = len(shapes)
        self._path_of = cache(lambda index: path(shapes[index]))

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: int) -> str:  # type: ignore[override]
        return self._path_of(index)


def _path(runs: Iterable[Floats], fewest: int, end: str) -> str:
    """Return SVG path data in whole units for the runs that keep `fewest` corners."""
    pieces = []
    for run in runs:
        corners = np.rint(run).astype(int)
        steps = np.diff(corners, axis=0)
        steps = steps[steps.any(axis=1)]
        if len(steps) >= fewest - 1:
            rest = " ".join(map(str, steps.ravel().tolist()))
            pieces.append(f"M{corners[0, 0]} {corners[0, 1]}l{rest}{end}")
    return "".join(pieces).replace(" -", "-")

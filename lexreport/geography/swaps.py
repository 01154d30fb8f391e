"""Tells which points are out of place, and whether latitude and longitude are swapped."""

from collections.abc import Mapping, Sequence

import numpy as np

from lexreport.arrays import Flags, Floats
from lexreport.geography.earth import RADIUS_KM, Area, Point, unit_vectors
from lexreport.geography.world import near_land

# A point is an outlier if it is this many times as far from the middle as most are, and this far.
_OUTLIER_RATIO, _OUTLIER_KM = 5, 500
_FEWEST_TO_SWAP_BACK, _FEWEST_TO_LEAVE_OFF = 5, 20


def is_possible(point: Point) -> bool:
    """Return whether a point is on Earth. Maps of the Pacific count longitude on to 360."""
    return abs(point.latitude) <= 90 and -180 <= point.longitude <= 360


def swapped(point: Point) -> Point:
    return Point(point.longitude, point.latitude)


def swapped_points(points: Mapping[str, Point], outline: Sequence[Area]) -> list[str]:
    """Return the keys of the points that make sense only the other way round."""
    keys = list(points)
    given = np.array(list(points.values())).reshape(-1, 2)
    possible = np.array([is_possible(point) for point in points.values()], dtype=bool)
    may_swap = np.array([is_possible(swapped(point)) for point in points.values()], dtype=bool)
    must_swap = may_swap & ~possible
    # Where many must be swapped and all can be, it is the columns that are.
    if 4 * must_swap.sum() >= len(keys) and must_swap.sum() > 1 and may_swap[possible].all():
        return [key for key, swap in zip(keys, may_swap, strict=True) if swap]

    home = np.array([corner for area in outline for corner in area.boundary])
    if not outline:
        home = given[possible]
    if len(home) < (3 if outline else _FEWEST_TO_SWAP_BACK):
        return []
    middle = np.median(unit_vectors(*home.T), axis=0)
    reach = float(np.quantile(_kilometres_from(middle, home), 1 if outline else 0.6))
    is_outlier: Flags = _kilometres_from(middle, given) > max(_OUTLIER_RATIO * reach, _OUTLIER_KM)
    fits = may_swap & (_kilometres_from(middle, given[:, ::-1]) <= (1.2 if outline else 3) * reach)
    return [key for key, swap in zip(keys, (is_outlier | ~possible) & fits, strict=True) if swap]


def look_swapped(points: Sequence[Point]) -> bool:
    """Return whether the points lie at sea, and on land once swapped, as islets also may."""
    usable = [point for point in points if is_possible(point) and is_possible(swapped(point))]
    if len(usable) < max(3, 0.9 * len(points)):
        return False
    given = np.array(usable)
    return bool(near_land(given).mean() < 0.6 and near_land(given[:, ::-1]).mean() > 0.9)


def outliers(points: Sequence[Point]) -> Flags:
    """Flag the few of many places so far off that a map with them would show nothing else."""
    if len(points) < _FEWEST_TO_LEAVE_OFF:
        return np.zeros(len(points), dtype=bool)
    given = np.array(points)
    away = _kilometres_from(np.median(unit_vectors(*given.T), axis=0), given)
    return np.asarray(
        away > max(_OUTLIER_RATIO * np.quantile(away, 0.95, method="lower"), _OUTLIER_KM)
    )


def _kilometres_from(middle: Floats, points: Floats) -> Floats:
    """Return each point's straight-line distance from the vector `middle`."""
    return np.asarray(RADIUS_KM * np.linalg.norm(unit_vectors(*points.T) - middle, axis=1))

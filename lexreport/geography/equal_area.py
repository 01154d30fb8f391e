"""Two equal-area projections, each centred on the places, so that no meridian is special.

Both take rows of longitude and latitude, and give rows of kilometres east and north.
"""

from typing import NamedTuple

import numpy as np

from lexreport.arrays import Floats
from lexreport.geography.earth import RADIUS_KM, unit_vectors
from lexreport.geography.world import Window

# Further from the centre than this, an azimuthal map bends shapes more than a map of the world.
_AZIMUTHAL_DEGREES = 50
# Šavrič, Patterson and Jenny (2019): the northing's terms, for θ, θ³, θ⁷ and θ⁹.
_EQUAL_EARTH = np.polynomial.Polynomial([0, 1.340264, 0, -0.081106, 0, 0, 0, 0.000893, 0, 0.003796])


class Azimuthal(NamedTuple):
    """Lambert's azimuthal projection, after Snyder (1987), equations 24-2 and 24-16."""

    longitude: float
    latitude: float

    @property
    def name(self) -> str:
        return "Lambert azimuthal equal-area"

    def __call__(self, degrees: Floats) -> Floats:
        ahead, east, north = self._axes() @ unit_vectors(degrees[:, 1], degrees[:, 0]).T
        stretch = RADIUS_KM * np.sqrt(2 / np.maximum(1 + ahead, 1e-9))
        return np.column_stack([stretch * east, stretch * north])

    def window(self, low: Floats, high: Floats) -> Window:
        """Return the degrees that the rectangle from `low` to `high` kilometres covers."""
        grid = np.stack(np.meshgrid(*np.linspace(low, high, 41).T), -1).reshape(-1, 2) / RADIUS_KM
        square = np.minimum((grid**2).sum(axis=1), 3.5)
        local = np.column_stack([1 - square / 2, grid * np.sqrt(1 - square / 4)[:, None]])
        x, y, z = (local @ self._axes()).T
        north = np.degrees(np.arctan2(z, np.hypot(x, y)))
        east = (np.degrees(np.arctan2(y, x)) - self.longitude + 180) % 360 - 180
        west, south, far_east, far_north = east.min(), north.min(), east.max(), north.max()
        for pole in (-90.0, 90.0):
            if ((low < (at := self(np.array([[0, pole]])))) & (at < high)).all():
                west, far_east = -180, 180
                south, far_north = min(south, pole), max(far_north, pole)
        return Window(self.longitude + west, south, self.longitude + far_east, far_north)

    def _axes(self) -> Floats:
        """Return the unit vectors up, east and north at the centre."""
        latitudes = np.array([self.latitude, 0, self.latitude + 90])
        return unit_vectors(latitudes, self.longitude + np.array([0.0, 90, 0]))


class EqualEarth(NamedTuple):
    longitude: float

    @property
    def name(self) -> str:
        return "Equal Earth"

    def __call__(self, degrees: Floats) -> Floats:
        """Return kilometres for longitudes within 180° of the centre's: see `recentred`."""
        theta = np.arcsin(np.sqrt(3) / 2 * np.sin(np.radians(degrees[:, 1])))
        east = np.radians(degrees[:, 0] - self.longitude) * np.cos(theta)
        east *= 2 / np.sqrt(3) / _EQUAL_EARTH.deriv()(theta)
        return RADIUS_KM * np.column_stack([east, _EQUAL_EARTH(theta)])

    def window(self, low: Floats, high: Floats) -> Window:
        return Window(self.longitude - 180, -90, self.longitude + 180, 90)


Projection = Azimuthal | EqualEarth


def choose_projection(degrees: Floats) -> Projection:
    """Return a projection for the places, with its seam in their widest gap of longitude."""
    east = np.sort(degrees[:, 0] % 360)
    gaps = np.diff(east, append=east[0] + 360)
    longitude = float((east[gaps.argmax()] + gaps.max() / 2) % 360 - 180)
    latitude = float(degrees[:, 1].min() + degrees[:, 1].max()) / 2
    centre = unit_vectors(np.array([latitude]), np.array([longitude]))[0]
    furthest = (unit_vectors(degrees[:, 1], degrees[:, 0]) @ centre).min()
    if furthest > np.cos(np.radians(_AZIMUTHAL_DEGREES)):
        return Azimuthal(longitude, latitude)
    # A map of the whole world looks familiar with its seam in the Bering Strait.
    spans_the_world = gaps.max() < 90 and not ((east > 180) & (east < 200)).any()
    return EqualEarth(10.0 if spans_the_world else longitude)


def recentred(projection: Projection, degrees: Floats) -> Floats:
    """Return the rows with longitudes within 180° of the projection's centre."""
    east = (degrees[:, 0] - projection.longitude + 180) % 360 - 180 + projection.longitude
    return np.column_stack([east, degrees[:, 1]])

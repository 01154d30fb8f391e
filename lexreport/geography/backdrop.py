"""What lies under the places: land, borders, rivers and a graticule, cut to a viewport."""

from typing import NamedTuple

import numpy as np
import shapely

from lexreport.arrays import Floats
from lexreport.geography import world
from lexreport.geography.equal_area import Azimuthal, Projection
from lexreport.geography.viewport import Geometry, Viewport, polygons_in

# In units of the viewport: how far a line may be moved, and the smallest island kept.
_TOLERANCE, _SPECK = 1.8, 10
_KM_PER_DEGREE = 111.2
_RIVERS_UP_TO_KM = 1500
_GRATICULE_STEPS = (0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 30)


class Tick(NamedTuple):
    """Where a line of the graticule leaves the viewport."""

    x: int
    y: int
    text: str


class Backdrop:
    """The layers under a map's places, each as a geometry in the viewport's units."""

    def __init__(self, projection: Projection, viewport: Viewport) -> None:
        self._projection, self._viewport = projection, viewport
        self._km = viewport.km_per_unit * max(viewport.width, viewport.height)
        self._detail: world.Detail = "i" if self._km < 3000 else "l" if self._km < 14000 else "c"
        low, high = viewport.corners()
        self._window = projection.window(low - self._km / 20, high + self._km / 20)

    def globe(self) -> Geometry:
        """Return the part of the viewport that shows the Earth."""
        if isinstance(self._projection, Azimuthal):
            return shapely.box(0, 0, self._viewport.width, self._viewport.height)
        return self._areas([shapely.box(*self._window)])

    def shores(self) -> list[Geometry]:
        """Return three arrays of polygons, each within the last: land, lakes and their islands."""
        found = [shape for shape in self._shapes("gshhs") if len(shape.corners) > 3]
        layers = []
        for levels in ((world.LAND, world.ANTARCTICA), (world.LAKE,), (world.ISLAND_IN_LAKE,)):
            whole: list[Geometry] = []
            halves: list[Geometry] = []
            for level, corners, is_cut in found:
                if level in levels:
                    (halves if is_cut else whole).append(shapely.polygons(corners))
            # Joined, so that the cut along the 180th meridian is not stroked as a coast.
            joined = shapely.union_all(polygons_in(self._areas(halves)), grid_size=0.25)
            layers.append(np.concatenate([self._areas(whole), shapely.get_parts(joined)]))
        return layers

    def borders(self) -> Geometry:
        return self._lines([shape.corners for shape in self._shapes("countries")])

    def rivers(self) -> Geometry:
        """Return rivers, only for a regional map, which may have no coast or border to go by."""
        found = self._shapes("rivers") if self._km < _RIVERS_UP_TO_KM else []
        return self._lines([shape.corners for shape in found])

    def graticule(self) -> tuple[Geometry, list[Tick]]:
        """Return about five meridians and parallels, and their labels at the edge."""
        west, south, east, north = self._window
        wanted = self._km / _KM_PER_DEGREE / 5
        step = next((step for step in _GRATICULE_STEPS if step >= wanted), _GRATICULE_STEPS[-1])
        lines, ticks = [], []
        for axis, (start, end) in enumerate([(west, east), (south, north)]):
            for value in step * np.arange(np.floor(start / step) + 1, np.ceil(end / step)):
                ends = np.array([[west, south], [east, north]])
                ends[:, axis] = value
                line = self._lines([np.linspace(ends[0], ends[1], 90)])
                lines += list(shapely.get_parts(line))
                corners = shapely.get_coordinates(line)
                on_edge = corners[:, 0] < 1 if axis else corners[:, 1] < 1
                for x, y in corners[on_edge][:1]:
                    ticks.append(Tick(round(x), round(y), _degrees(value, "NS" if axis else "EW")))
        return np.array(lines, dtype=object), ticks

    def _shapes(self, layer: world.Layer) -> list[world.Shape]:
        """Return a layer's shapes that are in view, less islands too small to see."""
        speck = _SPECK * self._viewport.km_per_unit / _KM_PER_DEGREE if layer == "gshhs" else 0
        return world.shapes(layer, self._detail, self._window, speck)

    def _areas(self, polygons: list[Geometry]) -> Geometry:
        """Return polygons in degrees as projected, clipped and simplified polygons."""
        placed = self._placed(shapely.clip_by_rect(np.array(polygons, object), *self._window))
        # Past the edge, so that the viewport is not stroked as a coast.
        inside = shapely.clip_by_rect(
            placed, -20, -20, self._viewport.width + 20, self._viewport.height + 20
        )
        return shapely.get_parts(shapely.simplify(inside, _TOLERANCE, preserve_topology=False))

    def _lines(self, runs: list[Floats]) -> Geometry:
        """Return runs of corners in degrees as projected, clipped and simplified lines."""
        lines = np.array([shapely.linestrings(run) for run in runs if len(run) > 1], object)
        placed = self._placed(shapely.clip_by_rect(lines, *self._window))
        inside = shapely.clip_by_rect(placed, 0, 0, self._viewport.width, self._viewport.height)
        return shapely.simplify(
            inside[~shapely.is_empty(inside)], _TOLERANCE, preserve_topology=False
        )

    def _placed(self, geometries: Geometry) -> Geometry:
        """Return geometries in degrees in the viewport's units."""
        # A straight stretch in degrees is a curve on the map.
        bendable = shapely.segmentize(geometries, (self._window.east - self._window.west) / 200)
        return shapely.transform(bendable, lambda xy: self._viewport.units(self._projection(xy)))


def _degrees(value: float, hemispheres: str) -> str:
    """Return a label such as "12.5°E". `hemispheres` is "NS" or "EW"."""
    value = round((value + 180) % 360 - 180, 2)
    return f"{abs(value):g}°{'' if abs(value) in (0, 180) else hemispheres[int(value < 0)]}"

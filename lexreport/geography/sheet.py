"""A blank map of some places, in SVG's terms: all that does not depend on what it will show."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from scipy.spatial import KDTree

from lexreport.arrays import Flags, Floats, Ints, ints
from lexreport.geography.backdrop import Backdrop, Tick
from lexreport.geography.earth import Geography, Line
from lexreport.geography.equal_area import Azimuthal, Projection, choose_projection, recentred
from lexreport.geography.swaps import outliers
from lexreport.geography.viewport import (
    SIDE,
    Geometry,
    Paths,
    Viewport,
    area_path,
    line_path,
    polygons_in,
    viewport_around,
)
from lexreport.geography.voronoi import (
    outline_without_lakes,
    separate_coincident,
    surroundings,
    typical_spacing,
    voronoi_cells,
)

# Cells claim that the ground between places speaks as they do. Without an outline, that takes
# this many places, this close together.
FEWEST_FOR_CELLS, DENSE_KM = 20, 60
# How far a cell may reach, in usual distances between places: without an outline, and with one.
_REACH, _REACH_IN_OUTLINE = 1.1, 4
_LEAST_KM = 20


@dataclass(frozen=True, eq=False)
class Sheet:
    """A blank map. `shown` says which places are on it; `xy` and `cells` follow its order.

    A sheet of points has no `cells`. `neighbours` are pairs of rows of `xy`, with their `edges`.
    """

    width: int
    height: int
    shown: Ints
    xy: Ints
    # Path data by layer, the lowest first: those under the places, then those over cells.
    below: dict[str, str] = field(default_factory=dict)
    above: dict[str, str] = field(default_factory=dict)
    cells: Sequence[str] = ()
    neighbours: Ints = field(default_factory=lambda: ints([]).reshape(0, 2))
    edges: Sequence[str] = ()
    ticks: Sequence[Tick] = ()
    projection: str = ""
    # Zero where no one scale holds.
    km_per_unit: float = 0


def plane_sheet(points: Floats) -> Sheet:
    """Return a sheet for positions that are not on the ground, with both axes at one scale."""
    viewport = viewport_around(points, 0.09, 1e-6)
    xy = separate_coincident(viewport.units(points), SIDE / 70)
    return Sheet(viewport.width, viewport.height, ints(np.arange(len(xy))), ints(np.rint(xy)))


def map_sheet(geography: Geography, keys: Sequence[str]) -> Sheet | None:
    """Return the map of the places `keys`, or None if they have under two different points.

    The geography's other places keep their cells, unpainted, so that a few chosen villages do not
    divide a whole country among them.
    """
    if geography.count_spots(keys) < 2:
        return None
    located = ints([index for index, key in enumerate(keys) if key in geography.points])
    shown = located[~outliers([geography.points[keys[index]] for index in located])]
    chosen = {keys[index]: geography.points[keys[index]] for index in shown}
    degrees = _degrees(tuple((chosen | dict(geography.points)).values()))
    projection = choose_projection(degrees[: len(shown)])
    km = projection(recentred(projection, degrees))
    outline = _outline(geography, projection, km)

    step = typical_spacing(km[: len(shown)])
    spots = shapely.points(km[: len(shown)])
    within = outline is not None and shapely.dwithin(outline, spots, step).mean() > 0.8
    dense = len(shown) >= FEWEST_FOR_CELLS and step > 0 and (within or step <= DENSE_KM)
    lines = np.array([shapely.linestrings(_km(projection, line)) for line in geography.lines])
    if dense and 2 * len(shown) >= _count_within_hull(km, len(shown)):
        # Places further off than this cannot take ground from the chosen ones.
        reach = 2 * _REACH_IN_OUTLINE * step
        km = separate_coincident(km[KDTree(km[: len(shown)]).query(km)[0] <= reach], step / 4)
        return _cell_sheet(projection, km, shown, outline if within else None, lines)
    return _point_sheet(projection, km[: len(shown)], shown, outline, lines)


def _count_within_hull(km: Floats, count: int) -> int:
    """Return how many places lie in the convex hull of the first `count`."""
    hull = shapely.multipoints(km[:count]).convex_hull
    inside: Flags = shapely.intersects_xy(hull, km)
    return int(inside.sum())


def _point_sheet(
    projection: Projection, km: Floats, shown: Ints, outline: Geometry, lines: Geometry
) -> Sheet:
    """Return a map on which each place, at its row of `km`, is a dot."""
    viewport = viewport_around(km, 0.1 if len(km) < FEWEST_FOR_CELLS else 0.04, _LEAST_KM)
    backdrop = Backdrop(projection, viewport)
    graticule, ticks = backdrop.graticule()
    below = {
        "sea": area_path(backdrop.globe()),
        "land": area_path(np.concatenate(backdrop.shores())),
        "graticule": line_path(graticule),
        "rivers": line_path(backdrop.rivers()),
        "borders": line_path(backdrop.borders()),
        "outline": area_path(_fitted(viewport, outline)) if outline is not None else "",
        "lines": line_path(_fitted(viewport, lines)) if len(lines) else "",
    }
    return Sheet(
        viewport.width,
        viewport.height,
        shown,
        ints(np.rint(separate_coincident(viewport.units(km), SIDE / 70))),
        below,
        ticks=ticks,
        projection=projection.name,
        km_per_unit=viewport.km_per_unit if isinstance(projection, Azimuthal) else 0,
    )


def _cell_sheet(
    projection: Projection, km: Floats, shown: Ints, outline: Geometry, lines: Geometry
) -> Sheet:
    """Return a map of Voronoi cells. Rows of `km` after the `shown` places stay unpainted."""
    count = len(shown)
    step = typical_spacing(km[:count])
    region = surroundings(km[:count], step * (_REACH if outline is None else _REACH_IN_OUTLINE))
    if outline is not None:
        region = region.intersection(outline)
    extent = np.vstack([km[:count], shapely.get_coordinates(region)])
    viewport = viewport_around(extent, 0.035, 0)
    backdrop = Backdrop(projection, viewport)
    shores, borders, region = backdrop.shores(), backdrop.borders(), _fitted(viewport, region)
    xy = viewport.units(km)
    islet = step / viewport.km_per_unit / 4
    if outline is None:
        land, lakes, islands = (shapely.union_all(polygons_in(each)) for each in shores)
        region = region.intersection(land.difference(lakes).union(islands))
    cells = voronoi_cells(region, xy, islet)
    between_shown = (cells.neighbours < count).all(axis=1)

    below = {"sea": area_path(backdrop.globe()), "land": area_path(np.concatenate(shores))}
    above = {"outline": area_path(shapely.union_all(cells.areas[:count], grid_size=0.25))}
    # The user's lines are mostly borders, and would run beside ours.
    if len(lines):
        below["borders"], above["lines"] = line_path(borders), line_path(_fitted(viewport, lines))
    else:
        above["borders"] = line_path(borders)
    return Sheet(
        viewport.width,
        viewport.height,
        shown,
        ints(np.rint(xy[:count])),
        below,
        above,
        Paths(cells.areas[:count], area_path),
        cells.neighbours[between_shown],
        Paths(cells.edges[between_shown], line_path),
        projection=projection.name,
        km_per_unit=viewport.km_per_unit if isinstance(projection, Azimuthal) else 0,
    )


def _outline(geography: Geography, projection: Projection, km: Floats) -> Geometry:
    """Return the user's outline in projected kilometres, or None if there is none."""
    polygons = [
        shapely.Polygon(_km(projection, area.boundary), [_km(projection, h) for h in area.holes])
        for area in geography.outline
    ]
    outline = outline_without_lakes(polygons, km) if polygons else None
    return None if outline is None or outline.is_empty else outline


def _degrees(line: Line) -> Floats:
    """Return points as rows of longitude and latitude."""
    return np.array(line)[:, ::-1]


def _km(projection: Projection, line: Line) -> Floats:
    return projection(recentred(projection, _degrees(line)))


def _fitted(viewport: Viewport, geometry: Geometry) -> Geometry:
    """Return a geometry in kilometres in the viewport's units, clipped and simplified."""
    placed = shapely.make_valid(shapely.transform(geometry, viewport.units))
    inside = shapely.intersection(
        placed, shapely.box(-20, -20, viewport.width + 20, viewport.height + 20)
    )
    return shapely.simplify(inside, 1)

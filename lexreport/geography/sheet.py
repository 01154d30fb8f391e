"""A blank map of some places, in SVG's terms: all that does not depend on what it will show."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from scipy.spatial import KDTree

from lexreport.arrays import Flags, Floats, Ints, ints
from lexreport.geography.backdrop import Backdrop, Tick
from lexreport.geography.earth import Geography, Line
from lexreport.geography.equal_area import Azimuthal, Projection, around, choose_projection
from lexreport.geography.swaps import outliers
from lexreport.geography.viewport import (
    SIDE,
    Frame,
    Geometry,
    Paths,
    area_path,
    frame_around,
    line_path,
    polygons_in,
)
from lexreport.geography.voronoi import divide, enclosed, spacing, spread, surroundings

# Cells claim that the ground between places speaks as they do. Without an outline, that takes
# this many places, this close together.
FEWEST_FOR_CELLS, DENSE_KM = 20, 60
# How far a cell may reach, in usual distances between places: without an outline, and with one.
_REACH, _REACH_IN_OUTLINE = 1.1, 4
_LEAST_KM = 20


@dataclass(frozen=True, eq=False)
class Sheet:
    """`shown` says which of the places asked for are on it; `xy` and `cells` follow its order.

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
    """For positions that are not on the ground, with both axes at one scale."""
    frame = frame_around(points, 0.09, 1e-6)
    xy = spread(frame.units(points), SIDE / 70)
    return Sheet(frame.width, frame.height, ints(np.arange(len(xy))), ints(np.rint(xy)))


def map_sheet(geography: Geography, keys: Sequence[str]) -> Sheet | None:
    """None if fewer than two of the places have coordinates.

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
    km = projection(around(projection, degrees))
    outline = _outline(geography, projection, km)

    step = spacing(km[: len(shown)])
    spots = shapely.points(km[: len(shown)])
    within = outline is not None and shapely.dwithin(outline, spots, step).mean() > 0.8
    dense = len(shown) >= FEWEST_FOR_CELLS and step > 0 and (within or step <= DENSE_KM)
    lines = np.array([shapely.linestrings(_km(projection, line)) for line in geography.lines])
    if dense and 2 * len(shown) >= _among(km, len(shown)):
        # Places further off than this cannot take ground from the chosen ones.
        reach = 2 * _REACH_IN_OUTLINE * step
        km = spread(km[KDTree(km[: len(shown)]).query(km)[0] <= reach], step / 4)
        return _cell_sheet(projection, km, shown, outline if within else None, lines)
    return _point_sheet(projection, km[: len(shown)], shown, outline, lines)


def _among(km: Floats, count: int) -> int:
    """How many places stand among the first `count`. A thin sample would leave cells in tatters."""
    hull = shapely.multipoints(km[:count]).convex_hull
    inside: Flags = shapely.intersects_xy(hull, km)
    return int(inside.sum())


def _point_sheet(
    projection: Projection, km: Floats, shown: Ints, outline: Geometry, lines: Geometry
) -> Sheet:
    frame = frame_around(km, 0.1 if len(km) < FEWEST_FOR_CELLS else 0.04, _LEAST_KM)
    backdrop = Backdrop(projection, frame)
    graticule, ticks = backdrop.graticule()
    below = {
        "sea": area_path(backdrop.globe()),
        "land": area_path(np.concatenate(backdrop.shores())),
        "graticule": line_path(graticule),
        "rivers": line_path(backdrop.rivers()),
        "borders": line_path(backdrop.borders()),
        "outline": area_path(_fitted(frame, outline)) if outline is not None else "",
        "lines": line_path(_fitted(frame, lines)) if len(lines) else "",
    }
    return Sheet(
        frame.width,
        frame.height,
        shown,
        ints(np.rint(spread(frame.units(km), SIDE / 70))),
        below,
        ticks=ticks,
        projection=projection.name,
        km_per_unit=frame.km_per_unit if isinstance(projection, Azimuthal) else 0,
    )


def _cell_sheet(
    projection: Projection, km: Floats, shown: Ints, outline: Geometry, lines: Geometry
) -> Sheet:
    count = len(shown)
    step = spacing(km[:count])
    region = surroundings(km[:count], step * (_REACH if outline is None else _REACH_IN_OUTLINE))
    if outline is not None:
        region = region.intersection(outline)
    extent = np.vstack([km[:count], shapely.get_coordinates(region)])
    frame = frame_around(extent, 0.035, 0)
    backdrop = Backdrop(projection, frame)
    shores, borders, region = backdrop.shores(), backdrop.borders(), _fitted(frame, region)
    xy = frame.units(km)
    islet = step / frame.km_per_unit / 4
    if outline is None:
        land, lakes, islands = (shapely.union_all(polygons_in(each)) for each in shores)
        region = region.intersection(land.difference(lakes).union(islands))
    cells = divide(region, xy, islet)
    between_shown = (cells.neighbours < count).all(axis=1)

    below = {"sea": area_path(backdrop.globe()), "land": area_path(np.concatenate(shores))}
    above = {"outline": area_path(shapely.union_all(cells.areas[:count], grid_size=0.25))}
    # The user's lines are mostly borders, and would run beside ours.
    if len(lines):
        below["borders"], above["lines"] = line_path(borders), line_path(_fitted(frame, lines))
    else:
        above["borders"] = line_path(borders)
    return Sheet(
        frame.width,
        frame.height,
        shown,
        ints(np.rint(xy[:count])),
        below,
        above,
        Paths(cells.areas[:count], area_path),
        cells.neighbours[between_shown],
        Paths(cells.edges[between_shown], line_path),
        projection=projection.name,
        km_per_unit=frame.km_per_unit if isinstance(projection, Azimuthal) else 0,
    )


def _outline(geography: Geography, projection: Projection, km: Floats) -> Geometry:
    polygons = [
        shapely.Polygon(_km(projection, area.boundary), [_km(projection, h) for h in area.holes])
        for area in geography.outline
    ]
    outline = enclosed(polygons, km) if polygons else None
    return None if outline is None or outline.is_empty else outline


def _degrees(line: Line) -> Floats:
    return np.array(line)[:, ::-1]


def _km(projection: Projection, line: Line) -> Floats:
    return projection(around(projection, _degrees(line)))


def _fitted(frame: Frame, geometry: Geometry) -> Geometry:
    placed = shapely.make_valid(shapely.transform(geometry, frame.units))
    inside = shapely.intersection(
        placed, shapely.box(-20, -20, frame.width + 20, frame.height + 20)
    )
    return shapely.simplify(inside, 1)

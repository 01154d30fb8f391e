"""The ground nearest to each place (Voronoi cells), and the region that they divide."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree, Voronoi

from lexreport.arrays import Floats, Ints, ints
from lexreport.geography.viewport import Geometry, polygons_in

_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


class VoronoiCells(NamedTuple):
    """Each place's area. `neighbours` are pairs whose cells touch, and `edges` their borders."""

    areas: Geometry
    neighbours: Ints
    edges: Geometry


def typical_spacing(points: Floats) -> float:
    """Return the median distance to the third nearest place: villages often come in pairs."""
    distinct = np.unique(points.round(6), axis=0)
    if len(distinct) < 2:
        return 0.0
    return float(np.median(KDTree(distinct).query(distinct, [min(4, len(distinct))])[0]))


def separate_coincident(points: Floats, step: float) -> Floats:
    """Return the points, with those on one spot set around it, about `step` apart."""
    spots = KDTree(points).query_ball_point(points, step / 4, return_sorted=True)
    moved = points.copy()
    for index, together in enumerate(spots):
        if len(together) > 1:
            rank = together.index(index)
            turn = rank * (2 * np.pi / len(together) if len(together) < 7 else _GOLDEN_ANGLE)
            reach = step * (0.6 if len(together) < 7 else 0.6 * np.sqrt(rank + 0.5))
            moved[index] += reach * np.array([np.cos(turn), np.sin(turn)])
    return moved


def outline_without_lakes(polygons: Sequence[Geometry], points: Floats) -> Geometry:
    """Return the polygons' union. As in Gabmap, one within another is a lake if it has no place."""
    parts = polygons_in(np.array(polygons, object))
    parts = parts[np.argsort(-shapely.area(parts), kind="stable")]
    inner, outer = shapely.STRtree(parts).query(parts, predicate="within")
    nested = np.isin(np.arange(len(parts)), inner[outer < inner])
    lake = nested & ~shapely.intersects(parts, shapely.multipoints(points))
    return shapely.union_all(parts[~lake]).difference(shapely.union_all(parts[lake]))


def surroundings(points: Floats, reach: float) -> Geometry:
    """Return the ground within `reach` of a place, with narrow gaps and bays filled."""
    discs = shapely.buffer(shapely.points(points), 2 * reach, quad_segs=8)
    return shapely.union_all(discs).buffer(-reach).simplify(reach / 100)


def voronoi_cells(region: Geometry, points: Floats, islet: float) -> VoronoiCells:
    """Divide a region among the points. One outside it gets a disc of radius `islet`."""
    shapely.prepare(region)
    outside = ~shapely.dwithin(region, shapely.points(points), islet / 3)
    region = shapely.union_all([region, *shapely.buffer(shapely.points(points[outside]), islet)])
    shapely.prepare(region)

    # Four distant points close every real cell.
    span = np.ptp(np.vstack([points, np.reshape(region.bounds, (2, 2))]), axis=0).max()
    distant = points.mean(axis=0) + 10 * span * np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])
    diagram = Voronoi(np.vstack([points, distant]))
    corners = [diagram.vertices[diagram.regions[i]] for i in diagram.point_region[: len(points)]]
    areas = shapely.convex_hull([shapely.multipoints(each) for each in corners])
    real = (diagram.ridge_points < len(points)).all(axis=1)
    edges = shapely.linestrings(diagram.vertices[ints(diagram.ridge_vertices)[real]])
    # A place just offshore may still have no shore of its own.
    adrift = ~shapely.intersects(region, shapely.buffer(areas, -1))
    islets = shapely.intersection(
        areas[adrift], shapely.buffer(shapely.points(points[adrift]), islet)
    )
    for shapes in (areas, edges):
        for index in np.flatnonzero(~shapely.contains(region, shapes)):
            shapes[index] = shapely.intersection(shapes[index], region)
    areas[adrift] = islets
    touching = shapely.length(edges) > 0
    return VoronoiCells(areas, ints(diagram.ridge_points[real][touching]), edges[touching])

"""GeoJSON, as a GIS exports it: points, polygons and lines, named by their properties."""

import json
from collections.abc import Iterator
from typing import Any

from lexreport.geography.earth import Area, Line, Point
from lexreport.wordlists.faults import refusal
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.places.gazetteer import Gazetteer, Placemark, Region

_FIX = "Export it again as GeoJSON, in longitude and latitude (WGS 84, EPSG:4326)."


def read_geojson(text: str, file: str) -> Gazetteer:
    """Read a FeatureCollection or one Feature. A place's row is its feature's number."""
    try:
        document = json.loads(text)
        return _gazetteer(document.get("features", [document]), file)
    except (ValueError, RecursionError, LookupError, TypeError, AttributeError) as error:
        reason = f"{error} is missing" if isinstance(error, KeyError) else str(error)[:100]
        raise refusal(file, "", f"This is not GeoJSON that can be read: {reason}.", _FIX) from None


def _gazetteer(features: list[Any], file: str) -> Gazetteer:
    """Sort the features' shapes by kind. Any property may be the one that names them."""
    found = Gazetteer(file)
    properties = [{**(each.get("properties") or {}), None: each.get("id")} for each in features]
    keys = list(dict.fromkeys(key for each in properties for key in each))[:100]
    for row, (feature, own) in enumerate(zip(features, properties, strict=True), 1):
        names = tuple("" if own.get(key) is None else tidy(str(own[key])) for key in keys)
        for kind, corners in _shapes(feature["geometry"]):
            if kind == "Point":
                found.placemarks.append(Placemark(names, str(corners[1]), str(corners[0]), row))
            elif kind == "LineString" and len(corners) > 1:
                found.lines.append(_line(corners))
            elif kind == "Polygon" and (rings := [_line(r) for r in corners if len(r) > 2]):
                found.regions.append(Region(names, Area(rings[0], tuple(rings[1:])), row))
    return found


def _shapes(geometry: Any) -> Iterator[tuple[str, Any]]:
    """Yield the kind and coordinates of each single shape in a geometry, which may be null."""
    if geometry and "geometries" in geometry:
        for part in geometry["geometries"]:
            yield from _shapes(part)
    elif geometry:
        kind, corners = geometry["type"], geometry["coordinates"]
        for each in filter(None, corners if kind.startswith("Multi") else [corners]):
            yield kind.removeprefix("Multi"), each


def _line(corners: list[list[float]]) -> Line:
    """Return corners, which have the longitude first, as points."""
    line = tuple(Point(float(corner[1]), float(corner[0])) for corner in corners)
    if not all(abs(each.latitude) <= 90 and abs(each.longitude) <= 360 for each in line):
        raise ValueError("its corners are not in degrees")
    return line

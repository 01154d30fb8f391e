"""KML as Google Earth saves it and Gabmap reads it: points, outlines and lines, in any folder."""

import posixpath
import re
from collections.abc import Collection
from contextlib import suppress
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from lexreport.geography.earth import Area, Line, Point
from lexreport.wordlists.faults import Faults, quoted, refusal
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.places.gazetteer import Gazetteer, Placemark, Region
from lexreport.wordlists.sources.decoding import decode_companion

_SAVE_AGAIN = "Mend it, or save the file again from Google Earth or your GIS."


def read_kml(data: bytes, file: str, faults: Faults, beside: Collection[str] = ()) -> Gazetteer:
    """Read all placemarks. `beside` are the other files of a KMZ, which links may name."""
    root, found = _parse(_text(data, file, faults), file), Gazetteer(file)
    for mark in root.iter("Placemark"):
        names, row = _names(mark), _line_of(mark)
        for point in mark.iter("Point"):
            longitude, latitude = _pair(point.findtext("coordinates", ""))
            found.placemarks.append(Placemark(names, latitude, longitude, row))
        for polygon in mark.iter("Polygon"):
            outer = _paths(polygon, "outerBoundaryIs//coordinates", 3, file, faults)
            holes = _paths(polygon, "innerBoundaryIs//coordinates", 3, file, faults)
            found.regions.extend(Region(names, Area(boundary, holes), row) for boundary in outer)
        for path in (".//LineString/coordinates", "LinearRing/coordinates"):
            found.lines.extend(_paths(mark, path, 2, file, faults))
    members = set(map(posixpath.basename, beside))
    for link in root.iter("NetworkLink"):
        target = unquote(link.findtext(".//href", "").strip())
        if ":" in target or posixpath.basename(target) not in members:
            cause = "A NetworkLink names another file, which is not read."
            fix = "In Google Earth, copy what it holds into this file."
            faults.warn(file, _line_of(link), cause, fix, kind="network link")
    return found


def _text(data: bytes, file: str, faults: Faults) -> str:
    """Return the text. Editors leave the declared encoding stale, so UTF-8 is tried first."""
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"'](?!(?i:utf))([\w-]+)", data[:200])
    if declared and data.decode("utf-8", "ignore").encode() != data:
        with suppress(LookupError):
            return decode_companion(data, declared[1].decode(), file, faults)
    return decode_companion(data, "", file, faults)


def _parse(text: str, file: str) -> Element:
    """Return the tree without namespaces, and with the line of each element that is reported."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    skipped = text.count("\n", 0, len(text) - len(text.lstrip()))

    def start(tag: str, _: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        is_reported = name in ("Placemark", "NetworkLink", "coordinates")
        builder.start(
            name, {"line": str(parser.CurrentLineNumber + skipped)} if is_reported else {}
        )

    def refuse_entity(*_: object) -> None:
        cause = "The file declares XML entities, which KML has no use for."
        raise refusal(file, parser.CurrentLineNumber + skipped, cause, _SAVE_AGAIN)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        cause = f"This is not well-formed XML: {expat.ErrorString(error.code)}."
        fix = f"{_SAVE_AGAIN} In a name, & is written &amp;."
        raise refusal(file, error.lineno + skipped, cause, fix) from None
    root = builder.close()
    if root.tag not in ("kml", "Document", "Folder"):
        cause = f"This is XML, but not KML: it begins with {quoted(root.tag)}."
        raise refusal(file, "", cause, "Save the places as KML, KMZ or a table.")
    return root


def _line_of(element: Element) -> int:
    return int(element.attrib["line"])


def _names(mark: Element) -> tuple[str, ...]:
    """Return a placemark's name, or else its extended data, where a GIS writes its columns."""
    if name := tidy(mark.findtext("name", "")):
        return (name,)
    fields = (*mark.iterfind(".//SimpleData"), *mark.iterfind(".//Data/value"))
    return tuple(text for field in fields if (text := tidy(field.text or "")))


def _pair(text: str) -> tuple[str, str]:
    """Return longitude and latitude from "5.3,52.1,0", or with decimal commas "5,3,52,1,0"."""
    parts = [part.strip() for part in text.split(",")]
    if len(parts) >= 4 and "." not in text:
        return ".".join(parts[:2]), ".".join(parts[2:4])
    if len(parts) > 3:
        return text.strip(), text.strip()
    return parts[0], "".join(parts[1:2])


def _paths(parent: Element, path: str, fewest: int, file: str, faults: Faults) -> tuple[Line, ...]:
    """Return the lines of at least `fewest` corners in the elements at the XPath `path`."""
    found = []
    for element in parent.iterfind(path):
        # Mail programs break a long line with "!" and a space, and Gabmap accepts the result.
        text = re.sub(r"\s*,\s*", ",", re.sub(r"!\n+ ", "", element.text or ""))
        corners = text.split()
        points = [_corner(corner) for corner in corners]
        if None in points:
            cause = f"{quoted(corners[points.index(None)])} is no longitude and latitude."
            fix = "Write each corner as 5.3,52.1, with spaces between corners."
            faults.error(file, _line_of(element), cause, fix, kind="corner")
        elif len(points) >= fewest:
            found.append(tuple(filter(None, points)))
    return tuple(found)


def _corner(text: str) -> Point | None:
    """Return the point that "5.3,52.1" gives, longitude first, or None if it gives none."""
    try:
        longitude, latitude = map(float, _pair(text))
    except ValueError:
        return None
    return Point(latitude, longitude) if abs(latitude) <= 90 and abs(longitude) <= 360 else None

"""What each kind of places file is read into, before any name or number is looked at."""

from dataclasses import dataclass, field
from typing import NamedTuple

from lexreport.geography.earth import Area, Line


class Placemark(NamedTuple):
    """A place as written. A table may give it several `names`, such as an ID and a full name."""

    names: tuple[str, ...]
    latitude: str
    longitude: str
    row: int = 0


class Region(NamedTuple):
    """A polygon. It is part of the outline, and may bear the name of a language."""

    names: tuple[str, ...]
    area: Area
    row: int


@dataclass(frozen=True)
class Gazetteer:
    """The points, polygons and lines of one file of places."""

    file: str
    placemarks: list[Placemark] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)

    @property
    def outline(self) -> tuple[Area, ...]:
        return tuple(region.area for region in self.regions)

    def region_placemarks(self) -> list[Placemark]:
        """Return a point inside each named region, those of the largest regions first."""
        import shapely

        named = [region for region in self.regions if any(region.names)]
        shapes = [(shapely.Polygon(*region.area), region) for region in named]
        shapes.sort(key=lambda pair: -pair[0].area)
        return [
            Placemark(region.names, str(point.x), str(point.y), region.row)
            for shape, region in shapes
            if not (point := shape.representative_point()).is_empty
        ]

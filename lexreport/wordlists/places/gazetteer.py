"""What each kind of places file is read into, before any name or number is looked at."""

from collections.abc import Sequence
from typing import NamedTuple

from lexreport.geography.earth import Area, Line


class Placemark(NamedTuple):
    """A place as written. A table may give it several `names`, such as an ID and a full name."""

    names: tuple[str, ...]
    latitude: str
    longitude: str
    row: int = 0


class Gazetteer(NamedTuple):
    file: str
    placemarks: Sequence[Placemark]
    areas: tuple[Area, ...] = ()
    lines: tuple[Line, ...] = ()

"""Latitudes and longitudes as people type them."""

import re
import unicodedata

from lexreport.geography.earth import Point
from lexreport.wordlists.faults import quoted

_NOTHING = frozenset(("", "?", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none", "unknown"))
_NUMBER = r"\d+(?:\.\d*)?|\.\d+"
_ANGLE = re.compile(
    rf"""(?P<before>[NSEW])?\s*(?P<sign>[-+])?\s*(?P<degrees>{_NUMBER})\s*[°:]?
    (?:(?<=[°:\s])\s*(?P<minutes>{_NUMBER})\s*[':]?
    (?:(?<=[':\s])\s*(?P<seconds>{_NUMBER})\s*(?:"|'')?)?)?\s*(?P<after>[NSEW])?""",
    re.VERBOSE | re.ASCII,
)
_EXPONENT = re.compile(r"[-+]?\d+(\.\d+)?E[-+]?\d{1,2}", re.ASCII)
_PLAIN = str.maketrans("−–—‐,º˚′’‘´″”“", "----.°°''''\"\"\"")


class BadCoordinates(Exception):
    """Its argument says what is wrong, as the end of a sentence about a place."""


def parse_point(latitude: str, longitude: str) -> Point | None:
    """Return a point, or None if there is none. Ranges are not checked, as it may be swapped."""
    given = [not _is_missing(text) for text in (latitude, longitude)]
    if not any(given):
        return None
    if not all(given):
        raise BadCoordinates(f"has no {'longitude' if given[0] else 'latitude'}")
    (north, first), (east, second) = _angle(latitude, "latitude"), _angle(longitude, "longitude")
    if first in ("E", "W") or second in ("N", "S"):
        if first in ("N", "S") or second in ("E", "W"):
            raise BadCoordinates(f"has {quoted(latitude)} and {quoted(longitude)}, on one axis")
        north, east = east, north
    # Spreadsheets and geocoders write 0, 0 for "unknown"; the real place is open sea.
    return Point(north, east) if north or east else None


def _is_missing(text: str) -> bool:
    return text.strip().casefold().translate(_PLAIN) in _NOTHING


def split_pair(text: str) -> tuple[str, str]:
    """Return the halves of a cell such as "52.1, 5.3", "52,1; 5,3" or "52°6′N 5°18′E"."""
    text = text.strip().strip("()[]")
    for separator in (
        r"[;/]",
        r",\s+",
        r"(?<=[NSns]),?\s*(?=\d)",
        r"\s+(?=[EW]\s*\d)",
        r"\s+",
        ",",
    ):
        halves = re.split(separator, text)
        if len(halves) == 2 and all(len(half.strip()) > 1 or half.isdigit() for half in halves):
            return halves[0], halves[1]
    return text, ""


def _angle(text: str, axis: str) -> tuple[float, str]:
    """Return an angle in degrees, and the letter of its hemisphere if it has one."""
    # A spreadsheet keeps a number as text behind an apostrophe.
    plain = unicodedata.normalize("NFKC", text.translate(_PLAIN)).strip().upper().lstrip("'")
    if _EXPONENT.fullmatch(plain):
        return float(plain), ""
    match = _ANGLE.fullmatch(plain) if len(plain) < 60 else None
    if match is not None:
        parts = [part for part in match.group("degrees", "minutes", "seconds") if part]
        letter = (match["before"] or "") + (match["after"] or "")
        if (
            not any("." in part for part in parts[:-1])
            and all(float(part) < 60 for part in parts[1:])
            and len(letter) < 2
            and not (match["sign"] == "-" and letter in ("N", "E"))
        ):
            size = sum(float(part) / 60**power for power, part in enumerate(parts))
            return -size if match["sign"] == "-" or letter in ("S", "W") else size, letter
    raise BadCoordinates(f"has the {axis} {quoted(text)}, which is not a number of degrees")

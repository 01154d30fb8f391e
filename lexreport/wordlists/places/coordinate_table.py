"""Coordinates in columns: of a table of places, or of the word list's own languages."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from lexreport.wordlists.faults import Faults, quoted, refusal
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.model import Language
from lexreport.wordlists.places.degrees import split_pair
from lexreport.wordlists.places.gazetteer import Gazetteer, Placemark
from lexreport.wordlists.sources.grid import HEADER_SEARCH_ROWS, SEPARATORS, Grid, split_table

_AROUND = r"(decimal|geo|gps|language|doculect)?({})(dd|deg|degrees|decimal|wgs84|n|e)?"
_LATITUDE = re.compile(_AROUND.format("latitude|lat|latitud|latitudine|breite|breitengrad"))
_LONGITUDE = re.compile(
    _AROUND.format("longitude|long|lon|lng|longitud|longitudine|länge|längengrad")
)
_BOTH = re.compile(r"(gps|geo)?(coordinates?|coords?)|gps|lat(itude)?(longitude|long|lon|lng)")


class _Columns(NamedTuple):
    """The indices of the coordinates' columns, which are equal where one cell holds both."""

    latitude: int
    longitude: int

    def read(self, cells: Sequence[str]) -> tuple[str, str]:
        latitude, longitude = (cells[index] if index < len(cells) else "" for index in self)
        return split_pair(latitude) if self.latitude == self.longitude else (latitude, longitude)


def own_placemark(language: Language) -> Placemark:
    """Return the coordinates that the word list itself gives a language, which may be empty."""
    columns = _find_columns(list(language.attributes))
    latitude, longitude = columns.read(list(language.attributes.values())) if columns else ("", "")
    return Placemark((language.name,), latitude, longitude)


def split_places(text: str, file: str) -> Grid:
    """Return the cells. The header tells the separator, as decimal commas would outvote it."""
    for line in text.split("\n", HEADER_SEARCH_ROWS)[:HEADER_SEARCH_ROWS]:
        for separator in SEPARATORS:
            if separator in line and _find_columns(line.split(separator), axes=True):
                return split_table(text, separator, file)
    raise _no_header(file)


def read_table(sheets: Sequence[Grid], file: str, faults: Faults) -> Gazetteer:
    """Read the first sheet with coordinates, which may be in the workbook of the words.

    Every other cell of a row counts as one of its names; matching finds the telling column.
    """
    headed = [(grid, *header) for grid in sheets if (header := _header(grid))]
    if not headed:
        raise _no_header(file)
    grid, start, columns = headed[0]
    width = len(grid.rows[start - 1])
    placemarks = []
    for row, cells in grid.numbered(after=start):
        if not "".join(cells).strip() or cells == grid.rows[start - 1]:
            continue
        if "".join(cells[width:]).strip():
            cause = f"The row of {quoted(cells[0])} has more cells than the header."
            fix = "Write 52.1 for 52,1, or put each cell that holds a comma in double quotes."
            faults.error(grid.file, row, cause, fix, kind="long place row")
            continue
        names = tuple(tidy(cell) for index, cell in enumerate(cells) if index not in columns)
        placemarks.append(Placemark(names, *columns.read(cells), row))
    return Gazetteer(grid.file, placemarks)


def _header(grid: Grid) -> tuple[int, _Columns] | None:
    """Return the number of the row that heads coordinates, and their columns."""
    for row, cells in islice(grid.numbered(), HEADER_SEARCH_ROWS):
        if sum(map(bool, cells)) > 1 and (columns := _find_columns(cells, axes=True)):
            return row, columns
    return None


def _find_columns(header: Sequence[str], *, axes: bool = False) -> _Columns | None:
    """Return the columns of coordinates. With `axes`, a GIS's X and Y count too."""
    keys = [re.sub(r"\(.*\)|[\W_]", "", name.casefold()) for name in header]
    pairs = [(_LATITUDE, _LONGITUDE), (_BOTH, _BOTH)]
    for patterns in [*pairs, (re.compile("y"), re.compile("x"))] if axes else pairs:
        found = [[i for i, key in enumerate(keys) if each.fullmatch(key)] for each in patterns]
        if all(found):
            return _Columns(found[0][0], found[1][0])
    return None


def _no_header(file: str) -> Exception:
    cause = "The table of places has no header with a latitude and a longitude."
    return refusal(file, "", cause, "Head its columns name, latitude and longitude.")

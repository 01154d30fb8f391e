"""Opens the file or address that `places` names, and hands it to the reader of its kind."""

from pathlib import Path

from lexreport.runtime.core import Runtime
from lexreport.wordlists import limits
from lexreport.wordlists.faults import Faults, refusal
from lexreport.wordlists.places.coordinate_table import read_table, split_places
from lexreport.wordlists.places.gazetteer import Gazetteer
from lexreport.wordlists.places.geojson import read_geojson
from lexreport.wordlists.places.kml import read_kml
from lexreport.wordlists.sources.checksums import Checksums
from lexreport.wordlists.sources.data_files import with_location
from lexreport.wordlists.sources.decoding import decode_companion
from lexreport.wordlists.sources.folders import Folder, ZipFolder, check_bytes, is_zip
from lexreport.wordlists.sources.workbook import Workbook, is_workbook

GLOTTOLOG_LANGUAGES = (
    "https://raw.githubusercontent.com/glottolog/glottolog-cldf/master/cldf/languages.csv"
)
WORKBOOK_SUFFIXES = (".xlsx", ".xls", ".ods")
PLACE_SUFFIXES = (".kml", ".kmz", ".geojson", ".json", ".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES)


def load_places(
    location: Path | str, checksums: Checksums, faults: Faults, runtime: Runtime, *, refresh: bool
) -> Gazetteer:
    """Read the places at a path or address, and record the file's checksum."""

    def read(folder: Folder, name: str) -> tuple[Gazetteer, Faults]:
        data, found = folder.read(name), Faults()
        if data is None:
            raise refusal(
                str(location), "", "There is no such file.", "Check the path in `places`."
            )
        checksums.add(name, folder.label(name), data)
        return parse_places(data, folder.label(name), found), found

    (gazetteer, found), notices = with_location(location, "", read, runtime, refresh=refresh)
    for problem in (*notices, *found.problems()):
        faults.add(problem)
    return gazetteer


def parse_places(data: bytes, file: str, faults: Faults) -> Gazetteer:
    """Read a workbook, KMZ, KML, GeoJSON or text table, whichever the content shows it to be."""
    if is_workbook(data, file):
        return read_table(list(Workbook(data, file).grids.values()), file, faults)
    if is_zip(data):
        return _read_kmz(ZipFolder(data, file), file, faults)
    first = data[:500].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")[:1]
    if first in (b"<", b"{"):
        _check_size([data], file)
    if first == b"<":
        return read_kml(data, file, faults)
    text = decode_companion(data, "", file, faults)
    if first == b"{":
        return read_geojson(text, file)
    return read_table([split_places(text, file)], file, faults)


def _read_kmz(archive: ZipFolder, file: str, faults: Faults) -> Gazetteer:
    """Read every KML file in a zip."""
    check_bytes(archive.unpacked_size, file, "Unpacked, the file is")
    names = [name for name in archive.names() if name.lower().endswith(".kml")]
    if not names:
        raise refusal(file, "", "The zip holds no KML file.", "Save the places as KML or KMZ.")
    members = {name: archive.read(name) or b"" for name in names}
    _check_size(list(members.values()), file)
    parts = [read_kml(data, archive.label(name), faults, names) for name, data in members.items()]
    return Gazetteer(
        parts[0].file if len(parts) == 1 else file,
        [mark for part in parts for mark in part.placemarks],
        [region for part in parts for region in part.regions],
        [line for part in parts for line in part.lines],
    )


def _check_size(contents: list[bytes], file: str) -> None:
    """Refuse KML or GeoJSON that would fill the memory: each tag and number becomes an object."""
    if sum(data.count(mark) for data in contents for mark in b"<,[") > limits.MAX_MAP_ITEMS:
        cause = f"The file has over {limits.MAX_MAP_ITEMS:,} tags and numbers, which is the limit."
        raise refusal(file, "", cause, "Keep only the places, and simplify the outline in a GIS.")

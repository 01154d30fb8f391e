"""Opens the file that `places` names, and hands it to the reader of its kind."""

from pathlib import Path

from lexreport.wordlists.faults import Faults, refusal
from lexreport.wordlists.places.gazetteer import Gazetteer
from lexreport.wordlists.places.kml import is_kml, read_kml
from lexreport.wordlists.places.table import read_table, split_places
from lexreport.wordlists.sources.decoding import decode_companion
from lexreport.wordlists.sources.folders import DiskFolder, ZipFolder, is_zip
from lexreport.wordlists.sources.workbook import Workbook, is_workbook

WORKBOOK_SUFFIXES = (".xlsx", ".xls", ".ods")
PLACE_SUFFIXES = (".kml", ".kmz", ".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES)


def read_bytes(path: Path) -> bytes:
    data = DiskFolder(path.parent).read(path.name)
    if data is None:
        raise refusal(str(path), "", "There is no such file.", "Check the path in `places`.")
    return data


def open_places(data: bytes, file: str, faults: Faults) -> Gazetteer:
    if is_workbook(data, file):
        return read_table(list(Workbook(data, file).grids.values()), file, faults)
    if is_zip(data):
        return _read_kmz(ZipFolder(data, file), file, faults)
    if is_kml(data):
        return read_kml(data, file, faults)
    return read_table([split_places(decode_companion(data, "", file, faults), file)], file, faults)


def _read_kmz(archive: ZipFolder, file: str, faults: Faults) -> Gazetteer:
    names = [name for name in archive.names() if name.lower().endswith(".kml")]
    if not names:
        raise refusal(file, "", "The zip holds no KML file.", "Save the places as KML or KMZ.")
    parts = [read_kml(archive.read(name) or b"", archive.label(name), faults) for name in names]
    return Gazetteer(
        parts[0].file if len(parts) == 1 else file,
        [mark for part in parts for mark in part.placemarks],
        tuple(area for part in parts for area in part.areas),
        tuple(line for part in parts for line in part.lines),
    )

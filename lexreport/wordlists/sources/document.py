"""A data set's files as a format sees them: bytes, text or cells, each made when first needed."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath

from lexreport.wordlists.faults import Faults
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.data_files import DataFiles
from lexreport.wordlists.sources.decoding import decode
from lexreport.wordlists.sources.grid import Grid, find_separator, split_table
from lexreport.wordlists.sources.workbook import Workbook, is_workbook


@dataclass
class Document:
    """What a format detects and reads. `languages` are the names that the configuration uses."""

    files: DataFiles
    source: Source
    languages: Collection[str]
    faults: Faults

    @property
    def file(self) -> str:
        """What messages call the main file."""
        return self.files.file

    @cached_property
    def is_workbook(self) -> bool:
        return is_workbook(self.files.data, self.file)

    @property
    def is_json(self) -> bool:
        start = self.files.data[:100].lstrip(b"\xef\xbb\xbf \r\n")
        return self.files.name.lower().endswith(".json") or start.startswith(b'{"')

    @cached_property
    def text(self) -> str:
        """The main file, decoded."""
        return decode(self.files.data, self.source.encoding, self.file, self.faults)

    @cached_property
    def grid(self) -> Grid:
        """The cells of the main file, or of the sheet of it that holds the words."""
        if self.is_workbook:
            return self._workbook.wordlist_sheet(self.source, self.faults)
        return self._split(self.text, self.file)

    @cached_property
    def parts(self) -> list[tuple[str, Grid]]:
        """A folder's several tables or a workbook's sheets, by name, less those in `ignore`."""
        ignored = set(self.source.ignore)
        if self.is_workbook:
            sheets = ((tidy(name), grid) for name, grid in self._workbook.grids.items())
            return [(n, Grid(f"{self.file}/{n}", g.rows)) for n, g in sheets if n not in ignored]
        paths = [PurePosixPath(name) for name in self.files.names]
        return [
            (tidy(path.stem), self._table_in(*self.files.table(str(path))))
            for path in paths
            if len(paths) > 1 and path.suffix != ".json" and not ignored & {path.name, path.stem}
        ]

    def report_formatting(self, name: str, part: Grid) -> None:
        """Report raised and struck text in one of the `parts`, if it is a sheet."""
        for sheet in self._workbook.grids if self.is_workbook else ():
            if tidy(sheet) == name:
                self._workbook.report_formatting(sheet, part.file, self.faults)

    def _table_in(self, data: bytes, file: str) -> Grid:
        """Return the cells of one of a folder's files."""
        if is_workbook(data, file):
            return Workbook(data, file, self.source.sheet).wordlist_sheet(self.source, self.faults)
        return self._split(decode(data, self.source.encoding, file, self.faults), file)

    @cached_property
    def _workbook(self) -> Workbook:
        return Workbook(self.files.data, self.file, self.source.sheet)

    def _split(self, text: str, file: str) -> Grid:
        separator = self.source.separator or find_separator(text, self.source.columns, file)
        return split_table(text, separator, file)

"""A data set's files as a format sees them: bytes, text or cells, each made when first needed."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from lexreport.wordlists.faults import Faults
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.decoding import decode
from lexreport.wordlists.sources.files import DataFiles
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
    def _workbook(self) -> Workbook:
        return Workbook(self.files.data, self.file, self.source.sheet)

    def _split(self, text: str, file: str) -> Grid:
        separator = self.source.separator or find_separator(text, self.source.columns, file)
        return split_table(text, separator, file)

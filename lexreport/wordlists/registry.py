"""Opens a data set, tells its format, and hands it to that format's reader."""

from collections.abc import Collection

from lexreport.wordlists.faults import Faults, refusal
from lexreport.wordlists.formats.asjp import is_asjp_list, read_asjp_list
from lexreport.wordlists.formats.cldf.dataset import read_cldf
from lexreport.wordlists.formats.edictor import is_edictor, read_edictor
from lexreport.wordlists.formats.long import is_long, read_long
from lexreport.wordlists.formats.wide.table import read_wide
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.notation.profile import Orthography
from lexreport.wordlists.settings import TABLE_KEYS, Source
from lexreport.wordlists.sources.cldf_metadata import Metadata, Table, parse_metadata
from lexreport.wordlists.sources.decoding import decode
from lexreport.wordlists.sources.files import DataFiles
from lexreport.wordlists.sources.folders import is_zip
from lexreport.wordlists.sources.grid import Grid, find_separator, split_table
from lexreport.wordlists.sources.locate import is_form_table
from lexreport.wordlists.sources.workbook import read_sheet
from lexreport.wordlists.sources.xls import OLD_EXCEL_MARK
from lexreport.wordlists.vocabulary import header_key


class Opening:
    """One reading of a data set's files."""

    def __init__(self, source: Source, files: DataFiles, faults: Faults) -> None:
        self._files = files
        self._source = source
        self._faults = faults

    def listing(self, languages: Collection[str]) -> Listing:
        source = self._source
        name, data, file = self._files.name, self._files.data, self._files.file
        if is_zip(data) or data.startswith(OLD_EXCEL_MARK):
            return self._table(read_sheet(data, file, source, self._faults), languages)
        if name.lower().endswith(".json") or data[:100].lstrip(b"\xef\xbb\xbf \r\n")[:2] == b'{"':
            if source.format not in ("", "cldf"):
                cause = f'This is JSON, but `format` says "{source.format}".'
                raise refusal(file, "", cause, "Remove that setting.")
            return self._cldf(parse_metadata(data, name, file))
        if source.format == "cldf" or (
            not source.format and is_form_table(name) and _has_cldf_header(data)
        ):
            tables = self._files.tables_beside()
            return self._cldf(Metadata({key: Table(each) for key, each in tables.items()}))

        text = decode(data, source.encoding, file, self._faults)
        if source.format == "asjp" or (not source.format and is_asjp_list(text)):
            self._refuse_keys(file, "an ASJP list", *TABLE_KEYS)
            return read_asjp_list(text, file, self._faults)
        may_be_edictor = not source.format and source.separator in ("", "\t")
        if source.format == "edictor" or (may_be_edictor and is_edictor(text, source.columns)):
            self._refuse_keys(file, "EDICTOR's format", "label_column", "roles", "repeats")
            return read_edictor(text, file, source, self._faults)
        separator = source.separator or find_separator(text, source.columns, file)
        return self._table(split_table(text, separator, file), languages)

    def orthography(self) -> Orthography | None:
        if (path := self._source.profile) is None:
            return None
        data = self._files.companion(path)
        return Orthography(decode(data, "", str(path), self._faults), str(path), self._faults)

    def _cldf(self, metadata: Metadata) -> Listing:
        self._refuse_keys(self._files.file, "CLDF", *TABLE_KEYS)
        return read_cldf(metadata, self._files.table, self._source, self._faults)

    def _table(self, grid: Grid, languages: Collection[str]) -> Listing:
        source = self._source
        if source.format:
            has_word_rows = source.format != "wide"
        else:
            is_said_wide = source.layout or source.label_column or source.roles or source.repeats
            has_word_rows = bool(source.columns) or (not is_said_wide and is_long(grid, source))
        if has_word_rows:
            self._refuse_keys(grid.file, "a long table", "label_column", "roles", "repeats")
            return read_long(grid, source, self._faults)
        return read_wide(grid, source, languages, self._faults)

    def _refuse_keys(self, file: str, kind: str, *keys: str) -> None:
        if given := [key for key in keys if getattr(self._source, key)]:
            cause = f"`{given[0]}` does not apply to {kind}."
            raise refusal(file, "", cause, "Remove it. `columns` says which columns are read.")


def _has_cldf_header(data: bytes) -> bool:
    start = header_key(data[:5000].replace(b"\0", b"").decode("latin-1"))
    return "language_id" in start and "parameter_id" in start

"""One sheet of an xlsx, xls or ods workbook as rows of text."""

import datetime
import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from lexreport.problems import InputError, Problem, suggest
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import Faults, listed, quoted, quoted_list, refusal
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.reading import Unsettled
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources.decoding import without_invisibles
from lexreport.wordlists.sources.folders import ZipFolder, check_bytes, is_zip
from lexreport.wordlists.sources.grid import HEADER_SEARCH_ROWS, Grid, check_size
from lexreport.wordlists.sources.markup import CellPosition, Markup, apply_formatting, cell_name
from lexreport.wordlists.sources.ods import ods_markup, with_only
from lexreport.wordlists.sources.urls import sheet_in_link
from lexreport.wordlists.sources.xls import OLD_EXCEL_MARK, has_raised_or_struck_font
from lexreport.wordlists.sources.xlsx import xlsx_markup
from lexreport.wordlists.vocabulary import IPA_LETTER, heads_words, is_coordinate


def is_workbook(data: bytes, file: str) -> bool:
    """Return whether a file is xlsx, xls or ods."""
    if not is_zip(data):
        return data.startswith(OLD_EXCEL_MARK)
    has = ZipFolder(data, file).has
    return has("xl/workbook.xml") or (has("content.xml") and has("mimetype"))


class Workbook:
    """The cells of a workbook's visible sheets, or of the one sheet that is `wanted`, by name."""

    def __init__(self, data: bytes, file: str, wanted: str = "") -> None:
        self._data, self._file = data, file
        archive = ZipFolder(data, file) if is_zip(data) else None
        if archive:
            check_bytes(archive.unpacked_size, file, "Unpacked, the workbook is")
        with _reporting_damage(file):
            workbook, self._markups = _open(data, archive, file, wanted)
            self.grids = {
                name: _grid(workbook.get_sheet_by_name(name), markup, file)
                for name, markup in self._markups.items()
            }

    def wordlist_sheet(self, source: Source, faults: Faults) -> Grid:
        """Return the cells of the sheet that holds the words, and report on their formatting."""
        name = _only_wordlist(self.grids, source, self._file, faults)
        self.report_formatting(name, self._file, faults)
        return self.grids[name]

    def report_formatting(self, sheet: str, file: str, faults: Faults) -> None:
        """Report a sheet's failed formulas, and its text that is raised or struck out."""
        _report_markup(self._markups[sheet], file, faults)
        if self._data.startswith(OLD_EXCEL_MARK) and has_raised_or_struck_font(self._data):
            cause = (
                "Some text is raised or struck out, but in an xls file it is read as plain text."
            )
            faults.warn(file, "", cause, "Save the workbook as xlsx or ods.")


def _open(
    data: bytes, archive: ZipFolder | None, file: str, wanted: str
) -> tuple[Any, dict[str, Markup]]:
    """Return calamine's workbook and the candidate sheets' markup, once their size is checked."""
    from python_calamine import CalamineWorkbook

    def load(content: bytes) -> Any:
        return CalamineWorkbook.from_filelike(io.BytesIO(content))

    is_ods = archive is not None and archive.has("content.xml")
    if archive and is_ods:
        markups = ods_markup(archive, file)
        names = _candidates(load(with_only(archive, markups, ())), wanted, file)
    else:
        workbook = load(data)
        names = _candidates(workbook, wanted, file)
        markups = xlsx_markup(archive, names) if archive else {name: Markup() for name in names}
    for name in names:
        markups[name].check_size(name, file)
    if archive and is_ods:
        workbook = load(with_only(archive, markups, names))
    return workbook, {name: markups[name] for name in names}


def _candidates(workbook: Any, wanted: str, file: str) -> list[str]:
    """Return the name of the wanted sheet, or else those of all visible worksheets."""
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    sheets = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    if wanted:
        return [_named_sheet(wanted, [sheet.name for sheet in sheets], file)]
    return [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]


def _report_markup(markup: Markup, file: str, faults: Faults) -> None:
    """Report cells with failed formulas, letters that cannot be raised, or struck text."""
    if cells := list(map(cell_name, markup.broken)):
        cause = f"Formulas without a result are read as empty cells: {listed(cells)}."
        fix = "A word that begins with -, + or = becomes a formula: type an apostrophe before it."
        faults.warn(file, cells[0], cause, fix)
    formatted = [(cell_name(cell), runs) for cell, runs in markup.formatted.items()]
    if cells := [name for name, runs in formatted if apply_formatting(runs)[1]]:
        cause = f"Raised letters that IPA cannot raise are read as full sounds in {listed(cells)}."
        fix = "Type the diacritic that is meant, or delete the letter."
        faults.warn(file, cells[0], cause, fix)
    if cells := [name for name, runs in formatted if any(run.struck for run in runs)]:
        cause = f"Text that is struck out is not read, in {listed(cells)}."
        fix = "Take the line off any that should count."
        faults.note(file, cells[0], cause, fix)


@contextmanager
def _reporting_damage(file: str) -> Iterator[None]:
    """Turn any failure to parse a workbook into an error for the user."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is no Exception
        cause = f"The workbook cannot be read ({str(error)[:200]})."
        fix = "Save it again as xlsx or ods, without a password."
        raise refusal(file, "", cause, fix) from None


def _named_sheet(wanted: str, names: list[str], file: str) -> str:
    """Return the sheet that a setting means by name or by number."""
    for name in names:
        if tidy(name) == tidy(wanted):
            return name
    if wanted in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise refusal(file, "", f"There is no sheet {quoted(wanted)}.", suggest(wanted, names))


def _grid(sheet: Any, markup: Markup, file: str) -> Grid:
    """Return a calamine sheet as text, with its formatting and merges applied."""
    last_row, last_column = sheet.end or (0, 0)
    check_size(file, rows=last_row + 1, columns=last_column + 1)
    rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
    for (row, column), runs in markup.formatted.items():
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = without_invisibles(apply_formatting(runs)[0])
    _fill_merged(rows, sheet.merged_cell_ranges or markup.merged)
    return Grid(file, rows)


def _fill_merged(
    rows: list[list[str]], merged: Iterable[tuple[CellPosition, CellPosition]]
) -> None:
    """Copy a merged cell, such as a family over its languages, into each cell it covers."""
    ranges = [(a, b) for a, b in sorted(merged) if a[0] < len(rows) and a[1] < len(rows[a[0]])]
    filled = {top: sum(map(bool, rows[top])) for top in {first[0] for first, _ in ranges}}
    for (top, left), (bottom, right) in ranges:
        # What stands alone in its row is a title, or the heading of a section.
        if right > left and filled[top] == 1:
            continue
        for row in rows[top : bottom + 1]:
            row[left : right + 1] = [rows[top][left]] * len(row[left : right + 1])


def _text(value: object) -> str:
    """Return a cell as typed, before the spreadsheet took it for a number or truth value."""
    if isinstance(value, str):
        return without_invisibles(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return value.isoformat() if isinstance(value, datetime.date) else str(value)


def _only_wordlist(grids: dict[str, Grid], source: Source, file: str, faults: Faults) -> str:
    """Return the one sheet that holds words, not notes or places, or ask which it is."""
    tables = [
        name
        for name, grid in grids.items()
        if sum(sum(map(bool, row)) > 1 for row in grid.rows[:1000]) > 1
    ]
    long_tables = [
        name
        for name in tables
        if any(heads_words(row, source.columns) for row in grids[name].rows[:HEADER_SEARCH_ROWS])
    ]
    # A link names its sheet by a number that the workbook does not hold, so no guess will do.
    if isinstance(source.location, str) and sheet_in_link(source.location) and len(tables) > 1:
        raise _several_sheets(tables, grids, file)
    found = (source.format != "wide" and long_tables) or tables or list(grids)[:1]
    if not found:
        raise refusal(file, "", "The workbook has no visible sheet.", "Name one with `sheet`.")
    if len(found) > 1 and len(likely := _with_words(found, grids)) == 1:
        others = listed([quoted(name) for name in found if name not in likely])
        cause = f"The words are read from the sheet {quoted(likely[0])}, and not from {others}."
        faults.note(file, "", cause, "Name another with `sheet`.")
        return likely[0]
    if len(found) > 1:
        raise _several_sheets(found, grids, file)
    return found[0]


def _several_sheets(names: list[str], grids: dict[str, Grid], file: str) -> Unsettled:
    """Return the error that asks for a sheet, offering first the one with the most IPA."""
    ranked = sorted(names, key=lambda name: -sum(map(_has_ipa, _sample(grids[name]))))
    return ask_for_sheet(ranked, "sheet", file)


def ask_for_sheet(names: list[str], noun: str, file: str) -> Unsettled:
    """Return the error that asks which of several named parts `sheet` should be."""
    cause = f"Several {noun}s could be the word list: {quoted_list(names)}."
    problem = Problem(file, "", cause, f"Say which, such as sheet = {quoted(names[0])}.")
    options = tuple(Option(name, {"sheet": name}) for name in names)
    doubt = Doubt(f"Which {noun} holds the words?", options, is_applied=False)
    return Unsettled(problem, options[0].settings, doubt)


def _sample(grid: Grid) -> list[str]:
    """Return the filled cells near a sheet's top left corner."""
    return [cell for row in grid.rows[:1000] for cell in row[:100] if cell]


def _has_ipa(cell: str) -> bool:
    return IPA_LETTER.search(cell) is not None


def _with_words(names: list[str], grids: dict[str, Grid]) -> list[str]:
    """Return the sheets with IPA letters, or if there are none, those that list no places."""

    def transcribed(name: str) -> bool:
        cells = _sample(grids[name])
        return 20 * sum(map(_has_ipa, cells)) > len(cells)

    def lists_places(name: str) -> bool:
        return any(sum(map(is_coordinate, row[:100])) > 1 for row in grids[name].rows[:10])

    return list(filter(transcribed, names)) or [name for name in names if not lists_places(name)]

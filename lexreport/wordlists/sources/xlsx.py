"""The markup of an xlsx workbook's sheets."""

import posixpath
import re
from xml.etree.ElementTree import Element

from lexreport.wordlists.sources.folders import ZipFolder
from lexreport.wordlists.sources.markup import CellPosition, Markup, Run, elements, is_formatted

# A cell with something in it: one that only has a style is never loaded.
_FILLED_CELL = re.compile(
    rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]{1,6})(\d{1,12})[^<>]*(?<!/)>(?!\s*</)"""
)
# A cell that holds an error, or a formula that no spreadsheet has yet computed.
_BROKEN_CELL = re.compile(
    rb"""<c\sr="([A-Z]+)(\d+)"(?:
        [^<>]*\st="e"
        | (?![^<>]*\st="str") [^<>]*(?<!/)> <f\b[^<>]*(?:/>|>[^<]*</f>) (?!\s*<v>[^<])
    )""",
    re.VERBOSE,
)
_FORMATTING = re.compile(rb"""superscript|<(?:\w+:)?strike(?!\s+val=["'](?:0|false))""")


def xlsx_markup(archive: ZipFolder, sheets: list[str]) -> dict[str, Markup]:
    """Return the markup of each of the named sheets."""
    # Reading every member proves that the sizes which the zip declares are true.
    for member in archive.names():
        archive.read(member)
    members = _sheet_members(archive)
    styles = archive.read("xl/styles.xml") or b""
    strings = archive.read("xl/sharedStrings.xml") or b""
    found = {}
    for sheet in sheets:
        xml = archive.read(members[sheet]) or b""
        filled = _FILLED_CELL.findall(xml)
        found[sheet] = Markup(
            rows=max((int(row) for _, row in filled), default=0),
            columns=max(map(_column_number, {column for column, _ in filled}), default=0),
            broken=[_cell(column, row) for column, row in _BROKEN_CELL.findall(xml)],
        )
        if any(map(_FORMATTING.search, (styles, strings, xml))):
            found[sheet].formatted = _formatted_cells(xml, strings, styles)
    return found


def _column_number(letters: bytes) -> int:
    """Return 1 for column A, 27 for AA, and so on."""
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters.upper()[::-1]))


def _cell(column: bytes, row: bytes) -> CellPosition:
    return int(row) - 1, _column_number(column) - 1


def _sheet_members(archive: ZipFolder) -> dict[str, str]:
    """Return each sheet's member of the zip, by the sheet's name."""
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))
        for link in elements(archive.read("xl/_rels/workbook.xml.rels") or b"", "Relationship")
    }
    return {
        sheet.get("name", ""): targets[sheet.get("id")].lstrip("/")
        for sheet in elements(archive.read("xl/workbook.xml") or b"", "sheet")
    }


def _formatted_cells(xml: bytes, strings: bytes, styles: bytes) -> dict[CellPosition, list[Run]]:
    """Return the runs of each cell in a sheet's XML that has raised or struck text."""
    shared = [_stretches(item) for item in elements(strings, "si")]
    fonts = [_font(font) for each in elements(styles, "fonts") for font in each]
    cell_fonts = [
        fonts[int(style.get("fontId", 0))] for each in elements(styles, "cellXfs") for style in each
    ]
    found = {}
    for cell in elements(xml, "c"):
        place = re.fullmatch(rb"([A-Za-z]+)(\d+)", cell.get("r", "").encode())
        if (inline := cell.find("is")) is not None:
            stretches = _stretches(inline)
        elif cell.get("t") == "s" and (number := cell.findtext("v")):
            stretches = shared[int(number)]
        elif value := cell.findtext("v"):  # a formula's result, or a number
            stretches = [(value, None)]
        else:
            continue
        own = cell_fonts[int(cell.get("s", 0))] if cell_fonts else Run("")
        runs = [(font or own)._replace(text=text) for text, font in stretches]
        # A raised number, or date, is best read as calamine has it.
        is_text = cell.get("t") in ("s", "str", "inlineStr")
        if place and is_formatted(runs) and (is_text or own.struck):
            found[_cell(place[1], place[2])] = runs
    return found


def _stretches(item: Element) -> list[tuple[str, Run | None]]:
    """Return a string's parts, each with its font, or None where it takes the cell's."""
    return [
        (part.findtext("t", ""), None if (font := part.find("rPr")) is None else _font(font))
        for part in (item, *item.findall("r"))
    ]


def _font(font: Element) -> Run:
    """Return an empty run that is raised or struck as the font is."""
    strike = font.find("strike")
    return Run(
        "",
        raised=font.find("vertAlign[@val='superscript']") is not None,
        struck=strike is not None and strike.get("val") not in ("0", "false"),
    )

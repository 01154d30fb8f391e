"""The markup of an ods workbook's sheets, where a few bytes can repeat a cell a million times."""

import io
import re
import zipfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from xml.etree.ElementTree import Element

from lexreport.wordlists import limits
from lexreport.wordlists.sources.folders import ZipFolder, check_bytes
from lexreport.wordlists.sources.markup import Markup, Run, elements, is_formatted

_SHEET = re.compile(rb"(<table:table\s[^<>]*?)(?:/>|>.*?</table:table>)", re.DOTALL)
_PLAIN = Run("")
_DEFAULT_STYLE = "default-cell-style-name"
_Fonts = Mapping[str | None, Mapping[str, bool]]


def ods_markup(archive: ZipFolder, file: str) -> dict[str, Markup]:
    """Return the markup of every sheet, by name."""
    xml = archive.read("content.xml") or b""
    spaces = sum(map(int, re.findall(rb"""\w:c\s*=\s*["'](\d+)""", xml)))
    check_bytes(spaces, file, "Unpacked, the workbook is")
    fonts: dict[str | None, Mapping[str, bool]] = {}
    # The named styles of styles.xml are the parents of those in content.xml.
    for style in elements(archive.read("styles.xml") or b"", "style"):
        fonts[style.get("name")] = _font(style, fonts)
    found, markup, row, column_styles = {}, Markup(), 0, list[str | None]()
    for element in elements(xml, "style", "table", "table-column", "table-row"):
        if element.tag == "style":
            fonts[element.get("name")] = _font(element, fonts)
        elif element.tag == "table":
            found[element.get("name", "")], markup, row, column_styles = markup, Markup(), 0, []
        elif element.tag == "table-column":
            room = limits.MAX_COLUMNS - len(column_styles)
            repeats = min(int(element.get("number-columns-repeated", 1)), room)
            column_styles += [element.get(_DEFAULT_STYLE)] * repeats
        else:
            repeats = int(element.get("number-rows-repeated", 1))
            _add_row(markup, element, range(row, row + repeats), fonts, column_styles)
            row += repeats
    return found


def with_only(archive: ZipFolder, markups: Mapping[str, Markup], sheets: Collection[str]) -> bytes:
    """Return the workbook with its other sheets emptied, as calamine loads them all at once."""
    wanted = iter([name in sheets for name in markups])
    content = _SHEET.sub(
        lambda sheet: sheet[0] if next(wanted) else sheet[1] + b"></table:table>",
        archive.read("content.xml") or b"",
    )
    if next(wanted, None) is not None:
        raise ValueError("its sheets are not written in the usual way")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as copy:
        copy.writestr("content.xml", content)
        for name in ("mimetype", "META-INF/manifest.xml"):
            copy.writestr(name, archive.read(name) or b"")
    return packed.getvalue()


def _add_row(
    markup: Markup, row: Element, rows: range, fonts: _Fonts, column_styles: Sequence[str | None]
) -> None:
    """Add the extent, errors, merges and formatting of a row that is repeated over `rows`."""
    end = 0
    for cell in row:
        start, end = end, end + int(cell.get("number-columns-repeated", 1))
        if "value-type" not in cell.attrib and "formula" not in cell.attrib:
            continue
        markup.rows, markup.columns = rows.stop, max(markup.columns, end)
        if cell.get("value-type") == "error":
            markup.broken.append((rows.start, start))
        down, across = (int(cell.get(f"number-{unit}-spanned", 1)) for unit in ("rows", "columns"))
        if down * across > 1:
            markup.merged.append(((rows.start, start), (rows.start + down - 1, start + across - 1)))
        # A word is repeated a few times. More is a size that will be refused.
        for column in range(start, end) if len(rows) * (end - start) <= 10_000 else ():
            of_column = column_styles[column] if column < len(column_styles) else None
            style = cell.get("style-name") or row.get(_DEFAULT_STYLE) or of_column
            own, lines = _styled(_PLAIN, fonts.get(style, {})), cell.findall("p")
            runs = [run for line in lines for run in (*_runs(line, own, fonts), Run("\n"))]
            if is_formatted(runs):
                markup.formatted |= {(each, column): runs for each in rows}


def _runs(element: Element, outer: Run, fonts: _Fonts) -> Iterator[Run]:
    """Yield an element's text in runs, each with the font that it inherits or sets."""
    font = _styled(outer, fonts.get(element.get("style-name"), {}))
    is_space = element.tag in ("s", "tab", "line-break")
    yield font._replace(text=" " if is_space else element.text or "")
    for child in element:
        yield from _runs(child, font, fonts)
        yield font._replace(text=child.tail or "")


def _styled(outer: Run, font: Mapping[str, bool]) -> Run:
    """Return an empty run in the outer font, changed by what `font` sets."""
    return Run("", font.get("raised", outer.raised), font.get("struck", outer.struck))


def _font(style: Element, known: _Fonts) -> dict[str, bool]:
    """Return whether a style, or its parent, sets text to be raised or struck."""
    font = dict(known.get(style.get("parent-style-name"), {}))
    for properties in style.findall("text-properties"):
        if position := properties.get("text-position"):
            font["raised"] = re.match(r"super|0*[1-9]", position) is not None
        # Within a cell, LibreOffice may give the line's type and not its style.
        lines = {properties.get(f"text-line-through-{key}") for key in ("style", "type")} - {None}
        if lines:
            font["struck"] = "none" not in lines
    return font

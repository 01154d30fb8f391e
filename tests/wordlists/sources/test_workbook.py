import re
import struct
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from lexreport.wordlists.places.locating import places_beside
from lexreport.wordlists.sources.xls import has_raised_or_struck_font
from tests.wordlists.writers import (
    WORDS,
    heard,
    load,
    long_rows,
    refused,
    wide_rows,
    write_xlsx,
    write_zip,
)

HEADER = ["language", "concept", "ipa"]


def test_sheets_of_notes_are_passed_over_and_two_tables_need_the_setting(tmp_path):
    path = write_xlsx(tmp_path / "w.xlsx", About=[["Read me"], ["first"]], Data=wide_rows(WORDS))
    assert len(load(path, ["NA"]).words) == len(WORDS)
    path = write_xlsx(tmp_path / "w.xlsx", Old=long_rows(WORDS[:2]), New=long_rows(WORDS))
    assert 'sheet = "New"' in refused(path)  # it has more IPA
    assert len(load(path, sheet="New").words) == len(load(path, sheet=2).words) == len(WORDS)
    assert 'Did you mean "New"?' in refused(path, sheet="new")


def test_numbers_and_truth_values_are_read_as_typed(tmp_path):
    path = write_xlsx(tmp_path / "w.xlsx", S=[[], [], [None, *HEADER], [None, 7, True, "pa"]])
    wordlist = load(path)
    assert (heard(wordlist), wordlist.words[0].row) == ([("7", "true", "p a")], 4)


def test_a_cell_merged_downwards_belongs_to_each_row(tmp_path):
    path = write_xlsx(tmp_path / "w.xlsx", S=[HEADER, ["A", "a", "pa"], [None, "b", "ta"]])
    workbook = openpyxl.load_workbook(path)
    workbook.active.merge_cells("A2:A3")
    workbook.save(path)
    assert heard(load(path)) == [("A", "a", "p a"), ("A", "b", "t a")]


def test_a_word_that_became_a_formula_is_not_lost_in_silence(tmp_path):
    rows = [HEADER, ["A", "a", "pa"], ["A", "b", "=ka"], ["A", "c", "#NAME?"]]
    (warning,) = load(write_xlsx(tmp_path / "w.xlsx", S=rows)).warnings
    assert "C3, C4" in warning.cause


def changed(path, change):
    workbook = openpyxl.load_workbook(path)
    change(workbook)
    workbook.save(path)
    return path


def test_a_cell_merged_across_belongs_to_each_column_unless_it_is_a_heading(tmp_path):
    rows = [["concept", "A", "B"], ["Body parts"], ["hand", "ɾuka"], ["arm", "ɾame", "ɾamo"]]
    path = write_xlsx(tmp_path / "w.xlsx", S=rows)
    changed(path, lambda book: [book.active.merge_cells(cells) for cells in ("A2:C2", "B3:C3")])
    assert sorted(heard(load(path, ["A"]))) == [
        ("A", "arm", "ɾ a m e"),
        ("A", "hand", "ɾ u k a"),
        ("B", "arm", "ɾ a m o"),
        ("B", "hand", "ɾ u k a"),
    ]


def test_only_filled_cells_of_sheets_that_are_read_count_towards_the_limit(tmp_path):
    def add_far_cells(book):
        book.active["XFD1048576"].font = Font(bold=True)
        hidden = book.create_sheet("Hidden")
        hidden["A1"] = hidden["XFD1048576"] = "stray"
        hidden.sheet_state = "hidden"

    path = changed(write_xlsx(tmp_path / "w.xlsx", S=long_rows(WORDS)), add_far_cells)
    assert len(load(path).words) == len(WORDS)


def raised(text):
    return TextBlock(InlineFont(vertAlign="superscript"), text)


def test_raised_letters_are_diacritics_and_struck_text_is_not_read(tmp_path):
    def format_cells(book):
        book.active["B2"] = CellRichText("1", raised("st"))
        book.active["C2"] = CellRichText("t", raised("h"), "ak", raised("w"), "a")
        book.active["C3"] = CellRichText(TextBlock(InlineFont(strike=True), "roka"), " ruka")
        book.active["C4"].font = Font(strike=True)

    rows = [HEADER, ["A", "a", "x"], ["A", "b", "x"], ["A", "c", "noga"]]
    wordlist = load(changed(write_xlsx(tmp_path / "w.xlsx", S=rows), format_cells))
    assert heard(wordlist) == [("A", "1st", "tʰ a kʷ a"), ("A", "b", "r u k a")]
    assert "struck out is not read, in C3, C4" in wordlist.warnings[0].cause


def test_a_raised_letter_with_no_raised_form_draws_a_warning(tmp_path):
    path = write_xlsx(tmp_path / "w.xlsx", S=[HEADER, ["A", "a", "x"]])
    changed(path, lambda book: book.active.cell(2, 3, CellRichText("ta", raised("ɬ"))))
    assert "full sounds in C2" in load(path).warnings[0].cause


def ods_cell(text, attributes=""):
    return (
        f'<table:table-cell office:value-type="string" {attributes}>'
        f"<text:p>{text}</text:p></table:table-cell>"
    )


@pytest.fixture(params=['style="solid"', 'type="single"'])
def formatted_ods(request, tmp_path):
    rows = [
        "".join(map(ods_cell, HEADER)),
        ods_cell("A", 'table:number-rows-spanned="2"')
        + ods_cell("a")
        + ods_cell('t<text:span text:style-name="up">h</text:span>a'),
        "<table:covered-table-cell/>"
        + ods_cell("b")
        + ods_cell('<text:span text:style-name="out">roka</text:span><text:s/>ruka'),
    ]
    far = ods_cell("x", 'table:number-columns-repeated="16000"')
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = f"""<office:document-content {spaces}><office:automatic-styles>
        <style:style style:name="up"><style:text-properties style:text-position="super 58%"/>
        </style:style><style:style style:name="out">
        <style:text-properties style:text-line-through-{request.param}/></style:style>
        <style:style style:name="hide" style:family="table">
        <style:table-properties table:display="false"/></style:style>
        </office:automatic-styles><office:body><office:spreadsheet>
        <table:table table:name="Hidden" table:style-name="hide">
        <table:table-row table:number-rows-repeated="2000">{far}</table:table-row></table:table>
        <table:table table:name="Words">
        {"".join(f"<table:table-row>{row}</table:table-row>" for row in rows)}
        </table:table></office:spreadsheet></office:body></office:document-content>"""
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": content,
    }
    return write_zip(tmp_path / "w.ods", members)


def test_ods_cells_take_their_columns_style_and_a_styles_parent(formatted_ods, tmp_path):
    with zipfile.ZipFile(formatted_ods) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    columns = (
        '<table:table-column table:number-columns-repeated="2"/>'
        '<table:table-column table:default-cell-style-name="child"/>'
    )
    rows = [["", "A", "B"], ["one", "pə", "bə"], ["two", "tə", "də"]]
    cells = "".join(f"<table:table-row>{''.join(map(ods_cell, r))}</table:table-row>" for r in rows)
    for kept in ("B", "bə"):
        cells = cells.replace(ods_cell(kept), ods_cell(kept, 'table:style-name="Default"'))
    child = '<style:style style:name="child" style:parent-style-name="out"/></office:automatic'
    head = members["content.xml"].replace("</office:automatic", child).partition('"Words">')[0]
    tail = "</table:table></office:spreadsheet></office:body></office:document-content>"
    members["content.xml"] = f'{head}"Words">{columns}{cells}{tail}'
    wordlist = load(write_zip(tmp_path / "c.ods", members), layout="languages-in-columns")
    assert [word.form for word in wordlist.words] == ["pə", "tə", "bə"]
    assert "not read, in C3." in wordlist.warnings[0].cause


def test_a_struck_formula_is_not_read(tmp_path):
    path = write_xlsx(tmp_path / "w.xlsx", S=[HEADER, ["A", "a", "pa"], ["A", "b", "=C2"]])
    changed(path, lambda book: setattr(book.active["C3"], "font", Font(strike=True)))
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    members[sheet], count = re.subn(
        rb"><f>C2</f><v(?: ?/>|></v>)", b' t="str"><f>C2</f><v>pa</v>', members[sheet]
    )
    wordlist = load(write_zip(path, members))
    assert count == 1
    assert heard(wordlist) == [("A", "a", "p a")]
    assert "struck out is not read, in C3" in wordlist.warnings[0].cause


def test_ods_has_merges_formatting_and_hidden_sheets_too(formatted_ods):
    assert heard(load(formatted_ods)) == [("A", "a", "tʰ a"), ("A", "b", "r u k a")]
    assert 'The sheet "Hidden" spans' in refused(formatted_ods, sheet="Hidden")


@pytest.mark.parametrize("word", ["rʊka", "ruka"])
def test_a_sheet_of_places_is_passed_over(word, tmp_path):
    places = [["Village", "Lat", "Long"], ["A", 50, 14], ["B", 52, 21]]
    path = write_xlsx(tmp_path / "w.xlsx", P=places, W=[["Gloss", "A", "B"], ["hand", word, "ka"]])
    wordlist = load(path)
    assert [each.form for each in wordlist.words] == [word, "ka"]
    assert 'sheet "W", and not from "P"' in wordlist.warnings[0].cause
    assert places_beside(path, wordlist.languages) == path


@pytest.mark.parametrize(
    ("flags", "script", "found"), [(0, 0, False), (2, 2, False), (8, 0, True), (0, 1, True)]
)
def test_raised_and_struck_fonts_are_noticed_in_xls(flags, script, found):
    record = struct.pack("<7H", 0x31, 26, 200, flags, 0x7FFF, 400, script)
    assert has_raised_or_struck_font(b"\0" * 9 + record) == found

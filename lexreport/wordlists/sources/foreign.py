"""Files that are no table, named for what they are, with the way to get a table from them."""

import codecs
import re
from collections.abc import Callable
from itertools import pairwise, takewhile

from lexreport.wordlists.faults import refusal

_THEN = "with a column each for language, concept and IPA"
_SIGNATURES = (
    (
        rb"version https://git-lfs",
        "This is a Git LFS pointer, which only stands in for the real file.",
        'Run "git lfs pull" in the clone, or download the file with the button on its web page.',
    ),
    (
        rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar *\0",
        "This is a .tar.gz or another archive that is not a zip.",
        "Unpack it and give the path of the folder or table, or use the data's zip.",
    ),
    (
        rb"%PDF-|\{\\rtf",
        "This is a PDF or RTF document, not a table.",
        "Copy the table into a spreadsheet, check its IPA, and save it as xlsx.",
    ),
    (
        rb"(?s:.{4})Standard (?:Jet|ACE) DB",
        "This is an Access database, such as WordSurv 6 keeps.",
        "Import it into WordSurv 7, and give the path of the .wsv file that it saves.",
    ),
)


def is_web_page(data: bytes) -> bool:
    start = data[:500].lstrip(b"\xef\xbb\xbf \t\r\n").lower()
    return start.startswith((b"<!doctype html", b"<html"))


def refuse_foreign(data: bytes, file: str) -> None:
    """Refuse a file of a known kind that is no table, with advice for that kind."""
    for signature, cause, fix in _SIGNATURES:
        if re.match(signature, data[:300]):
            raise refusal(file, "", cause, fix)
    if is_web_page(data):
        cause = "This is a web page, not a word list."
        raise refusal(file, "", cause, "Download the raw file, or save the table as CSV.")
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data[:40_000].decode("utf-16" if is_utf16 else "utf-8-sig", "replace")
    lines = [line for line in text.splitlines() if line.strip()]
    for fits, cause, fix in _TEXT_KINDS:
        if lines and fits(lines):
            raise refusal(file, "", cause, fix)


def _is_toolbox(lines: list[str]) -> bool:
    """Return whether most lines begin with a backslash and a field's marker."""
    fields = sum(bool(re.match(r"\\\w+( |$)", line)) for line in lines)
    return lines[0].startswith("\\_sh ") or 2 * fields > len(lines) > 1


def _is_xml(lines: list[str]) -> bool:
    return lines[0].lstrip().lower().startswith(("<?xml", "<!doctype"))


def _is_lift(lines: list[str]) -> bool:
    return lines[0].lstrip().startswith("<") and bool(re.search(r"<lift\b", "\n".join(lines[:20])))


def _is_old_wordsurv(lines: list[str]) -> bool:
    """Return whether numbered glosses stand alone, over indented forms with variety codes.

    A table may have numbered sections too, but under a header.
    """
    preamble = takewhile(lambda line: not re.match(r"\s*\d", line), lines)
    if any(re.search(r"\t\S|[,;|]\S.*[,;|]", line) for line in preamble):
        return False
    pairs = sum(
        bool(re.fullmatch(r"\d{1,4}\.?\s+[^\t,;|]+", line.rstrip()))
        and bool(re.fullmatch(r"\s+\S.*\s\S+|.*\S\s+\[.+\].*", below.rstrip()))
        and not re.match(r"\d{1,4}\.?\s", below)
        for line, below in pairwise(lines)
    )
    return pairs >= 2 and 100 * pairs > len(lines)


_TEXT_KINDS: tuple[tuple[Callable[[list[str]], bool], str, str], ...] = (
    (
        _is_toolbox,
        "This is a Toolbox (Shoebox) database in Standard Format, not a table.",
        "Import it into FieldWorks and copy the Browse view's columns into a spreadsheet, "
        f"or export its gloss and phonetic fields in another way, as a table {_THEN}.",
    ),
    (
        _is_lift,
        "This is a LIFT lexicon, from FieldWorks or WeSay, not a table.",
        "Open it in FieldWorks, show gloss and pronunciation in the Browse view, "
        f"and export that as a table {_THEN}.",
    ),
    (
        _is_xml,
        "This is XML, not a table.",
        f"Export the words from the program that wrote it, as CSV or xlsx {_THEN}.",
    ),
    (
        _is_old_wordsurv,
        "This looks like a WordSurv list, with the forms under each numbered gloss, not a table.",
        f"Import it into WordSurv 7 and save it as .wsv, or retype it as a table {_THEN}.",
    ),
)

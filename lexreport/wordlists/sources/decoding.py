"""Bytes to text, guessing nothing in silence."""

import codecs
import re
from dataclasses import replace

from lexreport.problems import InputError
from lexreport.wordlists.faults import Faults, quoted, refusal

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
COMMON_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "mac-roman", "cp1254", "cp1257", "cp850")
SAVE_AS_UTF8 = 'Save the file as UTF-8 ("CSV UTF-8" in a spreadsheet), which can hold all of IPA'
# Byte-order marks of joined files, and the invisible marks that come with text from web pages.
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\u00ad"
_WORD_BEYOND_ASCII = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,20}")


def decode(data: bytes, encoding: str, file: str, faults: Faults) -> str:
    """Return the text, with one kind of line end. A byte-order mark outranks `encoding`."""
    marked = next((name for mark, name in MARKS if data.startswith(mark)), "")
    chosen = marked or encoding or _unmarked_utf16(data) or "utf-8"
    try:
        text = data.decode(chosen)
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        if marked or encoding or chosen != "utf-8" or _is_mostly_utf8(data):
            cause = f"The byte 0x{data[start]:02X} here is not valid {chosen}."
            fix = f"{SAVE_AS_UTF8}, or set `encoding` to the one it has."
            raise refusal(file, _row_at(data, start), cause, fix) from None
        _refuse_binary(data.decode("latin-1"), file)
        text = _decode_code_page(data, file, faults)
    else:
        is_other = not marked and encoding and codecs.lookup(encoding).name != "utf-8"
        if is_other and _is_mostly_utf8(data) and text != _as_utf8(data):
            cause = f"The file looks like UTF-8, but is read as {encoding}, as `encoding` says."
            fix = "Remove that setting, unless you are sure of it."
            faults.warn(file, "", cause, fix)
    _refuse_binary(text, file)
    # DOS programs end a file with Ctrl-Z.
    text = without_invisibles(text).rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def decode_companion(data: bytes, encoding: str, file: str, faults: Faults) -> str:
    """Return `decode`'s text, but never advise `encoding`, which is the word list's alone."""
    found, fix = Faults(), f"{SAVE_AS_UTF8}."
    try:
        text = decode(data, encoding, file, found)
    except InputError as error:
        raise InputError(replace(each, fix=fix) for each in error.problems) from None
    for problem in found.problems():
        faults.warn(file, problem.place, problem.cause, fix)
    return text


def without_invisibles(text: str) -> str:
    """Return text without byte-order marks, soft hyphens and marks of no width."""
    for mark in filter(text.__contains__, _INVISIBLE):
        text = text.replace(mark, "")
    return text


def _unmarked_utf16(data: bytes) -> str:
    """Return the kind of UTF-16 in which every other byte is zero, as here, or nothing."""
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) * 10 < min(len(data), 4000) or min(even, odd) * 4 >= max(even, odd):
        return ""
    return "utf-16-be" if even > odd else "utf-16-le"


def _as_utf8(data: bytes) -> str:
    return data.decode("utf-8", "replace")


def _is_mostly_utf8(data: bytes) -> bool:
    """Return whether most characters beyond ASCII are valid UTF-8."""
    text = _as_utf8(data)
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return beyond_ascii > 2 * text.count("\ufffd")


def _refuse_binary(text: str, file: str) -> None:
    """Refuse text with NUL characters or surrogates, which no text file has."""
    has_nul = "\0" in text
    if has_nul and text.count("\0") == 1 and len(text) > 20:
        row = text.count("\n", 0, text.index("\0")) + 1
        raise refusal(file, row, "The row holds a NUL character.", "Type the row again.")
    if has_nul or re.search("[\ud800-\udfff]", text[:4000]):
        cause = "This is not a text file, a workbook or a zip."
        fix = "Save the word list as CSV, TSV, xlsx or ods. If it is text, set `encoding`."
        raise refusal(file, "", cause, fix)


def _row_at(data: bytes, offset: int) -> int:
    """Return the number of the line that holds the byte at `offset`."""
    return (data.count(b"\n", 0, offset) or data.count(b"\r", 0, offset)) + 1


def _decode_code_page(data: bytes, file: str, faults: Faults) -> str:
    """Read the file only if the Western and Central European code pages agree on all of it."""
    western = data.decode("cp1252", "replace")
    words = list(_WORD_BEYOND_ASCII.finditer(data[:1_000_000])) or [
        next(_WORD_BEYOND_ASCII.finditer(data))
    ]
    # Mac and DOS code pages keep their letters below 0xA0; other scripts make long runs.
    if western != data.decode("cp1250", "replace") or re.search(
        rb"[\x80-\x9f]|[\xa1-\xff]{3}", data
    ):
        disputed = (
            word
            for word in words
            if word[0].decode("cp1252", "replace") != word[0].decode("cp1250", "replace")
        )
        raise _ambiguous(data, next(disputed, words[0]), file)
    faults.warn(
        file,
        _row_at(data, words[0].start()),
        "The file is not UTF-8. It is read as Windows-1252, "
        f"which gives {quoted(words[0][0].decode('cp1252'))} here.",
        f'{SAVE_AS_UTF8}, or confirm it with encoding = "cp1252".',
    )
    return western


def _ambiguous(data: bytes, word: re.Match[bytes], file: str) -> InputError:
    """Return the error that shows a word in each usual code page, for the user to choose."""
    readings: dict[str, str] = {}
    for name in COMMON_CODE_PAGES:
        readings.setdefault(word[0].decode(name, "replace"), name)
    choices = ", ".join(f"{quoted(text)} in {name}" for text, name in readings.items())
    cause = f"The file is not UTF-8, and does not say which code page it has: a word is {choices}."
    fix = f'{SAVE_AS_UTF8}, or set the right one, such as encoding = "cp1252".'
    return refusal(file, _row_at(data, word.start()), cause, fix)

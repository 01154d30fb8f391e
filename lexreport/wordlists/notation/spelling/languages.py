"""The languages whose spelling can be read, by which engine, and how well."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from lexreport.phonetics.chart import tsv_rows
from lexreport.wordlists.model import Language


class Voice(NamedTuple):
    """An engine, and its own code for a language."""

    engine: str
    code: str


class SupportedLanguage(NamedTuple):
    """A language. Its first voice is used, unless a later one knows more of a list's letters."""

    name: str
    iso: str
    voices: tuple[Voice, ...]


class Measurement(NamedTuple):
    error: float
    data: str


def parse_voice(text: str) -> Voice:
    engine, _, code = text.partition(":")
    return Voice(engine, code)


def find_covered(key: str) -> SupportedLanguage | None:
    """Return the language with this ISO 639 code, Glottocode or English name, or None."""
    return _index().get(key.casefold())


def recognise(language: Language) -> SupportedLanguage | None:
    """Return the supported language that a list's language is by its codes or name, or None."""
    iso = [code for header, code in language.attributes.items() if header.lower()[:3] == "iso"]
    name = language.name.casefold().replace("_", " ")
    name = name.removeprefix("modern ").removeprefix("standard ")
    for key in (language.glottocode, *iso):
        if covered := find_covered(key):
            return covered
    covered = find_covered(name)
    if not covered or (len(name) <= 3 and name != covered.name.casefold()):
        return None
    # Names are shared, so one that the list's own ISO code contradicts is another language.
    return None if any(iso) and covered.iso else covered


def covered_names() -> list[str]:
    return list(dict.fromkeys(each.name for each in _index().values()))


def measured(voice: Voice, version: str) -> Measurement | None:
    """Return this version's error, from IE-CoR if possible, as no engine learnt from that."""
    rows = [
        row
        for row in _rows("errors")
        if parse_voice(row["voice"]) == voice and row["version"] == version
    ]
    row = min(rows, key=lambda each: each["data"] != "IE-CoR", default=None)
    return Measurement(float(row["error"]), row["data"]) if row else None


@cache
def _index() -> Mapping[str, SupportedLanguage]:
    """Return the supported languages by each of their codes and names, in lower case."""
    index: dict[str, SupportedLanguage] = {}
    for row in _rows("languages"):
        names, codes = row["names"].split("; "), row["codes"].split()
        voices = tuple(map(parse_voice, row["voices"].split()))
        iso = next((code for code in codes if len(code) == 3), "")
        covered = SupportedLanguage(names[0], iso, voices)
        for key in (*codes, *row["glottocodes"].split(), *names):
            index.setdefault(key.casefold(), covered)
    return index


@cache
def _rows(table: str) -> tuple[Mapping[str, str], ...]:
    """Return the rows of one of this package's TSV files."""
    return tuple(tsv_rows((files(__package__) / f"{table}.tsv").read_text(encoding="utf-8")))

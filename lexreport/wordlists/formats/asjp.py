"""The text format of the ASJP database: for each language two lines of header, then its words."""

import re

from lexreport.wordlists.faults import quoted, refusal
from lexreport.wordlists.listing import Content, Entries, Entry, JudgementCells, Listing, tidy
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.sources.document import Document

# NAME{WALS family.genus|Ethnologue's classification@Glottolog's}, and perhaps a remark
_HEADER = re.compile(r"([^\s{}][^{}\t]{0,200})\{([^|{}]*)\|([^@{}]*)(?:@([^{}]*))?(?:\}.*)?")
_WORD = re.compile(r"\s*(\d{1,3})\.?[^\S\t]+([^\t]+)\t(.*)")
_COMMENT = re.compile(r"//|  | /$")
_MISSING = "XXX"
_LOAN = "%"
# The line under the header is in fixed columns, since any field may be blank.
_DETAILS = {"Latitude": slice(3, 10), "Longitude": slice(10, 18), "ISO639P3code": slice(39, 42)}
_SEARCHED_LINES = 300


def is_asjp(document: Document) -> bool:
    """Return whether a language's header, with a word under it, stands near the top."""
    lines = document.text[:20_000].splitlines()[:_SEARCHED_LINES]
    return any(
        _HEADER.fullmatch(line) and any(map(_WORD.fullmatch, lines[index + 1 : index + 3]))
        for index, line in enumerate(lines)
        # A remark may follow a header, but a row of cells belongs to a table.
        if "\t" not in line.rstrip() or "//" in "".join(lines[index + 1 : index + 3])
    )


def read_asjp(document: Document) -> Listing:
    """Read each language's words. The preamble, which is for ASJP's programs, is passed over."""
    file, faults = document.file, document.faults
    languages: dict[str, Language] = {}
    concepts: dict[str, Concept] = {}
    entries, loans = [], {}
    lines = document.text.splitlines()
    name, header_row = "", 0
    for row, line in enumerate(lines, 1):
        if header := _HEADER.fullmatch(line):
            name, header_row = tidy(header[1]), row
            if name in languages:
                cause = f"The language {quoted(name)} occurs twice."
                faults.error(file, row, cause, "Rename or remove one.", kind="repeated language")
            details = lines[row] if row < len(lines) and "\t" not in lines[row] else ""
            languages[name] = Language(name, name, attributes=_attributes(header, details))
        elif name and (word := _WORD.fullmatch(line)):
            number = str(int(word[1]))
            if number not in concepts:
                concepts[number] = _concept(number, tidy(word[2]), concepts)
            cell = _COMMENT.split(word[3].strip(), maxsplit=1)[0].strip()
            if cell and cell != _MISSING:
                entries.append(Entry(str(row), name, number, cell, Content.IPA, "", row, "word"))
                if _LOAN in cell:
                    loans[name, number, row] = JudgementCells(loan=_loan_marks(cell))
        elif name and line.strip() and (row > header_row + 1 or "\t" in line):
            cause = f"{quoted(line)} is neither a language's header nor a word, and is left out."
            fix = "Write the meaning's number and name, a tab, and the words."
            faults.warn(file, row, cause, fix, kind="stray line")
    if not languages:
        fix = "Begin each list with a line such as ENGLISH{IE.GERMANIC|Indo-European,Germanic}."
        raise refusal(file, "", "There is no ASJP word list in this file.", fix)
    in_order = [concepts[number] for number in sorted(concepts, key=int)]
    return Listing(file, list(languages.values()), in_order, Entries.of(entries), judgements=loans)


def _loan_marks(cell: str) -> str:
    """Return "yes" for each synonym that begins with a loan's mark, and "?" for each other."""
    synonyms = filter(None, map(str.strip, cell.split(",")))
    return ",".join("yes" if word.startswith(_LOAN) else "?" for word in synonyms)


def _concept(number: str, name: str, others: dict[str, Concept]) -> Concept:
    """Return a concept, with its number added to a name that another already has."""
    is_taken = any(other.name == name for other in others.values())
    return Concept(number, f"{name} ({number})" if is_taken else name)


def _attributes(header: re.Match[str], details: str) -> dict[str, str]:
    """Return a language's classification, coordinates and code from its two header lines."""
    family, _, genus = header[2].partition(".")
    classification = (header[4] or header[3]).split(",")
    values = {
        "Family": classification[0] or family,
        "Genus": genus,
        **{key: details[columns] for key, columns in _DETAILS.items()},
    }
    return {key: tidy(value) for key, value in values.items() if value.strip()}

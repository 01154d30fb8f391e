"""WordSurv 7's .wsv files: nested sections of settings, and of rows whose fields end in |."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from lexreport.problems import suggest
from lexreport.wordlists.faults import quoted, refusal
from lexreport.wordlists.listing import Content, Entries, Entry, JudgementCells, Listing, tidy
from lexreport.wordlists.model import Concept, Language
from lexreport.wordlists.reading import TableReading
from lexreport.wordlists.sources.document import Document
from lexreport.wordlists.sources.workbook import ask_for_sheet

# The lines of a variety's description that are kept, with their names as attributes.
_DETAILS = {
    "Coordinates(Latitude)": "Latitude",
    "Coordinates(Longitude)": "Longitude",
    "Coordinates": "Coordinates",
    "ISO 639-3 code": "ISO639P3code",
}


@dataclass
class _Section:
    """What stands between "Start KIND" and "End KIND". Each row has its line's number."""

    kind: str
    settings: dict[str, str] = field(default_factory=dict)
    rows: list[tuple[int, list[str]]] = field(default_factory=list)
    children: list["_Section"] = field(default_factory=list)

    @property
    def name(self) -> str:
        return tidy(self.settings.get("Name", ""))

    def find(self, kind: str) -> Iterator["_Section"]:
        """Yield the sections of a kind within this one, at any depth."""
        for child in self.children:
            yield from [child] if child.kind == kind else child.find(kind)

    def rows_of(self, kind: str) -> list[tuple[int, list[str]]]:
        """Return the rows of the sections of a kind within this one."""
        return [row for section in self.find(kind) for row in section.rows]


def is_wordsurv(document: Document) -> bool:
    """Return whether the file begins as WordSurv 7 begins it."""
    return document.text[:100].lstrip().lower().startswith("wordsurv version 7")


def read_wordsurv(document: Document) -> Listing:
    """Read one survey's transcriptions, with the groupings of one of its comparisons."""
    root = _parse(document.text, document.file)
    try:
        return _listing(root, _choose_survey(root, document), document)
    except (LookupError, ValueError):
        cause = "The survey refers to glosses or words that the file does not have."
        raise refusal(document.file, "", cause, "Save it again in WordSurv 7.") from None


def _parse(text: str, file: str) -> _Section:
    """Return the whole file as a section that holds the others."""
    path = [_Section("")]
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        key, equals, value = line.partition("=")
        if line == f"End {path[-1].kind}":
            path.pop()
        elif re.fullmatch(r"Start [\w ]+", line) and len(path) < 10:
            path.append(_Section(line.removeprefix("Start ")))
            path[-2].children.append(path[-1])
        elif equals and "|" not in key and path[-1].kind != "Glosses":
            path[-1].settings[key] = value
        elif "|" in line:
            path[-1].rows.append((number, [*line.split("|"), "", "", ""]))
    if len(path) > 1:
        cause = f'The file is cut short: "Start {path[-1].kind}" has no end.'
        raise refusal(file, "", cause, "Use a copy from WordSurv's Backups folder.")
    return path[0]


def _choose_survey(root: _Section, document: Document) -> int:
    """Return the index of the only survey, or of the one that `sheet` names."""
    names, wanted = [each.name for each in root.find("Survey")], tidy(document.source.sheet)
    if not names:
        cause = "This WordSurv file has no survey, and so no words."
        raise refusal(document.file, "", cause, "Enter the word lists in WordSurv, and save it.")
    if wanted and wanted not in names:
        cause = f"There is no survey {quoted(wanted)}."
        raise refusal(document.file, "", cause, suggest(wanted, names))
    if wanted or len(names) == 1:
        return names.index(wanted or names[0])
    raise ask_for_sheet(names, "survey", document.file)


def _comparison(root: _Section, survey: int) -> _Section | None:
    """Return the survey's comparison that was open when the file was saved, or else its last."""
    current = [each.settings.get("Current Comparison") for each in root.find("WordSurv Data")]
    own = {
        str(index): each
        for index, each in enumerate(root.find("Comparison"))
        if each.settings["Associated Survey"] == str(survey)
    }
    return next((own[key] for key in (*current, *reversed(own)) if key in own), None)


def _listing(root: _Section, index: int, document: Document) -> Listing:
    """Return the words of the survey at `index`, less those that its comparison excludes."""
    survey, comparison = list(root.find("Survey"))[index], _comparison(root, index)
    dictionary = list(root.find("Dictionary"))[int(survey.settings["Associated Dictionary"])]
    # A gloss has its name, the name in a second language, and three notes.
    glosses = [fields for _, fields in dictionary.rows_of("Glosses")]
    names = _distinct([tidy(fields[0]) for fields in glosses])
    concepts = list(map(Concept, names, names, (tidy(fields[1]) for fields in glosses)))
    varieties = list(survey.find("Variety"))
    languages = list(map(_language, _distinct([each.name for each in varieties]), varieties))
    words = [
        Entry(str(row), each.id, names[int(gloss)], cell.strip(), Content.UNKNOWN, "", row, each.id)
        for each, variety in zip(languages, varieties, strict=True)
        for row, (_, gloss, cell, *_) in variety.rows_of("Transcriptions")
    ]
    remark, judgements, excluded = f"The words are those of {quoted(survey.name)}.", {}, set()
    if comparison:
        remark += f" The cognate sets are the groupings of {quoted(comparison.name)}."
        # It has a row for each transcription, in the same order.
        compared = zip(words, comparison.rows_of("Comparison Entries"), strict=True)
        for word, (_, (_, _, grouping, _, exclude, *_)) in compared:
            # Commas part the synonyms, and each letter or number is a group.
            groups = ("&".join(re.findall(r"\d+|\S", each)) for each in grouping.split(","))
            judgements[word.language, word.concept, word.row] = JudgementCells(",".join(groups))
            if word.cell and exclude.strip():
                excluded.add(word.row)
    if excluded:
        cause = f"The words that the comparison excludes are not read: {len(excluded):,} in all."
        document.faults.note(document.file, min(excluded), cause, "To read one, clear its Exclude.")
        remark += f" {cause}"
    entries = Entries.of(word for word in words if word.cell and word.row not in excluded)
    table = TableReading(remarks=(("Survey", remark),))
    return Listing(document.file, languages, concepts, entries, table=table, judgements=judgements)


def _distinct(names: list[str]) -> list[str]:
    """Return the names, each with its position added if it is empty or repeated."""
    uses = Counter(names)
    return [n if n and uses[n] == 1 else f"{n} ({at})".strip() for at, n in enumerate(names, 1)]


def _language(name: str, variety: _Section) -> Language:
    """Return a variety with the details in its description, whose lines end in a backslash."""
    lines = (line.partition(":") for line in variety.settings.get("Description", "").split("\\"))
    details = {
        _DETAILS[key]: tidy(text) for key, _, text in lines if key in _DETAILS and text.strip()
    }
    return Language(name, name, attributes=details)

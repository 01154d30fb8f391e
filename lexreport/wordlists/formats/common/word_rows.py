"""Entries from a row for each word, which is how long tables, EDICTOR and CLDF hold them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lexreport.categorical import Categorical
from lexreport.problems import Problem
from lexreport.wordlists import vocabulary
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.formats.common.column_roles import Columns, unread_pronunciations
from lexreport.wordlists.formats.common.column_scores import column_stats
from lexreport.wordlists.formats.common.decisions import Decisions, as_toml
from lexreport.wordlists.formats.common.rows import Rows, report_bad_rows
from lexreport.wordlists.formats.common.signature import LineStats
from lexreport.wordlists.listing import Content, Entries, JudgementCells, tidy, unless_blank
from lexreport.wordlists.vocabulary import ALIASES, JUDGEMENT_ROLES, header_key, says

_TRUE = frozenset(("true", "yes", "y", "1", "x"))
_FALSE = frozenset(("false", "no", "n", "0"))
_OR_REPEAT = 'If an empty one repeats the one above, set blank_labels = "repeat".'


@dataclass(frozen=True)
class WordRows:
    """The rows of a table with a row for each word, and the columns that hold each role."""

    file: str
    header: Sequence[str]
    rows: Rows
    columns: Columns

    def cells(self, indices: Sequence[int]) -> Categorical[str]:
        """Return for each row the first cell at `indices` that is not blank, tidied."""
        return self._first_filled(indices, lambda cell: tidy(unless_blank(cell)))

    def typed(self, indices: Sequence[int]) -> Categorical[str]:
        """Return `cells` untidied, since a line break may separate synonyms."""
        return self._first_filled(indices, unless_blank)

    def labels(self, role: str) -> Categorical[str]:
        """Return each row's tidied label for a role. Unlike a word, it may be a dash or a "?"."""
        return self._first_filled(self.columns[role], tidy)

    def _first_filled(
        self, indices: Sequence[int], clean: Callable[[str], str]
    ) -> Categorical[str]:
        """Return for each row the first cell at `indices` that `clean` does not leave empty."""
        chosen = Categorical.filled("", len(self.rows))
        for index in indices:
            chosen = chosen.mask(~chosen.where(), self.rows.column(index).map(clean))
        return chosen

    def headers(self, *roles: str) -> dict[str, tuple[str, ...]]:
        """Return the headers of those of the roles that have columns."""
        return {
            role: tuple(self.header[index] for index in self.columns[role])
            for role in roles
            if self.columns[role]
        }


def settle_pronunciations(table: WordRows, decisions: Decisions) -> WordRows:
    """Return the table with a column for its pronunciations, and record which columns are read."""
    source = decisions.source
    may_choose = not (source.profile or {"ipa", "segments"} & {*source.columns})
    unread = unread_pronunciations(table.header, table.rows, table.columns) if may_choose else []
    if table.columns["segments"] or table.columns["ipa"]:
        _offer_more(table, unread, decisions)
    elif unread:
        index, role = unread[0]
        table = replace(table, columns=table.columns | {role: [index]})
        decisions.guess({"columns": {**source.columns, role: table.header[index]}})
    elif not source.reads_spellings:
        _report_forms_as_ipa(table, decisions)
    decisions.update(columns=table.headers(*(role for role in ALIASES if role != "id")))
    return table


def _report_forms_as_ipa(table: WordRows, decisions: Decisions) -> None:
    """Warn that the forms are read as IPA, and suggest a column that has more IPA letters."""
    name = table.header[table.columns["form"][0]]
    forms = LineStats(list(table.cells(table.columns["form"])))
    cause = f"There is no segments or ipa column, so the column {quoted(name)} is read as IPA."
    fix = (
        f"If it is IPA, confirm it with {as_toml({'columns': {'ipa': name}})}; "
        "if it is spelling, set `spelling` or an orthography `profile`."
    )
    used = {index for indices in table.columns.values() for index in indices}
    shares = {
        header: stats.share(vocabulary.IPA_LETTER.search)
        for index, header in enumerate(table.header)
        if header and index not in used and not says(header, vocabulary.NOTE_WORDS)
        if (stats := column_stats(table.rows, index)).filled > 0.5 * forms.filled
    }
    own, other = (
        forms.share(vocabulary.IPA_LETTER.search),
        max(shares, key=shares.__getitem__, default=""),
    )
    if other and shares[other] > 0.2 + 2 * own:
        setting = {"columns": {**decisions.source.columns, "ipa": other}}
        decisions.update(suggested=setting)
        fix = f"{quoted(other)} looks more like IPA: set {as_toml(setting)} to read it."
    elif own > 0.2 > forms.share(lambda text: text[-1] in "]/"):
        decisions.guess({"columns": {**decisions.source.columns, "ipa": name}})
    decisions.faults.warn(table.file, "", cause, fix)


def _offer_more(table: WordRows, unread: Sequence[tuple[int, str]], decisions: Decisions) -> None:
    """Suggest the first `unread` column that pronounces words which have no pronunciation."""
    for index, role in unread:
        is_silent = ~table.cells([*table.columns["segments"], *table.columns["ipa"]]).where()
        if filled := np.count_nonzero(is_silent & table.cells([index]).where()):
            wider = replace(table, columns=table.columns | {role: [*table.columns[role], index]})
            setting = {"columns": wider.headers("segments", "ipa")}
            cause = (
                f"{quoted(table.header[index])} is not read, though it is filled for "
                f"{filled:,} of the words without a pronunciation."
            )
            fix = f"If it holds IPA, set {as_toml(setting)}."
            # The usual headers are read in other formats, so passing one over may surprise.
            if header_key(table.header[index]) in ALIASES["ipa"]:
                decisions.faults.warn(table.file, "", cause, f"{fix} If not, set columns.ipa = [].")
            # A column may merely say which kind of transcription a row has.
            if not LineStats(table.cells([index]).values).is_plain:
                decisions.update(suggested=setting)
            decisions.remark("Unread", f"{cause} {fix}")
            return


def read_entries(table: WordRows, faults: Faults, *, skip_unlabelled: bool) -> Entries:
    """Return an entry for each labelled row. Many others are an error, unless they are skipped."""
    numbers = Categorical(range(table.rows.numbers.max(initial=0) + 1), table.rows.numbers)
    given = table.labels("id")
    identifiers = numbers.map(str).mask(given.where(), given)
    languages, concepts = table.labels("language"), table.labels("concept")
    cells, contents, spellings, headers = _words(table)
    fields = identifiers, languages, concepts, cells, contents, spellings, numbers, headers
    entries = Entries(*fields, _doubtful(table, faults))
    is_labelled = languages.where() & concepts.where()
    if is_labelled.all():
        return entries

    fix = "Fill in the cell." + ("" if skip_unlabelled else f" {_OR_REPEAT}")
    unlabelled = []
    for entry in entries[~is_labelled]:
        if entry.cell:
            lack = "concept" if entry.language else "language"
            cause = f"The word {quoted(entry.spelling or entry.cell)} has no {lack}."
            unlabelled.append(Problem(table.file, str(entry.row), cause, fix))
    entries = entries[is_labelled]
    total = len(entries) + len(unlabelled)
    report_bad_rows(unlabelled, total, "unlabelled word", faults, always_few=skip_unlabelled)
    return entries


def read_judgements(table: WordRows) -> dict[tuple[str, str, int], JudgementCells]:
    """Return the cognate code, loan mark and donor as typed, by language, concept and row."""
    if not any(table.columns[role] for role in JUDGEMENT_ROLES):
        return {}
    keys = zip(
        table.labels("language"), table.labels("concept"), table.rows.numbers.tolist(), strict=True
    )
    cells = map(JudgementCells, *(table.cells(table.columns[role]) for role in JUDGEMENT_ROLES))
    return {key: judged for key, judged in zip(keys, cells, strict=True) if any(judged)}


def _words(
    table: WordRows,
) -> tuple[Categorical[str], Categorical[Content], Categorical[str], Categorical[str]]:
    """Return for each row its cell, what that holds, the spelling beside it, and its header.

    The cell is the first pronunciation that is filled in, or else the form.
    """
    columns, count = table.columns, len(table.rows)
    pronounced = [(index, Content.SEGMENTS) for index in columns["segments"]]
    pronounced += [(index, Content.IPA) for index in columns["ipa"]]
    first = pronounced[0][0] if pronounced else columns["form"][0]
    cells, none = table.typed(columns["form"]), Categorical.filled("", count)
    headers = Categorical.filled(table.header[first], count)
    contents = Categorical.filled(Content.SPELLING if pronounced else Content.UNKNOWN, count)
    for index, content in reversed(pronounced):
        is_filled = (own := table.typed([index])).where()
        cells = cells.mask(is_filled, own)
        contents = contents.mask(is_filled, Categorical.filled(content, count))
        headers = headers.mask(is_filled, Categorical.filled(table.header[index], count))
    is_heard = contents.where(lambda content: content in (Content.SEGMENTS, Content.IPA))
    spellings = none.mask(is_heard, table.cells(columns["form"])) if pronounced else none
    return cells, contents, spellings, headers


def _doubtful(table: WordRows, faults: Faults) -> Categorical[bool]:
    """Return whether each row is marked as doubtful, and warn of marks that are not understood."""
    indices = table.columns["doubtful"]
    cells = table.cells(indices).map(lambda cell: cell.casefold() or "false")
    is_odd = cells.where(lambda cell: cell not in _TRUE and cell not in _FALSE)
    for number, cell in zip(table.rows.numbers[is_odd], cells[is_odd], strict=True):
        place = f"{number}:{table.header[indices[0]]}"
        cause = f"{quoted(cell)} is neither true nor false, and is taken as true."
        faults.warn(table.file, place, cause, "Write true or false.", kind="doubtful")
    return cells.map(lambda cell: cell not in _FALSE)

"""Cognate codes and loan marks, as linguists type them, to each word's Judgement."""

import re
from collections.abc import Sequence

from lexreport.categorical import Categorical
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.listing import JudgementCells, Listing, is_blank
from lexreport.wordlists.model import Judgement, OmittedWord, Words

_NO_CODE = frozenset(("0", "#", "NA", "N/A", "#N/A", "n/a", "NaN", "nan", "None", "NULL", "null"))
# 12, -12, 3a, M2, B: only such codes are told apart in a cell. Any other text is one set's name.
_SHORT_CODE = re.compile(r"-?\d+[a-z]?|[A-Z]{1,4}\d+|[^\W\d_]{1,2}|#")
_BETWEEN_SYNONYMS = re.compile(r"\s*[,;/\n]\s*")
_BETWEEN_CODES = re.compile(r"\sor\s|[\s,;/&+()\[\]]")
# The phrases are those of the World Loanword Database.
_LOAN = re.compile(r"true|t|yes|y|1(\.0)?|x|l|%|loan(word)?|(.*(clearly|probably) )?borrowed")
_NO_LOAN = re.compile(r"false|f|no|n|0(\.0)?|inherited|native|.*(no|little) evidence.*")
_UNSURE = re.compile(r"|.*\?|-|na|nan|maybe|unknown|.*perhaps borrowed")


def with_judgements(
    words: Words, omitted: Sequence[OmittedWord], listing: Listing, faults: Faults
) -> Words:
    """Return the words with the judgements that the listing has for their cells."""
    if not listing.judgements:
        return words
    typed = listing.judgements.items()
    if zeros := [row for (_, _, row), cells in typed if cells.cognate == "0" and not cells.sets]:
        cause = f"The cognate code 0 is read as no judgement, as in LingPy ({len(zeros):,} in all)."
        faults.note(listing.file, zeros[0], cause, "If it names a set, give that another code.")
    judgements = list(words.judgements)
    # Each judged cell's synonyms, as a form and the word's index; None for a word left out.
    synonyms: dict[tuple[str, str, int], list[tuple[str, int | None]]] = {}
    for at, key in enumerate(zip(words.languages, words.concepts, words.rows, strict=True)):
        if key in listing.judgements:
            synonyms.setdefault(key, []).append((words.forms[at], at))
    for lost in omitted:
        if found := synonyms.get((lost.language, lost.concept, lost.row)):
            # It takes its code with it, so it must have its place among the others.
            before = lost.typed.partition(lost.form)[0]
            found.insert(sum(form in before for form, _ in found), (lost.form, None))
    for (language, concept, row), found in synonyms.items():
        cells = listing.judgements[language, concept, row]
        read = parse_judgements(cells, len(found), language, (listing.file, row), faults)
        for (_, index), judgement in zip(found, read, strict=True):
            if index is not None:
                # The notation may have found a code in the word's own cell.
                cognate_set = judgement.cognate_set or judgements[index].cognate_set
                judgements[index] = judgement._replace(cognate_set=cognate_set)
    return words.replace(judgement=Categorical.of(judgements))


def judgement_remarks(words: Words) -> tuple[tuple[str, str], ...]:
    """Return a label and a sentence on how many words are judged, or nothing if none is."""
    sets = words.judgements.where(lambda each: bool(each.cognate_set)).sum()
    loans = words.judgements.where(lambda each: bool(each.loan)).sum()
    sentence = f"Words with a given cognate set: {sets:,}. Marked as loans: {loans:,}."
    return (("Judgements", sentence),) if sets or loans else ()


def parse_judgements(
    cells: JudgementCells, count: int, language: str, place: tuple[str, int], faults: Faults
) -> list[Judgement]:
    """Return a judgement for each of a cell's `count` synonyms. `place` is its file and row."""
    codes = [list(cells.sets)] * count if cells.sets else _codes(cells.cognate, count)
    if len(codes) != count:
        cause = f"There are {count} words for the {len(codes)} codes {quoted(cells.cognate)}."
        faults.note(*place, cause, "They are paired in order: give each word one.", kind="codes")
        # The language keeps every set, so its percentages are still those that the codes imply.
        last = [code for each in codes[count - 1 :] for code in each] or codes[-1]
        codes = [*codes[: count - 1], *[last] * count][:count]
    judgements = []
    for own, mark, donor in zip(
        codes, _per_synonym(cells.loan, count), _per_synonym(cells.donor, count), strict=True
    ):
        # LingPy and Starling negate the code of a loan, and -1 stands for any loan.
        is_negated = not cells.sets and any(re.fullmatch(r"-\d+", code) for code in own)
        first, *further = [f"loan_{language}" if code == "-1" else code for code in own] or [""]
        loan, donor = _is_loan(mark, place, faults), "" if is_blank(donor) else donor
        if loan is None and (is_negated or donor):
            loan = True
        judgements.append(Judgement(first, loan, donor if loan else "", tuple(further)))
    return judgements


def _per_synonym(cell: str, count: int) -> list[str]:
    """Return a cell's parts if it has one for each synonym, and otherwise the whole for each."""
    parts = _BETWEEN_SYNONYMS.split(cell)
    return parts if len(parts) == count else [cell] * count


def _codes(cell: str, count: int) -> list[list[str]]:
    """Return the codes of each of `count` synonyms, or each code alone if the numbers differ."""
    if count > 1 and len(parts := _BETWEEN_SYNONYMS.split(cell)) == count:
        return [_codes(part, 1)[0] for part in parts]
    if is_blank(cell) or cell in _NO_CODE:
        return [[]] * count
    # A query marks doubt, and a spreadsheet may have made 12 into 12.0.
    codes = [code.strip("?").removesuffix(".0") for code in _BETWEEN_CODES.split(cell) if code]
    if not all(map(_SHORT_CODE.fullmatch, filter(None, codes))):
        return [[cell]] * count
    each_alone = [[code] if code and code not in _NO_CODE else [] for code in codes]
    if count == 1 or len(codes) < 2:
        return [list(dict.fromkeys(code for each in each_alone for code in each))] * count
    return each_alone


def _is_loan(mark: str, place: tuple[str, int], faults: Faults) -> bool | None:
    """Return what a loan mark says, or None if it is empty, unsure or not understood."""
    text = mark.casefold()
    if _LOAN.fullmatch(text) or _NO_LOAN.fullmatch(text):
        return _LOAN.fullmatch(text) is not None
    if not _UNSURE.fullmatch(text):
        cause = f"The loan mark {quoted(mark)} is neither yes nor no, and is not read."
        fix = "If the column names donors, head it donor."
        faults.note(*place, cause, fix, kind="loan mark")
    return None

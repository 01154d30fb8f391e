"""A listing's entries to words, by the notation of the whole list."""

from collections import Counter
from dataclasses import replace
from functools import partial

from lexreport.phonetics.symbol_map import decomposed
from lexreport.problems import suggest
from lexreport.runtime.core import Runtime
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.listing import Content, Entries, Entry, Listing
from lexreport.wordlists.notation.cell_reader import CellReader
from lexreport.wordlists.notation.cells import Remark
from lexreport.wordlists.notation.detection import detect_notation, usual_symbols
from lexreport.wordlists.notation.digits import with_cognate_sets
from lexreport.wordlists.notation.gather import gather_words
from lexreport.wordlists.notation.guesses import report_guesses
from lexreport.wordlists.notation.language_cells import CellsByLanguage
from lexreport.wordlists.notation.misreadings import report_misreadings
from lexreport.wordlists.notation.options import (
    AUTO,
    COGNATES,
    EVERY_LANGUAGE,
    PRONUNCIATION,
    NotationSettings,
)
from lexreport.wordlists.notation.outcome import Interpretation
from lexreport.wordlists.notation.profile import Orthography
from lexreport.wordlists.notation.record import Conventions, Marks, Notation
from lexreport.wordlists.notation.spelling.generation import SpellingPlan, looks_spelt
from lexreport.wordlists.notation.symbols import report_failures
from lexreport.wordlists.settings import Source

_NOTES = (Remark.NOTE, Remark.SQUARE_NOTE, Remark.GENDER)
_SPELLING_OR_IPA = Doubt(
    "Are the words in ordinary spelling, or in IPA?",
    (
        Option("spelling, from which IPA is to be generated", {"spelling": AUTO}),
        Option("IPA", {"transcription": "ipa"}),
    ),
    is_applied=False,
)


def interpret(
    listing: Listing,
    source: Source,
    orthography: Orthography | None,
    faults: Faults,
    runtime: Runtime,
) -> Interpretation:
    """Detect a listing's notation, read its words by that, and warn of what may be misread."""
    settings = source.notation
    _check_names(settings, listing, faults)
    cells = CellsByLanguage(listing)
    plan = SpellingPlan(listing, cells, settings.spelling, faults, runtime.cache)
    spelt = set(cells.running) if orthography else plan.spelt
    notation = detect_notation(cells, settings, source.symbols, spelt)
    if spelt and (gaps := notation.marks.gaps):
        entries = Entries.of(_past_gap(entry, gaps) for entry in listing.entries)
        listing = replace(listing, entries=entries)

    readers = _readers(listing, notation, orthography, plan, runtime)
    result = Interpretation(notation)
    gather_words(listing, readers, result, faults, runtime.progress)
    plan.report()
    if names := notation.languages_by_value("digits").get(COGNATES):
        numbered = {language.id for language in listing.languages if language.name in names}
        result.words = with_cognate_sets(result.words, numbered)

    is_set = source.reads_spellings or source.symbols
    odd_words = len(result.failures) + len(notation.marks.usual_symbols)
    if not is_set and looks_spelt(listing, cells, notation, odd_words):
        result.notation = Notation(doubts=(_SPELLING_OR_IPA,))
        cause = "The words look like ordinary spelling, and not like IPA."
        fix = 'Set spelling = "auto" to have their IPA generated, or confirm transcription = "ipa".'
        faults.warn(listing.file, "", cause, fix)
        return result
    unresolved, symbol_doubts = report_failures(result.failures, listing.file, faults)
    doubts = (*report_guesses(result, cells, settings, faults), *symbol_doubts)
    report_misreadings(result, cells, settings, faults)
    generated = Counter(result.words.languages[result.words.generated.where()])
    result.notation = replace(
        notation,
        marks=_with_symbols_met(notation, listing.entries, readers),
        cells_with_notes=len({entry for key in _NOTES for entry in result.remarks.get(key, ())}),
        unresolved=unresolved,
        generated={key: plan.generation(key, words) for key, words in generated.items()},
        doubts=doubts,
    )
    return result


def _with_symbols_met(
    notation: Notation, entries: Entries, readers: dict[str, CellReader]
) -> Marks:
    """Return a notation's marks, less the usual symbols that stand only in spellings."""
    marks, conventions = notation.marks, notation.conventions.values()
    if not (
        marks.usual_symbols and any(own.is_spelt or PRONUNCIATION in own for own in conventions)
    ):
        return marks
    read = (readers[each.language].transcriptions(each.cell, each.content) for each in entries)
    met = usual_symbols(decomposed("\n".join(map(" ".join, read))), dict(marks.symbols))
    return replace(marks, usual_symbols=tuple(each for each in marks.usual_symbols if each in met))


def _past_gap(entry: Entry, gaps: tuple[str, ...]) -> Entry:
    """Return an entry with its spelling as its cell, if its pronunciation is a gap mark."""
    if entry.spelling and entry.cell in gaps:
        return entry._replace(cell=entry.spelling, content=Content.SPELLING, spelling="")
    return entry


def _readers(
    listing: Listing,
    notation: Notation,
    orthography: Orthography | None,
    plan: SpellingPlan,
    runtime: Runtime,
) -> dict[str, CellReader]:
    """Return a reader for each language ID, generating IPA for one language at a time."""
    to_fill: dict[str, dict[tuple[str, Content], None]] = {
        language.id: {} for language in listing.languages if plan.applies_to(language.id)
    }
    for entry in listing.entries if to_fill else ():
        if entry.language in to_fill and entry.content is not Content.SEGMENTS:
            to_fill[entry.language][entry.cell, entry.content] = None
    shared: dict[Conventions, CellReader] = {}
    readers = {}
    for done, language in enumerate(listing.languages):
        conventions = notation.conventions[language.name]
        make = partial(CellReader, notation.marks, conventions, orthography)
        if language.id in to_fill:
            runtime.progress("Generating IPA", done, len(listing.languages))
            readers[language.id] = make()
            readers[language.id].fill(to_fill[language.id], partial(plan.generate, language))
            continue
        if conventions not in shared:
            # A reader only ever adds to what it remembers, so later builds can share it.
            key = "cells", notation.marks, conventions, orthography and orthography.key()
            shared[conventions] = runtime.cache.get_or_compute(partial(tuple, key), make)
        readers[language.id] = shared[conventions]
    return readers


def _check_names(settings: NotationSettings, listing: Listing, faults: Faults) -> None:
    """Warn of each name in a setting by language that is no language of the list."""
    names = [language.name for language in listing.languages]
    known = {EVERY_LANGUAGE, *names, *(language.id for language in listing.languages)}
    for key, values in {**settings.conventions, "spelling": settings.spelling}.items():
        for name in (each for each in values if each not in known):
            cause = f"The setting `{key}` names {quoted(name)}, which is no language of this list."
            faults.warn(listing.file, "", cause, suggest(name, names))

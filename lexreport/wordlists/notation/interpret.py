"""A listing's entries to words, by the notation of the whole list."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from functools import partial

from lexreport.problems import suggest
from lexreport.runtime.core import Runtime
from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.listing import Content, Entries, Entry, Listing
from lexreport.wordlists.notation.advice import report_failures
from lexreport.wordlists.notation.cells import Remark
from lexreport.wordlists.notation.columns import CellsByLanguage
from lexreport.wordlists.notation.detection import detect_notation
from lexreport.wordlists.notation.entries import CellReader
from lexreport.wordlists.notation.evidence import Evidence
from lexreport.wordlists.notation.gather import gather_words
from lexreport.wordlists.notation.outcome import Interpretation
from lexreport.wordlists.notation.profile import Orthography
from lexreport.wordlists.notation.record import Conventions, Notation
from lexreport.wordlists.notation.settings import AUTO, EVERY_LANGUAGE, NotationSettings
from lexreport.wordlists.notation.spelling.generation import SpellingPlan, looks_spelt
from lexreport.wordlists.settings import Source

_NOTES = (Remark.NOTE, Remark.SQUARE_NOTE, Remark.GENDER)


def interpret(
    listing: Listing,
    source: Source,
    orthography: Orthography | None,
    faults: Faults,
    runtime: Runtime,
) -> Interpretation:
    settings = source.notation
    _check_names(settings, listing, faults)
    cells = CellsByLanguage(listing)
    plan = SpellingPlan(listing, cells, settings.spelling, faults, runtime.cache)
    spelt = set(cells.running) if orthography else plan.spelt
    notation = detect_notation(listing, cells, settings, source.symbols, spelt)
    if spelt and notation.gaps:
        listing = replace(
            listing, entries=Entries.of(_past_gap(each, notation) for each in listing.entries)
        )

    readers = _readers(listing, notation, orthography, plan, runtime)
    result = Interpretation(notation)
    gather_words(listing, readers, result, faults, runtime.progress)
    plan.report()

    generated = Counter(result.words.languages[result.words.generated.where()])
    result.notation = notation = replace(
        notation,
        cells_with_notes=len({entry for key in _NOTES for entry in result.remarks.get(key, ())}),
        generated={key: plan.generation(key, words) for key, words in generated.items()},
    )
    is_set = (
        orthography
        or settings.spelling
        or source.symbols
        or "transcription" in settings.conventions
    )
    if not is_set and looks_spelt(listing, cells, notation, len(result.failures)):
        result.notation = Notation(suggested={"spelling": AUTO})
        faults.warn(
            listing.file,
            "",
            "The words look like ordinary spelling, and not like IPA.",
            'Set spelling = "auto" to have their IPA generated. If they are IPA, confirm it with '
            'transcription = "ipa".',
        )
        return result
    unresolved = report_failures(result.failures, listing.file, faults)
    result.notation = replace(notation, unresolved=unresolved)
    Evidence(result, listing, settings, faults).report(cells, spelt)
    return result


def _past_gap(entry: Entry, notation: Notation) -> Entry:
    """A row whose pronunciation is a gap mark has only its spelling."""
    if entry.spelling and entry.cell in notation.gaps:
        return entry._replace(cell=entry.spelling, content=Content.SPELLING, spelling="")
    return entry


def _readers(
    listing: Listing,
    notation: Notation,
    orthography: Orthography | None,
    plan: SpellingPlan,
    runtime: Runtime,
) -> dict[str, CellReader]:
    """By language ID. IPA is generated here, a language at a time, since a model can be large."""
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
        is_spelt = orthography is not None or language.id in plan.spelt
        make = partial(CellReader, notation, conventions, orthography, is_spelt=is_spelt)
        if language.id in to_fill:
            runtime.progress("Generating IPA", done, len(listing.languages))
            readers[language.id] = make()
            readers[language.id].fill(to_fill[language.id], partial(plan.generate, language))
            continue
        if conventions not in shared:
            # A reader only ever adds to what it remembers, so later builds can share it.
            shared[conventions] = runtime.cache.get_or_compute(
                partial(_reader_key, notation, conventions, orthography), make
            )
        readers[language.id] = shared[conventions]
    return readers


def _reader_key(
    notation: Notation, conventions: Conventions, orthography: Orthography | None
) -> Hashable:
    marks = (
        notation.synonym_separators,
        notation.gaps,
        notation.tonal_accents,
        notation.gender_marks,
    )
    profile = orthography.key() if orthography else None
    return "cells", marks, tuple(notation.symbols.items()), conventions, profile


def _check_names(settings: NotationSettings, listing: Listing, faults: Faults) -> None:
    names = [language.name for language in listing.languages]
    known = {EVERY_LANGUAGE, *names, *(language.id for language in listing.languages)}
    for key, values in {**settings.conventions, "spelling": settings.spelling}.items():
        for name in (each for each in values if each not in known):
            cause = f"The setting `{key}` names {quoted(name)}, which is no language of this list."
            faults.warn(listing.file, "", cause, suggest(name, names))

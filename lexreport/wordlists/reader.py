"""A data set's settings to its Wordlist."""

import gc
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from lexreport.arrays import by_appearance
from lexreport.problems import InputError, raise_if_errors
from lexreport.runtime.core import SERIAL, Runtime
from lexreport.wordlists import limits
from lexreport.wordlists.faults import Faults, quoted, refusal
from lexreport.wordlists.judgements.corrections import with_corrections
from lexreport.wordlists.judgements.parsing import judgement_remarks, with_judgements
from lexreport.wordlists.listing import Content, Listing, tidy
from lexreport.wordlists.model import Wordlist, Words, WordTuple
from lexreport.wordlists.notation.interpret import interpret
from lexreport.wordlists.notation.losses import report_losses, unreadable_languages
from lexreport.wordlists.notation.profile import Orthography
from lexreport.wordlists.places.loading import load_places
from lexreport.wordlists.places.locating import locate
from lexreport.wordlists.reading import Reading, Unsettled
from lexreport.wordlists.registry import read_listing, searched_suffixes
from lexreport.wordlists.settings import PROVENANCE_KEYS, Source
from lexreport.wordlists.sources.data_files import DataFiles, with_location
from lexreport.wordlists.sources.decoding import decode
from lexreport.wordlists.sources.document import Document
from lexreport.wordlists.sources.folders import Folder


def read(
    source: Source,
    runtime: Runtime = SERIAL,
    *,
    languages: Collection[str] = (),
    tolerate_losses: bool = False,
    refresh: bool = False,
) -> Wordlist:
    """Read a data set, or raise InputError with all its problems.

    `languages` are the names and IDs that the configuration mentions. They tell which way round a
    wide table is, and for whom losing over a tenth of the words is an error. If none is named,
    it is an error only where most languages do, and with `tolerate_losses` it never is.
    """

    def read_files(folder: Folder, name: str) -> Wordlist:
        files = DataFiles(folder, name, source, searched_suffixes(source))
        document = Document(files, source, languages, Faults())
        return _read(document, runtime, tolerate_losses=tolerate_losses, refresh=refresh)

    wordlist, notices = with_location(
        source.location, source.sha256, read_files, runtime, refresh=refresh
    )
    return replace(wordlist, warnings=(*notices, *wordlist.warnings))


def with_word_tuple(wordlist: Wordlist) -> Wordlist:
    """Return the word list with its words as a tuple, as the API hands them out."""
    with _without_cycle_collection():
        words = WordTuple(wordlist.words)
    words.columns = Words.of(wordlist.words)
    return replace(wordlist, words=words)


def _read(
    document: Document, runtime: Runtime, *, tolerate_losses: bool, refresh: bool
) -> Wordlist:
    """Read the entries, their notation, the judgements and the places, in that order."""
    source, files, faults = document.source, document.files, document.faults
    try:
        with _without_cycle_collection():
            listing = read_listing(document)
            _check_size(listing, faults)
            result = interpret(listing, source, _orthography(document), faults, runtime)
            words = with_judgements(result.words, result.omitted, listing, faults)
            if path := source.judgements:
                words = with_corrections(words, listing, files.companion(path), str(path), faults)
    except Unsettled:
        raise
    except InputError as error:
        raise InputError((*faults.problems(), *error.problems)) from None

    gazetteer = None
    if source.places:
        gazetteer = load_places(source.places, files.checksums, faults, runtime, refresh=refresh)
    geography = locate(listing.languages, gazetteer, listing.file, faults)

    described = {key: getattr(source, key) for key in PROVENANCE_KEYS if getattr(source, key)}
    remarks = (*listing.table.remarks, *judgement_remarks(words))
    wordlist = Wordlist(
        languages=tuple(listing.languages),
        concepts=tuple(listing.concepts),
        words=words,
        omitted=tuple(result.omitted),
        provenance=replace(listing.provenance, **described),
        file=listing.file,
        checksums=files.checksums.by_name(),
        geography=geography,
        reading=Reading(replace(listing.table, remarks=remarks), result.notation),
    )
    needed = () if tolerate_losses else _needed(wordlist, document.languages)
    report_losses(result, listing, needed, faults)
    # Where losses are tolerated, the caller may go on to try what the reading suggests.
    may_retry = tolerate_losses and (listing.table.suggested or result.notation.suggested)
    has_failed = any(problem.is_error for problem in faults.problems())
    if not (result.words or may_retry or has_failed):
        _report_no_words(listing, faults)
    raise_if_errors(faults.problems())
    return replace(wordlist, warnings=faults.problems())


def _orthography(document: Document) -> Orthography | None:
    """Return the orthography profile that the settings name, if any."""
    if (path := document.source.profile) is None:
        return None
    text = decode(document.files.companion(path), "", str(path), document.faults)
    return Orthography(text, str(path), document.faults)


def _needed(wordlist: Wordlist, names: Collection[str]) -> set[str]:
    """Return the IDs of the languages that have to be readable."""
    if mentioned := set(map(tidy, names)):
        return {each.id for each in wordlist.languages if mentioned & {each.id, each.name}}
    unreadable = unreadable_languages(wordlist)
    return unreadable if 2 * len(unreadable) > len(wordlist.languages) else set()


@contextmanager
def _without_cycle_collection() -> Iterator[None]:
    """Pause the cycle collector, which would double the time of making millions of objects."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():
            # This counts them as old, which spares each younger generation a pass over them.
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()


def _check_size(listing: Listing, faults: Faults) -> None:
    """Refuse a listing of too many words, and report too many synonyms for one concept."""
    if len(listing.entries) > limits.MAX_WORDS:
        cause = f"The word list has over {limits.MAX_WORDS:,} words, which is the limit."
        fix = "Keep only the languages and concepts that you need."
        raise refusal(listing.file, "", cause, fix)
    # A wide table has one cell for each, and its notation counts the words in a cell.
    if listing.table.layout and not listing.table.remarks:
        return
    languages, concepts = listing.entries.languages.distinct(), listing.entries.concepts.distinct()
    first, pair = by_appearance(languages.codes * len(concepts.values) + concepts.codes)
    synonyms = np.bincount(pair)
    for crowded in np.flatnonzero(synonyms > limits.MAX_SYNONYMS):
        entry = listing.entries[first[crowded]]
        faults.error(
            listing.file,
            entry.row,
            f"{quoted(entry.language)} has {synonyms[crowded]:,} synonyms for "
            f"{quoted(entry.concept)}, and the limit is {limits.MAX_SYNONYMS}.",
            "Keep the usual words, or check that the language and concept columns are right.",
            kind="synonyms",
        )


def _report_no_words(listing: Listing, faults: Faults) -> None:
    """Report why a list gave no word at all."""
    if any(entry.cell and entry.content is not Content.SPELLING for entry in listing.entries):
        cause, fix = "No word can be read as IPA.", "See the other messages."
    elif listing.entries:
        cause = "No word has a pronunciation, and spelling is not read as IPA."
        fix = (
            'Name the column that holds IPA, such as columns = { ipa = "Form" }, '
            'or have it made from the spelling, by spelling = "auto" or an orthography `profile`.'
        )
    else:
        cause, fix = "The table holds no words.", "Add rows under its header."
    faults.error(listing.file, "", cause, fix)

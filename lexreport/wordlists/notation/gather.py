"""Entries to words. Each distinct cell is read once, and only an odd one entry by entry."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Ints, ints, starts_of
from lexreport.categorical import Categorical
from lexreport.phonetics.pronunciations import Pronunciations
from lexreport.phonetics.segments import Pronunciation
from lexreport.runtime.progress import Progress
from lexreport.wordlists import limits
from lexreport.wordlists.faults import Faults
from lexreport.wordlists.listing import Content, Entries, Entry, Listing
from lexreport.wordlists.model import NO_JUDGEMENT, NO_PRONUNCIATION, OmittedWord, Words
from lexreport.wordlists.notation.cell_reader import CellReader, ReadCell
from lexreport.wordlists.notation.outcome import Failure, Interpretation


class _Found(NamedTuple):
    """Some words, each with the index of its entry. `sound` is an index of `sounds`."""

    entry: Ints
    forms: Categorical[str]
    sound: Ints
    sounds: Pronunciations
    generated: Categorical[bool]


def gather_words(
    listing: Listing,
    readers: Mapping[str, CellReader],
    result: Interpretation,
    faults: Faults,
    progress: Progress,
) -> None:
    """Read every entry into `result`. `readers` are by language ID."""
    entries, done = listing.entries, 0
    found: list[_Found] = []
    odd: dict[int, ReadCell] = {}
    for reader, content, chosen in _read_alike(entries, readers):
        progress("Reading words", done, len(entries))
        done += len(chosen)
        cells = (entries.cells[chosen] if len(chosen) < len(entries) else entries.cells).used()
        read, numbers = reader.read(content, cells.values)
        numbers = numbers[cells.codes]
        # A cell that is just one word has an index in `read.forms`; any other, ~index in `others`.
        is_plain = numbers >= 0
        others = Categorical(read.others, ~numbers[~is_plain])
        odd.update(zip(chosen[~is_plain].tolist(), others, strict=True))
        plain, numbers = chosen[is_plain], numbers[is_plain]
        spellings = entries.spellings[plain].used()
        forms = Categorical(read.forms, numbers).mask(spellings.where(), spellings)
        never = Categorical.filled(False, len(plain))
        found.append(_Found(plain, forms, numbers, read.pronunciations, never))
    found.append(_odd_words(listing, odd, readers, result, faults))
    result.words, result.origins = _in_order(entries, found)
    progress("Reading words", done, len(entries))


def _read_alike(
    entries: Entries, readers: Mapping[str, CellReader]
) -> Iterator[tuple[CellReader, Content, Ints]]:
    """Yield the indices of the entries that each reader has in each kind of column."""
    reader, content = entries.languages.used().map(readers.__getitem__), entries.contents
    reader, content = reader.distinct(), content.distinct()
    keys = reader.codes * len(content.values) + content.codes
    order = keys.argsort(kind="stable")
    for chosen in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(keys) else ():
        yield reader[chosen[0]], content[chosen[0]], chosen


def _odd_words(
    listing: Listing,
    odd: Mapping[int, ReadCell],
    readers: Mapping[str, CellReader],
    result: Interpretation,
    faults: Faults,
) -> _Found:
    """Return the words of the cells that are not plain. `odd` has those by their entry's index."""
    indices, words = sorted(odd), list[tuple[int, str, Pronunciation, bool]]()
    for index, entry in zip(indices, listing.entries[ints(indices)], strict=True):
        if (count := len(odd[index].words)) > limits.MAX_SYNONYMS:
            cause = f"The cell has {count:,} synonyms, and the limit is {limits.MAX_SYNONYMS}."
            fix = "Keep the usual words, or set `separator` if cells have run together."
            faults.error(listing.file, entry.place, cause, fix, kind="synonyms")
        else:
            own = _words_of(entry, odd[index], readers[entry.language], result)
            words += [(index, *word) for word in own]
    owners, forms, sounds, generated = zip(*words, strict=True) if words else ((), (), (), ())
    spoken = Categorical.of_objects(sounds)
    table = Pronunciations.of(spoken.values)
    return _Found(
        ints(owners), Categorical.of(forms), spoken.codes, table, Categorical.of(generated)
    )


def _in_order(entries: Entries, found: list[_Found]) -> tuple[Words, Entries]:
    """Join groups of words in the order of their entries, and return each one's entry too."""
    entry = np.concatenate([each.entry for each in found])
    order = entry.argsort(kind="stable")
    before = starts_of([len(each.sounds) for each in found])
    sound = np.concatenate([each.sound + at for each, at in zip(found, before, strict=False)])
    own = entries[entry[order]]
    words = Words(
        own.ids,
        own.languages,
        own.concepts,
        Categorical.joined([each.forms for each in found])[order],
        Categorical(Pronunciations.joined([each.sounds for each in found]), sound[order]),
        own.rows,
        own.doubtful,
        own.cells,
        Categorical.joined([each.generated for each in found])[order],
        Categorical.filled(NO_JUDGEMENT, len(own)),
    )
    return words, own


def _words_of(
    entry: Entry, read: ReadCell, reader: CellReader, result: Interpretation
) -> Iterator[tuple[str, Pronunciation, bool]]:
    """Yield each word's form, sounds and whether those were generated. `result` gets the rest."""
    _, language, concept, cell, _, spelling, row, _, _ = entry
    for remark in read.remarks:
        result.remarks.setdefault(remark, []).append(entry)
    if not read.words and (spelling or read.remarks or not cell):
        form = spelling or cell
        result.omitted.append(OmittedWord(language, concept, form, row, NO_PRONUNCIATION, cell))
    spellings = reader.spellings(spelling) if spelling and len(read.words) > 1 else ()
    for number, each in enumerate(read.words):
        form = (spellings[number] if len(spellings) == len(read.words) else spelling) or each.form
        if each.errors:
            is_kept = each.pronunciation is not None
            result.failures.append(Failure(entry, each.text, each.errors, is_kept))
        if each.pronunciation is None:
            reason = each.errors[0].cause if each.errors else NO_PRONUNCIATION
            result.omitted.append(OmittedWord(language, concept, form, row, reason, cell))
        else:
            yield form, each.pronunciation, each.generated

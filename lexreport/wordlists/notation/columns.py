"""A listing's cells, sorted by language and by the kind of their column."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from lexreport.arrays import Flags
from lexreport.wordlists.listing import Content, Listing


class CellsByLanguage:
    """Each mapping is by language ID."""

    def __init__(self, listing: Listing) -> None:
        self._listing, entries = listing, listing.entries
        filled, contents = entries.cells.where(), entries.contents
        segmented = filled & contents.where(lambda content: content is Content.SEGMENTS)
        spelt = filled & contents.where(lambda content: content is Content.SPELLING)
        self._is_running = filled & ~segmented & ~spelt
        self.running = self._by_language(self._is_running)
        self.segmented = self._by_language(segmented)
        self.spelt = self._by_language(spelt)
        is_ipa = filled & contents.where(lambda content: content is Content.IPA)
        # The languages whose running text is declared to be IPA.
        self.declared = set(entries.languages[is_ipa].used().values)

    def _by_language(self, chosen: Flags) -> dict[str, list[str]]:
        entries = self._listing.entries
        owners = entries.languages[chosen].distinct()
        cells = entries.cells[chosen][owners.codes.argsort(kind="stable")].array()
        found = np.split(cells, np.bincount(owners.codes).cumsum())
        none: dict[str, list[str]] = {language.id: [] for language in self._listing.languages}
        return none | {key: own.tolist() for key, own in zip(owners.values, found, strict=False)}

    def all_running(self) -> Sequence[str]:
        """Of all the languages, without most repeats."""
        return self._listing.entries.cells[self._is_running].used().values

    @cached_property
    def texts(self) -> dict[str, str]:
        """The running cells, one to a line. A text is searched far faster than its cells."""
        return {language: "\n".join(cells) for language, cells in self.running.items()}

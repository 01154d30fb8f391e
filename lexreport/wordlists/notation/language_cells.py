"""A listing's cells, sorted by language and by the kind of their column."""

from collections.abc import Callable, Collection

from lexreport.arrays import Flags
from lexreport.wordlists.listing import Content, Entry, Listing


class CellsByLanguage:
    """The filled cells by language ID: `running` text, `segmented` IPA, and those `spelt`."""

    def __init__(self, listing: Listing) -> None:
        self.listing, entries = listing, listing.entries
        filled, contents = entries.cells.where(), entries.contents
        segmented = filled & contents.where(lambda content: content is Content.SEGMENTS)
        spelt = filled & contents.where(lambda content: content is Content.SPELLING)
        running = filled & ~segmented & ~spelt
        self.running = self._by_language(running)
        # Of all the languages, without most repeats.
        self.all_running = entries.cells[running].used().values
        # The running cells, one to a line. A text is searched far faster than its cells.
        self.texts = {language: "\n".join(cells) for language, cells in self.running.items()}
        self.segmented = self._by_language(segmented)
        self.spelt = self._by_language(spelt)
        is_ipa = filled & contents.where(lambda content: content is Content.IPA)
        # The languages whose running text is declared to be IPA.
        self.declared = set(entries.languages[is_ipa].used().values)

    def entries_with(self, ids: Collection[str], test: Callable[[str], object]) -> list[Entry]:
        """Return the entries of some languages whose cell passes a test."""
        entries = self.listing.entries
        theirs = entries[entries.languages.where(set(ids).__contains__)]
        return list(theirs[theirs.cells.used().where(test)])

    def _by_language(self, chosen: Flags) -> dict[str, list[str]]:
        """Return each language's cells among the chosen entries, in their order."""
        entries = self.listing.entries
        found: dict[str, list[str]] = {language.id: [] for language in self.listing.languages}
        for language, cell in zip(entries.languages[chosen], entries.cells[chosen], strict=True):
            found[language].append(cell)
        return found

"""A listing's cells, sorted by language and by the kind of their column."""

from functools import cached_property

from lexreport.wordlists.listing import Content, Listing


class Cells:
    """Each mapping is by language ID."""

    def __init__(self, listing: Listing) -> None:
        self.running: dict[str, list[str]] = {language.id: [] for language in listing.languages}
        self.segmented: dict[str, list[str]] = {language: [] for language in self.running}
        self.spelt: dict[str, list[str]] = {language: [] for language in self.running}
        # The languages whose running text is declared to be IPA.
        self.declared: set[str] = set()
        segments, spelling, ipa = Content.SEGMENTS, Content.SPELLING, Content.IPA
        entries = listing.entries
        for language, cell, content in zip(
            entries.languages, entries.cells, entries.contents, strict=True
        ):
            if not cell:
                continue
            if content is segments:
                self.segmented[language].append(cell)
            elif content is spelling:
                self.spelt[language].append(cell)
            else:
                self.running[language].append(cell)
                if content is ipa:
                    self.declared.add(language)

    @cached_property
    def texts(self) -> dict[str, str]:
        """The running cells, one to a line. A text is searched far faster than its cells."""
        return {language: "\n".join(cells) for language, cells in self.running.items()}

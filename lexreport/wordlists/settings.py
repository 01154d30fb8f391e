"""The settings of one data set: where it is, and what overrides the guesses about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path

from lexreport.wordlists.model import Provenance
from lexreport.wordlists.notation.options import NotationSettings
from lexreport.wordlists.reading import Role

REPEATS = ("synonyms", "apart", "adjacent")
BLANK_LABELS = ("repeat", "skip")
TABLE_KEYS = ("label_row", "label_column", "ignore", "roles", "repeats", "blank_labels")
# Those of them that only a wide table can have.
WIDE_KEYS = ("label_column", "roles", "repeats")
PROVENANCE_KEYS = tuple(item.name for item in fields(Provenance))


@dataclass(frozen=True)
class Source:
    """A data set's settings. An address is a str; an empty setting is detected."""

    location: Path | str
    format: str = ""
    layout: str = ""
    encoding: str = ""
    separator: str = ""
    sheet: str = ""
    member: str = ""
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    label_row: int = 0
    # A header, a column's letter, or its number.
    label_column: str = ""
    ignore: tuple[str, ...] = ()
    roles: Mapping[str, Role] = field(default_factory=dict, hash=False)
    repeats: str = ""
    blank_labels: str = ""
    symbols: Mapping[str, str] = field(default_factory=dict, hash=False)
    profile: Path | None = None
    notation: NotationSettings = field(default_factory=NotationSettings, hash=False)
    places: Path | str | None = None
    judgements: Path | None = None
    sha256: str = ""
    title: str = ""
    description: str = ""
    note: str = ""
    license: str = ""
    citation: str = ""
    url: str = ""

    @property
    def reads_spellings(self) -> bool:
        """Whether the settings say that words may be in something other than IPA."""
        return bool(
            self.profile or self.notation.spelling or "transcription" in self.notation.conventions
        )

    @property
    def companions(self) -> tuple[Path, ...]:
        """The local files, other than the word list, that the settings name."""
        named = (self.profile, self.places, self.judgements)
        return tuple(path for path in named if isinstance(path, Path))

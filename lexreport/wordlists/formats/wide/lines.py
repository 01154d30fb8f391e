"""The rows and columns of a wide table."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lexreport.wordlists.formats.common.line_names import Places
from lexreport.wordlists.formats.common.signature import RELATED, LineStats, resemblance
from lexreport.wordlists.reading import Role

# A table is measured on this many of its lines.
SAMPLED_LINES = 15


@dataclass(frozen=True)
class Line:
    """A row or a column, with one cell for each line that crosses it."""

    places: Places
    label: str
    # The row to name in a message: its own, or for a column that of its label.
    row: int
    stats: LineStats
    # Whether it stands above the labels' row, or left of their column.
    is_before_labels: bool = False
    # What a second header row says of it, such as "IPA".
    subheader: str = ""
    role: Role = Role.WORDS
    # Whether the settings give that role.
    is_set: bool = False
    # Whether its words are IPA for certain, as one part of a language's entry.
    is_ipa: bool = False

    @property
    def cells(self) -> Sequence[str]:
        return self.stats.cells


class TablePart(NamedTuple):
    """One header and the rows under it, less the row and the column that hold the labels."""

    corner: str
    label_row: int
    label_column: int
    rows: list[Line]
    columns: list[Line]


def typical_words(lines: Sequence[Sequence[str]]) -> LineStats:
    """Return a sample of a table's words: the ends of its later lines, without codes."""
    later = lines[len(lines) // 3 :]
    ends = (line[len(line) // 2 :][-60:] for line in later[:: len(later) // SAMPLED_LINES + 1])
    cells = [cell for end in ends for cell in end]
    return LineStats([cell for cell in cells if any(map(str.islower, cell)) or not cell.isascii()])


def has_relative(line: LineStats, lines: Sequence[LineStats]) -> bool:
    """Return whether a line's words resemble those of another line, as a related language's do."""
    others = [other for other in lines if other is not line][-2 * SAMPLED_LINES :]
    return any(resemblance(line.cells, other.cells) >= RELATED for other in others)

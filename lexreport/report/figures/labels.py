"""Labels for the points of a scatterplot, placed so that none covers another."""

from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from lexreport.report.figures.svg import FONT_SIZE

# Space is booked in square cells of so many pixels.
_CELL = 3
_HALF_HEIGHT = FONT_SIZE / 2 + 0.5
_DIAGONAL = 0.71
_DIRECTIONS = (
    *((1, 0), (-1, 0), (0, -1), (0, 1)),
    *((x * _DIAGONAL, y * _DIAGONAL) for y in (-1, 1) for x in (1, -1)),
)
_BETWEEN = tuple(
    (x * across, y * down)
    for across, down in ((0.92, 0.38), (0.38, 0.92))
    for x in (1, -1)
    for y in (-1, 1)
)
# The pixels from its point at which an ordinary label may lie, and an important one.
_NEAR = (9, 22)
_FAR = (11, 24, 38, 54, 72, 92, 116, 144)


class LabelRequest(NamedTuple):
    """A label `width` pixels wide, for the point at `x` (a share of the plot's width) and `y`.

    It would rather lie `towards` that direction, across and down.
    """

    x: float
    y: float
    width: float
    important: bool
    towards: tuple[int, int] = (0, 0)


class LabelOffset(NamedTuple):
    """The offset in pixels from a point to its label's anchor.

    `side` is 1 where the text runs to the right of that, -1 to the left, and 0 where it is centred.
    `rise` says the same of down and up.
    """

    dx: float
    dy: float
    side: int
    rise: int

    @property
    def needs_line(self) -> bool:
        return self.dx**2 + self.dy**2 > 15**2

    @property
    def baseline(self) -> float:
        return self.dy + self.rise * _HALF_HEIGHT + 0.35 * FONT_SIZE


@cache
def _candidate_offsets(reaches: tuple[int, ...], towards: tuple[int, int]) -> list[LabelOffset]:
    """Return the offsets to try: the nearest first, and of those the ones most `towards`."""
    directions = sorted(_DIRECTIONS, key=lambda each: -each[0] * towards[0] - each[1] * towards[1])
    return [
        LabelOffset(reach * x, reach * y, round(x), round(y))
        for reach in reaches
        for x, y in (*directions, *(_BETWEEN if reach > _FAR[1] else ()))
    ]


class _Leeway(IntEnum):
    """What a label may do when it finds no better place. It never covers another label."""

    NONE = 0
    COVER_DOTS = 1
    CROSS_LABELS = 2  # with its line


class _Occupancy:
    """The cells that labels and dots take at one width of the plot: a bit mask for each row."""

    def __init__(self, width: float, height: float, dots: Iterable[tuple[float, float]]) -> None:
        self._width, self._height = width, height
        self._labels = [0] * (int(height / _CELL) + 1)
        self._dots = self._labels.copy()
        for x, y in dots:
            bits = 0b111 << max(int(x * width / _CELL) - 1, 0)
            middle = int(y / _CELL)
            for row in range(max(middle - 1, 0), min(middle + 2, len(self._dots))):
                self._dots[row] |= bits

    def free(
        self, label: LabelRequest, offsets: Iterable[LabelOffset], leeway: _Leeway
    ) -> Iterator[LabelOffset]:
        """Yield the offsets at which the label fits, and covers only what `leeway` allows."""
        labels, dots = self._labels, self._labels if leeway else self._dots
        for offset, rows, bits in self._boxes(label, offsets):
            for row in rows:
                if (labels[row] | dots[row]) & bits:
                    break
            else:
                line = () if leeway == _Leeway.CROSS_LABELS else self._leader_cells(label, offset)
                if not any(labels[row] & bit for row, bit in line):
                    yield offset

    def take(self, label: LabelRequest, offset: LabelOffset) -> None:
        """Mark the cells of a label and of its leader line as taken."""
        for _, rows, bits in self._boxes(label, [offset]):
            for row in rows:
                self._labels[row] |= bits
        for row, bit in self._leader_cells(label, offset):
            self._labels[row] |= bit

    def _boxes(
        self, label: LabelRequest, offsets: Iterable[LabelOffset]
    ) -> Iterator[tuple[LabelOffset, range, int]]:
        """Yield each offset that keeps the label in the plot, with the rows and bits it covers."""
        x, y, width = label.x * self._width, label.y, label.width
        rightmost, lowest = self._width - width, self._height - 2 * _HALF_HEIGHT
        for offset in offsets:
            dx, dy, side, rise = offset
            left, top = x + dx + (side - 1) * width / 2, y + dy + (rise - 1) * _HALF_HEIGHT
            if 0 <= left <= rightmost and 0 <= top <= lowest:
                rows = range(int(top / _CELL), int((top + 2 * _HALF_HEIGHT) / _CELL) + 1)
                yield offset, rows, (2 << int((left + width) / _CELL)) - (1 << int(left / _CELL))

    def _leader_cells(self, label: LabelRequest, offset: LabelOffset) -> Iterator[tuple[int, int]]:
        """Yield the row and bit of each cell on the line from a point to its label, if any."""
        if offset.needs_line:
            steps = int(max(abs(offset.dx), abs(offset.dy)) / _CELL)
            x, y = label.x * self._width / _CELL, label.y / _CELL
            across, down = offset.dx / steps / _CELL, offset.dy / steps / _CELL
            # The line begins beyond the point's own marker.
            for step in range(2, steps):
                yield int(y + down * step), 1 << int(x + across * step)


def place_labels(
    labels: Sequence[LabelRequest],
    dots: Sequence[tuple[float, float]],
    widths: Sequence[float],
    height: float,
) -> list[LabelOffset | None]:
    """Return for each label in turn the nearest offset that is free at all `widths`, or None.

    `dots` are the points to keep clear of. Important labels go further afield, and may cover dots
    rather than be left out.
    """
    grids = [_Occupancy(width, height, dots) for width in widths]

    def free(label: LabelRequest) -> LabelOffset | None:
        """Return the label's first offset that is free in every grid, with the least leeway."""
        for leeway in _Leeway if label.important else [_Leeway.NONE]:
            offsets: Iterable[LabelOffset] = _candidate_offsets(
                _FAR if label.important else _NEAR, label.towards
            )
            for grid in grids:
                offsets = grid.free(label, offsets, leeway)
            if offset := next(iter(offsets), None):
                return offset
        return None

    offsets = []
    for label in labels:
        offsets.append(offset := free(label))
        if offset:
            for grid in grids:
                grid.take(label, offset)
    return offsets

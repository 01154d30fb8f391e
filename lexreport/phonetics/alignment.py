"""The edits behind a word distance, for showing to a reader."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from lexreport.phonetics.costs import PAPER_COSTS, TIE, Costs
from lexreport.phonetics.segments import Pronunciation, Segment


class Edit(NamedTuple):
    """One step. A side is empty for a gap and holds two symbols for a swap. `cost` includes w."""

    kind: Literal["match", "substitution", "deletion", "insertion", "swap"]
    first: str
    second: str
    cost: float


class Alignment(NamedTuple):
    consonants: tuple[Edit, ...]
    vowels: tuple[Edit, ...]

    @property
    def distance(self) -> float:
        return sum([edit.cost for edit in self.consonants + self.vowels])


def align(first: Pronunciation, second: Pronunciation, costs: Costs = PAPER_COSTS) -> Alignment:
    """One cheapest way to turn the first word into the second. Its costs add up to d₀."""

    def edits(vowels: bool, scale: float, weight: float) -> tuple[Edit, ...]:
        return _edits(
            [segment for segment in first.segments if segment.is_vowel == vowels],
            [segment for segment in second.segments if segment.is_vowel == vowels],
            scale,
            weight,
        )

    return Alignment(edits(False, costs.a_con, costs.w_con), edits(True, costs.a_vow, costs.w_vow))


@lru_cache(maxsize=32768)
def _rho(first: tuple[float, ...], second: tuple[float, ...]) -> float:
    return sum(abs(a - b) for a, b in zip(first, second, strict=True))


def _edits(
    first: Sequence[Segment], second: Sequence[Segment], scale: float, weight: float
) -> tuple[Edit, ...]:
    rho = [[_rho(a.features, b.features) for b in second] for a in first]

    def can_swap(i: int, j: int) -> bool:
        return i > 1 and j > 1 and not rho[i - 1][j - 2] and not rho[i - 2][j - 1]

    table = [[float(i + j) for j in range(len(second) + 1)] for i in range(len(first) + 1)]
    for i in range(1, len(first) + 1):
        above, row = table[i - 1], table[i]
        for j, difference in enumerate(rho[i - 1], 1):
            row[j] = min(above[j - 1] + scale * difference, above[j] + 1, row[j - 1] + 1)
            if not rho[i - 1][j - 2] and can_swap(i, j):
                row[j] = min(row[j], table[i - 2][j - 2] + 1)

    edits = []
    i, j = len(first), len(second)
    while i or j:
        reached = table[i][j] + TIE
        if i and j and table[i - 1][j - 1] + scale * rho[i - 1][j - 1] <= reached:
            i, j = i - 1, j - 1
            kind: Literal["substitution", "match"] = "substitution" if rho[i][j] else "match"
            edits.append(Edit(kind, first[i].symbol, second[j].symbol, weight * scale * rho[i][j]))
        elif can_swap(i, j) and table[i - 2][j - 2] + 1 <= reached:
            i, j = i - 2, j - 2
            upper, lower = (
                " ".join(s.symbol for s in two) for two in (first[i:][:2], second[j:][:2])
            )
            edits.append(Edit("swap", upper, lower, weight))
        elif i and table[i - 1][j] + 1 <= reached:
            i -= 1
            edits.append(Edit("deletion", first[i].symbol, "", weight))
        else:
            j -= 1
            edits.append(Edit("insertion", "", second[j].symbol, weight))
    return tuple(reversed(edits))

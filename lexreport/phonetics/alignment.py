"""The edits behind a word distance, for showing to a reader."""

from functools import lru_cache
from itertools import count
from typing import Literal, NamedTuple

from lexreport.phonetics.costs import PAPER_COSTS, TIE, Costs
from lexreport.phonetics.segments import Pronunciation, Segment

Kind = Literal["match", "substitution", "deletion", "insertion", "swap"]


class Column(NamedTuple):
    """A sound of either word, or one of each. `cost` includes w.

    Consonants and vowels are aligned apart, so two paired vowels may lie on opposite sides of a
    consonant. Each then has a column of its own, and `partner` is 1 or -1 for whether the other
    comes later or earlier. Of those two columns, and of a swap's two, the earlier bears the cost.
    """

    kind: Kind
    first: str
    second: str
    cost: float
    partner: int = 0


class Alignment(NamedTuple):
    """Two words in columns, whose costs add up to `distance`, the diffusion model's d₀.

    `consonants` and `vowels` are the same edits as the model makes them, no pair being parted.
    """

    columns: tuple[Column, ...]
    distance: float
    consonants: tuple[Column, ...]
    vowels: tuple[Column, ...]


def align(first: Pronunciation, second: Pronunciation, costs: Costs = PAPER_COSTS) -> Alignment:
    """Return one cheapest way to turn the first word into the second, at the model's costs."""
    upper, lower = _strings(first.segments), _strings(second.segments)
    consonants = _edits(upper.consonants, lower.consonants, costs.a_con, costs.w_con)
    vowels = _edits(upper.vowels, lower.vowels, costs.a_vow, costs.w_vow)
    edits = consonants + vowels
    if upper.order == lower.order and len(edits) == len(upper.order):
        columns = tuple([edits[index] for index in upper.order])
    else:
        above = [index for index, edit in enumerate(edits) if edit.first]
        below = [index for index, edit in enumerate(edits) if edit.second]
        above, below = [above[i] for i in upper.order], [below[i] for i in lower.order]
        columns = _weave(edits, above, below, len(consonants))
    return Alignment(columns, sum([edit.cost for edit in edits]), consonants, vowels)


class _Strings(NamedTuple):
    """A word's consonants and vowels. `order` finds each sound among the two, laid end to end."""

    consonants: tuple[Segment, ...]
    vowels: tuple[Segment, ...]
    order: tuple[int, ...]


@lru_cache(maxsize=4096)
def _strings(segments: tuple[Segment, ...]) -> _Strings:
    """Split a word into its consonants and its vowels."""
    consonants = tuple([segment for segment in segments if not segment.is_vowel])
    vowels = tuple([segment for segment in segments if segment.is_vowel])
    counters = count(), count(len(consonants))
    return _Strings(consonants, vowels, tuple([next(counters[s.is_vowel]) for s in segments]))


def _weave(
    edits: tuple[Column, ...], above: list[int], below: list[int], consonants: int
) -> tuple[Column, ...]:
    """Merge the consonants' and vowels' edits into columns along which both words can be read.

    `above` and `below` index `edits` in the order of each word's sounds, and the first `consonants`
    edits are of consonants. Where the orders disagree, a pair of vowels is parted.
    """
    columns = []
    parted = set()
    i = j = 0
    while i < len(above) or j < len(below):
        upper = above[i] if i < len(above) else None
        lower = below[j] if j < len(below) else None
        if upper is not None and (upper == lower or not edits[upper].second):
            columns.append(edits[upper])
            i, j = i + 1, j + (upper == lower)
        elif lower is not None and not edits[lower].first:
            columns.append(edits[lower])
            j += 1
        else:
            # A consonant waits for its partner, and of two vowels the later does.
            waiting = [e for e in (upper, lower) if e is not None and e >= consonants]
            alone = min(waiting)
            edit = edits[alone]
            if alone == upper:
                edit, i = edit._replace(second=""), i + 1
            else:
                edit, j = edit._replace(first=""), j + 1
            later = alone in parted
            columns.append(
                edit._replace(cost=0.0, partner=-1) if later else edit._replace(partner=1)
            )
            parted.add(alone)
    return tuple(columns)


@lru_cache(maxsize=32768)
def _rho(first: tuple[float, ...], second: tuple[float, ...]) -> float:
    """Return ρ, the Manhattan distance between two sounds' features."""
    return sum(abs(a - b) for a, b in zip(first, second, strict=True))


@lru_cache(maxsize=16384)
def _pair(first: Segment, second: Segment, factor: float) -> Column:
    """Return the column of two sounds that face each other, at `factor` times their distance."""
    rho = _rho(first.features, second.features)
    return Column("substitution" if rho else "match", first.symbol, second.symbol, factor * rho)


# The places of an atlas repeat the same few strings of consonants and of vowels.
@lru_cache(maxsize=16384)
def _edits(
    first: tuple[Segment, ...], second: tuple[Segment, ...], scale: float, weight: float
) -> tuple[Column, ...]:
    """Return the cheapest edits between two strings of sounds (Damerau–Levenshtein).

    An insertion, deletion or swap costs `weight`, and a substitution `weight` × `scale` × ρ.
    """
    if len(first) == len(second):
        pairs = tuple([_pair(a, b, weight * scale) for a, b in zip(first, second, strict=True)])
        # Any other edit costs a whole `weight`, so near words need no table.
        if sum([pair.cost for pair in pairs]) < weight:
            return pairs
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
            edits.append(_pair(first[i], second[j], weight * scale))
        elif can_swap(i, j) and table[i - 2][j - 2] + 1 <= reached:
            i, j = i - 2, j - 2
            edits.append(Column("swap", first[i + 1].symbol, second[j + 1].symbol, 0.0))
            edits.append(Column("swap", first[i].symbol, second[j].symbol, weight))
        elif i and table[i - 1][j] + 1 <= reached:
            i -= 1
            edits.append(Column("deletion", first[i].symbol, "", weight))
        else:
            j -= 1
            edits.append(Column("insertion", "", second[j].symbol, weight))
    return tuple(reversed(edits))

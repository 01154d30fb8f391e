"""The sound correspondences in the words that a language shares with a cluster, for a reader."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.correspondences import Steps
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Ints

_EXAMPLES = 3


class Correspondence(NamedTuple):
    """A cluster's sound and what the language has for it. An empty one was added, or lost.

    `share` is of the source sound's occurrences, or of all added sounds. `examples` are numbers of
    pairs of a word and its counterpart.
    """

    source_sound: str
    sound: str
    times: int
    share: float
    examples: tuple[int, ...]


def count_correspondences(
    pairs: Shortlist, steps: Steps, chosen: Ints
) -> tuple[Correspondence, ...]:
    """Return the correspondences in the chosen pairs' alignments, the commonest first.

    A form counts once, and the pairs chosen first give the examples.
    """
    chosen = chosen[np.sort(np.unique(pairs.form[chosen], return_index=True)[1])]
    rank = {pair: place for place, pair in enumerate(chosen.tolist())}
    shown_by: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    totals: Counter[str] = Counter()
    taken = np.flatnonzero(np.isin(steps.pair, chosen))
    columns = (part[taken].tolist() for part in (steps.pair, steps.source_code, steps.code))
    for pair, source_code, code in zip(*columns, strict=True):
        source_sound = pairs.sources.sounds[source_code].symbol
        shown_by[source_sound, pairs.forms.sounds[code].symbol].append(rank[pair])
        totals[source_sound] += 1

    given = pairs.given[chosen].tolist()
    return tuple(
        Correspondence(
            source_sound,
            sound,
            times=len(ranks),
            share=len(ranks) / totals[source_sound],
            examples=tuple(given[rank] for rank in sorted(set(ranks))[:_EXAMPLES]),
        )
        for (source_sound, sound), ranks in sorted(
            shown_by.items(), key=lambda item: (-len(item[1]), item[0])
        )
    )

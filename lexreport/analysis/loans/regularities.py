"""The correspondences in the words that were given to a cluster, counted for a reader."""

from collections import Counter, defaultdict

import numpy as np

from lexreport.analysis.loans.evidence import FEATURES, Evidence
from lexreport.analysis.loans.loan import Correspondence
from lexreport.arrays import Flags, ints

_EXAMPLES = 3


def count_correspondences(
    evidence: Evidence, cluster: int, chosen: Flags
) -> tuple[Correspondence, ...]:
    """The commonest first. `chosen` marks the language's words, of which equal ones count once."""
    pairs, steps = evidence.shortlist, evidence.steps
    rows, fit = np.flatnonzero(chosen), evidence.features[:, cluster, FEATURES.index("fit")]
    if not len(rows):
        return ()
    rows = rows[np.argsort(-fit[rows].round(9), kind="stable")]
    # The best fit first, since that makes the clearest example.
    row_of_pair: dict[int, int] = {}
    forms = set()
    for row in rows.tolist():
        pair = int(evidence.pair[row, cluster])
        if pairs.concept[pair] == pairs.word_concept[row] and pairs.word_form[row] not in forms:
            forms.add(pairs.word_form[row])
            row_of_pair[pair] = row
    shown = {
        pair: (int(pairs.words[row]), int(pairs.source_word[pair]))
        for pair, row in row_of_pair.items()
    }
    rank = {pair: place for place, pair in enumerate(row_of_pair)}

    met: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    totals: Counter[str] = Counter()
    taken = np.flatnonzero(np.isin(steps.pair, ints(list(rank)), kind="table"))
    columns = (part[taken].tolist() for part in (steps.pair, steps.source_code, steps.code))
    for pair, source_code, code in zip(*columns, strict=True):
        source_sound = pairs.sources.sounds[source_code].symbol
        met[source_sound, pairs.forms.sounds[code].symbol].append(pair)
        totals[source_sound] += 1

    def examples(shown_by: list[int]) -> tuple[tuple[int, int], ...]:
        best = sorted(set(shown_by), key=rank.__getitem__)[:_EXAMPLES]
        return tuple(map(shown.__getitem__, best))

    return tuple(
        Correspondence(source, sound, len(its), len(its) / totals[source], examples(its))
        for (source, sound), its in sorted(met.items(), key=lambda item: (-len(item[1]), item[0]))
    )

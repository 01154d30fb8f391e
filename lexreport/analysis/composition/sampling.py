"""The seeded samples that keep the cost of composition linear in words.

They are drawn in the order of languages' names, so the order of a file's rows does not matter.
"""

from math import ceil

import numpy as np

from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Ints, ints

BACKGROUND_WORDS = 48
# For each concept, a larger cluster is represented by this many of its words.
WORDS_COMPARED = 48
_SEED = 4


def draw_samples(study: Study) -> tuple[Flags, list[Ints]]:
    """Return which words represent their cluster, and each concept's background sample.

    That is about BACKGROUND_WORDS reference words of other concepts, as many from each cluster.
    """
    rng, concepts = np.random.default_rng(_SEED), len(study.concepts)
    references = range(study.classified, len(study.members))
    rank = np.zeros(len(study.members), dtype=np.int64)
    by_name = sorted(references, key=lambda member: study.members[member].name)
    rank[by_name] = rng.permutation(len(by_name))
    cell = study.word_concept * len(by_name) + rank[study.word_member]
    # Each draw is of a concept and a language, so that an edit to one word moves no other draw.
    shape = concepts, ceil(BACKGROUND_WORDS / len(study.clusters))
    drawn_concept, drawn_language = rng.integers(concepts, size=shape), rng.random(shape)

    is_compared, drawn = np.zeros(len(cell), dtype=bool), []
    for cluster in range(len(study.clusters)):
        words = np.flatnonzero((study.word_cluster == cluster) & ~study.word_repeats)
        words = words[np.lexsort((study.word_keys[words], cell[words]))]
        concept = study.word_concept[words]
        is_compared[words] = np.arange(len(words)) - concept.searchsorted(concept) < WORDS_COMPARED
        languages = np.sort(rank[study.member_cluster == cluster])
        wanted = drawn_concept * len(by_name) + languages[ints(drawn_language * len(languages))]
        # Where that language has a gap, the next word stands in.
        drawn.append(words[cell[words].searchsorted(wanted) % len(words)])
    samples = enumerate(np.hstack(drawn))
    return is_compared, [words[study.word_concept[words] != own] for own, words in samples]

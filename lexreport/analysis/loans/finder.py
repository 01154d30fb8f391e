"""Scores each classified word by how likely it is shared with a reference cluster."""

import numpy as np

from lexreport.analysis.chance import Chance
from lexreport.analysis.loans.loan import Loan
from lexreport.analysis.nearest import Nearest
from lexreport.analysis.study import Study

# A logistic regression of SaBor's labels on d₀ per segment of the longer word.
_INTERCEPT, _SLOPE, _THRESHOLD = 4.01, -8.74, 0.40


def find_loans(
    study: Study, nearest: Nearest, chance: Chance, *, threads: int = 1
) -> tuple[Loan, ...]:
    """One Loan for each classified word, in the order of `nearest.words`."""
    length = study.coded.length
    longer = np.maximum(length[nearest.words, None], length[nearest.word[:, :-1]])
    scores = 1 / (1 + np.exp(-_INTERCEPT - _SLOPE * nearest.distance[:, :-1] / longer))
    loans = []
    for row, word in enumerate(nearest.words.tolist()):
        cluster = int(scores[row].argmax())
        score = float(scores[row, cluster])
        own = cluster == study.members[study.word_member[word]].own_cluster
        likely = score >= _THRESHOLD
        source = int(nearest.word[row, cluster])
        loans.append(Loan(word, source, score, likely and not own, likely and own))
    return tuple(loans)

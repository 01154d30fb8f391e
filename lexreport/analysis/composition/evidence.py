"""How far each word lies from each reference, measured against words of other concepts.

Each concept is dealt a few *strays*: reference words that mean something else. For two words, u is
their d₀ over their mean d₀ to the strays, so 0 is identity and 1 is chance. Once the strays are
dealt, a concept needs no other's words.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexreport.analysis.cache_keys import key_of
from lexreport.analysis.composition.record import Singles
from lexreport.analysis.composition.sampling import (
    VACANT,
    Panel,
    deal_strays,
    draw_panel,
    references_by_name,
)
from lexreport.analysis.study import Study
from lexreport.arrays import Floats, Ints, ints
from lexreport.config.model import costs_of
from lexreport.phonetics.costs import TIE
from lexreport.phonetics.distance import Metric
from lexreport.runtime.compiling import compiled
from lexreport.runtime.core import SERIAL, Runtime

# u is kept in a byte, as a number of steps, so that an atlas fits in memory.
Steps = NDArray[np.uint8]
STEP, NO_WORD = 1 / 160, 255


class Evidence(NamedTuple):
    """For n members, p concepts, c clusters and the panel's seats.

    steps: (rows, seats), from a word, or from the nearest of some synonyms, to each seat's word.
    word_row: (words,), and cell_row: (n, p), which is −1 where a member has no word.
    own_seat: (n, p), where a member sits, or VACANT.
    rarity: (p, seats + 1), one over the pull of a seat's word on all the panel's, and last their
    mean. To share a rare word tells more than to share a common one.
    stray_pull: (p, c), the mean over the strays of the log of a cluster's mean pull.
    """

    panel: Panel
    steps: Steps
    word_row: Ints
    cell_row: Ints
    own_seat: Ints
    rarity: Singles
    stray_pull: Floats


class _Measured(NamedTuple):
    """One concept's part of the evidence, with its rows counted from 0."""

    steps: Steps
    word_row: Ints
    cell_row: Ints
    own_seat: Ints
    rarity: Singles
    stray_pull: Floats


def gather_evidence(study: Study, runtime: Runtime = SERIAL) -> Evidence:
    """Cost for each concept: its distinct words × those of the panel and the strays."""
    by_name = references_by_name(study)
    strays, panel = deal_strays(study, by_name), draw_panel(study, by_name)
    costs = costs_of(study.experiment.model)
    metric = Metric(study.coded, costs)

    def measure(concept: int) -> _Measured:
        words = np.concatenate([study.words_of(concept), strays[concept]])
        counts = len(strays[concept]), len(study.members)
        seats = panel.seated[concept].tobytes(), panel.bounds.tobytes()
        return runtime.cache.get_or_compute(
            lambda: ("evidence", costs, counts, seats, key_of(study, words)),
            lambda: _measure(study, metric, concept, panel, strays[concept]),
        )

    parts, rows = [], 0
    for part in runtime.map(measure, range(len(study.concepts)), label="composition"):
        cell_row = np.where(part.cell_row < 0, -1, part.cell_row + rows)
        parts.append(part._replace(word_row=part.word_row + rows, cell_row=cell_row))
        rows += len(part.steps)
    return Evidence(
        panel,
        np.concatenate([part.steps for part in parts]),
        np.concatenate([part.word_row for part in parts]),
        np.stack([part.cell_row for part in parts], axis=1),
        np.stack([part.own_seat for part in parts], axis=1),
        np.stack([part.rarity for part in parts]),
        np.stack([part.stray_pull for part in parts]),
    )


def _measure(study: Study, metric: Metric, concept: int, panel: Panel, strays: Ints) -> _Measured:
    words, seated = study.words_of(concept), panel.seated[concept]
    member = study.word_member[words]
    _, first, row = np.unique(study.coded.sequence[words], return_index=True, return_inverse=True)
    seat_of = np.full(len(study.members), VACANT)
    seat_of[seated[seated != VACANT]] = np.flatnonzero(seated != VACANT)
    on_panel = seat_of[member] != VACANT
    target_rows, target = np.unique(row[on_panel], return_inverse=True)
    queries = np.concatenate([words[first], strays])
    distances = metric.pairs(queries, np.concatenate([queries[target_rows], strays]))
    usual = distances[:, len(target_rows) :].mean(axis=1)
    usual[len(first) :] *= len(strays) / (len(strays) - 1)  # a stray is also set against itself
    steps = _steps(distances, usual, target_rows, target, seat_of[member[on_panel]], len(seated))

    steps, stray_steps = np.split(steps, [len(first)])
    steps, cell_row = _with_synonyms(steps, row, member, len(study.members))
    taken = seated != VACANT
    crowding = _pulls(steps[cell_row[seated[taken]]]).sum(axis=0, dtype=np.float64)
    rarity = np.divide(1, crowding, out=np.zeros(len(seated)), where=taken)
    rarity = np.append(rarity, rarity[taken].mean()).astype(np.float32)
    sizes = np.add.reduceat(taken, panel.bounds[:-1])
    stray_pull = np.log(np.add.reduceat(_pulls(stray_steps), panel.bounds[:-1], axis=1) / sizes)
    return _Measured(steps, ints(row), cell_row, seat_of, rarity, stray_pull.mean(axis=0))


@compiled
def _steps(
    distances: Floats, usual: Floats, target_rows: Ints, target: Ints, seat: Ints, seats: int
) -> Steps:
    """(queries, seats). The panel's i-th word is column `target[i]`, and sits at `seat[i]`."""
    steps = np.full((len(distances), seats), NO_WORD, np.uint8)
    to_target, target_usual = np.empty(len(target_rows), np.uint8), usual[target_rows]
    for query in range(len(distances)):
        for column in range(len(target_rows)):
            # Where every distance is 0, TIE makes u 1: a match then tells nothing.
            u = (2 * distances[query, column] + TIE) / (usual[query] + target_usual[column] + TIE)
            to_target[column] = min(u / STEP + 0.5, NO_WORD - 1)
        row = steps[query]
        for word in range(len(target)):
            at = np.uint64(seat[word])
            row[at] = min(row[at], to_target[np.uint64(target[word])])
    return steps


def _with_synonyms(steps: Steps, row: Ints, member: Ints, members: int) -> tuple[Steps, Ints]:
    """`steps` with a further row for each member that has synonyms, and every member's row."""
    cell_row = np.full(members, -1)
    cell_row[member] = row
    several = np.bincount(member)[member] > 1
    owners, starts = np.unique(member[several], return_index=True)
    cell_row[owners] = len(steps) + np.arange(len(owners))
    return np.vstack([steps, np.minimum.reduceat(steps[row[several]], starts)]), cell_row


@compiled
def pull_at(steps: np.uint8) -> np.float32:
    """How strongly a reference word draws a word so many steps away: (1 + 4u)⁻⁵."""
    root = np.float32(1) + np.float32(4 * STEP) * np.float32(steps)
    return np.float32(steps != NO_WORD) / (root * root * root * root * root)


@compiled
def _pulls(steps: Steps) -> Singles:
    pulls = np.empty(steps.shape, np.float32)
    for row in range(len(steps)):
        for seat in range(steps.shape[1]):
            pulls[row, seat] = pull_at(steps[row, seat])
    return pulls

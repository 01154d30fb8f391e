"""Everything computed for one experiment."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import Literal, NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from lexreport.analysis.chance import Chance, measure_chance
from lexreport.analysis.composition.estimate import compose
from lexreport.analysis.composition.record import Composition
from lexreport.analysis.coordinates import Coordinates, locate
from lexreport.analysis.intervals import Intervals, bootstrap
from lexreport.analysis.loans.evidence import Evidence
from lexreport.analysis.loans.finder import find_loans, study_evidence
from lexreport.analysis.loans.kinship import find_kin
from lexreport.analysis.loans.loan import Loans
from lexreport.analysis.nearest import Nearest, find_nearest
from lexreport.analysis.projection import Projection, project_languages
from lexreport.analysis.replication import Replication, replicate
from lexreport.analysis.scale import Scale, at_scale, scale_of
from lexreport.analysis.study import Study
from lexreport.arrays import Floats
from lexreport.background import IsBusy, side_by_side
from lexreport.config.model import costs_of
from lexreport.phonetics.costs import TIE
from lexreport.runtime.cache import NO_MEMO, Memo
from lexreport.runtime.core import ONE_THREAD, Threads, never
from lexreport.runtime.progress import Progress, no_progress

RECOMMENDED_K = (0.5, 0.8)


class Placement(NamedTuple):
    """A reference language classified against the rest. `predicted` is None where it cannot be."""

    member: int
    predicted: int | None
    own_similarity: float
    outcome: Literal["right", "wrong", "untestable"]


class GroupShares(NamedTuple):
    member: int
    group: str
    concepts: int
    shares: Floats


@dataclass(frozen=True, eq=False)
class Result:
    """In `study`, every K is the number that was used."""

    study: Study
    scale: Scale
    coordinates: Coordinates
    composition: Composition
    nearest: Nearest
    chance: Chance
    intervals: Intervals
    projection: Projection
    loans: Loans
    replications: tuple[Replication, ...]
    placements: tuple[Placement, ...]
    groups: tuple[GroupShares, ...]

    def matched_shares(self, member: int) -> Floats:
        """A distribution to which only matched concepts add; the rest of 1 has no counterpart."""
        matched = self.coordinates.by_concept[member, self.chance.matched[member, :, -1]]
        return np.asarray(matched.sum(axis=0) / self.coordinates.present[member].sum())


class _Diffused(NamedTuple):
    """The paper's model, and what follows from its coordinates."""

    coordinates: Coordinates
    intervals: Intervals
    projection: Projection


class _Origins(NamedTuple):
    composition: Composition
    loans: Loans


def analyse(
    study: Study,
    *,
    threads: Threads = ONE_THREAD,
    memo: Memo = NO_MEMO,
    progress: Progress = no_progress,
) -> Result:
    scale = scale_of(study, study.experiment.model, memo)
    study = at_scale(study, scale)
    # The cores go to whole concepts. BLAS would compete for them, and sum in another order.
    with _libraries().limit(limits=1):
        costs = costs_of(study.experiment.model)
        nearest = find_nearest(study, costs, memo)
        chance = measure_chance(
            study, costs, nearest, threads=threads, memo=memo, progress=progress
        )
        begun = None
        if threads.assistant and study.classified:
            begun = study_evidence(
                study, find_kin(study, chance), threads._replace(concepts=1), memo
            )
        diffuse = partial(_diffuse, study, scale, threads, memo)
        trace = partial(_trace_origins, study, chance, begun, threads, memo)
        if threads.concepts == 1:
            diffused, origins = diffuse(never, progress), trace(never, progress)
        else:
            # Each has stretches that take only one core. A fork would lose what the memo keeps.
            diffused, origins = side_by_side(diffuse, trace, progress, may_fork=not memo.keeps)
        coordinates = diffused.coordinates
        return Result(
            study=study,
            scale=scale,
            **diffused._asdict(),
            **origins._asdict(),
            nearest=nearest,
            chance=chance,
            replications=replicate(study, coordinates, nearest, chance),
            placements=_placements(study, coordinates) if study.experiment.leave_one_out else (),
            groups=_groups(study, coordinates),
        )


@cache
def _libraries() -> ThreadpoolController:
    """Finding them takes as long as a small experiment's analysis."""
    return ThreadpoolController()


def _diffuse(
    study: Study, scale: Scale, threads: Threads, memo: Memo, is_busy: IsBusy, progress: Progress
) -> _Diffused:
    """It keeps to one core while the other work `is_busy`."""
    coordinates = locate(
        study,
        study.experiment.model,
        sweep=scale.sweep if len(study.clusters) > 1 else (),
        leave_one_out=study.experiment.leave_one_out,
        threads=threads.concepts,
        alone_while=is_busy,
        memo=memo,
        progress=progress,
    )
    intervals = bootstrap(coordinates, 1 if is_busy() else threads.languages, memo)
    return _Diffused(coordinates, intervals, project_languages(coordinates))


def _trace_origins(
    study: Study,
    chance: Chance,
    begun: Iterator[Evidence] | None,
    threads: Threads,
    memo: Memo,
    is_busy: IsBusy,
    progress: Progress,
) -> _Origins:
    """It leaves a core to the other work, if that `is_busy`."""
    composition = compose(study, threads=threads.concepts - is_busy(), memo=memo, progress=progress)
    # A concept's shortlist is a run of short numpy calls, which threads only slow down.
    spare = Threads(concepts=1, languages=threads.languages - is_busy())
    return _Origins(composition, find_loans(study, chance, composition.shares, spare, memo, begun))


def leader(shares: Floats) -> int:
    """The cluster with the largest share; the first configured, in a tie."""
    return int((shares >= shares.max() - TIE).argmax())


def _placements(study: Study, coordinates: Coordinates) -> tuple[Placement, ...]:
    placements = []
    for member in range(study.classified, len(study.members)):
        shares, own = coordinates.left_out[member], study.members[member].cluster
        if np.isnan(shares[0]):
            placements.append(Placement(member, None, np.nan, "untestable"))
        else:
            predicted = leader(shares)
            placements.append(
                Placement(member, predicted, shares[own], "right" if predicted == own else "wrong")
            )
    return tuple(placements)


def _groups(study: Study, coordinates: Coordinates) -> tuple[GroupShares, ...]:
    if not any(concept.group for concept in study.concepts):
        return ()
    names = np.array([concept.group or "(no group)" for concept in study.concepts])
    groups = []
    for member in range(study.classified):
        for name in sorted(set(names.tolist())):
            rows = coordinates.by_concept[member, (names == name) & coordinates.present[member]]
            if len(rows):
                groups.append(GroupShares(member, name, len(rows), rows.mean(axis=0)))
    return tuple(groups)

"""Everything computed for one experiment."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from lexreport.analysis.chance import Chance, measure_chance
from lexreport.analysis.composition.record import Composition
from lexreport.analysis.coordinates import Coordinates, solve_diffusion
from lexreport.analysis.intervals import Intervals, bootstrap
from lexreport.analysis.nearest import Nearest, find_nearest
from lexreport.analysis.origins.record import Origins
from lexreport.analysis.origins.tracing import trace_origins
from lexreport.analysis.projection import PrincipalComponents, project_languages
from lexreport.analysis.replication import Replication, replicate
from lexreport.analysis.scale import Scale, at_scale, scale_of
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Floats
from lexreport.config.model import costs_of
from lexreport.phonetics.costs import TIE
from lexreport.runtime.core import SERIAL, Runtime, single_threaded_blas

RECOMMENDED_K = (0.5, 0.8)


class Placement(NamedTuple):
    """A reference language classified against the rest. `predicted` is None where it cannot be."""

    member: int
    predicted: int | None
    own_similarity: float
    outcome: Literal["right", "wrong", "untestable"]


class GroupShares(NamedTuple):
    """A classified language's similarity to each cluster, over one group of concepts."""

    member: int
    group: str
    concepts: int
    shares: Floats


@dataclass(frozen=True, eq=False)
class Result:
    """One experiment's figures. In `study`, every K is the number that was used."""

    study: Study
    scale: Scale
    coordinates: Coordinates
    composition: Composition
    nearest: Nearest
    chance: Chance
    intervals: Intervals
    projection: PrincipalComponents
    origins: Origins
    replications: tuple[Replication, ...]
    placements: tuple[Placement, ...]
    groups: tuple[GroupShares, ...]

    def similarity_from(self, member: int, concepts: Flags) -> Floats:
        """Return the part of a language's similarities that comes from some of its own concepts."""
        by_concept = self.coordinates.by_concept[member, self.coordinates.present[member]]
        return np.asarray(by_concept[concepts].sum(axis=0) / len(by_concept))

    def counterpart_similarity(self, member: int) -> Floats:
        """Return the part of a language's similarities from concepts that have a counterpart."""
        return self.similarity_from(member, self.origins.languages[member].matched.sum(axis=1) > 0)


def analyse(study: Study, runtime: Runtime = SERIAL) -> Result:
    """Run an experiment: the paper's model first, and then each addition."""
    scale = scale_of(study, study.experiment.model, runtime)
    study = at_scale(study, scale)
    model, leave_one_out = study.experiment.model, study.experiment.leave_one_out
    sweep = scale.sweep if len(study.clusters) > 1 else ()
    with single_threaded_blas():
        coordinates = solve_diffusion(
            study, model, runtime, sweep=sweep, leave_one_out=leave_one_out
        )
        projection = project_languages(coordinates)
        nearest = find_nearest(study, costs_of(model), runtime)
        intervals = bootstrap(coordinates, runtime)
        chance = measure_chance(study, costs_of(model), nearest, runtime)
        origins, composition = trace_origins(study, nearest, chance, runtime)
        replications = replicate(study, coordinates, nearest, chance)
    return Result(
        study=study,
        scale=scale,
        coordinates=coordinates,
        projection=projection,
        nearest=nearest,
        intervals=intervals,
        chance=chance,
        composition=composition,
        origins=origins,
        replications=replications,
        placements=_placements(study, coordinates) if leave_one_out else (),
        groups=_groups(study, coordinates),
    )


def leader(shares: Floats) -> int:
    """Return the cluster with the largest share; the first configured, in a tie."""
    return int((shares >= shares.max() - TIE).argmax())


def _placements(study: Study, coordinates: Coordinates) -> tuple[Placement, ...]:
    """Return where each reference language lands when it is left out of its cluster."""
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
    """Return each classified language's similarities by group of concepts, if there are groups."""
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

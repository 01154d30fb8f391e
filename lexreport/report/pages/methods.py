"""What a paper must say about how an experiment was run. parts/methods.html words it."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.chance import LEVEL, PERMUTATIONS
from lexreport.analysis.intervals import RESAMPLES
from lexreport.analysis.result import Result
from lexreport.config.model import Model
from lexreport.wordlists.model import Provenance


class Methods(NamedTuple):
    """The facts of the methods paragraph.

    `clusters` are names with their numbers of languages. `generated` counts words.
    """

    provenance: Provenance
    classified: list[str]
    clusters: list[tuple[str, int]]
    concepts: int
    left_out: int
    words: int
    generated: int
    engines: list[str]
    survey: str
    model: Model
    chosen_K: bool
    composition: bool
    validated: bool
    # Zero where there was no test against chance.
    permutations: int
    resamples: int = RESAMPLES
    level: float = LEVEL


def methods(result: Result) -> Methods:
    """Return the facts that the methods paragraph states about an experiment."""
    study = result.study
    sizes = np.bincount(study.member_cluster[study.classified :])
    generations = study.wordlist.reading.notation.generated
    used = filter(None, [generations.get(member.language.id) for member in study.members])
    return Methods(
        provenance=study.wordlist.provenance,
        classified=[member.name for member in study.members[: study.classified]],
        clusters=list(zip(study.clusters, sizes.tolist(), strict=True)),
        concepts=len(study.concepts),
        left_out=len(study.left_out),
        words=len(study.words),
        generated=int(study.words.generated.where().sum()),
        engines=sorted({f"{each.engine} {each.version}" for each in used}),
        survey=study.experiment.clusters_from,
        model=study.experiment.model,
        chosen_K=result.scale.chosen,
        composition=any(map(result.composition.known, range(len(study.members)))),
        validated=bool(result.placements) and len(study.clusters) > 1,
        permutations=PERMUTATIONS if study.classified and result.chance.testable else 0,
    )

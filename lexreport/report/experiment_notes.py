"""What holds for a whole experiment, in words: its limits, its K and how its references fare."""

from collections.abc import Sequence
from itertools import groupby

from lexreport.analysis.composition.record import MIN_CONCEPTS
from lexreport.analysis.result import Result, leader
from lexreport.report.wording import joined

# A reference language is called mixed where its own cluster has under this share.
_MOSTLY = 2 / 3
# Another cluster is said to lead in a reference language only from this share.
_LEAST_LEAD = 0.1
_NAMES_LISTED = 4


def composition_note(result: Result) -> str:
    """Return what limits the shares of a whole experiment; empty if nothing does."""
    study = result.study
    if len(study.concepts) < MIN_CONCEPTS:
        return f"Shares need at least {MIN_CONCEPTS} concepts, so this experiment has none."
    flags = zip(study.clusters, result.composition.calibrated, strict=True)
    alone = [name for name, calibrated in flags if not calibrated]
    if not alone:
        return ""
    return (
        f"{_some(alone)} {'have' if alone[1:] else 'has'} no second language to show how much "
        f"words vary, so {'their shares count' if alone[1:] else 'its share counts'} only the "
        "counterparts that can be seen, and may be too low."
    )


def references_summary(result: Result) -> str:
    """Return how well the clusters hold together, naming the least typical references first."""
    study, composition = result.study, result.composition
    tested = [m for m in range(study.classified, len(study.members)) if composition.known(m)]
    if not tested:
        return ""
    own = {m: composition.shares[m, study.members[m].cluster] for m in tested}
    mixed, elsewhere = [], []
    for member in sorted(tested, key=own.__getitem__):
        name, cluster = study.members[member].name, study.members[member].cluster
        first = leader(composition.shares[member, :-1])
        if first != cluster and composition.shares[member, first] >= _LEAST_LEAD:
            elsewhere.append(f"{name} ({study.clusters[first]}, not {study.clusters[cluster]})")
        elif own[member] < _MOSTLY:
            mixed.append(f"{name} ({own[member]:.0%})")
    typical = len(tested) - len(mixed) - len(elsewhere)
    count = "all" if typical == len(tested) else f"{typical} of"
    sentences = [
        f"With each left out in turn, its own cluster accounts for two thirds or more of the "
        f"concepts in {count} {len(tested)} reference languages.",
        f"It accounts for less in {_some(mixed)}." if mixed else "",
        f"Another cluster leads in {_some(elsewhere)}." if elsewhere else "",
    ]
    return " ".join(filter(None, sentences))


def _some(names: Sequence[str]) -> str:
    """Return the names as in a sentence, or the first few and how many more."""
    if len(names) <= _NAMES_LISTED + 1:
        return joined(names)
    return joined([*names[:_NAMES_LISTED], f"{len(names) - _NAMES_LISTED} more"])


def scale_note(result: Result) -> str:
    """Return a note that K was chosen, or that it is too small for these words; else nothing."""
    scale = result.scale
    if scale.flat:
        return (
            f"The similarity bars are flat because these clusters' words are all close: at "
            f'K = {scale.K:g} nearly every word attracts every other. Set K = "auto" under [model] '
            "to spread them. The shares do not depend on K."
        )
    if scale.chosen and len(result.study.clusters) > 1:
        return (
            f"K = {scale.K:g} was chosen from the reference languages, whose words lie on average "
            f"{scale.gap:.2f} from the nearest in another cluster. Similarities at different K "
            "cannot be compared."
        )
    return ""


def lead_change(result: Result, member: int) -> str:
    """Return where the most similar cluster changes with K; empty if it never does."""
    leaders = [result.study.clusters[leader(bars)] for bars in result.coordinates.swept[member]]
    stretches = []
    for cluster, steps in groupby(range(len(leaders)), key=leaders.__getitem__):
        first, *rest = (result.scale.sweep[step] for step in steps)
        stretches.append(f"{cluster} at K = {first}" + (f" to {rest[-1]}" if rest else ""))
    if len(stretches) < 2:
        return ""
    return f"For {result.study.members[member].name} the lead changes: {', then '.join(stretches)}."


def validation_summary(result: Result) -> str:
    """Return how many reference languages land in their own cluster when left out."""
    outcomes = [placement.outcome for placement in result.placements]
    right, untestable = outcomes.count("right"), outcomes.count("untestable")
    summary = (
        f"Classified against the rest, {right} of {len(outcomes) - untestable} reference languages "
        "land in their own cluster."
    )
    if untestable == len(outcomes):
        return "No reference language can be tested, since each is alone in its cluster."
    return summary + (f" {untestable} more cannot be tested." if untestable else "")

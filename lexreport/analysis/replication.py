"""What a source reported, set beside what was computed."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexreport.analysis.chance import Chance, measure_chance
from lexreport.analysis.coordinates import Coordinates, solve_diffusion
from lexreport.analysis.nearest import Nearest, find_nearest
from lexreport.analysis.study import Study
from lexreport.arrays import Floats
from lexreport.config.model import costs_of
from lexreport.config.settings import Claim
from lexreport.phonetics.costs import TIE


class Comparison(NamedTuple):
    """What a source says and what we find, in words. `agrees` is None if nothing can be tested."""

    reported: str
    computed: str
    agrees: bool | None


@dataclass(frozen=True)
class Replication:
    claim: Claim
    comparisons: tuple[Comparison, ...]

    @property
    def agrees(self) -> bool | None:
        verdicts = [each.agrees for each in self.comparisons if each.agrees is not None]
        return all(verdicts) if verdicts else None


def replicate(
    study: Study, coordinates: Coordinates, nearest: Nearest, chance: Chance
) -> tuple[Replication, ...]:
    """Return each reported result beside ours. A claim about another model is computed afresh."""
    overall = {study.experiment.model: coordinates.overall}
    closeness = {costs_of(study.experiment.model): (nearest, chance)}
    replications = []
    for claim in study.experiment.claims:
        if claim.model not in overall:
            overall[claim.model] = solve_diffusion(study, claim.model).overall
        if (costs := costs_of(claim.model)) not in closeness:
            found = find_nearest(study, costs)
            closeness[costs] = found, measure_chance(study, costs, found)
        own = overall[claim.model][study.member_named(claim.language)]
        shares = dict(zip(study.clusters, own.tolist(), strict=True))
        comparisons = (
            *_compare_shares(claim, shares),
            *_compare_evenness(claim, study, overall[claim.model]),
            *_compare_closeness(claim, study, *closeness[costs]),
        )
        untested = Comparison("", _listed(_ranked(shares)), None)
        replications.append(Replication(claim, comparisons or (untested,)))
    return tuple(replications)


def _ranked(shares: dict[str, float]) -> dict[str, float]:
    """Return the shares from the largest down."""
    return dict(sorted(shares.items(), key=lambda item: -item[1]))


def _listed(shares: dict[str, float], style: str = ".3f") -> str:
    """Return shares as text, such as "Slavic 0.790, Romance 0.080"."""
    return ", ".join(f"{name} {share:{style}}" for name, share in shares.items())


def _compare_shares(claim: Claim, shares: dict[str, float]) -> list[Comparison]:
    """Compare a claim's values, ranking, ties and lead with a language's similarities."""
    comparisons = []
    ranked = _ranked(shares)
    if claim.values:
        computed = {name: shares[name] for name in claim.values}
        miss = max(abs(computed[name] - value) for name, value in claim.values.items())
        comparisons.append(
            Comparison(
                f"{_listed(dict(claim.values), 'g')} (allowing {claim.tolerance:g})",
                f"{_listed(computed)} (off by up to {miss:.3f})",
                miss <= claim.tolerance + TIE,
            )
        )
    if claim.ranking:
        order = iter(ranked)
        found = [{next(order, "") for _ in tier} == set(tier) for tier in claim.ranking]
        reported = " > ".join(" and ".join(tier) for tier in claim.ranking)
        rest = " > the rest" if next(order, "") else ""
        comparisons.append(Comparison(reported + rest, _listed(ranked), all(found)))
    if claim.about_equal:
        level = {name: shares[name] for name in claim.about_equal}
        comparisons.append(
            Comparison(
                f"{' ≈ '.join(level)} (allowing {claim.tolerance:g})",
                _listed(level),
                max(level.values()) - min(level.values()) <= claim.tolerance + TIE,
            )
        )
    if claim.lead_factor is not None:
        first, second, *_ = [*ranked.values(), 0.0]
        comparisons.append(
            Comparison(
                f"the first cluster over {claim.lead_factor:g} times the second",
                f"{first:.3f} against {second:.3f}",
                first > claim.lead_factor * second,
            )
        )
    return comparisons


def _compare_evenness(claim: Claim, study: Study, overall: Floats) -> list[Comparison]:
    """Test the claim that a language's largest similarity is below those of some others."""
    if not claim.more_even_than:
        return []
    names = (claim.language, *claim.more_even_than)
    largest = {name: float(overall[study.member_named(name)].max()) for name in names}
    rival = min(claim.more_even_than, key=largest.__getitem__)
    return [
        Comparison(
            f"largest similarity below that of {', '.join(claim.more_even_than)}",
            f"{largest[claim.language]:.3f}; their lowest is {largest[rival]:.3f} ({rival})",
            largest[claim.language] < largest[rival],
        )
    ]


def _compare_closeness(
    claim: Claim, study: Study, nearest: Nearest, chance: Chance
) -> list[Comparison]:
    """Test a claim's bounds on the median NMWD, and whether the language is above chance."""

    def median(language: str) -> float:
        return float(np.nanmedian(nearest.concept_nmwd[study.member_named(language)]))

    bounds = []
    if claim.median_nmwd_below is not None:
        bounds.append((f"below {claim.median_nmwd_below:g}", -np.inf, claim.median_nmwd_below))
    if claim.median_nmwd_above is not None:
        bounds.append((f"above {claim.median_nmwd_above:g}", claim.median_nmwd_above, np.inf))
    for other in claim.closer_than:
        bounds.append((f"below that of {other} ({median(other):.3f})", -np.inf, median(other)))
    for other in claim.further_than:
        bounds.append((f"above that of {other} ({median(other):.3f})", median(other), np.inf))
    comparisons = [
        Comparison(
            f"median NMWD {wording}",
            f"median NMWD {median(claim.language):.3f}",
            low < median(claim.language) < high,
        )
        for wording, low, high in bounds
    ]
    if claim.above_chance is not None:
        verdict = chance.verdict(study.member_named(claim.language))
        agrees = (verdict == "above chance") == claim.above_chance
        reported = "above chance" if claim.above_chance else "not above chance"
        comparisons.append(Comparison(reported, verdict, agrees if chance.testable else None))
    return comparisons

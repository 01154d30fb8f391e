"""Results in words. They speak of resemblance, never of kinship."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from lexreport.analysis.chance import MIN_CONCEPTS
from lexreport.analysis.result import SWEEP, Result, leader

# However small p is, the bars mean little where under this share of the concepts match.
_LITTLE = 0.25


def joined(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def p_text(p: float) -> str:
    return f"{p:.2f}" if p >= 0.1 else f"{p:.3f}" if p >= 0.01 else f"{p:.4f}"


def finding(result: Result, member: int) -> str:
    """What a reader should take from one classified language's bars."""
    study, chance = result.study, result.chance
    name = study.members[member].name
    shares = result.coordinates.overall[member]
    first = leader(shares)
    several = len(study.clusters) > 1
    lead = f"{study.clusters[first]} ({shares[first]:.2f})" if several else study.clusters[0]

    if not chance.testable:
        opening = f"{name} lies closest to {lead}." if several else f"{name} is set against {lead}."
        caveat = f"With under {MIN_CONCEPTS} concepts there is no test against chance."
        return " ".join(filter(None, [opening, _tie(result, member), caveat]))

    columns = range(len(study.clusters))
    above = [study.clusters[k] for k in columns if chance.verdict(member, k) == "above chance"]
    overall = chance.verdict(member)
    matched = f"{chance.share[member, -1]:.0%} of its concepts have a counterpart"

    def p_of(column: int) -> str:
        return f"p = {p_text(chance.p_value[member, column])}"

    significant = bool(above) or overall == "above chance"
    if not significant or (several and chance.share[member, -1] < _LITTLE):
        if above:
            verdict = f"Slight as it is, the resemblance to {joined(above)} is above chance."
        elif significant:
            verdict = f"Slight as it is, the resemblance is above chance ({p_of(-1)})."
        elif overall == "borderline":
            tests = f", one of {chance.tests} tests" if chance.tests > 1 else ""
            verdict = f"Its closeness is borderline ({p_of(-1)}{tests}) and may well be chance."
        else:
            verdict = f"Its closeness is not clearly above chance ({p_of(-1)})."
        return (
            f"{name} resembles {'these clusters' if several else lead} little: {matched}"
            f"{', so its bars say little' if several else ''}. {verdict}"
        )
    if not several:
        return f"{name} resembles {lead} more than chance would ({p_of(-1)}); {matched}."

    if study.clusters[first] in above:
        opening = f"{name} most resembles {lead}, above chance ({p_of(first)}); {matched}."
        above.remove(study.clusters[first])
        others = _also_above(above, len(study.clusters) - 1)
    else:
        opening = f"{name} lies closest to {lead}, but not clearly above chance; {matched}."
        others = (
            f"Its resemblance to {joined(above)} is above chance."
            if above
            else f"Only all clusters taken together are above chance ({p_of(-1)})."
        )
    return " ".join(filter(None, [opening, others, _tie(result, member)]))


def _also_above(names: Sequence[str], others: int) -> str:
    if len(names) > 4:
        count = "All" if len(names) == others else f"{len(names)} of"
        return f"{count} the other clusters are above chance too."
    return f"{joined(names)} {'are' if names[1:] else 'is'} above chance too." if names else ""


def _tie(result: Result, member: int) -> str:
    if not result.intervals.top_two_tied[member]:
        return ""
    top = np.argsort(-result.coordinates.overall[member].round(9), kind="stable")[:2]
    return f"The top two, {joined([result.study.clusters[k] for k in top])}, cannot be told apart."


def lead_change(result: Result, member: int) -> str:
    """Where the leading cluster changes with K; empty if it never does."""
    leaders = [result.study.clusters[leader(shares)] for shares in result.coordinates.swept[member]]
    stretches = []
    for cluster, steps in groupby(range(len(leaders)), key=leaders.__getitem__):
        first, *rest = (SWEEP[step] for step in steps)
        stretches.append(f"{cluster} at K = {first}" + (f" to {rest[-1]}" if rest else ""))
    if len(stretches) < 2:
        return ""
    return f"For {result.study.members[member].name} the lead changes: {', then '.join(stretches)}."


def validation_summary(result: Result) -> str:
    outcomes = [placement.outcome for placement in result.placements]
    right, untestable = outcomes.count("right"), outcomes.count("untestable")
    summary = (
        f"Classified against the rest, {right} of {len(outcomes) - untestable} reference languages "
        "land in their own cluster."
    )
    if untestable == len(outcomes):
        return "No reference language can be tested, since each is alone in its cluster."
    return summary + (f" {untestable} more cannot be tested." if untestable else "")

"""The paper's result for one classified language in words, and when its bars mislead."""

import numpy as np

from lexreport.analysis.result import Result, leader
from lexreport.report.findings import resembled_clusters

# With counterparts for fewer of its concepts than this, the bars are mostly made of the rest.
_FEW_MATCHES = 0.25


def similarity_finding(result: Result, member: int) -> str:
    """Return a sentence that names the language's two longest bars, or its median NMWD."""
    study, bars = result.study, result.coordinates.overall[member]
    name = study.members[member].name
    if len(study.clusters) == 1:
        median = np.nanmedian(result.nearest.concept_nmwd[member])
        return f"The median NMWD from {name} to {study.clusters[0]} is {median:.2f}."
    first = leader(bars)
    second = leader(np.where(np.arange(len(bars)) == first, -1, bars))
    top, rival = (f"{study.clusters[k]} ({bars[k]:.2f})" for k in (first, second))
    if result.intervals.top_two_tied[member]:
        return f"The similarity of {name} is highest to {top}, but not clearly above {rival}."
    return f"The similarity of {name} is highest to {top}, followed by {rival}."


def similarity_caveat(result: Result, member: int) -> str:
    """Return one sentence if the language's bars would mislead a reader, and otherwise ""."""
    clusters, chance = result.study.clusters, result.chance
    if len(clusters) == 1 or np.isnan(chance.p_value[member, -1]):
        return ""
    if not resembled_clusters(result, member) and chance.verdict(member) != "above chance":
        return (
            "Its words match no cluster clearly beyond chance, so these bars show no resemblance."
        )
    matched = result.origins.languages[member].matched
    by_cluster, in_any = matched.sum(axis=0).tolist(), int(matched.any(axis=1).sum())
    longest, best = leader(result.coordinates.overall[member]), int(np.argmax(by_cluster))
    # A lead within one standard error, by McNemar's test, is no disagreement.
    discordant = np.sum(matched[:, best] != matched[:, longest])
    if by_cluster[best] - by_cluster[longest] > np.sqrt(discordant):
        return (
            f"The longest bar is {clusters[longest]}, but more concepts have a counterpart in "
            f"{clusters[best]} ({by_cluster[best]} against {by_cluster[longest]})."
        )
    if in_any < _FEW_MATCHES * chance.concepts[member]:
        return (
            f"Only {in_any:,} of its {len(matched):,} concepts {'has' if in_any == 1 else 'have'} "
            "a counterpart, so these bars mostly rest on words that match nothing."
        )
    if result.scale.flat:
        return "The clusters are too alike for this K, so these bars understate their differences."
    return ""

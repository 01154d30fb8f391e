"""One language's result in words, which speak of resemblance, never of kinship.

Counts of concepts come first. A *share* is always of concepts, and in per cent. The paper's bars
are called *similarity*.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis import chance
from lexreport.analysis.composition.record import MIN_CONCEPTS, Pooled
from lexreport.analysis.origins.record import LanguageOrigins, Tally
from lexreport.analysis.result import Result, leader
from lexreport.report.wording import joined, p_text

# A share whose interval reaches zero is mentioned from this size, as a possibility.
_WORTH_A_MENTION = 0.1
# The allowance in a share for words without a counterpart is stated from this size.
_MUCH_INFERRED = 0.05


class _Part(NamedTuple):
    """A cluster, or several that cannot be told apart, and its share in one language.

    `is_floor` marks a cluster of one language, whose share counts only what can be seen.
    """

    clusters: tuple[int, ...]
    names: list[str]
    share: float
    low: float
    high: float
    is_floor: bool

    @property
    def subject(self) -> str:
        return joined(self.names) + (" together" if self.names[1:] else "")

    @property
    def is_clear(self) -> bool:
        """Whether the interval, as it is printed, stays above zero."""
        return self.low > 0.005

    def amount(self, of: str = "") -> str:
        """Return the share in words. With `of`, the whole is named and the interval explained."""
        span = f"{100 * self.low:.0f}–{self.high:.0%}"
        if self.is_floor and self.is_clear:
            return " ".join(
                filter(None, [f"at least {self.low:.0%}", of, f"({self.share:.0%} as seen)"])
            )
        if of:
            return f"an estimated {self.share:.0%} {of} (95% interval {span})"
        return f"{self.share:.0%} ({span})"


def finding(result: Result, member: int) -> str:
    """Return what a reader should take from one language's counterparts and shares."""
    study, name = result.study, result.study.members[member].name
    if not result.composition.known(member):
        return _without_composition(result, member)
    parts = _parts(result, member)
    if member >= study.classified:
        own = study.clusters[study.members[member].cluster]
        concepts = f"of its {result.composition.concepts[member]:,} concepts"
        if shares := _shares(result, member, parts, name, concepts):
            return f"With {name} left out of {own}: {shares}"
        return f"Left out of {own}, {name} has hardly a word that goes with any cluster."

    resembled = resembled_clusters(result, member)
    parts = [part for part in parts if not set(part.clusters).isdisjoint(resembled)]
    sentences = (
        _counts(name, study.clusters, result.origins.languages[member]),
        _shares(result, member, parts, "It", "of its concepts"),
        _against_chance(result, member, resembled),
    )
    return " ".join(filter(None, sentences))


def resembled_clusters(result: Result, member: int) -> list[int]:
    """Return the clusters where a classified language has more counterparts than chance gives."""
    language = result.origins.languages[member]
    return [k for k in range(len(language.contacts)) if language.tally(k).is_beyond_chance]


def _counts(name: str, clusters: Sequence[str], language: LanguageOrigins) -> str:
    """Return how many concepts have a counterpart in each cluster alone, in several and in none."""
    total, anywhere = len(language.matched), language.tally_anywhere()
    where = f"in {clusters[0]}" if len(clusters) == 1 else "in some cluster"
    if not anywhere.found:
        where = where.replace("in some", "in any", len(clusters) > 1)
        return f"For {name}, none of its {total:,} concepts has a counterpart {where}."
    alone = {cluster: language.tally(k, alone=True) for k, cluster in enumerate(clusters)}
    told = [cluster for cluster in clusters if alone[cluster].is_beyond_chance and clusters[1:]]
    told.sort(key=lambda cluster: -alone[cluster].found)
    first, where = (alone[told[0]], f"in {told[0]} alone") if told else (anywhere, where)
    sentence = (
        f"For {name}, {first.found:,} of its {total:,} concepts {_have(first.found)} a counterpart "
        f"{where}, and chance would give {_about(first)}"
    )
    for cluster in told[1:]:
        its = alone[cluster]
        sentence += f"; {its.found:,} in {cluster} alone (by chance {_about(its)})"
    several = int((language.matched.sum(axis=1) > 1).sum())
    if not told:
        return sentence + (
            f". Of those, {several:,} {_have(several)} one in several." if several else "."
        )
    elsewhere = anywhere.found - several - sum(alone[cluster].found for cluster in told)
    rest = {"several clusters": several, "another alone": elsewhere, "none": total - anywhere.found}
    counted = [(count, place) for place, count in rest.items() if count]
    phrases = [f"{count:,} {_have(count)} one in {place}" for count, place in counted[:1]]
    phrases += [f"{count:,} in {place}" for count, place in counted[1:]]
    ending = joined(phrases).replace("one in none", "none")
    return sentence + (f". Of the rest, {ending}." if phrases else ".")


def _have(count: int) -> str:
    return "has" if count == 1 else "have"


def _about(tally: Tally) -> str:
    """Return the number that chance would give, in words."""
    return f"about {tally.by_chance:,.0f}" if tally.by_chance >= 0.75 else "hardly any"


def _parts(result: Result, member: int) -> list[_Part]:
    """Return a language's shares that are worth a mention, from the largest down."""
    composition, names = result.composition, result.study.clusters
    groups, calibrated = list(composition.pooled[member]), composition.calibrated
    pooled = {k for group in groups for k in group.clusters}
    figures = composition.shares[member], composition.low[member], composition.high[member]
    groups += [
        Pooled((k,), *(values[k] for values in figures))
        for k in range(len(names))
        if k not in pooled
    ]
    parts = [
        _Part(its, [names[k] for k in its], share, low, high, not calibrated[list(its)].any())
        for its, share, low, high in groups
    ]
    parts = [part for part in parts if part.is_clear or part.share >= _WORTH_A_MENTION]
    return sorted(parts, key=lambda part: -round(part.share, 6))


def _shares(result: Result, member: int, parts: list[_Part], subject: str, whole: str) -> str:
    """Return the parts' shares in sentences. `subject` names the language, and `whole` its list."""
    if not parts:
        return ""
    first, *others = parts
    composition = result.composition
    verb = "account" if first.names[1:] else "accounts"
    leads = first.share > composition.shares[member, -1] and len(result.study.clusters) > 1
    is_close = bool(others) and others[0].high >= first.low
    if leads and not is_close:
        together = "together " * (len(first.names) > 1)
        opening = f"{subject} most resembles {joined(first.names)}, which {together}{verb}"
    else:
        opening = f"{first.subject} {verb}"
    sentences = [f"{opening} for {first.amount(whole)}."]
    inferred = first.share - composition.seen[member, list(first.clusters)].sum()
    if inferred >= _MUCH_INFERRED and member < result.study.classified:
        sentences.append(
            f"Of that, {100 * inferred:.0f} points are inferred, and lie in no particular word."
        )
    sentences += _further([part for part in others if part.is_clear], may=False)
    sentences += _further([part for part in others if not part.is_clear], may=True)
    if leads and is_close:
        sentences.append(
            f"The lead of {joined(first.names)} over {joined(others[0].names)} is within the "
            "margin of error."
        )
    for part in parts:
        each = [
            f"{result.study.clusters[k]} ({composition.shares[member, k]:.0%})" for k in part[0]
        ]
        sentences += [f"{joined(each)} cannot be told apart by these words."] * (len(each) > 1)
    return " ".join(sentences)


def _further(parts: Sequence[_Part], *, may: bool) -> list[str]:
    """Return a sentence with these parts' shares, if any; with `may`, as a possibility."""
    if not parts:
        return []
    first, *rest = parts
    verb = "may account" if may else "account" if first.names[1:] else "accounts"
    amounts = [f"{first.subject} {verb} for {first.amount()}"]
    return [joined([*amounts, *(f"{part.subject} for {part.amount()}" for part in rest)]) + "."]


def _against_chance(result: Result, member: int, resembled: Sequence[int]) -> str:
    """Return the verdict on the list as a whole, unless its counterparts leave no doubt."""
    tested, clusters = result.chance, result.study.clusters
    if not tested.testable:
        return f"With under {chance.MIN_CONCEPTS} concepts there is no test against chance."
    above = [name for k, name in enumerate(clusters) if tested.verdict(member, k) == "above chance"]
    if above or tested.verdict(member) == "above chance":
        if result.composition.shares[member, -1] < 0.5:
            return ""
        to = joined(above) if above else "the clusters together"
        but = "" if resembled else ", though few single words stand out"
        return f"The list as a whole is closer to {to} than chance would make it{but}."
    if resembled:
        return "These are too few to make the list as a whole clearly closer than chance would."
    p = p_text(tested.p_value[member, -1])
    if tested.verdict(member) == "borderline":
        return f"Any resemblance is too slight to tell from chance and nursery words (p = {p})."
    return f"The resemblance is not clearly greater than chance would give (p = {p})."


def _without_composition(result: Result, member: int) -> str:
    """Return why a language has no shares, and for a classified one its longest bar."""
    study, bars = result.study, result.coordinates.overall[member]
    name, cluster = study.members[member].name, study.members[member].cluster
    if member >= study.classified:
        if sum(other.cluster == cluster for other in study.members) == 1:
            return f"{name} is alone in its cluster, so it cannot be left out and given shares."
        return f"{name} shares too few concepts with the rest of its cluster to be given shares."
    caveat = f"Under {MIN_CONCEPTS} concepts are too few to estimate shares."
    if len(study.clusters) == 1:
        return f"{name} is set against {study.clusters[0]}. {caveat}"
    rival = ""
    if result.intervals.top_two_tied[member]:
        second = np.argsort(-bars.round(9), kind="stable")[1]
        rival = f", though not clearly more than to {study.clusters[second]}"
    longest = f"{study.clusters[leader(bars)]} (similarity {bars.max():.2f})"
    return f"{name} is most similar to {longest}{rival}. {caveat}"

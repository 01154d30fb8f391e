"""One language's result in words, which speak of resemblance, never of kinship.

Counts of concepts come first. A *share* is always of concepts, and in per cent. The paper's bars
are called *similarity*.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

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

    `is_floor` marks a share that may have missed many words. Only its lower limit is stated.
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
            return f"at least {self.low:.0%} {of}".strip()
        if of:
            return f"an estimated {self.share:.0%} {of} (95% interval {span})"
        return f"{self.share:.0%} ({span})"

    @property
    def verb(self) -> str:
        return "may account" if not self.is_clear else "account" if self.names[1:] else "accounts"


def finding(result: Result, member: int) -> str:
    """Return what a reader should take from one language's counterparts and shares."""
    study, name = result.study, result.study.members[member].name
    if not result.composition.known(member):
        return _without_composition(result, member)
    parts = _parts(result, member)
    if member >= study.classified:
        return _reference_finding(result, member, parts)

    language, resembled = result.origins.languages[member], resembled_clusters(result, member)
    parts = [part for part in parts if not set(part.clusters).isdisjoint(resembled)]
    subject = "It" if _lead(result, member, parts) == "clear" else ""
    sentences = (
        _counts(name, study.clusters, language),
        _count_with_shared(language, parts),
        _shares(parts, "of its concepts", subject),
        _allowance(result, member, parts),
        *_doubts(result, member, parts),
        _against_chance(result, member, resembled),
    )
    return " ".join(filter(None, sentences))


def _reference_finding(result: Result, member: int, parts: Sequence[_Part]) -> str:
    """Return the shares of a reference language, which was left out of its own cluster."""
    name = result.study.members[member].name
    own = result.study.clusters[result.study.members[member].cluster]
    whole = f"of its {result.composition.concepts[member]:,} concepts"
    if not parts:
        return f"Left out of {own}, {name} has hardly a word that goes with any cluster."
    shares = f"With {name} left out of {own}, {_shares(parts, whole)}"
    if _lead(result, member, parts) == "clear":
        shares = _shares(parts, whole, f"Left out of {own}, {name}")
    return " ".join([shares, *_doubts(result, member, parts)])


def resembled_clusters(result: Result, member: int) -> list[int]:
    """Return the clusters where a classified language has more counterparts than chance gives."""
    language = result.origins.languages[member]
    return [k for k in range(len(language.contacts)) if language.tally(k).is_beyond_chance]


def _counted_clusters(language: LanguageOrigins) -> list[int]:
    """Return the clusters that match more concepts alone than chance gives, the most first."""
    alone = [language.tally(k, alone=True) for k in range(len(language.contacts))]
    counted = [k for k, tally in enumerate(alone) if tally.is_beyond_chance and len(alone) > 1]
    return sorted(counted, key=lambda k: -alone[k].found)


def _counts(name: str, clusters: Sequence[str], language: LanguageOrigins) -> str:
    """Return how many concepts have a counterpart in each cluster alone, in several and in none."""
    total, anywhere = len(language.matched), language.tally_anywhere()
    if not anywhere.found:
        where = clusters[0] if len(clusters) == 1 else "any cluster"
        return f"For {name}, none of its {total:,} concepts has a counterpart in {where}."
    alone = [
        (language.tally(k, alone=True), f"{clusters[k]} alone") for k in _counted_clusters(language)
    ]
    first, where = alone[0] if alone else (anywhere, "a cluster" if clusters[1:] else clusters[0])
    counted = f"{first.found:,} of its {total:,} concepts {'has' if first.found == 1 else 'have'}"
    by_chance = f"and chance would give {_about(first)}"
    sentences = [f"For {name}, {counted} a counterpart in {where}, {by_chance}."]
    further = [
        f"{tally.found:,} {'' if place else 'have one '}in {where} (by chance, {_about(tally)})"
        for place, (tally, where) in enumerate(alone[1:])
    ]
    sentences += [f"Another {joined(further)}."] if further else []
    several = int((language.matched.sum(axis=1) > 1).sum())
    if alone:
        elsewhere = anywhere.found - several - sum(tally.found for tally, _ in alone)
        sentences.append(_remainder(several, elsewhere, total - anywhere.found))
    elif several:
        sentences.append(f"Of those, {_matching(several)} several clusters.")
    return " ".join(filter(None, sentences))


def _remainder(several: int, elsewhere: int, unmatched: int) -> str:
    """Return a sentence on the concepts that were counted under no cluster, if there are any."""
    rest = {"several clusters": several, "another cluster alone": elsewhere, "nothing": unmatched}
    phrases = [f"{_matching(count)} {what}" for what, count in rest.items() if count]
    if not phrases:
        return ""
    return f"Of the rest, {joined(phrases)}." if phrases[1:] else f"The other {phrases[0]}."


def _count_with_shared(language: LanguageOrigins, parts: Sequence[_Part]) -> str:
    """Return all the matches of the largest share, if another cluster's count came first."""
    counted = _counted_clusters(language)
    if not parts or not counted or counted[0] in parts[0].clusters:
        return ""
    count = _matching(language.matched[:, list(parts[0].clusters)].any(axis=1).sum())
    return f"In all, {count} {' or '.join(parts[0].names)}, alone or with other clusters."


def _matching(count: int) -> str:
    return f"{count:,} {'matches' if count == 1 else 'match'}"


def _about(tally: Tally) -> str:
    """Return the number that chance would give, in words."""
    return f"about {tally.by_chance:,.0f}" if tally.by_chance >= 0.75 else "hardly any"


def _parts(result: Result, member: int) -> list[_Part]:
    """Return a language's shares that are worth a mention, from the largest down."""
    composition, names = result.composition, result.study.clusters
    groups, is_floor = list(composition.pooled[member]), composition.is_floor[member]
    pooled = {k for group in groups for k in group.clusters}
    figures = composition.shares[member], composition.low[member], composition.high[member]
    groups += [
        Pooled((k,), *(values[k] for values in figures))
        for k in range(len(names))
        if k not in pooled
    ]
    parts = [
        _Part(its, [names[k] for k in its], share, low, high, is_floor[list(its)].any())
        for its, share, low, high in groups
    ]
    parts = [part for part in parts if part.is_clear or part.share >= _WORTH_A_MENTION]
    return sorted(parts, key=lambda part: -round(part.share, 6))


def _lead(result: Result, member: int, parts: Sequence[_Part]) -> Literal["clear", "uncertain", ""]:
    """Return if the largest part is clear of the others' intervals; "" unless it outweighs none."""
    shares = result.composition.shares[member]
    if not parts or parts[0].share <= shares[-1] or len(result.study.clusters) == 1:
        return ""
    return "clear" if all(other.high < parts[0].low for other in parts[1:]) else "uncertain"


def _shares(parts: Sequence[_Part], whole: str, subject: str = "") -> str:
    """Return the parts' shares of the `whole`. A `subject` is said to most resemble the first."""
    if not parts:
        return ""
    first, *others = parts
    which = "which together" if first.names[1:] else "which"
    opening = f"{subject} most resembles {joined(first.names)}, {which}"
    sentences = [f"{opening if subject else first.subject} {first.verb} for {first.amount(whole)}."]
    for group in ([p for p in others if p.is_clear], [p for p in others if not p.is_clear]):
        amounts = [f"{part.subject} {part.verb} for {part.amount()}" for part in group[:1]]
        amounts += [f"{part.subject} for {part.amount()}" for part in group[1:]]
        sentences += [f"{joined(amounts)}."] if amounts else []
    return " ".join(sentences)


def _allowance(result: Result, member: int, parts: Sequence[_Part]) -> str:
    """Return what matches alone give to the parts whose stated share lies well above that."""
    amounts = []
    for part in parts:
        seen = result.composition.seen[member, list(part.clusters)].sum()
        stated = part.low if part.is_floor and part.is_clear else part.share
        if stated - seen >= _MUCH_INFERRED:
            amounts.append(f"{part.subject} {seen:.0%}")
    opening = "The estimate allows for unmatched words: matches alone give"
    return f"{opening} {joined(amounts)}." if amounts else ""


def _doubts(result: Result, member: int, parts: Sequence[_Part]) -> list[str]:
    """Return sentences on a lead that is uncertain, and on clusters that cannot be told apart."""
    sentences, shares = [], result.composition.shares[member]
    if _lead(result, member, parts) == "uncertain":
        first, rival = parts[0].subject, max(parts[1:], key=lambda part: part.high).subject
        sentences.append(f"The gap between {first} and {rival} is within the margin of error.")
    for part in parts:
        each = [f"{result.study.clusters[k]} ({shares[k]:.0%})" for k in part.clusters]
        sentences += [f"{joined(each)} cannot be told apart by these words."] * (len(each) > 1)
    return sentences


def _against_chance(result: Result, member: int, resembled: Sequence[int]) -> str:
    """Return the verdict on the list as a whole, unless its counterparts leave no doubt."""
    tested, clusters = result.chance, result.study.clusters
    if not tested.testable:
        return f"With under {chance.MIN_CONCEPTS} concepts there is no test against chance."
    above = [name for k, name in enumerate(clusters) if tested.verdict(member, k) == "above chance"]
    if above or tested.verdict(member) == "above chance":
        if result.composition.shares[member, -1] < 0.5:
            return ""
        to = joined(above) if above else "the clusters taken together"
        but = "" if resembled else ", though few single words stand out"
        return f"As a whole, the list resembles {to} beyond chance{but}."
    if resembled:
        return "As a whole, though, the list is not clearly above chance."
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

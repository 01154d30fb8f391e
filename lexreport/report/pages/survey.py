"""A survey's page, which the home page also draws on."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey import sentences
from lexreport.analysis.survey.aggregate import RESAMPLES
from lexreport.analysis.survey.grouping import STABLE
from lexreport.config.settings import Survey
from lexreport.report import addresses
from lexreport.report.context import Link
from lexreport.report.figures.figure import Figure
from lexreport.report.left_out import LeftOut, left_out_of_survey
from lexreport.report.maps.chart import Map
from lexreport.report.maps.dendrogram import BRANCHES, MOST_LEAVES, dendrogram
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.pages.survey_cognates import SimilaritySection, similarity_section
from lexreport.report.survey_exports import survey_exports
from lexreport.wordlists.faults import listed

_NEAREST, _NAMED_GROUPS = 8, 5


class CharacteristicRow(NamedTuple):
    """A characteristic word, with the shares that have it inside and outside the group."""

    concept: Link
    form: str
    elsewhere: str
    inside: float
    outside: float


class GroupCard(NamedTuple):
    """A group as its page shows it. `members` is their names as one text."""

    name: str
    colour: str
    size: int
    stability: float
    members: str
    words: list[CharacteristicRow]


class LanguageRow(NamedTuple):
    """A row of the table of languages.

    `page` is empty for a language that has none. Its anchor stands on the map if `on_map`.
    """

    name: str
    page: str
    anchor: str
    on_map: bool
    group: int
    confidence: float
    concepts: int
    nearest: str
    distance: float


class SurveySummary(NamedTuple):
    """What the home page shows of a survey. `noun` is "place" or "language"."""

    settings: Survey
    link: Link
    noun: str
    places: int
    concepts: int
    finding: str
    overview: Map


class SurveyPage(NamedTuple):
    """What survey.html shows.

    `trees` is the whole tree, after its outline if it is large. `placed` counts those with points.
    """

    settings: Survey
    link: Link
    noun: str
    concepts: int
    finding: str
    verdict: str
    maps: dict[str, Map]
    groups: list[GroupCard]
    stability: Sequence[tuple[int, float]]
    suggested: int
    stable: float
    resamples: int
    trees: list[Figure]
    rows: list[LanguageRow]
    central: int
    nearest: list[tuple[LanguageRow, float]]
    sufficiency: list[str]
    gaps: list[str]
    method: str
    concept_links: list[Link]
    downloads: list[tuple[Link, str]]
    left_out: LeftOut
    placed: int
    similarity: SimilaritySection | None


def survey_summary(maps: SurveyMaps) -> SurveySummary:
    """Return what the home page shows of a survey."""
    sample = maps.result.sample
    return SurveySummary(
        settings=sample.survey,
        link=maps.link,
        noun=maps.noun,
        places=len(sample.languages),
        concepts=len(sample.concepts),
        finding=_finding(maps),
        overview=maps.continuum() if maps.basemap.has_cells else maps.groups(),
    )


def survey_page(maps: SurveyMaps) -> SurveyPage:
    """Return a survey's page, with its figures drawn."""
    result, count = maps.result, len(maps.names)
    grouping = result.grouping
    drawn = {
        "continuum": maps.continuum(),
        "groups": maps.groups(),
        "similarity": maps.similarity(),
    }
    drawn["network"] = maps.network()
    if maps.on_earth:
        drawn["plot"] = maps.continuum(plotted=True)
    outline = max(BRANCHES, len(grouping.groups))
    sizes = [outline, count] if count > max(MOST_LEAVES, outline) else [count]
    rows = _rows(maps)
    from_centre = result.distances[maps.central]
    closest = [i for i in from_centre.argsort(kind="stable").tolist() if i != maps.central]
    return SurveyPage(
        settings=result.sample.survey,
        link=maps.link,
        noun=maps.noun,
        concepts=len(result.sample.concepts),
        finding=_finding(maps),
        verdict=sentences.groups_sentence(result),
        maps=drawn,
        groups=[_group(maps, index) for index in range(len(grouping.groups))],
        stability=sorted(grouping.stability.items()),
        suggested=grouping.suggested,
        stable=STABLE,
        resamples=RESAMPLES,
        trees=[dendrogram(maps, branches) for branches in sizes],
        rows=rows,
        central=maps.central,
        nearest=[(rows[index], from_centre[index]) for index in closest[:_NEAREST]],
        sufficiency=sentences.sufficiency_sentences(result, maps.noun),
        gaps=sentences.gap_sentences(result, maps.noun),
        method=sentences.distance_sentence(result, maps.noun),
        concept_links=[maps.concept_link(c) for c in range(len(result.sample.concepts))],
        downloads=[
            (Link(each.name, maps.data(each.name)), each.description)
            for each in survey_exports(maps.result)
        ],
        left_out=left_out_of_survey(result.sample),
        placed=result.sufficiency.placed,
        similarity=similarity_section(maps, result.cognates) if result.cognates else None,
    )


def _finding(maps: SurveyMaps) -> str:
    """Say into which groups the languages fall, the largest first."""
    groups = sorted(maps.result.grouping.groups, key=lambda group: -len(group.members))
    named = [
        f"{'the ' * group.name.endswith(' group')}{group.name} ({len(group.members)})"
        if len(group.members) > 1
        else f"{group.name} alone"
        for group in groups
    ]
    return (
        f"By the sound of their words, the {len(maps.names):,} {maps.noun}s fall into "
        f"{len(groups)} groups: {listed(named, _NAMED_GROUPS)}."
    )


def _group(maps: SurveyMaps, index: int) -> GroupCard:
    """Return the card of one group."""
    group = maps.result.grouping.groups[index]
    return GroupCard(
        group.name,
        maps.swatches[index].colour,
        len(group.members),
        group.stability,
        ", ".join([maps.names[member] for member in group.members]),
        [
            CharacteristicRow(
                maps.concept_link(w.concept), w.form, w.elsewhere, w.inside, w.outside
            )
            for w in maps.result.characteristic[index]
        ],
    )


def _rows(maps: SurveyMaps) -> list[LanguageRow]:
    """Return each language's row, with its group and its nearest neighbour."""
    result, shown = maps.result, set(maps.basemap.shown)
    others = result.distances + np.diag(np.full(len(maps.names), np.inf))
    return [
        LanguageRow(
            name=name,
            page="" if href == addresses.survey_place(maps.id, name) else href,
            anchor=addresses.place_anchor(name),
            on_map=index in shown,
            group=int(result.grouping.of_language[index]),
            confidence=result.grouping.confidence[index],
            concepts=int(result.shared[index, index]),
            nearest=maps.names[nearest],
            distance=others[index, nearest],
        )
        for index, (name, href, nearest) in enumerate(
            zip(maps.names, maps.hrefs, others.argmin(axis=1).tolist(), strict=True)
        )
    ]

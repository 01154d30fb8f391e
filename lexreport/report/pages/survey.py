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
from lexreport.report.maps.chart import Map
from lexreport.report.maps.dendrogram import BRANCHES, MOST_LEAVES, dendrogram
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.survey_exports import survey_exports
from lexreport.wordlists.faults import listed

_NEAREST, _NAMED_GROUPS = 8, 5


class Typical(NamedTuple):
    """A characteristic word, with the shares that have it inside and outside the group."""

    concept: Link
    form: str
    elsewhere: str
    inside: float
    outside: float


class Group(NamedTuple):
    name: str
    colour: str
    size: int
    stability: float
    members: str
    words: list[Typical]


class Row(NamedTuple):
    """`page` is empty for a language that has none, and `on_map` says where its anchor stands."""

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
    """`trees` is the whole tree, after its outline if it is large."""

    settings: Survey
    link: Link
    noun: str
    concepts: int
    finding: str
    verdict: str
    maps: dict[str, Map]
    groups: list[Group]
    stability: Sequence[tuple[int, float]]
    suggested: int
    stable: float
    resamples: int
    trees: list[Figure]
    rows: list[Row]
    central: int
    nearest: list[tuple[Row, float]]
    sufficiency: list[str]
    gaps: list[str]
    method: str
    concept_links: list[Link]
    downloads: list[tuple[Link, str]]


def survey_link(maps: SurveyMaps) -> Link:
    return Link(maps.result.sample.survey.title, addresses.survey_page(maps.id))


def concept_link(maps: SurveyMaps, concept: int) -> Link:
    name = maps.result.sample.concepts[concept].name
    return Link(name, addresses.variants_page(maps.id, name))


def survey_summary(maps: SurveyMaps) -> SurveySummary:
    sample = maps.result.sample
    return SurveySummary(
        settings=sample.survey,
        link=survey_link(maps),
        noun=maps.noun,
        places=len(sample.languages),
        concepts=len(sample.concepts),
        finding=_finding(maps),
        overview=maps.continuum() if maps.basemap.has_cells else maps.groups(),
    )


def survey_page(maps: SurveyMaps) -> SurveyPage:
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
        link=survey_link(maps),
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
        concept_links=[concept_link(maps, c) for c in range(len(result.sample.concepts))],
        downloads=[
            (Link(each.name, maps.data(each.name)), each.description)
            for each in survey_exports(maps.result)
        ],
    )


def _finding(maps: SurveyMaps) -> str:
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


def _group(maps: SurveyMaps, index: int) -> Group:
    group = maps.result.grouping.groups[index]
    return Group(
        group.name,
        maps.swatches[index].colour,
        len(group.members),
        group.stability,
        ", ".join([maps.names[member] for member in group.members]),
        [
            Typical(concept_link(maps, w.concept), w.form, w.elsewhere, w.inside, w.outside)
            for w in maps.result.characteristic[index]
        ],
    )


def _rows(maps: SurveyMaps) -> list[Row]:
    result, shown = maps.result, set(maps.basemap.shown)
    others = result.distances + np.diag(np.full(len(maps.names), np.inf))
    return [
        Row(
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

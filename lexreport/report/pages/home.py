"""The home page: what was found, and the way to each experiment and survey."""

from collections.abc import Sequence
from typing import NamedTuple

from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.experiment_notes import references_summary, validation_summary
from lexreport.report.findings import finding
from lexreport.report.maps.chart import Map
from lexreport.report.maps.experiment import cluster_map
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.pages.overview import Overview, cluster_overview, overview
from lexreport.report.pages.summary import composition_summary
from lexreport.report.pages.survey import SurveySummary, survey_summary

# More languages than this share one sentence.
_SENTENCES = 2


class Entry(NamedTuple):
    """An experiment in brief."""

    link: Link
    classified: list[str]
    swatches: Sequence[Swatch]
    concepts: int
    finding: str


class HomePage(NamedTuple):
    """`of_clusters` says that the overview's rows are clusters, since nothing is classified."""

    findings: list[str]
    overview: Overview | None
    of_clusters: bool
    map: Map | None
    surveys: list[SurveySummary]
    experiments: list[Entry]


def home_page(contexts: Sequence[Context], surveys: Sequence[SurveyMaps]) -> HomePage:
    featured = _featured(contexts)
    # Colours differ between experiments, so the table gets a map only if it comes from one.
    sources = list({context: None for context, _ in featured})
    table = overview(featured)
    if not featured:
        sources = [context for context in contexts if cluster_overview(context)][:1]
        table = cluster_overview(sources[0]) if sources else None
        findings = [references_summary(context.result) for context in sources]
    elif len(featured) <= _SENTENCES:
        findings = [finding(context.result, member) for context, member in featured]
    else:
        findings = [composition_summary(table)]
    return HomePage(
        findings=list(filter(None, findings)),
        overview=table,
        of_clusters=not featured,
        map=cluster_map(sources[0]) if len(sources) == 1 else None,
        surveys=list(map(survey_summary, surveys)),
        experiments=[_entry(context) for context in contexts],
    )


def _featured(contexts: Sequence[Context]) -> list[tuple[Context, int]]:
    """Each classified language once, in the first experiment that gives it a composition."""
    everyone = [(c, member) for c in contexts for member in range(c.study.classified)]
    known = [(c, member) for c, member in everyone if c.result.composition.known(member)]
    first: dict[tuple[str, str], tuple[Context, int]] = {}
    for context, member in known or everyone:
        study = context.study
        first.setdefault(
            (study.experiment.dataset, study.members[member].language.id), (context, member)
        )
    return list(first.values())


def _entry(context: Context) -> Entry:
    study, result = context.study, context.result
    if study.classified:
        said = ""
    elif result.placements and context.compares_clusters:
        said = validation_summary(result)
    else:
        said = references_summary(result)
    classified = [member.name for member in study.members[: study.classified]]
    return Entry(context.link, classified, context.swatches, len(study.concepts), said)

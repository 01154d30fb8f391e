"""The home page: what was found, and the way to each experiment and survey."""

from collections.abc import Sequence
from typing import NamedTuple

from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.experiment_notes import references_summary, validation_summary
from lexreport.report.findings import finding
from lexreport.report.left_out import LeftOut, left_out_of_experiment, left_out_of_survey
from lexreport.report.maps.chart import Map
from lexreport.report.maps.experiment import cluster_map
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.pages.overview import (
    Overview,
    PairedRow,
    cluster_overview,
    composition_overview,
    paired_rows,
)
from lexreport.report.pages.summary import composition_summary
from lexreport.report.pages.survey import SurveySummary, survey_summary
from lexreport.report.similarity_findings import similarity_finding

# More languages than this share one sentence.
_SENTENCES = 2


class ExperimentCard(NamedTuple):
    """An experiment in brief."""

    link: Link
    classified: list[str]
    swatches: Sequence[Swatch]
    concepts: int
    finding: str
    is_example: bool
    left_out: LeftOut


class HomePage(NamedTuple):
    """`findings` are the paper's, and stand above `paired`; `composition_findings` follow it.

    Where nothing is classified, `clusters` has each cluster's mean composition instead. `plots`
    lead to the PCA of each experiment that is shown.
    """

    findings: list[str]
    paired: list[PairedRow]
    composition_findings: list[str]
    clusters: Overview | None
    plots: list[Link]
    map: Map | None
    surveys: list[tuple[SurveySummary, LeftOut]]
    experiments: list[ExperimentCard]


def home_page(contexts: Sequence[Context], surveys: Sequence[SurveyMaps]) -> HomePage:
    """Return the home page's record. It states no finding of an experiment that is an example."""
    asked = [context for context in contexts if not context.study.experiment.example]
    featured = _featured(asked)
    shown = list({context: None for context, _ in featured})
    findings, composition_findings, clusters = [], [], None
    if not featured:
        shown = [context for context in asked if cluster_overview(context)][:1]
        clusters = cluster_overview(shown[0]) if shown else None
        findings = [references_summary(context.result) for context in shown]
    elif len(featured) <= _SENTENCES:
        findings = [similarity_finding(context.result, member) for context, member in featured]
        composition_findings = [finding(context.result, member) for context, member in featured]
    else:
        composition_findings = [composition_summary(composition_overview(featured))]
    return HomePage(
        findings=list(filter(None, findings)),
        paired=paired_rows(featured),
        composition_findings=list(filter(None, composition_findings)),
        clusters=clusters,
        plots=[
            Link(context.link.text, f"{context.link.href}#pca")
            for context in shown
            if context.compares_clusters
        ],
        # Colours differ between experiments, so there is a map only if one is shown.
        map=cluster_map(shown[0]) if len(shown) == 1 else None,
        surveys=[
            (survey_summary(each), left_out_of_survey(each.result.sample)) for each in surveys
        ],
        experiments=[_card(context) for context in contexts],
    )


def _featured(contexts: Sequence[Context]) -> list[tuple[Context, int]]:
    """Return each classified language once, with the experiment that says the most of it.

    That is the first with several clusters and a composition, or failing that with either.
    """
    everyone = [(c, member) for c in contexts for member in range(c.study.classified)]
    everyone.sort(
        key=lambda each: (
            not each[0].compares_clusters,
            not each[0].result.composition.known(each[1]),
        )
    )
    # Experiments on a concept or two should not crowd out those on whole word lists.
    known = [(c, member) for c, member in everyone if c.result.composition.known(member)]
    first: dict[tuple[str, str], tuple[Context, int]] = {}
    for context, member in known or everyone:
        study = context.study
        first.setdefault(
            (study.experiment.dataset, study.members[member].language.id), (context, member)
        )
    return list(first.values())


def _card(context: Context) -> ExperimentCard:
    """Return an experiment's card. It has a finding only where nothing is classified."""
    study, result = context.study, context.result
    if study.classified or study.experiment.example:
        said = ""
    elif result.placements and context.compares_clusters:
        said = validation_summary(result)
    else:
        said = references_summary(result)
    classified = [member.name for member in study.members[: study.classified]]
    return ExperimentCard(
        context.link,
        classified,
        context.swatches,
        len(study.concepts),
        said,
        study.experiment.example,
        left_out_of_experiment(study),
    )

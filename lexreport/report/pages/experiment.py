"""An experiment's page."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from lexreport.analysis.chance import Verdict
from lexreport.analysis.replication import Replication
from lexreport.config.settings import Experiment
from lexreport.report import addresses
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.experiment_notes import (
    composition_note,
    lead_change,
    references_summary,
    scale_note,
    validation_summary,
)
from lexreport.report.exports import experiment_exports
from lexreport.report.figures.charts import group_bars, heat_map, sensitivity_lines
from lexreport.report.figures.figure import Figure
from lexreport.report.figures.scatterplots import average_ternary, language_pca
from lexreport.report.findings import finding
from lexreport.report.left_out import LeftOut, left_out_of_experiment
from lexreport.report.loan_findings import loans_finding
from lexreport.report.maps.chart import Map
from lexreport.report.maps.experiment import cluster_map
from lexreport.report.pages.loans import loans_link
from lexreport.report.pages.methods import Methods, methods
from lexreport.report.pages.overview import (
    Overview,
    PairedRow,
    classified_overview,
    composition_overview,
    paired_rows,
    similarity_row,
    tabulated,
)
from lexreport.report.pages.parts import composition_figures, paper_figures
from lexreport.report.pages.summary import composition_summary
from lexreport.report.similarity_findings import similarity_caveat, similarity_finding

# Past this many classified languages, their figures stand on their own pages only.
_DETAILED = 24


class LanguageDetail(NamedTuple):
    """One classified language: the paper's result, and then our additions."""

    link: Link
    similarity_finding: str
    caveat: str
    paper_figures: list[Figure]
    finding: str
    composition_figures: list[Figure]
    loans: Link
    loans_finding: str


class ChanceCell(NamedTuple):
    """One test against chance: the share of concepts with a near match, and its outcome."""

    share: float
    p: float
    verdict: Verdict


class PlacedRow(NamedTuple):
    """A reference language classified against the rest."""

    link: Link
    own: Swatch
    predicted: Swatch | None
    own_similarity: float
    outcome: str


class Validation(NamedTuple):
    """Leave-one-out. `confusion` has each cluster's counts by prediction, then the untestable."""

    summary: str
    confusion: list[list[int]]
    languages: list[PlacedRow]
    csv: str


class ReportedRow(NamedTuple):
    """A published result beside ours. `changes` are its settings that are not the experiment's."""

    link: Link
    replication: Replication
    changes: str


class ExperimentPage(NamedTuple):
    """All that templates/experiment.html shows."""

    settings: Experiment
    link: Link
    swatches: Sequence[Swatch]
    clusters: list[list[Link]]
    classified: list[Link]
    survey: str
    flat: bool
    scale_note: str
    composition_note: str
    summary: str
    paired: list[PairedRow]
    overview: Overview | None
    details: list[LanguageDetail]
    map: Map | None
    reported: list[ReportedRow]
    references_summary: str
    references: Overview | None
    validation: Validation | None
    figures: dict[str, Figure]
    averages: Overview
    tests: list[list[ChanceCell]]
    test_count: int
    threshold: float
    sweep: Sequence[float]
    lead_changes: list[str]
    methods: Methods
    concepts: Sequence[Link]
    left_out: LeftOut
    downloads: list[Link]


def experiment_page(context: Context) -> ExperimentPage:
    """Return an experiment's page."""
    study, result, several = context.study, context.result, context.compares_clusters
    chance, classified = result.chance, range(study.classified)
    members = range(len(study.members))
    references = composition_overview([(context, member) for member in members[study.classified :]])
    table = classified_overview(context)
    survey = study.experiment.clusters_from
    tested = [-1, *(range(len(study.clusters)) if several else ())]
    return ExperimentPage(
        settings=study.experiment,
        link=context.link,
        swatches=context.swatches,
        clusters=[
            [link for link, m in zip(context.members, study.members, strict=True) if m.cluster == k]
            for k in range(len(study.clusters))
        ],
        classified=context.members[: study.classified],
        survey=survey and addresses.survey_page(survey),
        flat=result.scale.flat,
        scale_note=scale_note(result),
        composition_note=composition_note(result),
        summary=composition_summary(table) if study.classified > 3 else "",
        paired=paired_rows([(context, member) for member in classified]),
        overview=table,
        details=[_detail(context, member) for member in classified],
        map=cluster_map(context),
        reported=[_reported(context, replication) for replication in result.replications],
        references_summary=references_summary(result),
        references=references,
        validation=_validation(context) if result.placements and several else None,
        figures=_figures(context),
        averages=tabulated([similarity_row(context, m) for m in members], shares=False),
        tests=[
            [
                ChanceCell(chance.share[m, k], chance.p_value[m, k], chance.verdict(m, k))
                for k in tested
            ]
            for m in classified
            if chance.testable
        ],
        test_count=chance.tests,
        threshold=chance.threshold,
        sweep=result.scale.sweep,
        lead_changes=[change for m in classified if several and (change := lead_change(result, m))],
        methods=methods(result),
        concepts=context.concepts,
        left_out=left_out_of_experiment(study),
        downloads=[
            Link(each.name, context.data(each.name)) for each in experiment_exports(context.result)
        ],
    )


def _detail(context: Context, member: int) -> LanguageDetail:
    """Return one classified language's findings, with its figures unless there are many."""
    has_figures = context.study.classified <= _DETAILED
    return LanguageDetail(
        context.members[member],
        similarity_finding(context.result, member),
        similarity_caveat(context.result, member),
        paper_figures(context, member) if has_figures else [],
        finding(context.result, member),
        composition_figures(context, member) if has_figures else [],
        loans_link(context, member),
        loans_finding(context.result, member),
    )


def _figures(context: Context) -> dict[str, Figure]:
    """Return the figures of the whole experiment by name, as far as it has them."""
    figures: dict[str, Figure] = {}
    if not context.compares_clusters:
        return figures
    figures["pca"] = language_pca(context)
    if len(context.swatches) == 3:
        figures["ternary"] = average_ternary(context)
    if context.study.classified:
        figures["sensitivity"] = sensitivity_lines(context)
        if len(context.concepts) > 1:
            figures["heat_map"] = heat_map(context)
        if context.result.groups:
            figures["groups"] = group_bars(context)
    return figures


def _reported(context: Context, replication: Replication) -> ReportedRow:
    """Return a reported result with its language's link, and how its model differs."""
    claim, usual = replication.claim, vars(context.study.experiment.model)
    changes = [
        f"{key} = {value}" for key, value in vars(claim.model).items() if value != usual[key]
    ]
    link = context.members[context.study.member_named(claim.language)]
    return ReportedRow(link, replication, ", ".join(changes))


def _validation(context: Context) -> Validation:
    """Return where the reference languages land when left out, by cluster and one by one."""
    members, placements = context.study.members, context.result.placements
    counts = Counter((members[each.member].cluster, each.predicted) for each in placements)
    clusters = range(len(context.swatches))
    return Validation(
        summary=validation_summary(context.result),
        confusion=[[counts[own, predicted] for predicted in (*clusters, None)] for own in clusters],
        languages=[
            PlacedRow(
                context.members[each.member],
                context.swatches[members[each.member].cluster],
                None if each.predicted is None else context.swatches[each.predicted],
                each.own_similarity,
                each.outcome,
            )
            for each in placements
        ],
        csv=context.data("validation.csv"),
    )

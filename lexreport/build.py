"""The phases of a build: read, analyse, render, publish."""

from functools import partial
from pathlib import Path

from lexreport.analysis.prepare import affordable_threads
from lexreport.analysis.result import Result, analyse
from lexreport.analysis.survey.result import SurveyResult
from lexreport.config.settings import Config
from lexreport.inputs import Inputs, inputs_of
from lexreport.problems import Notice, Problem
from lexreport.project import Means, Project, open_project, surveyed
from lexreport.report.files import Part
from lexreport.report.hosting import hosting_notices, lightened
from lexreport.report.parallel_write import Plan, write_parts
from lexreport.report.publish import check_destination, publish
from lexreport.report.site import site_parts
from lexreport.runtime.cache import Memo
from lexreport.runtime.core import default_threads
from lexreport.runtime.progress import Progress, labelled, no_progress


def build(
    config: Config,
    out: Path,
    inputs: Inputs | None = None,
    *,
    strict: bool = False,
    threads: int | None = None,
    progress: Progress = no_progress,
) -> tuple[Problem, ...]:
    """Write the site and return the warnings. Raises InputError, leaving the old site whole."""
    means = Means(threads, progress)
    project = open_project(config, means, inputs)
    project.require_valid(strict=strict)
    check_destination(out, inputs_of(config))
    surveys = survey_results(config, project, means)
    results = experiment_results(config, project, means)
    plan = plan_of(config, results, surveys, means.memo)
    # A fork comes to hold much of its parent's memory, so there are few.
    processes = min(threads or default_threads(), 4)
    return (*project.problems, *write_site(plan, out, processes, progress))


def survey_results(config: Config, project: Project, means: Means) -> list[SurveyResult]:
    return [
        project.surveyed.get(sample.survey.id) or surveyed(config, sample, means)
        for sample in project.samples
    ]


def experiment_results(config: Config, project: Project, means: Means) -> list[Result]:
    return [
        analyse(
            study,
            threads=affordable_threads(study, means.threads, config.max_memory_gb)._replace(
                assistant=means.assistant
            ),
            progress=labelled(means.progress, study.experiment.id),
            memo=means.memo,
        )
        for study in project.studies
    ]


def plan_of(config: Config, results: list[Result], surveys: list[SurveyResult], memo: Memo) -> Plan:
    return partial(_parts, config, results, surveys, memo)


def _parts(
    config: Config, results: list[Result], surveys: list[SurveyResult], memo: Memo
) -> list[Part]:
    parts = site_parts(config, results, surveys, memo)
    return [lightened(part, config.large_exports) for part in parts]


def write_site(plan: Plan, out: Path, processes: int, progress: Progress) -> list[Notice]:
    sizes = publish(partial(write_parts, plan, processes=processes, progress=progress), out)
    return list(hosting_notices(sizes, out))

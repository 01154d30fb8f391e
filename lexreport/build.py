"""The phases of a build: read, prepare, analyse, plan the pages, write, publish."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from lexreport.analysis.prepare import useful_threads
from lexreport.analysis.result import Result, analyse
from lexreport.analysis.survey.result import SurveyResult
from lexreport.config.settings import Config
from lexreport.inputs import inputs_of
from lexreport.problems import Notice, Problem
from lexreport.project import Project, open_project, survey_result
from lexreport.report.files import Part
from lexreport.report.hosting import hosting_notices
from lexreport.report.parallel_write import write_parts
from lexreport.report.publish import check_destination, publish
from lexreport.report.site import plan_site
from lexreport.runtime.core import Runtime


def build(
    config: Config, out: Path, runtime: Runtime, *, strict: bool = False, refresh: bool = False
) -> tuple[Problem, ...]:
    """Write the site and return the warnings. Raises InputError, leaving the old site whole."""
    project = open_project(config, runtime, refresh=refresh)
    project.require_valid(strict=strict)
    check_destination(out, inputs_of(config))
    surveys = analyse_surveys(config, project, runtime)
    results = analyse_experiments(config, project, runtime)
    parts = plan_site(config, results, surveys, runtime.cache)
    return (*project.problems, *write_site(parts, out, runtime))


def analyse_surveys(config: Config, project: Project, runtime: Runtime) -> list[SurveyResult]:
    """Return every survey's result, running those that `prepare_project` did not need."""
    return [
        project.survey_results.get(sample.survey.id) or survey_result(config, sample, runtime)
        for sample in project.samples
    ]


def analyse_experiments(config: Config, project: Project, runtime: Runtime) -> list[Result]:
    """Return every experiment's result, each run on as many threads as suit its size."""
    results = []
    for study in project.studies:
        threads = useful_threads(study, runtime.threads, config.max_memory_gb)
        results.append(analyse(study, runtime.limited(threads).labelled(study.experiment.id)))
    return results


def write_site(parts: Sequence[Part], out: Path, runtime: Runtime) -> list[Notice]:
    """Write the parts, publish them in `out`, and return notes on files too large to host."""
    sizes = publish(partial(write_parts, parts, runtime), out)
    return list(hosting_notices(sizes, out))

"""A configuration with its data read, and its surveys and experiments checked."""

from collections.abc import Mapping
from dataclasses import dataclass

from lexreport.analysis.prepare import prepare
from lexreport.analysis.study import Study
from lexreport.analysis.survey.clusters import with_clusters
from lexreport.analysis.survey.result import SurveyResult, analyse_survey
from lexreport.analysis.survey.sample import Sample, draw_sample
from lexreport.config.settings import Config
from lexreport.inputs import Inputs, read_inputs
from lexreport.problems import InputError, Notice, Problem, collecting, raise_if_errors
from lexreport.runtime.core import SERIAL, Runtime
from lexreport.wordlists.model import Wordlist


@dataclass(frozen=True)
class Project:
    """The word lists, with each experiment and survey joined to its own.

    It is complete only where `problems` holds no error.
    """

    wordlists: Mapping[str, Wordlist]
    studies: tuple[Study, ...]
    samples: tuple[Sample, ...]
    # By id, the surveys that had to run at once, since an experiment takes its clusters from them.
    survey_results: Mapping[str, SurveyResult]
    problems: tuple[Problem, ...]

    def require_valid(self, *, strict: bool = False) -> None:
        """Raise InputError if there is an error, or under `strict` a warning."""
        raise_if_errors(self.problems)
        if strict and not all(isinstance(problem, Notice) for problem in self.problems):
            cause = "There are warnings, which --strict makes a failure."
            raise InputError(
                [*self.problems, Problem("", "", cause, "Mend them, or leave it off.")]
            )


def open_project(config: Config, runtime: Runtime = SERIAL, *, refresh: bool = False) -> Project:
    """Read the data sets that the configuration uses, and prepare the project."""
    return prepare_project(config, read_inputs(config, runtime, refresh=refresh), runtime)


def prepare_project(config: Config, inputs: Inputs, runtime: Runtime) -> Project:
    """Join each survey and experiment to its word list, and collect their problems."""
    wordlists, problems = inputs.wordlists, [*config.problems, *inputs.problems]
    file, memory = str(config.path), config.max_memory_gb
    samples, survey_results = [], {}
    for survey in config.surveys:
        if survey.dataset in wordlists:
            with collecting(problems):
                sample = draw_sample(
                    survey, wordlists[survey.dataset], file=file, max_memory_gb=memory
                )
                samples.append(sample)
                problems += sample.warnings
                if any(each.clusters_from == survey.id for each in config.experiments):
                    survey_results[survey.id] = survey_result(config, sample, runtime)

    studies = []
    for experiment in config.experiments:
        source_survey = survey_results.get(experiment.clusters_from or "")
        if experiment.dataset in wordlists and (source_survey or experiment.clusters):
            with collecting(problems):
                if source_survey:
                    experiment, notices = with_clusters(experiment, source_survey, file=file)
                    problems += notices
                study = prepare(
                    experiment,
                    wordlists[experiment.dataset],
                    file=file,
                    cluster_names=config.cluster_names,
                    max_memory_gb=memory,
                )
                studies.append(study)
                problems += study.warnings
    # A faulty cluster is met once by each experiment that uses it.
    distinct = tuple(dict.fromkeys(problems))
    return Project(wordlists, tuple(studies), tuple(samples), survey_results, distinct)


def survey_result(config: Config, sample: Sample, runtime: Runtime) -> SurveyResult:
    """Run a survey, unless the cache has its result for the same settings and files.

    It is cached whole, since one word changes the costs that are learnt for all.
    """
    survey = sample.survey
    source, named = config.datasets[survey.dataset], config.named_languages.get(survey.dataset)
    return runtime.cache.get_or_compute(
        lambda: (repr(survey), repr(source), named, *sample.wordlist.checksums.items()),
        lambda: analyse_survey(sample, runtime.labelled(survey.id)),
    )

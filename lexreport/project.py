"""A configuration with its data read, and its surveys and experiments checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from lexreport.analysis.prepare import prepare
from lexreport.analysis.study import Study
from lexreport.analysis.survey.clusters import with_clusters
from lexreport.analysis.survey.result import SurveyResult, analyse_survey
from lexreport.analysis.survey.sample import Sample, draw_sample
from lexreport.assistant import Assistant
from lexreport.config.settings import Config
from lexreport.inputs import Inputs, read_inputs
from lexreport.problems import InputError, Notice, Problem, collecting, raise_if_errors
from lexreport.runtime.cache import NO_MEMO, Memo
from lexreport.runtime.progress import Progress, labelled, no_progress
from lexreport.wordlists.model import Wordlist


class Means(NamedTuple):
    """What a build works with. No result depends on it. Without `threads`, all cores are used."""

    threads: int | None = None
    progress: Progress = no_progress
    memo: Memo = NO_MEMO
    assistant: Assistant | None = None


_USUAL_MEANS = Means()


@dataclass(frozen=True)
class Project:
    """Complete only where `problems` holds no error."""

    wordlists: Mapping[str, Wordlist]
    studies: tuple[Study, ...]
    samples: tuple[Sample, ...]
    # By id, the surveys that had to run at once, since an experiment takes its clusters from them.
    surveyed: Mapping[str, SurveyResult]
    problems: tuple[Problem, ...]

    def require_valid(self, *, strict: bool = False) -> None:
        raise_if_errors(self.problems)
        if strict and not all(isinstance(problem, Notice) for problem in self.problems):
            cause = "There are warnings, which --strict makes a failure."
            raise InputError(
                [*self.problems, Problem("", "", cause, "Mend them, or leave it off.")]
            )


def open_project(
    config: Config, means: Means = _USUAL_MEANS, inputs: Inputs | None = None
) -> Project:
    """Without `inputs`, the data sets that are used are read now."""
    inputs = inputs or read_inputs(config, means.progress, memo=means.memo)
    wordlists, problems = inputs.wordlists, [*config.problems, *inputs.problems]
    file, memory = str(config.path), config.max_memory_gb
    samples, early = [], {}
    for survey in config.surveys:
        if survey.dataset in wordlists:
            with collecting(problems):
                sample = draw_sample(
                    survey, wordlists[survey.dataset], file=file, max_memory_gb=memory
                )
                samples.append(sample)
                problems += sample.warnings
                if any(each.clusters_from == survey.id for each in config.experiments):
                    early[survey.id] = surveyed(config, sample, means)

    studies = []
    for experiment in config.experiments:
        groups = early.get(experiment.clusters_from or "")
        if experiment.dataset in wordlists and (groups or experiment.clusters):
            with collecting(problems):
                if groups:
                    experiment, notices = with_clusters(experiment, groups, file=file)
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
    return Project(wordlists, tuple(studies), tuple(samples), early, distinct)


def surveyed(config: Config, sample: Sample, means: Means) -> SurveyResult:
    """Kept whole or not at all, since one word changes the costs that are learnt for all."""
    survey, (threads, progress, memo, _) = sample.survey, means
    source, named = config.datasets[survey.dataset], config.named_languages.get(survey.dataset)
    return memo.recall(
        lambda: (repr(survey), repr(source), named, *sample.wordlist.checksums.items()),
        lambda: analyse_survey(sample, threads=threads, progress=labelled(progress, survey.id)),
    )

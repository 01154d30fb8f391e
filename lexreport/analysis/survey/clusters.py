"""A survey's groups as an experiment's clusters."""

from dataclasses import replace

from lexreport.analysis.membership import by_name_or_id
from lexreport.analysis.survey.result import SurveyResult
from lexreport.config.settings import Cluster, Experiment
from lexreport.problems import InputError, Notice, Problem


def with_clusters(
    experiment: Experiment, result: SurveyResult, *, file: str = ""
) -> tuple[Experiment, list[Problem]]:
    """Return the experiment with a survey's groups as its clusters, and notices of lost groups.

    The classified languages leave their groups. Raises InputError if under two groups remain.
    """
    known = by_name_or_id(result.sample.wordlist.languages)
    classified = {known[name].id for name in experiment.classify if name in known}
    place = f"{experiment.place}.clusters_from"
    clusters = []
    notices: list[Problem] = []
    for group in result.grouping.groups:
        languages = [result.sample.languages[member] for member in group.members]
        if names := tuple(each.name for each in languages if each.id not in classified):
            clusters.append(Cluster(group.name, names, place))
        else:
            cause = f'The group "{group.name}" is no cluster, since all of it is classified.'
            notices.append(Notice(file, place, cause, ""))
    if len(clusters) < 2:
        cause = "Fewer than two of the survey's groups are left without the classified languages."
        fix = "Classify fewer languages, or give the survey more groups."
        raise InputError([Problem(file, place, cause, fix)])
    return replace(experiment, clusters=tuple(clusters)), notices

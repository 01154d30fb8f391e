"""What a new project asks of its word list: a survey, an experiment, or both."""

from dataclasses import dataclass

from lexreport.analysis.membership import by_name_or_id
from lexreport.analysis.prepare import prepare
from lexreport.analysis.scale import varieties_all_close, words_all_close
from lexreport.analysis.survey.sample import Sample, draw_sample
from lexreport.commands.init.proposal import THIN, UNREADABLE, Proposal, propose, unfit_languages
from lexreport.config.experiments import parse_experiment
from lexreport.config.model import Model
from lexreport.config.surveys import parse_survey
from lexreport.config.table import TomlTable
from lexreport.problems import InputError, Problem, suggest
from lexreport.wordlists.faults import quoted, refusal
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.model import Wordlist

# Among more languages than this, ten that are picked without a classification mean nothing.
_MOST_UNGROUPED = 20


@dataclass(frozen=True)
class Plan:
    """The sections of a new project.

    `classified` is the language that the user asked about, if any. With no `experiment`, it is
    placed among the survey's groups. `unfit` says by name why a language would spoil an experiment.
    """

    survey: Sample | None
    experiment: Proposal | None
    classified: str
    unfit: dict[str, str]
    are_dialects: bool
    # The paper's K would give the experiment flat bars.
    are_close: bool

    @property
    def unreadable(self) -> list[str]:
        return [name for name, reason in self.unfit.items() if reason == UNREADABLE]


def plan(wordlist: Wordlist, classify: str, doubted: list[str]) -> Plan:
    """Choose the sections. A `doubted` language may be none, so no example is made of it."""
    if not (wordlist.words and (proposal := propose(wordlist, "", doubted))):
        cause = "A comparison needs two readable languages that share a concept."
        fix = (
            "Add a language, or mend what the warnings name. Give `init` a setting as "
            "--set KEY=VALUE, such as --set symbols.Q=ʔ."
        )
        raise InputError([*wordlist.warnings, Problem(wordlist.file, "", cause, fix)])
    unfit, are_dialects = unfit_languages(wordlist), varieties_all_close(wordlist)
    if classify:
        proposal = _proposal_for(classify, wordlist, unfit, doubted)
    classified = proposal.classified if classify else ""
    needs_survey = not (classify and proposal.column) or wordlist.geography.points
    survey = _survey(wordlist, unfit) if needs_survey else None
    if survey and not proposal.column and len(survey.languages) > _MOST_UNGROUPED:
        return Plan(survey, None, classified, unfit, are_dialects, are_dialects)
    return Plan(survey, proposal, classified, unfit, are_dialects, _are_close(proposal, wordlist))


def _proposal_for(
    name: str, wordlist: Wordlist, unfit: dict[str, str], doubted: list[str]
) -> Proposal:
    """Return an experiment for the language that --classify names, or raise InputError."""
    languages = by_name_or_id(wordlist.languages)
    if not (language := languages.get(tidy(name))):
        cause = f"The list has no language {quoted(name)}."
        raise refusal(wordlist.file, "--classify", cause, suggest(name, languages))
    reason = unfit.get(language.name, THIN)
    if reason == THIN and (proposal := propose(wordlist, language.name, doubted)):
        return proposal
    reason = "no concept in common with another" if reason == THIN else reason
    cause = f"{quoted(name)} cannot be classified ({reason})."
    fix = "Mend its words, or name another language."
    raise InputError([*wordlist.warnings, Problem(wordlist.file, "--classify", cause, fix)])


def _survey(wordlist: Wordlist, unfit: dict[str, str]) -> Sample | None:
    """Return a survey of all readable languages as a build would draw it, or None if it fails."""
    unreadable = [name for name, reason in unfit.items() if reason == UNREADABLE]
    settings = {"id": "overview", "languages": {"exclude": unreadable}}
    try:
        return draw_sample(parse_survey(TomlTable(settings, "", "", [])), wordlist)
    except InputError:  # too few languages, too many, or some with nothing in common
        return None


def _are_close(proposal: Proposal, wordlist: Wordlist) -> bool:
    """Say whether the paper's K would give the proposed clusters flat bars."""
    clusters = {cluster.name: cluster.members for cluster in proposal.clusters}
    settings = {"id": "first", "classify": [proposal.classified], "clusters": clusters}
    try:
        experiment = parse_experiment(TomlTable(settings, "", "", []), Model(), {})
        return words_all_close(prepare(experiment, wordlist))
    except InputError:  # the build will say why, with the place in the configuration
        return varieties_all_close(wordlist)

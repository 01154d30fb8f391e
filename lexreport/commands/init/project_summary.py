"""What `init` says about the list that it read and the project that it wrote."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from lexreport.commands.init.configuration import counted_languages
from lexreport.commands.init.inference import Inference, lacks_coordinates
from lexreport.commands.init.plan import Plan
from lexreport.commands.init.proposal import UNREADABLE, UNTRANSCRIBED, Proposal
from lexreport.commands.reading_text import describe_reading
from lexreport.wordlists.faults import listed

_MOST_WARNINGS = 12


def describe_project(config: Path, inference: Inference, plan: Plan) -> Iterator[str]:
    """Yield the warnings, how the list was read, and who takes part in what."""
    words = inference.wordlist
    yield from map(str, (*inference.failures, *words.warnings[:_MOST_WARNINGS]))
    if (more := len(words.warnings) - _MOST_WARNINGS) > 0:
        yield f"`lexreport check` lists {more} more."
    yield (
        f"Found {len(words.words):,} words for {len(words.concepts):,} concepts in "
        f"{len(words.languages):,} languages: {counted_languages(words)}."
    )
    if words.omitted:
        yield f"Entries left out: {len(words.omitted):,}. The data set's page gives the reasons."
    yield from describe_reading(words)
    if unconfirmed := inference.settings.get("unconfirmed"):
        yield (
            f"Written as guesses: {listed(unconfirmed)}. Each draws a warning until you take it "
            f"out of `unconfirmed` in {config.name}."
        )
    if lacks_coordinates(words):
        yield f"For a map, {config.name} has a line that takes the coordinates from Glottolog."
    yield f"Wrote {config}."
    if survey := plan.survey:
        count = f"{len(survey.languages):,} of the {len(words.languages):,}"
        count = "the" if len(survey.languages) == len(words.languages) else count
        maps = ", with maps" * bool(words.geography.points)
        yield f"Its survey shows how {count} languages group{maps}."
        reasons = {each.language.name: each.reason for each in survey.left_out}
        yield from _left_out("survey", dict.fromkeys(plan.unreadable, UNREADABLE) | reasons)
    if plan.experiment:
        yield from _experiment(plan.experiment, plan)
    elif plan.classified:
        yield f"Its experiment places {plan.classified} among the survey's groups."
    if not plan.classified:
        yield "To ask what one language resembles, run `init` with --classify NAME."


def _experiment(proposal: Proposal, plan: Plan) -> Iterator[str]:
    """Yield what the experiment compares, and why any language has no part in it."""
    names = ", ".join(cluster.name for cluster in proposal.clusters)
    origin = (
        f'The clusters come from "{proposal.column}".'
        if proposal.column
        else "Each language is a cluster of its own: group them under [clusters]."
    )
    opening = "Its experiment" if plan.classified else "As an example, an experiment"
    yield f"{opening} places {proposal.classified} among {names}. {origin}"
    if proposal.spare:
        spare = listed([cluster.name for cluster in proposal.spare])
        yield f"Not in it, to keep the concepts many and the clusters few: {spare}."
    if proposal.unplaced:
        unplaced = listed(list(proposal.unplaced))
        yield f'In no cluster, for want of a "{proposal.column}": {unplaced}.'
    clusters = (*proposal.clusters, *proposal.spare)
    named = {proposal.classified, *(name for cluster in clusters for name in cluster.members)}
    absent = {name: reason for name, reason in plan.unfit.items() if name not in named}
    yield from _left_out("experiment", absent)


def _left_out(section: str, reasons: Mapping[str, str]) -> Iterator[str]:
    """Yield a line for each reason, given the reason for each language's name."""
    for reason in dict.fromkeys(reasons.values()):
        names = listed([name for name in reasons if reasons[name] == reason])
        hint = " If their IPA is in another column, name it in `columns`."
        yield f"Left out of the {section} ({reason}): {names}.{hint * (reason == UNTRANSCRIBED)}"

"""The text of a new project's configuration."""

import json
import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from lexreport.commands.init.inference import lacks_coordinates
from lexreport.commands.init.plan import Plan
from lexreport.commands.init.proposal import Proposal, ProposedCluster
from lexreport.wordlists.faults import listed
from lexreport.wordlists.model import Wordlist, Words
from lexreport.wordlists.places.loading import GLOTTOLOG_LANGUAGES

SETTING_HINTS = {
    "note": 'note = "A remark that stands on every page"',
    "citation": 'citation = "Who made the word list"',
    "symbols": 'symbols = { "Q" = "ʔ" }        # what symbols that are not IPA stand for',
    "columns": 'columns = { ipa = "Phonetic" }  # headers that are not the usual ones',
    "ignore": 'ignore = ["Notes", "row 3"]     # rows and columns that are not to be read',
}
_EXAMPLE = (
    "# The site states no finding of an example. Remove this once the question is your own.",
    "example = true",
)
MOST_NAMED = 40
_MOST_SPARE = 20


def configuration(
    title: str,
    name: str,
    dataset: Mapping[str, Any],
    words: Wordlist,
    plan: Plan,
) -> str:
    """Return the text. `title` is the site's, and `name` is what the list is called for short."""
    scale = (
        'K = "auto"            # these varieties are so alike that 0.6 would give flat bars'
        if plan.are_close
        else "# K = 0.6             # how fast attraction fades with distance"
    )
    lines = [
        "# Paths are relative to this file. `lexreport check` reports what is wrong with it.",
        f"title = {_toml(title)}",
        '# intro = "intro.md"  # Markdown for the front page',
        "",
        "# The model's parameters, with their defaults. An experiment can have its own.",
        "[model]",
        '# graph = "directed"  # or "undirected", or "pinned"',
        scale,
        "# nu0 = 5.0           # the larger, the more freely reference languages move",
        "# w_con = 1.0         # the weight of consonants",
        "# w_vow = 0.7         # the weight of vowels",
        "",
        *_dataset(dataset, words),
        "",
        *_comment(f"Languages, with their numbers of words: {counted_languages(words)}."),
        *(_survey(name, plan) if plan.survey else ()),
        *(
            _experiment(plan.experiment, words, is_example=not plan.classified)
            if plan.experiment
            else _experiment_on_groups(plan.classified)
        ),
    ]
    return "\n".join(lines) + "\n"


def counted_languages(words: Wordlist) -> str:
    """Return the languages' names, each with its number of words; only a few of a long list."""
    counts = Counter(Words.of(words.words).languages)
    names = [f"{language.name} ({counts[language.id]})" for language in words.languages]
    return listed(names, MOST_NAMED if len(names) <= MOST_NAMED else 8)


def _dataset(dataset: Mapping[str, Any], words: Wordlist) -> Iterator[str]:
    """Yield the lines of the data set: its settings, and as comments those that it may need."""
    unresolved, symbols = words.reading.notation.unresolved, dataset.get("symbols", {})
    yield "[datasets.words]"
    for key, value in dataset.items():
        if key not in ("symbols", "unconfirmed"):
            yield f"{key} = {_toml(value)}"
    if "unconfirmed" in dataset:
        yield "# These settings are guesses. The data set's page shows each word as it was read."
        yield "# Each draws a warning until you confirm it, by taking it out of this list."
        yield f"unconfirmed = {_toml(dataset['unconfirmed'])}"
    unhinted = {*dataset, "columns" if words.reading.table.layout else "ignore"}
    unhinted |= {"symbols"} if unresolved else set()
    yield from (f"# {hint}" for key, hint in SETTING_HINTS.items() if key not in unhinted)
    if lacks_coordinates(words) and "places" not in dataset:
        yield "# For a map, remove the next #. The build then downloads Glottolog's coordinates."
        yield f"# places = {_toml(GLOTTOLOG_LANGUAGES)}"
    if symbols or unresolved:
        yield from ("", "[datasets.words.symbols]")
        yield from (f"{_toml(old)} = {_toml(new)}" for old, new in symbols.items())
    if left := [(old, each) for old, each in unresolved.items() if old not in symbols]:
        yield '# These are not IPA. Remove the # and give the IPA, or "" for no sound.'
        for old, each in left[:MOST_NAMED]:
            remark = f"{each.words:,} word{'s' * (each.words > 1)}"
            if meanings := " or ".join(meaning or "no sound" for meaning in each.meanings):
                remark += f"; perhaps {meanings}"
            yield f'# {_toml(old)} = "…"  # {remark}'


def _survey(name: str, plan: Plan) -> Iterator[str]:
    """Yield the lines of the survey."""
    yield from ("", "# A survey compares every language with every other, and needs no clusters.")
    title = f"{name}: how the {'varieties' if plan.are_dialects else 'languages'} group"
    yield from ("[[surveys]]", 'id = "overview"', f"title = {_toml(title)}")
    if plan.unreadable:
        yield "# Some languages lose over a tenth of their words. Drop this line once they do not."
        yield f"languages = {_toml({'exclude': plan.unreadable})}"
    if not plan.are_dialects:
        yield 'tree = "nj"  # neighbour-joining, which suits languages; "upgma" suits dialects'
    yield "# groups = 4  # how many groups to cut the tree into"


def _experiment_on_groups(classified: str) -> Iterator[str]:
    """Yield an experiment on the survey's groups; as a comment, if no language is `classified`."""
    lines = [
        "[[experiments]]",
        'id = "first"',
        'clusters_from = "overview"',
        "leave_one_out = true",
    ]
    if not classified:
        yield from ("", "# To place each language among the survey's groups, add:", "#")
        yield from (f"#   {line}" for line in lines)
        return
    yield from ("", "# The survey's groups are this experiment's clusters.", *lines)
    yield f"title = {_toml(f'What {classified} resembles')}"
    yield f"classify = {_toml([classified])}"


def _experiment(proposal: Proposal, words: Wordlist, *, is_example: bool) -> Iterator[str]:
    """Yield the lines of the clusters and the experiment."""
    names = [cluster.name for cluster in proposal.clusters]
    yield from ("", "# A cluster is a list of languages, or all that have some value in a column.")
    if any(cluster.excluded for cluster in proposal.clusters):
        yield "# Those in `exclude` lack or lose many words. Take them out of it once they do not."
    yield "[clusters]"
    if proposal.column:
        for cluster in (*proposal.clusters, *proposal.spare[:_MOST_SPARE]):
            yield from _cluster(cluster)
    else:
        yield f"# Neighbours = {_toml(names[:2])}"
    is_grouped = any(len(cluster.members) > 1 for cluster in proposal.clusters) and len(names) > 1
    yield from (
        "",
        "[[experiments]]",
        'id = "first"',
        f"title = {_toml(f'What {proposal.classified} resembles')}",
        *(_EXAMPLE if is_example else ()),
        "# The languages to place among the clusters.",
        f"classify = {_toml([proposal.classified])}",
        "# A language's name stands for a cluster of one.",
        "# A concept for which a whole cluster has no word is left out.",
        f"clusters = {_toml(names)}",
        "# Also place each language of the clusters, as a test of the method on these data.",
        f"leave_one_out = {_toml(is_grouped)}",
        f"# concepts = {_toml([concept.name for concept in words.concepts[:2]])}  # default: all",
        "# model = { K = 0.8 }",
    )


def _cluster(cluster: ProposedCluster) -> list[str]:
    """Return the lines that select a cluster by its column, under the names of its members."""
    selector: dict[str, object] = {"column": cluster.column, "value": cluster.name}
    if cluster.excluded:
        selector["exclude"] = cluster.excluded
    return [*_comment(listed(list(cluster.members))), f"{_key(cluster.name)} = {_toml(selector)}"]


def _toml(value: object) -> str:
    """Write a value as TOML, on one line."""
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{_key(key)} = {_toml(each)}" for key, each in value.items())
        return f"{{ {pairs} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    # JSON's strings are TOML's, except that TOML also forbids a bare DEL.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(name: str) -> str:
    return name if re.fullmatch("[A-Za-z0-9_-]+", name) else _toml(name)


def _comment(text: str) -> list[str]:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return [f"# {line}" for line in textwrap.wrap(printable, 96, break_on_hyphens=False)]

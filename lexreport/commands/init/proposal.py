"""A first experiment for a word list that nobody has configured yet."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from lexreport.wordlists.model import Language, Wordlist
from lexreport.wordlists.notation.losses import unreadable_languages
from lexreport.wordlists.vocabulary import is_classification

# More bars than this are hard to tell apart.
MOST_CLUSTERS = 10
UNTRANSCRIBED = "no transcribed words"
UNREADABLE = "over a tenth of the words are not IPA"
THIN = "few words"
# These say that a language has no known relatives, not that those so marked are related.
_NO_FAMILY = frozenset(
    ("", "*", "isolate", "isolates", "isolated", "language isolate", "unclassified", "unknown")
) | {"unclassifiable", "unattested", "bookkeeping", "none", "n/a", "?", "-"}


@dataclass(frozen=True)
class ProposedCluster:
    """With a `column`, its members are those that have `name` there, less `excluded`."""

    name: str
    members: tuple[str, ...]
    column: str = ""
    excluded: tuple[str, ...] = ()


@dataclass(frozen=True)
class Proposal:
    """`clusters` are the experiment's, and `spare` those that it would be worse with."""

    classified: str
    clusters: tuple[ProposedCluster, ...]
    spare: tuple[ProposedCluster, ...]
    # Languages with nothing in `column`.
    unplaced: tuple[str, ...]
    column: str


def unfit_languages(wordlist: Wordlist) -> dict[str, str]:
    """Return the reason, by name, for each language that would spoil an experiment."""
    covered = _concepts_by_language(wordlist)
    usual = median(len(concepts) for concepts in covered.values() if concepts)
    unreadable = unreadable_languages(wordlist)
    unfit = {}
    for language in wordlist.languages:
        if language.id in unreadable:
            unfit[language.name] = UNREADABLE
        elif not covered[language.name]:
            unfit[language.name] = UNTRANSCRIBED
        elif 2 * len(covered[language.name]) < usual:
            unfit[language.name] = THIN
    return unfit


def propose(wordlist: Wordlist, asked: str, doubted: Collection[str]) -> Proposal | None:
    """Return an experiment, or None where no two readable languages share a concept.

    It classifies the language `asked` about, or else one that is not `doubted`.
    """
    unfit = unfit_languages(wordlist)
    covered = _concepts_by_language(wordlist)
    fullest_first = sorted(wordlist.languages, key=lambda each: -len(covered[each.name]))
    readable = [each for each in fullest_first if unfit.get(each.name, THIN) == THIN]
    fit = [language for language in wordlist.languages if language.name not in unfit]
    attempts = (
        _best_grouping(fit),
        ("", {each.name: [each.name] for each in readable if each.name not in unfit}),
        ("", {each.name: [each.name] for each in readable}),
    )
    for column, groups in attempts:
        largest_first = sorted(groups.items(), key=lambda group: -len(group[1]))
        grouped = {name for members in groups.values() for name in members}
        ungrouped = [each.name for each in fit if groups and each.name not in grouped]
        # A language without a family is the one to ask about. Failing that, taking one from a
        # large group leaves that group a cluster to compare it with.
        fullest = (
            max(members, key=lambda name: (name not in doubted, len(covered[name])))
            for members in filter(None, (ungrouped, *(members for _, members in largest_first)))
        )
        for classified in [asked] if asked else sorted(fullest, key=doubted.__contains__):
            clusters = [
                _cluster(name, others, column, classified, wordlist, unfit)
                for name, group in largest_first
                if (others := [each for each in group if each != classified])
            ]
            if chosen := _sharing_concepts(clusters, classified, covered):
                spare = tuple(cluster for cluster in clusters if cluster not in chosen)
                unplaced = tuple(name for name in ungrouped if name != classified)
                return Proposal(classified, chosen, spare, unplaced, column)
    return None


def _concepts_by_language(wordlist: Wordlist) -> dict[str, set[str]]:
    """Return the IDs of the concepts that each language has a word for, by its name."""
    by_id: dict[str, set[str]] = {language.id: set() for language in wordlist.languages}
    for word in wordlist.words:
        by_id[word.language].add(word.concept)
    return {language.name: by_id[language.id] for language in wordlist.languages}


def _path(language: Language, column: str) -> list[str]:
    """Return a language's ever smaller groups, from a value such as "Balto-Slavic;Slavic"."""
    parts = (part.strip() for part in language.attributes.get(column, "").split(";"))
    return [part for part in parts if part.casefold() not in _NO_FAMILY]


def _groupings(languages: Sequence[Language]) -> Iterator[tuple[str, dict[str, list[str]]]]:
    """Yield each column of classification at each depth, with the names in each of its groups."""
    names = dict.fromkeys(name for language in languages for name in language.attributes)
    for column in filter(is_classification, names):
        paths = {language.name: _path(language, column) for language in languages}
        for depth in range(max(map(len, paths.values()))):
            groups: dict[str, list[str]] = {}
            for name, path in paths.items():
                if path:
                    groups.setdefault(path[: depth + 1][-1], []).append(name)
            if len(groups) > 1:
                yield column, groups


def _best_grouping(languages: Sequence[Language]) -> tuple[str, dict[str, list[str]]]:
    """Return the grouping that gives most languages outside the largest group some company."""

    def merit(grouping: tuple[str, dict[str, list[str]]]) -> int:
        sizes = sorted(map(len, grouping[1].values()), reverse=True)
        in_company = sum(size for size in sizes[1:MOST_CLUSTERS] if size > 1)
        return in_company - sum(sizes[MOST_CLUSTERS:])

    return max(_groupings(languages), key=merit, default=("", {}))


def _cluster(
    name: str,
    members: list[str],
    column: str,
    classified: str,
    wordlist: Wordlist,
    unfit: dict[str, str],
) -> ProposedCluster:
    """Return a group as a cluster, excluding the others that its value would also select."""
    if not column:
        return ProposedCluster(name, tuple(members))
    # A selector finds the value at any depth, and by itself passes over languages without words.
    excluded = tuple(
        language.name
        for language in wordlist.languages
        if name in _path(language, column)
        and language.name not in (classified, *members)
        and unfit.get(language.name) != UNTRANSCRIBED
    )
    return ProposedCluster(name, tuple(members), column, excluded)


def _sharing_concepts(
    clusters: Sequence[ProposedCluster], classified: str, covered: dict[str, set[str]]
) -> tuple[ProposedCluster, ...]:
    """Return the first clusters that together keep two thirds of the concepts that one can.

    A concept that a whole cluster lacks is lost to all.
    """
    reach = {
        cluster: covered[classified] & set().union(*(covered[name] for name in cluster.members))
        for cluster in clusters
    }
    best = max(map(len, reach.values()), default=0)
    shared = covered[classified]
    chosen: list[ProposedCluster] = []
    for cluster in clusters:
        left = shared & reach[cluster]
        if left and 3 * len(left) >= 2 * best and len(chosen) < MOST_CLUSTERS:
            chosen.append(cluster)
            shared = left
    return tuple(chosen)

"""The names in an experiment, checked against its word list."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TypeVar

from lexreport.analysis.study import CLASSIFIED, Member
from lexreport.config.settings import Cluster, Experiment, Selector
from lexreport.problems import Problem, suggest
from lexreport.wordlists.model import Concept, Language, Wordlist

_Named = TypeVar("_Named", Language, Concept)


def by_name_or_id(items: Sequence[_Named]) -> dict[str, _Named]:
    """A name wins over another's ID."""
    names = {item.name: item for item in items}
    return names | {item.id: item for item in items if item.id not in names}


class Roster:
    """Resolves one experiment's names, and collects in `problems` those that it cannot."""

    def __init__(
        self, experiment: Experiment, wordlist: Wordlist, file: str, cluster_names: Iterable[str]
    ) -> None:
        self.problems: list[Problem] = []
        self._experiment = experiment
        self._wordlist = wordlist
        self._file = file
        self._cluster_names = list(cluster_names)
        self._languages = by_name_or_id(wordlist.languages)

    def report(self, place: str, cause: str, fix: str, *, is_error: bool = True) -> None:
        self.problems.append(Problem(self._file, place, cause, fix, is_error))

    def members(self) -> list[Member]:
        experiment = self._experiment
        clusters = [cluster.name for cluster in experiment.clusters]
        own_place = f"{experiment.place}.own_cluster"
        for name, cluster in experiment.own_cluster.items():
            self._check(name, experiment.classify, "classified language", own_place)
            self._check(cluster, clusters, "cluster", own_place)

        members = []
        for name, language in self._named(experiment.classify, f"{experiment.place}.classify"):
            own = experiment.own_cluster.get(name, "")
            index = clusters.index(own) if own in clusters else None
            members.append(Member(name, language, CLASSIFIED, index))
        classified = {member.language.id for member in members}
        for index, definition in enumerate(experiment.clusters):
            members += [
                Member(name, language, index)
                for name, language in self._cluster(definition, classified)
            ]
        self._check_repeats(members, clusters)
        self._check_claims(members, clusters)
        return members

    def concepts(self) -> list[Concept]:
        if self._experiment.concepts is None:
            return list(self._wordlist.concepts)
        known = by_name_or_id(self._wordlist.concepts)
        place = f"{self._experiment.place}.concepts"
        names = [
            name for name in self._experiment.concepts if self._check(name, known, "concept", place)
        ]
        return list(dict.fromkeys(known[name] for name in names))

    def _check(self, name: str, valid: Iterable[str], kind: str, place: str) -> bool:
        if name not in valid:
            self.report(place, f'Unknown {kind} "{name}".', suggest(name, valid))
        return name in valid

    def _named(self, names: Iterable[str], place: str) -> list[tuple[str, Language]]:
        return [
            (name, self._languages[name])
            for name in names
            if self._check(name, self._languages, "language", place)
        ]

    def _cluster(self, cluster: Cluster, classified: set[str]) -> list[tuple[str, Language]]:
        if isinstance(cluster.members, Selector):
            return self._selected(cluster.members, cluster.place, classified)
        if cluster.members is not None:
            return self._named(cluster.members, cluster.place)
        if cluster.name not in self._languages:
            valid = [*self._cluster_names, *self._languages]
            cause = f'Unknown cluster or language "{cluster.name}".'
            self.report(cluster.place, cause, suggest(cluster.name, valid))
            return []
        return [(cluster.name, self._languages[cluster.name])]

    def _selected(
        self, selector: Selector, place: str, classified: set[str]
    ) -> list[tuple[str, Language]]:
        if not selector.column or not selector.values:
            self.report(place, "The cluster selects no language.", "Give a column and a value.")
            return []
        languages = self._wordlist.languages
        columns = {name.casefold(): name for language in languages for name in language.attributes}
        column = columns.get(selector.column.casefold())
        if column is None:
            cause = f'The data set says nothing of its languages under "{selector.column}".'
            self.report(place, cause, suggest(selector.column, columns.values()))
            return []
        values = {}
        for language in languages:
            cell = language.attributes.get(column, "")
            values[language.id] = {cell, *(part.strip() for part in cell.split(";"))} - {""}
        known = sorted(set().union(*values.values()))
        valid = [self._check(value, known, f"{column} value", place) for value in selector.values]
        excluded = classified | {
            language.id for _, language in self._named(selector.exclude, place)
        }
        words = Counter(word.language for word in self._wordlist.words)
        chosen = {
            language.name: language
            for language in languages
            if not values[language.id].isdisjoint(selector.values)
            and language.id not in excluded
            and words[language.id] >= selector.min_words
        }
        if all(valid) and not chosen:
            cause = "Every language of this cluster is classified, excluded or has too few words."
            self.report(place, cause, "Lower min_words, or take the cluster out of the experiment.")
        return sorted(chosen.items())

    def _check_repeats(self, members: Sequence[Member], clusters: Sequence[str]) -> None:
        seen: dict[str, str] = {}
        for member in members:
            where = "classify" if member.cluster == CLASSIFIED else f'"{clusters[member.cluster]}"'
            if member.language.id in seen:
                self.report(
                    self._experiment.place,
                    f'"{member.name}" is in the experiment twice: '
                    f"in {seen[member.language.id]} and in {where}.",
                    "Keep it in one place.",
                )
            seen[member.language.id] = where

    def _check_claims(self, members: Sequence[Member], clusters: Sequence[str]) -> None:
        classified = self._experiment.classify
        names = [*classified, *(member.name for member in members if member.cluster != CLASSIFIED)]
        for claim in self._experiment.claims:
            compared = (*claim.closer_than, *claim.further_than)
            bounds = (claim.median_nmwd_below, claim.median_nmwd_above, claim.above_chance)
            anyone = claim.more_even_than
            if compared or bounds != (None, None, None):
                compared += (claim.language,)
            else:
                anyone += (claim.language,)
            for name in compared:
                self._check(name, classified, "classified language", claim.place)
            for name in anyone:
                self._check(name, names, "language of this experiment", claim.place)
            ranked = [name for tier in claim.ranking for name in tier]
            for name in (*claim.values, *claim.about_equal, *ranked):
                self._check(name, clusters, "cluster", claim.place)

"""The names in an experiment or a survey, checked against its word list."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np

from lexreport.analysis.study import CLASSIFIED, Member
from lexreport.arrays import Ints
from lexreport.categorical import Categorical
from lexreport.config.settings import Cluster, Experiment, Selector
from lexreport.problems import Notice, Problem, suggest
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.model import Concept, Language, Wordlist, Words
from lexreport.wordlists.notation.losses import unreadable_languages

_Named = TypeVar("_Named", Language, Concept)


def by_name_or_id(items: Sequence[_Named]) -> dict[str, _Named]:
    """Return the items by name and by ID, tidied as in a configuration. A name wins over an ID."""
    names = {item.name: item for item in items}
    return names | {tidy(item.id): item for item in items if tidy(item.id) not in names}


def name_order(item: Language | Concept) -> tuple[str, str]:
    return item.name.casefold(), item.name


def places_among(items: Sequence[_Named], ids: Categorical[str]) -> Ints:
    """Return the index of the language or concept that has each of these IDs, or else -1."""
    index = {item.id: number for number, item in enumerate(items)}
    return ids.map(lambda key: index.get(key, -1)).array(np.int64)


class Names:
    """Finds languages and concepts by name, and collects in `problems` those that it cannot."""

    def __init__(self, wordlist: Wordlist, file: str) -> None:
        self.problems: list[Problem] = []
        self._wordlist = wordlist
        self._file = file
        self._languages = by_name_or_id(wordlist.languages)

    def report(self, place: str, cause: str, fix: str, *, is_error: bool = True) -> None:
        self.problems.append(Problem(self._file, place, cause, fix, is_error))

    def note(self, place: str, cause: str, fix: str) -> None:
        self.problems.append(Notice(self._file, place, cause, fix))

    def concepts(self, names: Iterable[str] | None, place: str) -> list[Concept]:
        """Return the named concepts, or all for None, sorted so that row order does not matter."""
        chosen: Iterable[Concept] = self._wordlist.concepts
        if names is not None:
            known = by_name_or_id(self._wordlist.concepts)
            chosen = {known[name] for name in names if self._check(name, known, "concept", place)}
        return sorted(chosen, key=name_order)

    def named(self, names: Iterable[str], place: str) -> list[tuple[str, Language]]:
        """Return each known name with its language, and report the unknown ones."""
        return [
            (name, self._languages[name])
            for name in names
            if self._check(name, self._languages, "language", place)
        ]

    def selected(self, selector: Selector, place: str) -> list[Language] | None:
        """Return the languages that a selector picks, or report its fault and return None."""
        matching = self._matching(selector, place)
        excluded = {language.id for _, language in self.named(selector.exclude, place)}
        if matching is None:
            return None
        return [
            language
            for language in matching
            if language.id not in excluded and self._words[language.id] >= selector.min_words
        ]

    def check_losses(self, languages: Iterable[tuple[str, Language]], place: str) -> None:
        """Report those of the languages of which over a tenth of the words cannot be read."""
        unreadable = unreadable_languages(self._wordlist)
        for name, language in languages:
            if language.id in unreadable:
                self.report(
                    place,
                    f'"{name}" takes part, but over a tenth of its words cannot be read.',
                    "Mend them as the warnings say, or leave the language out.",
                )

    @cached_property
    def _words(self) -> Counter[str]:
        return Counter(Words.of(self._wordlist.words).languages)

    def _check(self, name: str, valid: Iterable[str], kind: str, place: str) -> bool:
        """Return whether a name is valid. If not, report it with a suggestion."""
        if name not in valid:
            self.report(place, f'Unknown {kind} "{name}".', suggest(name, valid))
        return name in valid

    def _matching(self, selector: Selector, place: str) -> Sequence[Language] | None:
        """Return the languages with one of the selector's values in its column; None on a fault."""
        languages = self._wordlist.languages
        if selector.column is None:
            return languages
        if not selector.column or not selector.values:
            self.report(place, "This selects no language.", "Give a column and a value.")
            return None
        columns = {name.casefold(): name for language in languages for name in language.attributes}
        column = columns.get(selector.column.casefold())
        if column is None:
            cause = f'The data set says nothing of its languages under "{selector.column}".'
            self.report(place, cause, suggest(selector.column, columns.values()))
            return None
        values = {}
        for language in languages:
            cell = language.attributes.get(column, "")
            values[language.id] = {cell, *(part.strip() for part in cell.split(";"))} - {""}
        known = sorted(set().union(*values.values()))
        valid = [self._check(value, known, f"{column} value", place) for value in selector.values]
        if not any(valid):
            return None
        return [each for each in languages if not values[each.id].isdisjoint(selector.values)]


class Roster(Names):
    """Who takes part in one experiment, and in which role."""

    def __init__(
        self, experiment: Experiment, wordlist: Wordlist, file: str, cluster_names: Iterable[str]
    ) -> None:
        super().__init__(wordlist, file)
        self._experiment = experiment
        self._cluster_names = list(cluster_names)

    def members(self) -> list[Member]:
        """Return the classified languages, then each cluster's. Faults go to `problems`."""
        experiment = self._experiment
        clusters = [cluster.name for cluster in experiment.clusters]
        self._check_relatives(clusters)
        index_of = {name: index for index, name in enumerate(clusters)}
        members = []
        for name, language in self.named(experiment.classify, f"{experiment.place}.classify"):
            own, kin = index_of.get(experiment.own_cluster.get(name, "")), None
            if name in experiment.kin:
                kin = tuple(index_of[each] for each in clusters if each in experiment.kin[name])
            members.append(Member(name, language, CLASSIFIED, own, kin))
        classified = {member.language.id for member in members}
        for index, definition in enumerate(experiment.clusters):
            members += [
                Member(name, language, index)
                for name, language in self._cluster(definition, classified)
            ]
        self._check_repeats(members, clusters)
        self._check_claims(members, clusters)
        return members

    def _check_relatives(self, clusters: Sequence[str]) -> None:
        """Report unknown names in `own_cluster` and `kin`, and where the two contradict."""
        experiment = self._experiment
        own = {name: (cluster,) for name, cluster in experiment.own_cluster.items()}
        for key, relatives in ("own_cluster", own), ("kin", experiment.kin):
            place = f"{experiment.place}.{key}"
            for name, named in relatives.items():
                self._check(name, experiment.classify, "classified language", place)
                for cluster in named:
                    self._check(cluster, clusters, "cluster", place)
        for name, cluster in experiment.own_cluster.items():
            if name in experiment.kin and not experiment.kin[name]:
                self.report(
                    f"{experiment.place}.kin",
                    f'"{name}" is said to be related to no cluster, but to belong to "{cluster}".',
                    f'Put "{cluster}" in its kin, or take it out of own_cluster.',
                )

    def _cluster(self, cluster: Cluster, classified: set[str]) -> list[tuple[str, Language]]:
        """Return a cluster's languages with their names: listed, selected, or its namesake."""
        if isinstance(cluster.members, Selector):
            return self._unclassified(cluster.members, cluster.place, classified)
        if cluster.members is not None:
            return self.named(cluster.members, cluster.place)
        if cluster.name not in self._languages:
            valid = [*self._cluster_names, *self._languages]
            cause = f'Unknown cluster or language "{cluster.name}".'
            self.report(cluster.place, cause, suggest(cluster.name, valid))
            return []
        return [(cluster.name, self._languages[cluster.name])]

    def _unclassified(
        self, selector: Selector, place: str, classified: Collection[str]
    ) -> list[tuple[str, Language]]:
        """Return the selected languages by name, less those whose IDs are `classified`."""
        selected = self.selected(selector, place)
        chosen = {each.name: each for each in selected or () if each.id not in classified}
        if selected is not None and not chosen:
            cause = "Every language of this cluster is classified, excluded or has too few words."
            self.report(place, cause, "Lower min_words, or take the cluster out of the experiment.")
        return sorted(chosen.items())

    def _check_repeats(self, members: Sequence[Member], clusters: Sequence[str]) -> None:
        """Report each language that takes part twice."""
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
        """Report unknown languages and clusters in the experiment's reported results."""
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

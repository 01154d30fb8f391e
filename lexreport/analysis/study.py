"""An experiment joined to its word list: who takes part, with which concepts and words."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Flags, Ints, ints
from lexreport.config.settings import Experiment
from lexreport.phonetics.coding import CodedWords
from lexreport.problems import Problem
from lexreport.wordlists.model import Concept, Language, Wordlist, Words

CLASSIFIED = -1


class Member(NamedTuple):
    """A language, under the name that the configuration gives it.

    `cluster` is an index, or CLASSIFIED. The rest is what the user says of a classified language:
    the cluster that it belongs to, and those that it is related to. None is for nothing said.
    """

    name: str
    language: Language
    cluster: int
    own_cluster: int | None = None
    kin: tuple[int, ...] | None = None

    @property
    def role(self) -> str:
        return "classified" if self.cluster == CLASSIFIED else "reference"


class LeftOutConcept(NamedTuple):
    concept: Concept
    empty_clusters: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Study:
    """The first `classified` members are the classified ones; the rest follow cluster by cluster.

    Concepts are sorted by name, so that results do not depend on the order of a file's rows. Words
    are sorted by concept, then member; the `word_` arrays and `coded` follow that order.
    """

    experiment: Experiment
    wordlist: Wordlist
    clusters: tuple[str, ...]
    members: tuple[Member, ...]
    classified: int
    concepts: tuple[Concept, ...]
    left_out: tuple[LeftOutConcept, ...]
    words: Words
    coded: CodedWords
    word_concept: Ints
    word_member: Ints
    word_cluster: Ints
    # True for a synonym that sounds the same as an earlier one: the model counts it once.
    word_repeats: Flags
    concept_starts: Ints
    warnings: tuple[Problem, ...]

    @property
    def word_keys(self) -> Ints:
        """A hash of each word's sounds as the distance d₀ sees them, the same in every build."""
        return self.coded.digest

    @cached_property
    def owned_keys(self) -> Ints:
        """A hash of each word's sounds, language and cluster. Sums wrap around harmlessly."""
        return self.word_keys + (self.word_member << 32) + self.word_cluster

    @cached_property
    def member_cluster(self) -> Ints:
        return ints([member.cluster for member in self.members])

    def words_of(self, concept: int) -> Ints:
        """Return the indices of a concept's words: the classified ones, then the references'."""
        return np.arange(self.concept_starts[concept], self.concept_starts[concept + 1])

    def classified_words(self, concept: int) -> Ints:
        return np.arange(self.concept_starts[concept], self._reference_starts[concept])

    def reference_words(self, concept: int) -> Ints:
        return np.arange(self._reference_starts[concept], self.concept_starts[concept + 1])

    @cached_property
    def _reference_starts(self) -> Ints:
        """The index of each concept's first reference word."""
        classified = self.word_concept[self.word_cluster == CLASSIFIED]
        return self.concept_starts[:-1] + np.bincount(classified, minlength=len(self.concepts))

    def member_words(self, member: int) -> Ints:
        return self._words_by_member[member]

    @cached_property
    def _words_by_member(self) -> list[Ints]:
        order = ints(self.word_member.argsort(kind="stable"))
        order.flags.writeable = False
        return np.split(order, np.bincount(self.word_member, minlength=len(self.members)).cumsum())

    def member_named(self, name: str) -> int:
        return [member.name for member in self.members].index(name)

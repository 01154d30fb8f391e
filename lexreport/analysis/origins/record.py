"""What is known of each classified word's origin. Every page and export reads this record."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import pdtrc

from lexreport.analysis.loans.regularities import Correspondence
from lexreport.analysis.origins.counterparts import NO_WORD
from lexreport.analysis.origins.kinship import Grounds
from lexreport.analysis.origins.sides import Side
from lexreport.arrays import Flags, Floats, Ints, ints

NO_CLUSTER = -1
# A word with counterparts in this many clusters, kin counted as one, is widespread.
WIDESPREAD = 3
_DOUBTED = 0.8
_SIGNIFICANT = 0.01

Standing = Literal["own", "kin", "foreign"]


class WordOrigins(NamedTuple):
    """For some classified words and c clusters. Reference words are indices into the study's.

    counterpart: (w, c), the word in each cluster that it resembles beyond chance, or NO_WORD.
    probability: (w, c + 1), of each cluster's being its origin, and last of none's.
    cluster: its likeliest origin, or NO_CLUSTER.
    relation: "inherited", "loan", "shared" (alike, cause unknown) or "unmatched".
    score: the probability that it is a loan; for an inherited word, that of its match.
    by_pattern: whether it is a loan candidate by its sound alone, with no counterpart.
    widespread: whether it has counterparts in WIDESPREAD clusters.
    """

    counterpart: Ints
    probability: Floats
    cluster: Ints
    relation: NDArray[np.str_]
    score: Floats
    by_pattern: Flags
    widespread: Flags

    @property
    def source(self) -> Ints:
        """Each word's counterpart in its likeliest origin, or NO_WORD."""
        in_origin = self.counterpart[np.arange(len(self.cluster)), self.cluster]
        return ints(np.where(self.cluster == NO_CLUSTER, NO_WORD, in_origin))

    @property
    def is_traced_loan(self) -> Flags:
        """Whether each word is a loan candidate with a source word: what headlines count."""
        return np.asarray((self.relation == "loan") & ~self.by_pattern)

    def take(self, rows: Ints) -> "WordOrigins":
        """Return the record of some of these words."""
        columns: list[Any] = [column[rows] for column in self]
        return WordOrigins(*columns)

    def clusters_of(self, row: int) -> list[int]:
        """Return the clusters in which a word has a counterpart, its likeliest origin first."""
        clusters = np.flatnonzero(self.counterpart[row] != NO_WORD).tolist()
        return sorted(clusters, key=lambda cluster: -round(self.probability[row, cluster], 9))


class Contact(NamedTuple):
    """A classified language and a cluster.

    relation: "own" as the user names it, other "kin", or "foreign" where no kinship is known.
    grounds: why the words shared with a foreign cluster are loans; "" if that cannot be told.
    probability: that they share any words that the language's kin lack; NaN for kin.
    direction: below 1 where the shared words seem as foreign in the cluster as in the language.
    Loan scores were multiplied by it. NaN for kin.
    examples: the pairs of a word and its counterpart that the correspondences' examples number.
    """

    relation: Standing
    grounds: Grounds
    probability: float
    direction: float
    correspondences: tuple[Correspondence, ...]
    examples: dict[int, tuple[int, int]]

    @property
    def doubted(self) -> bool:
        """Whether a reader should be told that the cluster may not be the donor."""
        return bool(self.grounds) and self.direction < _DOUBTED


class Tally(NamedTuple):
    """A number of concepts with a counterpart, and the number that chance would give."""

    found: int
    by_chance: float

    @property
    def is_beyond_chance(self) -> bool:
        """Whether a Poisson count would seldom be so high. Chance is given one concept at least."""
        return bool(self.found and pdtrc(self.found - 1, max(self.by_chance, 1)) < _SIGNIFICANT)


@dataclass(frozen=True, eq=False)
class LanguageOrigins:
    """One classified language.

    rows: its words' in `Origins`.
    matched: (its concepts, c), whether a concept has a word with a counterpart in a cluster.
    by_chance: likewise, the probability of one if the cluster's words meant something else.
    contacts: by cluster.
    same_family: by cluster, whether the data set's family column puts the two together.
    home: the own cluster as named, or else the related one with the largest share.
    """

    rows: Ints
    matched: Flags
    by_chance: Floats
    contacts: tuple[Contact, ...]
    same_family: Flags
    home: int | None = None

    def tally(self, cluster: int, *, alone: bool = False) -> Tally:
        """Count the concepts with a counterpart in a cluster; with `alone`, in no other."""
        has_other = self.matched.sum(axis=1) > self.matched[:, cluster]
        rows = ~(has_other & alone)
        return Tally(int(self.matched[rows, cluster].sum()), self.by_chance[rows, cluster].sum())

    def tally_anywhere(self) -> Tally:
        """Count the concepts with a counterpart in any cluster."""
        by_chance = 1 - (1 - self.by_chance).prod(axis=1)
        return Tally(int(self.matched.any(axis=1).sum()), by_chance.sum())

    @property
    def kin(self) -> tuple[int, ...]:
        return tuple(k for k, contact in enumerate(self.contacts) if contact.relation != "foreign")

    @property
    def all_kin(self) -> bool:
        """Whether every cluster is related to it, so that loans cannot be told."""
        return len(self.kin) == len(self.contacts)


@dataclass(frozen=True, eq=False)
class Origins:
    """The rows of `words` are those of `Nearest`. `sides` are by a word's index in the study."""

    words: WordOrigins
    languages: tuple[LanguageOrigins, ...]
    sides: dict[int, Side]

"""What the loan finder says of a word and of a language. Words are indices into the study's."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Relation = Literal["own", "kin", "foreign"]
_DOUBTED = 0.8


class Side(NamedTuple):
    """A typical `word` of the related cluster that a word sides with, and one of its own cluster.

    `lead` is how much nearer the first is, in d₀. `also` are other clusters that are as near.
    """

    word: int
    own_word: int
    lead: float
    also: tuple[int, ...]


class Loan(NamedTuple):
    """A classified word and its likeliest source.

    `score` is the probability that it is a loan. `inherited` marks a match among
    the language's kin, which is never a `candidate`; its score is that of the match. `by_pattern`
    says that the score rests less on this source than on the word's sounding like the language's
    other loans from that cluster. `rivals` are close counterparts in other clusters, closest first.
    """

    word: int
    source: int
    score: float
    candidate: bool
    inherited: bool
    by_pattern: bool
    rivals: tuple[int, ...]
    widespread: bool
    side: Side | None = None


class Correspondence(NamedTuple):
    """A cluster's sound and what the language has for it. An empty one was added, or lost.

    `share` is of the source sound's occurrences, or of all added sounds. `examples` are pairs of a
    word and its source.
    """

    source_sound: str
    sound: str
    times: int
    share: float
    examples: tuple[tuple[int, int], ...]


class Contact(NamedTuple):
    """A language and a cluster.

    `counterparts` is the share of concepts that have one there, as in the test of chance, and
    `probability` that of sharing any words (NaN for kin). `words` counts the candidates, or the
    inherited words, that are given to the cluster; `expected` is the sum of its loan scores.
    `direction` is below 1 where the shared words seem as foreign in the cluster as in the language:
    the scores were multiplied by it.
    """

    relation: Relation
    counterparts: float
    probability: float
    words: int
    expected: float
    direction: float
    correspondences: tuple[Correspondence, ...]

    @property
    def doubted(self) -> bool:
        """Whether a reader should be told that the cluster may not be the donor."""
        return self.words > 0 and self.direction < _DOUBTED


@dataclass(frozen=True)
class LanguageLoans:
    """`words` run from the highest score down, and `contacts` follow the clusters.

    `home` is the own cluster as named, or else the nearest of the kin.
    """

    words: tuple[Loan, ...]
    contacts: tuple[Contact, ...]
    home: int | None

    @property
    def kin(self) -> tuple[int, ...]:
        return tuple(k for k, contact in enumerate(self.contacts) if contact.relation != "foreign")

    @property
    def all_kin(self) -> bool:
        """Then loans cannot be told."""
        return len(self.kin) == len(self.contacts)

    @property
    def candidates(self) -> int:
        return sum(loan.candidate for loan in self.words)

    @property
    def siding(self) -> int:
        return sum(loan.side is not None for loan in self.words)


# One for each classified language.
Loans = tuple[LanguageLoans, ...]

"""What a configuration can say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from lexreport.config.model import Model
from lexreport.problems import Problem
from lexreport.wordlists.settings import Source

DEFAULT_MEMORY_GB = 8.0
# The first of each is the default.
LARGE_EXPORTS = ("plain", "gzip", "omit")
SURVEY_DISTANCES = ("learnt", "levenshtein", "paper")
SURVEY_TREES = ("upgma", "nj")


@dataclass(frozen=True)
class Selector:
    """The languages whose `column` holds one of `values`; or all, where `column` is None."""

    column: str | None
    values: tuple[str, ...]
    min_words: int = 1
    exclude: tuple[str, ...] = ()


@dataclass(frozen=True)
class Cluster:
    """A named group of reference languages.

    `members` is None for a name that no cluster has, which must then be a language's.
    """

    name: str
    members: tuple[str, ...] | Selector | None
    place: str


@dataclass(frozen=True)
class Claim:
    """What a source reported about one language. It holds if all of its stated parts do."""

    place: str
    language: str
    source: str
    statement: str
    model: Model
    tolerance: float
    values: Mapping[str, float]
    # The leading clusters in order; those of one tier may come in any order.
    ranking: tuple[tuple[str, ...], ...]
    about_equal: tuple[str, ...]
    lead_factor: float | None
    median_nmwd_below: float | None
    median_nmwd_above: float | None
    above_chance: bool | None
    # Other languages of the experiment, to compare with by median NMWD or by largest share.
    closer_than: tuple[str, ...]
    further_than: tuple[str, ...]
    more_even_than: tuple[str, ...]


@dataclass(frozen=True)
class Survey:
    """One [[surveys]] section.

    Where `languages` or `concepts` is None, all take part. `groups` overrides the suggestion.
    """

    id: str
    place: str
    dataset: str
    title: str
    description: str
    languages: tuple[str, ...] | Selector | None
    concepts: tuple[str, ...] | None
    distance: str
    tones: bool
    groups: int | None
    # "given" uses the linguist's cognate sets where there are any, and "automatic" ignores them.
    cognates: Literal["given", "automatic", "off"] = "given"
    tree: str = SURVEY_TREES[0]
    # By the name of a language, the name of the group that holds it.
    names: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Experiment:
    """One [[experiments]] section. `place` is its path in the file, for messages.

    Where `concepts` is None, all take part.
    """

    id: str
    place: str
    dataset: str
    title: str
    description: str
    classify: tuple[str, ...]
    clusters: tuple[Cluster, ...]
    concepts: tuple[str, ...] | None
    model: Model
    leave_one_out: bool
    own_cluster: Mapping[str, str]
    claims: tuple[Claim, ...]
    # The id of the survey whose groups are the clusters, which are then empty until it has run.
    clusters_from: str = ""
    # By classified language, the clusters that the user says it is related to.
    kin: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Whether `init` chose the question, and not the user.
    example: bool = False


@dataclass(frozen=True)
class Config:
    """The valid parts of a configuration, and the problems of the rest."""

    path: Path
    title: str
    intro: str
    intro_path: Path | None
    max_memory_gb: float
    large_exports: str
    datasets: Mapping[str, Source]
    experiments: tuple[Experiment, ...]
    surveys: tuple[Survey, ...]
    cluster_names: tuple[str, ...]
    problems: tuple[Problem, ...]
    # Every language that a data set's experiments and surveys name, selected or not.
    named_languages: Mapping[str, frozenset[str]]

    @property
    def templates(self) -> Path:
        """Return the folder of the user's templates, which need not exist."""
        return self.path.parent / "templates"

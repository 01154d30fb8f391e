"""A Result with its colours and addresses: what figures and pages are made from."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lexreport.analysis.nearest import BINS, nmwd_counts
from lexreport.analysis.result import Result
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.distance import Metric
from lexreport.report import addresses
from lexreport.report.colours import Swatch
from lexreport.report.maps.basemap import Basemap, experiment_basemap
from lexreport.report.word_display import DisplayWords
from lexreport.runtime.cache import NO_CACHE, Cache


class Link(NamedTuple):
    """A link, whose `href` is from the site's root."""

    text: str
    href: str


class Context:
    """One experiment's result, colours and links. What grows with the words is made on demand."""

    def __init__(
        self, result: Result, swatches: Mapping[str, Swatch], cache: Cache = NO_CACHE
    ) -> None:
        self._cache = cache
        study = result.study
        self.result = result
        self.study = study
        self.id = study.experiment.id
        self.link = Link(study.experiment.title, addresses.experiment_page(self.id))
        self.swatches = [swatches[name] for name in study.clusters]
        self.compares_clusters = len(study.clusters) > 1
        self.names = [member.name for member in study.members]
        self.members = [
            Link(
                member.name,
                f"{addresses.language_page(study.experiment.dataset, member.language.name)}"
                f"#in-{self.id}",
            )
            for member in study.members
        ]
        self.concepts = [
            Link(concept.name, addresses.concept_page(self.id, concept.name))
            for concept in study.concepts
        ]
        self.histograms = [nmwd_counts(nmwd) for nmwd in result.nearest.concept_nmwd]
        # All of an experiment's histograms share their axes, so that languages compare.
        heights = np.vstack([np.zeros(BINS), *self.histograms, result.chance.expected]).max(axis=0)
        self.histogram_top = float(heights.max())
        self.histogram_bins = int(np.flatnonzero(heights >= 0.2).max(initial=9)) + 1

    @cached_property
    def words(self) -> DisplayWords:
        return DisplayWords(self.study.words)

    @cached_property
    def borrowers(self) -> dict[int, set[int]]:
        """By concept, the members with a word for it that the word list marks as a loan."""
        study, found = self.study, dict[int, set[int]]()
        for word in np.flatnonzero(study.words.judgements.where(lambda given: given.loan)):
            found.setdefault(study.word_concept[word], set()).add(study.word_member[word])
        return found

    @cached_property
    def metric(self) -> Metric:
        """The distance d₀ at the paper's costs, whatever the experiment's."""
        return Metric(self.study.coded, PAPER_COSTS)

    @cached_property
    def basemap(self) -> Basemap | None:
        return experiment_basemap(self.study, self._cache)

    def data(self, name: str) -> str:
        """Return the address of one of the experiment's exported files."""
        return addresses.data_file(self.id, name)

    def loans(self, member: int) -> str:
        """Return the address of a classified language's page of loans and shared words."""
        return addresses.loans_page(self.id, self.study.members[member].language.name)

    def word_anchor(self, member: int) -> str:
        """Return where a classified language's alignments stand on a concept's page."""
        return f"word-{addresses.language_slug(self.study.members[member].language.name)}"

    def words_href(self, member: int, cluster: int) -> str:
        """Return the address of a language's words, sorted by its similarity to one cluster."""
        href = self.members[member].href
        return f"{href}~{cluster + 1}" if member < self.study.classified else href

    def share_href(self, member: int, column: int) -> str:
        """Return the address of the words behind a column of a language's composition."""
        return f"{self.members[member].href}~from{(column + 1) % (len(self.swatches) + 1)}"

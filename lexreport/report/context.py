"""A Result with its colours and addresses: what figures and pages are made from."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lexreport.analysis.nearest import BINS, histogram
from lexreport.analysis.result import Result
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.distance import Metric
from lexreport.report import addresses
from lexreport.report.colours import Swatch
from lexreport.report.maps.basemap import Basemap, experiment_basemap
from lexreport.report.word_display import Spellings
from lexreport.runtime.cache import NO_CACHE, Cache


class Link(NamedTuple):
    """`href` is from the site's root."""

    text: str
    href: str


class Context:
    """Cheap to make: whatever grows with the words is computed when first asked for."""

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
        self.histograms = [histogram(nmwd) for nmwd in result.nearest.concept_nmwd]
        # All of an experiment's histograms share their axes, so that languages compare.
        heights = np.vstack([np.zeros(BINS), *self.histograms, result.chance.expected]).max(axis=0)
        self.histogram_top = float(heights.max())
        self.histogram_bins = int(np.flatnonzero(heights >= 0.2).max(initial=9)) + 1

    @cached_property
    def words(self) -> Spellings:
        return Spellings(self.study.words)

    @cached_property
    def metric(self) -> Metric:
        """At the paper's costs, whatever the experiment's."""
        return Metric(self.study.coded, PAPER_COSTS)

    @cached_property
    def basemap(self) -> Basemap | None:
        return experiment_basemap(self.study, self._cache)

    def data(self, name: str) -> str:
        return addresses.data_file(self.id, name)

    def loans(self, member: int) -> str:
        return addresses.loans_page(self.id, self.study.members[member].language.name)

    def word_anchor(self, member: int) -> str:
        """Where a classified language's alignments stand on a concept's page."""
        return f"word-{addresses.language_slug(self.study.members[member].language.name)}"

    def words_href(self, member: int, cluster: int) -> str:
        """A classified language's word table, sorted by its similarity to one cluster."""
        href = self.members[member].href
        return f"{href}~{cluster + 1}" if member < self.study.classified else href

    def share_href(self, member: int, column: int) -> str:
        """The words behind a column of the composition. The last column, no cluster, is 0."""
        return f"{self.members[member].href}~from{(column + 1) % (len(self.swatches) + 1)}"

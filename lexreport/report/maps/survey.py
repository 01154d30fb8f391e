"""A survey's maps. Without coordinates, its plot of the distances stands in for the ground."""

import base64
import json
from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np
from scipy.spatial.distance import squareform

from lexreport.analysis.survey.result import SurveyResult
from lexreport.arrays import Ints, ints
from lexreport.report import addresses
from lexreport.report.colours import Swatch
from lexreport.report.context import Link
from lexreport.report.figures.figure import SHAPES, LegendKey, Ramp
from lexreport.report.figures.svg import tag
from lexreport.report.files import SiteFile
from lexreport.report.maps.basemap import Basemap, basemap_of, plane_basemap
from lexreport.report.maps.chart import Map
from lexreport.report.maps.drawing import PlaceStyle, dot_radius, draw, group_borders, stroked
from lexreport.report.maps.tints import mds_colours, similarity_ramp
from lexreport.report.maps.word_map import basemap_files

_RAMP_STEPS = 32
_LINK_WIDTHS = (3.2, 2.4, 1.8, 1.3, 0.9, 0.7)
_CLOSEST_LINKS = 2
# A language that stays in its group less often than this is drawn half transparent.
_SURE, _FADED = 0.75, "80"
# With less of the variance than this on its two axes, nearness in the plot misleads.
_FAIR_PLANE = 0.6


class SurveyMaps:
    """A survey's result with its names, links and colours, and the maps that are drawn from them.

    `pages` holds the address of each language that has a page, by its ID. It is cheap to make: the
    basemap is drawn when it is first asked for.
    """

    def __init__(
        self, result: SurveyResult, swatches: Mapping[str, Swatch], pages: Mapping[str, str]
    ) -> None:
        sample = result.sample
        self.result = result
        self.id = sample.survey.id
        self.names = [language.name for language in sample.languages]
        self.hrefs = [
            pages.get(language.id) or addresses.survey_place(self.id, language.name)
            for language in sample.languages
        ]
        self.swatches = [swatches[group.name] for group in result.grouping.groups]
        self.key = f"survey-{self.id}"

    @cached_property
    def basemap(self) -> Basemap:
        """The geographic basemap, or the plot of the distances where there can be none."""
        sample = self.result.sample
        earth = basemap_of(self.key, sample.wordlist, sample.languages, self.names, self.hrefs)
        return earth or self._plane

    @cached_property
    def _plane(self) -> Basemap:
        """The first two axes of multidimensional scaling, as a basemap."""
        return plane_basemap(self.key, self.result.scaling.points[:, :2], self.names, self.hrefs)

    @property
    def on_earth(self) -> bool:
        """Whether the maps are geographic."""
        return bool(self.basemap.sheet.projection)

    @property
    def noun(self) -> str:
        """What the pages call the things compared: places in an atlas, or else languages."""
        return "place" if self.basemap.has_cells else "language"

    @cached_property
    def central(self) -> int:
        """The language on the map that is most like all the others."""
        totals = self.result.distances[self.basemap.shown].sum(axis=1).round(9)
        return self.basemap.shown[int(totals.argmin())]

    @property
    def link(self) -> Link:
        """The link to the survey's page."""
        return Link(self.result.sample.survey.title, addresses.survey_page(self.id))

    def concept_link(self, concept: int) -> Link:
        """Return the link to a concept's page within the survey."""
        name = self.result.sample.concepts[concept].name
        return Link(name, addresses.variants_page(self.id, name))

    def data(self, name: str) -> str:
        """Return the address of one of the survey's exported files."""
        return addresses.data_file(self.id, name)

    def files(self) -> Iterator[SiteFile]:
        """Yield the shared basemap, and the distances as pairs of bytes in `pdist`'s order."""
        yield from basemap_files(self.basemap)
        pairs = squareform(self.result.distances, checks=False)
        unit = float(f"{pairs.max() / 65000 or 1:.6g}")
        packed = base64.b64encode(np.rint(pairs / unit).astype("<u2").tobytes()).decode()
        table = json.dumps({"unit": unit, "packed": packed})
        address = addresses.map_asset(f"{self.key}/distances.js")
        yield address, [f"window.lexreport.distances = {table};\n"]

    def continuum(self, *, plotted: bool = False) -> Map:
        """Return the map coloured by multidimensional scaling; if `plotted`, on its own axes."""
        scaling = self.result.scaling
        basemap = self._plane if plotted else self.basemap
        centres = {group.centre for group in self.result.grouping.groups}
        looks = [
            PlaceStyle(
                colour, self._hover(index), self.names[index], major=plotted and index in centres
            )
            for index, colour in enumerate(mds_colours(scaling.points))
        ]
        first, second, third = (f"{share:.0%}" for share in scaling.explained)
        if plotted or not self.on_earth:
            name, title = "plot", "The distances on a plane"
            reading = (
                f"{self.noun.capitalize()}s that lie close together tend to speak alike."
                if sum(scaling.explained[:2]) >= _FAIR_PLANE
                else f"A plane cannot hold these distances: {self.noun}s that lie close together "
                "may still differ much, above all near the middle."
            )
            caption = (
                f"{reading} These are the "
                f"first two axes of multidimensional scaling (MDS): across is {first} of the "
                f"variance, and up is {second}. The third, {third}, is in the colours’ lightness."
            )
        else:
            name, title = "mds", "Similar colours, similar speech"
            caption = (
                "Multidimensional scaling (MDS) reduces the distances to three axes, shown from "
                f"blue to yellow ({first} of the variance), green to red ({second}) and dark to "
                f"light ({third}). They correlate with the distances at r = {scaling.fit:.2f}."
            )
        drawing = draw(basemap, looks)
        return Map(f"{self.id}-{name}", title, caption, self.data("mds.csv"), basemap, drawing)

    def groups(self) -> Map:
        """Return the map of the groups, on which an unsure member is faded."""
        grouping, basemap = self.result.grouping, self.basemap
        centres = {group.centre for group in grouping.groups}
        size = f"scale({dot_radius(basemap.sheet) / 4.3:.2f})"
        looks = []
        for index, group in enumerate(grouping.of_language.tolist()):
            swatch, confidence = self.swatches[group], grouping.confidence[index]
            marker = tag("path", d=SHAPES[swatch.marker], transform=size, class_="shape")
            looks.append(
                PlaceStyle(
                    swatch.colour + (_FADED if confidence < _SURE else ""),
                    f"{self._hover(index)}\nThere in {confidence:.0%} of resamples",
                    self.names[index],
                    "" if basemap.has_cells else marker,
                    major=index in centres,
                )
            )
        return Map(
            f"{self.id}-groups",
            f"The {len(grouping.groups)} groups",
            f"The name in bold is a group’s most typical {self.noun}. A faded {self.noun} stays in "
            f"its group in under {_SURE:.0%} of resamples of the concepts.",
            self.data("groups.csv"),
            basemap,
            draw(basemap, looks, group_borders(basemap.sheet, grouping.of_language)),
            [
                LegendKey(
                    swatch.name, swatch.colour, "square" if basemap.has_cells else swatch.marker
                )
                for swatch in self.swatches
            ],
        )

    def network(self) -> Map:
        """Return the map of lines between neighbours, or closest matches, by similarity."""
        basemap, sheet = self.basemap, self.basemap.sheet
        pairs = sheet.neighbours if basemap.has_cells else self._closest_pairs()
        lengths = self.result.distances[tuple(sheet.shown[pairs].T)]
        # Classes of equal size: a few very unlike neighbours would otherwise take the whole scale.
        steps = len(_LINK_WIDTHS)
        ranks = np.searchsorted(np.sort(lengths), lengths) * steps // max(len(pairs), 1)
        # Cells are white here. Among points, the darkest would vanish in the dark theme.
        colours = similarity_ramp(steps + 3)[0 if basemap.has_cells else 1 :][:steps]
        paths = []
        for rank in np.unique(ranks)[::-1].tolist():
            ends = sheet.xy[pairs[ranks == rank]].ravel().tolist()
            path = "M%d %dL%d %d" * (len(ends) // 4) % tuple(ends)
            paths.append(stroked(sheet, "path", _LINK_WIDTHS[rank], d=path, stroke=colours[rank]))
        colour = "#ffffff" if basemap.has_cells else "currentColor"
        dot = "" if basemap.has_cells else tag("circle", r=0.5 * dot_radius(sheet))
        looks = [PlaceStyle(colour, self._hover(i), name, dot) for i, name in enumerate(self.names)]
        caption = (
            "Lines join neighbouring places: the darker and thicker, the more alike they speak. "
            "A pale band is a boundary, or a stretch where places lie far apart."
            if basemap.has_cells
            else f"Lines join each language to the {_CLOSEST_LINKS} most like it: the darker and "
            "thicker, the more alike."
        )
        ends = [f"{end:.2f}" for end in (lengths.min(), lengths.max())] if len(pairs) else ["", ""]
        return Map(
            f"{self.id}-network",
            "How alike neighbours are" if basemap.has_cells else "Each language’s closest matches",
            f"{caption} Each colour has about a sixth of the lines.",
            self.data("distances.csv"),
            basemap,
            draw(basemap, looks, tag("g", "", *paths, class_="links")),
            [Ramp("Distance", ends[0], ends[1], tuple(colours))],
        )

    def similarity(self) -> Map:
        """Return the map of the distances from the central language.

        assets/maps-similarity.js redraws it from any other.
        """
        row, origin = self.result.distances[self.central], self.names[self.central]
        others = np.delete(row, self.central)
        low, high = others.min(), others.max()
        colours = similarity_ramp(_RAMP_STEPS)
        steps = ints(((row - low) / (high - low or 1) * _RAMP_STEPS).clip(0, _RAMP_STEPS - 1))
        looks = [
            PlaceStyle(
                "#ffffff" if index == self.central else colours[steps[index]],
                name if index == self.central else f"{name}\n{row[index]:.3f} from {origin}",
                name,
                major=index == self.central,
                anchor=addresses.place_anchor(name),
            )
            for index, name in enumerate(self.names)
        ]
        return Map(
            f"{self.id}-similarity",
            f"Distance from {origin}",
            f"The darker a {self.noun}, the more it speaks like the chosen one, in white.",
            self.data("distances.csv"),
            self.basemap,
            draw(self.basemap, looks, hrefs=[f"#{look.anchor}" for look in looks]),
            [Ramp("Distance", f"{low:.2f}", f"{high:.2f}", tuple(colours))],
        )

    def _hover(self, index: int) -> str:
        """Return a language's tooltip: its name and its group's."""
        group = self.swatches[self.result.grouping.of_language[index]].name
        return self.names[index] + ("" if group == self.names[index] else f"\n{group}")

    def _closest_pairs(self) -> Ints:
        """Return each language on the map paired with its most similar, as rows of the sheet."""
        shown = self.basemap.shown
        among = self.result.distances[np.ix_(shown, shown)] + np.diag(np.full(len(shown), np.inf))
        closest = among.argsort(axis=1, kind="stable")[:, : min(_CLOSEST_LINKS, len(shown) - 1)]
        pairs = [
            sorted((row, other)) for row, some in enumerate(closest.tolist()) for other in some
        ]
        return ints(np.unique(pairs, axis=0))

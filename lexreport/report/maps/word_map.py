"""The map of one concept's variants, and the files from which all such maps take their ground."""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from lexreport.analysis.variant_clustering import NO_WORD, OTHER
from lexreport.arrays import Ints
from lexreport.geography.sheet import Sheet
from lexreport.report import addresses
from lexreport.report.colours import GREY, palette
from lexreport.report.figures.figure import Drawing, LegendKey
from lexreport.report.figures.svg import hover, join, tag
from lexreport.report.files import SiteFile
from lexreport.report.maps.basemap import Basemap
from lexreport.report.maps.chart import Map
from lexreport.report.maps.drawing import (
    USUAL_WIDTH,
    PlaceStyle,
    dot_radius,
    draw,
    layers,
    viewport,
)
from lexreport.report.packing import pack_numbers

_DOT_STEP, _BAND = 24, 8
_NO_WORD_COLOUR = "#9a9a9a26"
# Without scripts, the shared image has a dot of the commonest variant at every place, and a page
# covers those that differ. So its dots are opaque, and a little larger.
_NO_WORD_DOT, _COVERED = "#e4e4e4", 0.9
# An image cannot see the page's theme, so it is drawn in greys that let either show through.
_IMAGE_STYLE = (
    "svg>path{fill:none;stroke:#8888;fill-rule:evenodd}svg>.land{fill:#8882}"
    "svg>.sea,svg>.graticule,svg>.rivers{stroke:none}"
)


class WordClasses(NamedTuple):
    """The classes that colour a map, such as variants or cognate sets.

    `of_language` has each language's class, and `of_word` that of each word in the page's `Said`.
    A class is an index of `labels`, or OTHER or NO_WORD.
    """

    labels: Sequence[str]
    of_language: Ints
    of_word: Ints


def variant_keys(labels: Sequence[str]) -> dict[int, LegendKey]:
    """Return the legend's entry for each variant, for other words and for no word."""
    keys = dict(enumerate(map(LegendKey, labels, palette(len(labels)))))
    return keys | {
        OTHER: LegendKey("other words", GREY),
        NO_WORD: LegendKey("no word", _NO_WORD_COLOUR),
    }


def variant_map(
    basemap: Basemap, variants: WordClasses, concept: str, name: str, csv: str, root: str
) -> Map:
    """Return the map of a concept's words, coloured by their class.

    `name` names saved images, and `root` is the way from its page back to the site's.
    """
    sheet, keys = basemap.sheet, variant_keys(variants.labels)
    kinds = variants.of_language[sheet.shown]
    image = root + addresses.map_asset(f"{basemap.key}/ground.svg")
    present = set(kinds.tolist())
    legend = {kind: key for kind, key in keys.items() if kind in present}
    covering = {kind: key for kind, key in legend.items() if kind}
    covering[NO_WORD] = keys[NO_WORD]._replace(colour=_NO_WORD_DOT)
    parts = [
        tag("image", href=image, width=sheet.width, height=sheet.height),
        _dots(sheet, kinds, covering),
    ]
    where = "where they are spoken" if sheet.projection else "on the plot of the distances"
    return Map(
        name=name,
        title=f"Words for ‘{concept}’, {where}",
        caption="Words that sound alike share a colour, and the legend gives the most typical. "
        "They need not be cognate.",
        csv=csv,
        basemap=basemap,
        drawing=Drawing(tag("svg", join(parts), **viewport(sheet)), sheet.height, sheet.width),
        legend=list(legend.values()),
        paint=_paint(variants, keys),
    )


def _paint(variants: WordClasses, keys: Mapping[int, LegendKey]) -> dict[str, object]:
    """Return what assets/maps.js needs to colour the shared basemap."""
    kinds = sorted(keys)
    colours = [keys[kind].colour for kind in kinds]
    return {"colours": colours, "kinds": pack_numbers(variants.of_word - kinds[0])}


def _dots(sheet: Sheet, kinds: Ints, keys: Mapping[int, LegendKey], size: float = 1) -> Markup:
    """Return a dot for each place, coloured by its class, for readers without scripts.

    Each dot is a coarse step from the last, which halves the size of an atlas's many maps.
    """
    route, spots = _route(sheet)
    kinds, paths = kinds[route], []
    for kind, key in keys.items():
        steps = spots[kinds == kind]
        steps[1:] -= steps[:-1]
        data = "m%d %dz" * len(steps) % tuple(steps.ravel().tolist())
        if data:
            paths.append(
                tag("path", hover(key.label), d=data.replace(" -", "-"), stroke=key.colour)
            )
    return tag(
        "g",
        *paths,
        stroke_linecap="round",
        stroke_width=2.4 * size * dot_radius(sheet) * sheet.width / USUAL_WIDTH / _DOT_STEP,
        transform=f"scale({_DOT_STEP})",
    )


@lru_cache(maxsize=4)
def _route(sheet: Sheet) -> tuple[Ints, Ints]:
    """Return an order of the places with short steps, to and fro in bands, and their positions."""
    spots = (sheet.xy / _DOT_STEP).round().astype(int)
    bands = spots[:, 1] // _BAND
    route = np.lexsort((np.where(bands % 2, -spots[:, 0], spots[:, 0]), bands))
    return route, spots[route]


def basemap_files(basemap: Basemap) -> Iterator[SiteFile]:
    """Yield a basemap as a script, and as an image for readers without scripts.

    It is a classic script, since a page opened from disk may fetch nothing.
    """
    blank = draw(basemap, [PlaceStyle(GREY, name, "") for name in basemap.names])
    entry = f"[{json.dumps(basemap.key)}] = {json.dumps(str(blank.body), ensure_ascii=False)}"
    yield (
        addresses.map_asset(f"{basemap.key}/ground.js"),
        [f"(window.lexreport.grounds ??= {{}}){entry};\n"],
    )
    sheet = basemap.sheet
    shapes = [tag("style", _IMAGE_STYLE), *layers(sheet, sheet.below), *layers(sheet, sheet.above)]
    dots = _dots(sheet, np.zeros_like(sheet.shown), variant_keys([""]), _COVERED)
    image = tag("svg", *shapes, dots, xmlns="http://www.w3.org/2000/svg", **viewport(sheet))
    yield addresses.map_asset(f"{basemap.key}/ground.svg"), [image, "\n"]

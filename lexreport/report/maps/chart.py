"""What a page needs in order to show a map."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lexreport.report.figures.figure import Drawing, LegendKey, Ramp
from lexreport.report.maps.basemap import Basemap


class Map(NamedTuple):
    """A map with its title, caption and legend.

    `name` names saved images, and `csv` is an address from the site's root, or empty. A map with
    `paint` is light, for pages that come in hundreds: assets/maps.js takes the basemap from a
    shared script and colours it so, and `drawing` is only what shows without scripts.
    """

    name: str
    title: str
    caption: str
    csv: str
    basemap: Basemap
    drawing: Drawing
    legend: Sequence[LegendKey | Ramp] = ()
    paint: Mapping[str, object] | None = None

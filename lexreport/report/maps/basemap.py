"""A blank map with its places named: what all the maps of one survey or experiment share."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from lexreport.analysis.study import Study
from lexreport.arrays import Floats
from lexreport.geography.sheet import Sheet, map_sheet, plane_sheet
from lexreport.report import addresses
from lexreport.runtime.cache import NO_CACHE, Cache
from lexreport.wordlists.faults import listed
from lexreport.wordlists.model import Language, Wordlist


@dataclass(frozen=True, eq=False)
class Basemap:
    """A blank map. `names` and `hrefs` are those of all the languages, on the sheet or not.

    `key` names its shared files. `notes` say what is missing from it, and `credit` how it is drawn.
    """

    key: str
    sheet: Sheet
    names: Sequence[str]
    hrefs: Sequence[str]
    notes: Sequence[str] = ()
    credit: str = ""

    @cached_property
    def shown(self) -> list[int]:
        return [int(index) for index in self.sheet.shown]

    @property
    def has_cells(self) -> bool:
        return bool(self.sheet.cells)


def basemap_of(
    key: str,
    wordlist: Wordlist,
    languages: Sequence[Language],
    names: Sequence[str],
    hrefs: Sequence[str],
    cache: Cache = NO_CACHE,
) -> Basemap | None:
    """Return the languages' blank map, or None if they have fewer than two different points."""
    geography, ids = wordlist.geography, [language.id for language in languages]
    sheet = cache.get_or_compute(
        lambda: ("sheet", repr(geography), *ids), lambda: map_sheet(geography, ids)
    )
    if sheet is None:
        return None
    absent = sorted(set(range(len(languages))) - set(sheet.shown.tolist()))
    far = [names[index] for index in absent if languages[index].id in geography.points]
    unplaced = [names[index] for index in absent if languages[index].id not in geography.points]
    notes = [
        *([f"Not on the map, for lack of coordinates: {listed(unplaced)}."] if unplaced else []),
        *([f"Far beyond the edge of the map: {listed(far)}."] if far else []),
        *geography.remarks,
    ]
    credit = f"{sheet.projection} projection; coasts and borders from the GSHHG (Wessel & Smith)."
    if sheet.cells:
        credit = f"Each place colours the ground that is nearest to it. {credit}"
    return Basemap(key, sheet, names, hrefs, notes, credit)


def plane_basemap(key: str, points: Floats, names: Sequence[str], hrefs: Sequence[str]) -> Basemap:
    """Return a blank map of points that are not on the ground, such as a plot's."""
    return Basemap(key, plane_sheet(points), names, hrefs)


def experiment_key(experiment: str) -> str:
    return f"experiment-{experiment}"


def experiment_basemap(study: Study, cache: Cache = NO_CACHE) -> Basemap | None:
    """Return the blank map of an experiment's languages, each linked to its page."""
    experiment = study.experiment
    languages = [member.language for member in study.members]
    pages = [addresses.language_page(experiment.dataset, language.name) for language in languages]
    return basemap_of(
        experiment_key(experiment.id),
        study.wordlist,
        languages,
        [member.name for member in study.members],
        [f"{page}#in-{experiment.id}" for page in pages],
        cache,
    )

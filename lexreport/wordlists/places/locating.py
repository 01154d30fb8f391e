"""A word list's languages to their Geography."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import compress
from pathlib import Path

from lexreport.geography.earth import Geography, Point
from lexreport.geography.swaps import is_possible, look_swapped, outliers, swapped, swapped_points
from lexreport.problems import InputError, Problem, suggest
from lexreport.wordlists.faults import SHOWN_OF_A_KIND, Faults, listed, quoted
from lexreport.wordlists.model import Language
from lexreport.wordlists.places.coordinate_table import own_placemark
from lexreport.wordlists.places.degrees import BadCoordinates, parse_point
from lexreport.wordlists.places.gazetteer import Gazetteer, Placemark
from lexreport.wordlists.places.loading import PLACE_SUFFIXES, WORKBOOK_SUFFIXES, parse_places
from lexreport.wordlists.places.name_matching import match_places

_DEGREES = "Give degrees, such as 52.37 and 4.90: latitude within ±90, longitude within ±180."
_ORDER = "Put them in order. In KML the longitude comes first."
# `places_beside` opens every candidate, and no list of places is larger.
_LARGEST_CANDIDATE = 20_000_000
_MOST_NAMES_SEARCHED = 50_000


def locate(
    languages: Sequence[Language], gazetteer: Gazetteer | None, file: str, faults: Faults
) -> Geography:
    """Return each language's point from the gazetteer, else its own columns, else its region.

    The gazetteer's faults are warnings. Nobody asked for the list's own coordinates to be read,
    so theirs are only remarks beside the maps, and cannot fail a strict build.
    """
    places = gazetteer or Gazetteer(file)
    named = match_places(languages, places.placemarks)
    points, problems = _points(languages, named, places)
    rest = [language for language in languages if language.id not in points]
    own = {language.id: [own_placemark(language)] for language in rest}
    own_points, own_problems = _points(rest, own, Gazetteer(file))
    points |= own_points
    if places.regions and (rest := [each for each in rest if each.id not in points]):
        for key, (largest, *_) in match_places(rest, places.region_placemarks()).items():
            named[key] = [largest]
            points[key] = Point(
                float(largest.latitude), (float(largest.longitude) + 180) % 360 - 180
            )

    for problem in problems:
        faults.add(problem, "coordinates")
    if gazetteer:
        _report_unmatched(languages, named, points, gazetteer, faults)
        if far := [quoted(each.name) for each in _outlying(languages, points)]:
            cause = f"Very far from all other places, and so not on the maps: {listed(far)}."
            faults.note(gazetteer.file, "", cause, "Check for a lost sign or decimal point.")
    if len(points) > 1 and len(set(points.values())) == 1:
        cause = f"All {len(points)} places lie on one point, so no map of the ground is drawn."
        faults.note(places.file, "", cause, "Give each its own coordinates, as with `places`.")

    remarks = [problem.cause for problem in (*problems, *own_problems)]
    if (more := len(remarks) - SHOWN_OF_A_KIND) > 1:
        remarks[SHOWN_OF_A_KIND:] = [f"The coordinates of {more} more have such faults."]
    if named and "/glottolog/glottolog-cldf/" in places.file:
        remarks.append("Coordinates from Glottolog (Hammarström and others), CC BY 4.0.")
    ordered = {language.id: points[language.id] for language in languages if language.id in points}
    return Geography(ordered, places.outline, tuple(places.lines), tuple(remarks))


def places_beside(wordlist: Path, languages: Sequence[Language]) -> Path | None:
    """Return the file beside a word list that places the most languages, if at least half.

    A workbook may have a sheet of places beside its own words.
    """
    counts = {}
    with suppress(OSError):
        for path in sorted(wordlist.parent.iterdir()):
            suffixes = WORKBOOK_SUFFIXES if path.name == wordlist.name else PLACE_SUFFIXES
            if path.suffix.lower() in suffixes:
                with suppress(InputError, OSError):
                    if path.stat().st_size <= _LARGEST_CANDIDATE:
                        found = parse_places(path.read_bytes(), str(path), Faults())
                        marks = found.placemarks + found.region_placemarks()
                        counts[path] = len(match_places(languages, marks)), bool(found.regions)
    best = max(counts, key=counts.__getitem__, default=None)
    return best if best and 2 * counts[best][0] >= len(languages) else None


def _points(
    languages: Sequence[Language], marks: Mapping[str, Sequence[Placemark]], source: Gazetteer
) -> tuple[dict[str, Point], list[Problem]]:
    """Return each language's point from its placemarks, with swaps undone, and the faults."""
    names = {language.id: quoted(language.name) for language in languages}
    points: dict[str, Point] = {}
    problems = []

    def report(key: str, cause: str, fix: str) -> None:
        row = marks[key][0].row if key else 0
        problems.append(Problem(source.file, str(row or ""), cause, fix, is_error=False))

    for key in filter(marks.__contains__, names):
        try:
            given = {parse_point(mark.latitude, mark.longitude) for mark in marks[key]} - {None}
        except BadCoordinates as bad:
            report(key, f"{names[key]} {bad}, so it is not on the maps.", _DEGREES)
            continue
        if len(given) > 1:
            rows = listed([str(mark.row) for mark in marks[key]])
            cause = f"{names[key]} is given {len(given)} places, so it is not on the maps."
            report(key, cause, f"Keep one of those in lines {rows}, or rename the others.")
        elif given and (point := given.pop()):
            points[key] = point
        elif marks[key][0].row:
            report(key, f"{names[key]} has no coordinates, so it is not on the maps.", _DEGREES)

    if exchanged := swapped_points(points, source.outline):
        whole = len(exchanged) == len(points) > 1
        whose = "all places" if whole else listed([names[key] for key in exchanged])
        cause = f"Latitude and longitude are swapped for {whose}, and are read the other way round."
        report("" if whole else exchanged[0], cause, _ORDER)
        points |= {key: swapped(points[key]) for key in exchanged}
    elif look_swapped(list(points.values())):
        cause = "Most places lie in the sea, and would not if latitude and longitude were swapped."
        report("", cause, _ORDER)
    # One longitude past 180 is a slip, unless other places lie on that side of the world.
    pacific = sum(abs(point.longitude) > 120 for point in points.values()) > 1
    for key, point in list(points.items()):
        latitude, longitude = point
        if not is_possible(point) or (longitude > 180 and not pacific):
            where = f"latitude {latitude:g}, longitude {longitude:g}"
            hint = " The two may be swapped." * (abs(latitude) <= 180 and abs(longitude) <= 90)
            report(key, f"{names[key]} is at {where}, which is not on Earth.", _DEGREES + hint)
            del points[key]
        elif longitude > 180:
            points[key] = Point(latitude, longitude - 360)
    return points, problems


def _outlying(languages: Sequence[Language], points: Mapping[str, Point]) -> list[Language]:
    placed = [language for language in languages if language.id in points]
    return list(compress(placed, outliers([points[language.id] for language in placed])))


def _report_unmatched(
    languages: Sequence[Language],
    named: Mapping[str, Sequence[Placemark]],
    points: Mapping[str, Point],
    gazetteer: Gazetteer,
    faults: Faults,
) -> None:
    """Report languages without a place. Spare places are no fault: maps serve several lists."""
    taken = {mark for marks in named.values() for mark in marks}
    marks = gazetteer.placemarks + gazetteer.region_placemarks()
    spare = [name for mark in marks if mark not in taken for name in mark.names]
    if not named and not (points and gazetteer.regions):
        theirs = listed([quoted(name) for name in spare if name], 3) or "no named places"
        ours = listed([quoted(language.name) for language in languages], 3)
        cause = f"No place is named as a language is: it has {theirs}, and the list has {ours}."
        faults.error(gazetteer.file, "", cause, "Give each place its language's name or ID.")
        return
    missing = [each for each in languages if each.id not in named and each.id not in points]
    for language in missing:
        is_worth_searching = faults.will_show("unplaced") and len(spare) < _MOST_NAMES_SEARCHED
        nearest = suggest(language.name, spare) if is_worth_searching else ""
        fix = "Add it, or spell it as the word list does."
        if nearest.startswith("Did"):
            fix = f"{nearest} Spell the two alike."
        cause = f"No place is named {quoted(language.name)}, so it is not on the maps."
        faults.warn(gazetteer.file, "", cause, fix, kind="unplaced")

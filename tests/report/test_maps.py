import json
import re

import numpy as np
import pytest

import lexreport
from lexreport.report.maps.tints import blend, mds_colours
from tests.report.atlas import SCRIPT, write_atlas
from tests.report.pages import Page, broken_links, pages_of
from tests.support import rows_of

pytestmark = pytest.mark.filterwarnings("ignore::lexreport.InputWarning")

SURVEY = "surveys/all/index.html"


def site_of(folder, **options):
    lexreport.build_site(write_atlas(folder, **options), folder / "site")
    return folder / "site"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return site_of(tmp_path_factory.mktemp("atlas"), experiment=True)


def places_on(page, name):
    """The attributes of each place of one map, by its label."""
    found, inside = {}, False
    for tag, attributes in page.tags:
        if tag == "figure":
            inside = attributes.get("data-name") == name
        elif inside and "data-at" in attributes:
            found[attributes["data-label"]] = attributes
    return found


def channels(colour):
    return np.array([*bytes.fromhex(colour[1:7])], dtype=int)


def test_links_hold_and_names_stay_text(site):
    pages = pages_of(site)
    assert broken_links(site, pages) == []
    for path in [*pages, *(site / "assets/maps").rglob("*.*")]:
        assert SCRIPT not in path.read_text(encoding="utf-8")
    assert SCRIPT in places_on(pages[site / SURVEY], "all-mds")


def test_the_map_of_groups_agrees_with_the_export(site):
    places = places_on(Page(site / SURVEY), "all-groups")
    rows = [row for row in rows_of(site / "data/all/groups.csv") if row["language"] in places]
    assert len(rows) == len(places) == 48
    assert len({(row["group"], places[row["language"]]["fill"][:7]) for row in rows}) == 2
    assert places["A1"]["fill"] != places["G1"]["fill"]


def test_places_lie_where_their_coordinates_say(site):
    places = places_on(Page(site / SURVEY), "all-mds")
    (_, x, y), (_, east, _), (_, _, north) = (
        map(int, places[name]["data-at"].split()) for name in ("B1", "F1", "B5")
    )
    assert east > x and north < y
    assert places["B1"]["href"].startswith("../../languages/atlas/")


def test_a_place_without_coordinates_is_named(site):
    page = Page(site / SURVEY)
    assert "Not on the map, for lack of coordinates: Nowhere." in page.prose
    assert "Nowhere" in [row[0] for row in page.rows]


def test_a_transition_zone_has_a_colour_between_its_neighbours(site):
    places = places_on(Page(site / "experiments/zone/index.html"), "zone-map")
    west, mixed, east = (channels(places[name]["fill"]) for name in ("A3", "D3", "G3"))
    apart = np.abs(west - east).sum()
    assert 0.15 * apart < np.abs(mixed - west).sum() < np.abs(mixed - east).sum() < apart


def test_a_concepts_map_holds_its_words_and_no_geometry(site):
    text = (site / "surveys/all/concepts/thing-1.html").read_text(encoding="utf-8")
    words, numbers = json.loads(re.search(r'id="said">(.*?)</script>', text)[1])
    rows = [row for row in rows_of(site.parent / "words.csv") if row["concept"] == "thing 1"]
    assert sorted(words.split("|")[1:]) == sorted({row["form"] for row in rows})
    assert len(numbers) == len(rows)
    assert "data-at" not in text


def test_a_large_tree_is_shown_in_outline_and_whole(site):
    page = Page(site / SURVEY)
    assert {"all-branches", "all-tree"} <= set(page.values("data-name"))
    outline = (site / SURVEY).read_text(encoding="utf-8").split('"all-branches"')[1]
    labels = re.findall(r'<text x="100%" dx[^>]*>([^<]*)', outline.split("</figure>")[0])
    assert len(labels) == 30
    assert sum(1 + int(label.partition(" +")[2] or 0) for label in labels) == 49


def test_without_coordinates_a_survey_has_the_rest(tmp_path):
    site = site_of(tmp_path, places=False)
    page = Page(site / SURVEY)
    assert "does not say where its languages are spoken" in page.prose
    assert "GSHHG" not in page.prose
    places = places_on(page, "all-groups")
    assert len(places) == 49
    assert places["B1"]["href"].endswith("surveys/all/index.html#place-b1")
    assert broken_links(site) == []


def test_an_unmixed_colour_comes_back_unchanged():
    colours = ["#3a69d1", "#f99906", "#000000"]
    assert blend(np.eye(3), colours) == colours


def test_closer_points_get_closer_colours():
    near, middle, far = map(channels, mds_colours(np.array([[0.0, 0, 0], [1, 0, 0], [9, 0, 0]])))
    assert np.abs(near - middle).sum() < np.abs(middle - far).sum() / 2
    assert len(set(mds_colours(np.zeros((3, 3))))) == 1

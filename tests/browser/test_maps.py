from itertools import combinations
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import lexreport
from tests.report.atlas import SCRIPT, write_atlas
from tests.support import rows_of

pytestmark = pytest.mark.filterwarnings("ignore::lexreport.InputWarning")

SURVEY, CONCEPT = "surveys/all/index.html", "surveys/all/concepts/thing-1.html"
PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlas")
    lexreport.build_site(write_atlas(folder), folder / "site")
    return folder / "site"


@pytest.fixture
def open_maps(visit, site):
    def open_page(address, **options):
        page = visit(f"{site.as_uri()}/{address}", **options)
        expect(page.locator(".map:not(.ready)")).to_have_count(0)
        return page

    return open_page


def figure(page, name):
    return page.locator(f'[data-name="all-{name}"]')


def place(on, name):
    return on.locator(f'.place[data-label="{name}"]')


def test_the_pointer_names_a_place_and_a_click_leads_to_it(open_maps):
    page = open_maps(SURVEY)
    place(figure(page, "mds"), "F2").hover()
    expect(page.locator(".tooltip")).to_contain_text("F2")
    place(figure(page, "mds"), "F2").click()
    expect(figure(page, "similarity").locator(".figure-title")).to_have_text("Distance from F2")
    expect(figure(page, "similarity")).to_be_in_viewport()


def test_similarity_from_a_clicked_place_is_that_of_the_export(open_maps, site):
    page = open_maps(SURVEY)
    similarity = figure(page, "similarity")
    place(similarity, "E4").click()
    expect(page.locator(".chosen h3")).to_contain_text("E4")
    assert page.url.endswith("#place-e4")
    row = next(row for row in rows_of(site / "data/all/distances.csv") if "E4" in row.values())
    for other in ("A1", "D3", "G5"):
        shown = place(similarity, other).get_attribute("data-hover").split()[1]
        assert float(shown) == pytest.approx(float(row[other]), abs=6e-4)
    nearest = page.locator(".chosen tbody td:last-child").all_inner_texts()
    assert nearest == sorted(nearest) and float(nearest[-1]) < float(row["D3"])


def test_a_place_off_the_map_can_be_chosen_by_its_address(open_maps):
    expect(open_maps(f"{SURVEY}#place-nowhere").locator(".chosen h3")).to_contain_text("Nowhere")


def test_zooming_rescales_and_labels_and_a_drag_follows_no_link(open_maps):
    page = open_maps(SURVEY)
    mds = figure(page, "mds")
    before = mds.locator(".scale text").text_content()
    mds.get_by_label("Zoom in").click()
    expect(mds.locator(".scale text")).not_to_have_text(before)
    boxes = [label.bounding_box() for label in mds.locator(".names text").all()]
    assert len(boxes) > 5
    for a, b in combinations(boxes, 2):
        assert abs(a["x"] - b["x"]) > a["width"] or abs(a["y"] - b["y"]) > 12

    view, box = mds.locator(".ground").get_attribute("viewBox"), mds.locator(".map").bounding_box()
    page.mouse.move(box["x"] + 200, box["y"] + 200)
    page.mouse.down()
    page.mouse.move(box["x"] + 240, box["y"] + 200, steps=4)
    page.mouse.up()
    expect(mds.locator(".ground")).not_to_have_attribute("viewBox", view)
    assert "#" not in page.url
    mds.get_by_label("Show the whole map").click()
    expect(mds.locator(".scale text")).to_have_text(before)


def test_a_map_is_one_tab_stop_and_arrows_walk_it(open_maps):
    page = open_maps(SURVEY)
    similarity = figure(page, "similarity")
    assert similarity.locator('.place:not([tabindex="-1"])').count() == 1
    page.keyboard.press("Tab")
    place(similarity, "B2").focus()
    for key in ("ArrowRight", "ArrowUp", "ArrowUp", "+", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".chosen h3")).to_contain_text("C4")
    expect(similarity.locator("svg.zoomed")).to_have_count(1)


def test_a_first_tap_names_a_place_and_a_second_follows_it(open_maps):
    page = open_maps(CONCEPT, **PHONE)
    cell = page.locator(".map").first.locator(".place", has_text="C3").element_handle()
    cell.tap()
    expect(page.locator(".tooltip")).to_contain_text("C3")
    assert page.url.endswith(CONCEPT)
    cell.tap()
    expect(page.locator(".chosen h3")).to_contain_text("C3")


def test_a_concepts_map_is_painted_from_the_shared_ground(open_maps, site):
    page = open_maps(CONCEPT)
    variants = page.locator("figure").first
    west, east = (variants.locator(".place", has_text=name) for name in ("A3", "G3"))
    legend = variants.locator(".legend path").evaluate_all(
        "all => all.map(p => p.getAttribute('fill'))"
    )
    assert west.get_attribute("fill") != east.get_attribute("fill")
    assert {west.get_attribute("fill"), east.get_attribute("fill")} <= set(legend)
    concept = page.locator("h1").text_content()
    said = {
        r["language"]: r["form"]
        for r in rows_of(site.parent / "words.csv")
        if r["concept"] == concept
    }
    assert [each.get_attribute("data-label") for each in (west, east)] == [said["A3"], said["G3"]]
    assert place(variants, SCRIPT).count() == 1


def test_a_saved_map_has_its_cells_scale_and_legend(open_maps):
    page = open_maps(SURVEY, color_scheme="dark")
    groups = figure(page, "groups")
    with page.expect_download() as download:
        groups.get_by_role("button", name="SVG").click()
    saved = ElementTree.parse(download.value.path()).getroot()
    text = " ".join(saved.itertext())
    assert all(entry in text for entry in groups.locator(".legend li").all_inner_texts())
    assert " km" in text
    assert len(saved.findall(".//{*}path")) > 48


@pytest.mark.parametrize("address", [SURVEY, CONCEPT])
def test_maps_read_without_scripts(visit, site, address):
    page = visit(f"{site.as_uri()}/{address}", java_script_enabled=False)
    drawing = page.locator(".map .drawing:visible").first
    assert drawing.bounding_box()["height"] > 300
    assert drawing.locator("title").count() >= 2


@pytest.mark.parametrize("address", [SURVEY, CONCEPT])
def test_pages_fit_a_phone_and_are_accessible_in_the_dark(open_maps, address):
    page = open_maps(address, color_scheme="dark", **PHONE)
    assert not page.evaluate("document.documentElement.scrollWidth > innerWidth")
    # Axe would otherwise fetch the style sheets, which file:// forbids.
    report = Axe().run(page, options={"preload": False})
    assert [each["id"] for each in report.response["violations"]] == []

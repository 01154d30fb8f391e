from itertools import combinations

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.generated import write_project
from tests import support

EXPERIMENT = "experiments/czech-arabic/index.html"
LANGUAGE = "languages/tools/maltese.html"
# Each kind of page, and the plots on it.
PAGES = {
    "index.html": 0,
    EXPERIMENT: 7,
    LANGUAGE: 1,
    "languages/tools/welsh.html": 0,
    "experiments/maltese/concepts/saw.html": 1,
    "experiments/balkans/concepts/axe.html": 1,
    "experiments/balkans/loans/romanian.html": 0,
    "datasets/tools/index.html": 0,
    "method.html": 0,
}
PHONE = {"width": 375, "height": 700}
DRAWN = ".plot:has(.point, .hm image)"


def scrolls_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")


@pytest.mark.parametrize("address", PAGES)
def test_pages_draw_their_plots(visit, base, address):
    page = visit(base + address)
    assert page.locator(DRAWN).count() == PAGES[address]
    assert page.evaluate("'Plotly' in window") == bool(PAGES[address])


@pytest.mark.parametrize(("scheme", "viewport"), [("light", PHONE), ("dark", None)])
@pytest.mark.parametrize("address", PAGES)
def test_pages_are_accessible_and_fit(visit, bundled_site, address, scheme, viewport):
    page = visit((bundled_site / address).as_uri(), color_scheme=scheme, viewport=viewport)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert not scrolls_sideways(page)
    # Preloading is axe fetching the style sheets itself, which file:// forbids.
    violations = Axe().run(page, options={"preload": False}).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []


def column(page, number):
    return page.locator(f"table.words tbody tr:visible > :nth-child({number})").all_inner_texts()


def test_sorting_and_filtering(visit, base):
    page = visit(base + LANGUAGE)
    everything = column(page, 6)
    for descending in (False, True):
        page.get_by_role("button", name="NMWD").click()
        assert column(page, 6) == sorted(everything, key=float, reverse=descending)
    page.get_by_label("Filter").fill("CINTURIN")
    assert column(page, 2) == ["ċinturin"]


def click_on(page, element):
    """Plotly's marks lie under a layer that takes the clicks."""
    element.scroll_into_view_if_needed()
    box = element.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=60)


def test_a_histogram_bar_leads_to_its_words(visit, base):
    page = visit(base + "experiments/maltese/index.html")
    count = page.evaluate("document.querySelector('.plot').data[1].y[1]")
    click_on(page, page.locator(".barlayer .trace").nth(1).locator(".point").nth(1))
    expect(page.locator("table.words tbody tr:visible")).to_have_count(count)
    assert all(0.1 <= float(value) <= 0.2 for value in column(page, 6))
    page.get_by_role("button", name="NMWD 0.1 to 0.2").click()
    assert len(column(page, 6)) > count


def test_two_clicks_lead_from_a_share_to_the_alignments(visit, base):
    page = visit(base + "experiments/maltese/index.html")
    page.locator(".bars tr", has_text="Arabic").first.get_by_role("link").click()
    expect(page.get_by_label("Most like")).to_have_value("2")
    assert column(page, 4)[0].strip().startswith("Arabic 0.9")
    page.locator("table.words tbody a").first.click()
    expect(page.locator(".aligned:target .alignment")).to_have_count(3)


def test_a_heat_map_cell_leads_to_its_concept(visit, base):
    page = visit(base + "experiments/maltese/index.html")
    cells = page.locator(".hm image")
    cells.scroll_into_view_if_needed()
    box, concept = (
        cells.bounding_box(),
        page.locator(".plot:has(.hm)").evaluate("p => p.data[0].x[0]"),
    )
    page.mouse.click(box["x"] + 8, box["y"] + box["height"] / 2, delay=60)
    expect(page.locator("h1")).to_have_text(concept)


@pytest.mark.parametrize(
    ("query", "heading"),
    [("COASA", "scythe"), ("aroman", "Aromanian"), ("منشار", "saw"), ("yoke", "yoke")],
)
def test_search(visit, base, query, heading):
    page = visit(base + "experiments/balkans/loans/romanian.html")
    page.get_by_role("searchbox").fill(query)
    expect(page.locator("#search-results a").first).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text(heading)


def test_switching_views(visit, base):
    page = visit(base + EXPERIMENT)
    pca = page.locator("[data-name=czech-arabic-pca]")
    pca.get_by_role("button", name="3D").click()
    expect(pca.locator(".gl-container canvas")).to_be_visible(timeout=20_000)
    pca.get_by_role("button", name="2D").click()
    expect(pca.locator(".annotation", has_text="Arabic")).to_be_visible(timeout=20_000)
    page.get_by_role("button", name="Matched").last.click()
    expect(page.locator(".unmatched:visible")).to_contain_text("0.83")


def test_the_theme_switch_recolours_plots_and_lasts(visit, base):
    page = visit(base + LANGUAGE, color_scheme="light")
    page.locator("#theme").click()
    expect(page.locator(".plot .main-svg").first).to_have_css("background-color", "rgb(22, 24, 28)")
    page.reload()
    expect(page.locator("body")).to_have_css("background-color", "rgb(22, 24, 28)")


@pytest.mark.parametrize(("kind", "mark"), [("SVG", b"Slavic I</text>"), ("PNG", b"\x89PNG")])
@pytest.mark.parametrize("address", ["index.html", "experiments/balkans/concepts/axe.html"])
def test_figures_save(visit, bundled_site, address, kind, mark):
    page = visit((bundled_site / address).as_uri())
    with page.expect_download() as download:
        page.get_by_role("button", name=kind).first.click()
    assert download.value.suggested_filename.endswith(kind.lower())
    assert mark in download.value.path().read_bytes()


def test_bars_and_tables_read_without_javascript(visit, bundled_site):
    page = visit((bundled_site / LANGUAGE).as_uri(), java_script_enabled=False)
    assert page.locator(".track i").first.bounding_box()["width"] > 50
    expect(page.locator(".unmatched")).to_be_visible()
    expect(page.get_by_text("munxar")).to_be_visible()
    assert page.locator("button:visible, input:visible").count() == 0


def test_users_text_stays_text_in_plots_and_search(visit, hostile_site):
    page = visit((hostile_site / "experiments/odd/index.html").as_uri(), viewport=PHONE)
    assert not scrolls_sideways(page)
    assert page.locator(".plot text a").count() == 0
    assert sorted(page.locator(".plot:has(.hm) .xtick text").all_text_contents()) == sorted(
        support.HOSTILE_CONCEPTS
    )
    assert {"<b>&", "%{x} <s>"} <= set(page.locator(".legendtext").all_text_contents())
    assert support.SCRIPT in page.locator(".annotation-text").all_text_contents()
    page.get_by_role("searchbox").fill("<img")
    expect(page.locator("#search-results bdi").first).to_have_text(support.HOSTILE_FORMS[3])


def test_twenty_languages_and_twelve_clusters_stay_legible(visit, tmp_path):
    sizes = {"references": 36, "classified": 20, "concepts": 24, "clusters": 12}
    site = support.built(write_project(tmp_path / "atlas", **sizes, drift=0.2), tmp_path / "site")
    page = visit((site / "experiments/atlas/index.html").as_uri())
    assert page.locator(DRAWN).count() == 23
    assert not scrolls_sideways(page)
    colours = (
        page.locator(".bars")
        .first.locator("i")
        .evaluate_all("bars => bars.map(bar => getComputedStyle(bar).backgroundColor)")
    )
    assert len(set(colours)) == 12
    labels = page.locator("[data-name=atlas-pca] .annotation-text").all()
    assert len([label for label in labels if "Border" in label.text_content()]) == 20
    for a, b in combinations([label.bounding_box() for label in labels], 2):
        across = min(a["x"] + a["width"], b["x"] + b["width"]) - max(a["x"], b["x"])
        down = min(a["y"] + a["height"], b["y"] + b["height"]) - max(a["y"], b["y"])
        assert min(across, down) <= 3  # a text's box is a little taller than its letters
    heat_map = page.locator("[data-name=atlas-concepts]")
    heat_map.get_by_label("Language").select_option("Border 20")
    expect(heat_map.locator(".plot")).to_have_attribute("data-drawn", "19")

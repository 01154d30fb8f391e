import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.generated import write_project
from lexreport.report.packing import pack_numbers, pack_spaced, pack_texts
from lexreport.report.pages import atlas, parts
from tests import support

EXPERIMENT = "experiments/balkans/index.html"
LANGUAGE = "languages/tools/maltese.html"
REFERENCE = "languages/tools/welsh.html"
CONCEPT = "experiments/balkans/concepts/scythe.html"
PAGES = [
    "index.html",
    "experiments/czech-arabic/index.html",
    "experiments/flower/index.html",
    LANGUAGE,
    REFERENCE,
    "experiments/maltese/concepts/saw.html",
    CONCEPT,
    "experiments/balkans/loans/romanian.html",
    "datasets/tools/index.html",
    "method.html",
]
PHONE = {"width": 375, "height": 700}
UNFOLD = "document.querySelectorAll('details').forEach(each => each.open = true)"


def scrolls_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")


@pytest.mark.parametrize(("scheme", "viewport"), [("light", PHONE), ("dark", None)])
@pytest.mark.parametrize("address", PAGES)
def test_pages_are_accessible_and_fit(visit, bundled_site, address, scheme, viewport):
    page = visit((bundled_site / address).as_uri(), color_scheme=scheme, viewport=viewport)
    page.evaluate(UNFOLD)
    assert not scrolls_sideways(page)
    # Preloading is axe fetching the style sheets itself, which file:// forbids.
    violations = Axe().run(page, options={"preload": False}).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []


def column(page, number):
    cells = page.locator(f"table.words tbody tr:visible > :nth-child({number})")
    return [text.strip() for text in cells.all_inner_texts()]


@pytest.mark.parametrize("viewport", [{"width": 1280, "height": 800}, PHONE])
def test_the_first_screen_has_the_similarity_and_leads_to_the_pca(visit, bundled_site, viewport):
    page = visit((bundled_site / "index.html").as_uri(), viewport=viewport)
    expect(page.locator(".paired [data-label=Similarity] .stack").first).to_be_in_viewport()
    page.get_by_role("link", name="The Balkans: PCA").first.click()
    expect(page.locator("#pca + figure")).to_be_in_viewport()


def test_the_contents_stay_in_view_and_follow_the_reader(visit, bundled_site):
    page = visit((bundled_site / EXPERIMENT).as_uri())
    page.get_by_role("link", name="Sensitivity", exact=True).click()
    expect(page.locator("#sensitivity")).to_be_in_viewport()
    expect(page.locator(".contents [aria-current]")).to_have_text("Sensitivity")
    expect(page.locator(".contents")).to_be_in_viewport()


def test_the_overview_sorts_by_a_cluster_and_unfolds_its_languages(visit, bundled_site):
    page = visit((bundled_site / EXPERIMENT).as_uri())
    table = page.locator("#composition ~ * .overview").first
    table.get_by_role("button", name="Greek").click()
    expect(table.locator("tbody th a").first).to_have_text("Aromanian")
    detail = page.locator("details.entry").nth(2)
    expect(detail.locator("figure").first).to_be_hidden()
    detail.locator("summary").click()
    expect(detail.locator("figure:visible")).to_have_count(2)


def test_sorting_and_filtering(visit, base):
    page = visit(base + LANGUAGE)
    everything = column(page, 6)
    for descending in (False, True):
        page.get_by_role("button", name="NMWD").click()
        assert column(page, 6) == sorted(everything, key=float, reverse=descending)
    page.get_by_label("Filter").fill("CINTURIN")
    assert [word.split()[0] for word in column(page, 2)] == ["ċinturin"]


def test_a_reference_language_filters_too(visit, bundled_site):
    page = visit((bundled_site / REFERENCE).as_uri())
    page.get_by_label("Filter").fill("scythe")
    assert column(page, 1) == ["scythe"]


def test_a_share_leads_to_its_words_and_on_to_the_alignments(visit, base):
    page = visit(base + "experiments/maltese/index.html")
    page.locator("#composition ~ * .overview td.cell a").nth(2).click()
    expect(page.get_by_label("Show")).to_have_value("from3")
    arabic = column(page, 3)
    assert arabic[0].startswith("Arabic")
    page.get_by_label("Show").select_option("")
    assert sorted(source for source in column(page, 3) if "Arabic" in source) == sorted(arabic)
    page.locator("table.words tbody a").first.click()
    expect(page.locator(".aligned:target .edits")).to_have_count(3)


def test_an_address_sorts_by_similarity_or_picks_a_histogram_bar(visit, bundled_site):
    address = (bundled_site / LANGUAGE).as_uri()
    assert column(visit(f"{address}#in-maltese~3"), 5)[0].startswith("Arabic 0.9")
    chosen = column(visit(f"{address}#in-maltese~bin1"), 6)
    assert chosen
    assert all(0.1 <= float(nmwd) <= 0.2 for nmwd in chosen)


def test_an_atlas_unpacks_its_words_and_their_languages(visit, tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "_MANY_WORDS", 0)
    monkeypatch.setattr(atlas, "_MANY_LANGUAGES", 0)
    sizes = {"references": 6, "classified": 1, "concepts": 270, "clusters": 2, "drift": 0.1}
    config = write_project(tmp_path / "atlas", **sizes)
    # A place on the border has words of both regions.
    support.edit(config, 'classify = ["Border 1"]', "leave_one_out = true")
    support.edit(config, '["Place 1"', '["Border 1", "Place 1"')
    site = support.built(config, tmp_path / "site")
    page = visit((site / "languages/atlas/border-1.html").as_uri())
    assert len(column(page, 1)) == 100
    page.get_by_role("button", name="Show all").click()
    everything = column(page, 3)
    assert len(everything) == len(column(page, 1)) > 250
    page.get_by_label("Show").select_option("from2")
    assert 0 < len(column(page, 3)) == sum("Region 2" in source for source in everything) < 250
    concept = column(page, 1)[0]
    page.locator("table.words tbody a:visible").first.click()
    expect(page.locator("h1")).to_have_text(concept)
    page.evaluate(UNFOLD)
    for word in support.rows_of(config.with_name("words.csv")):
        if word["concept"] == concept:
            row = page.locator(".clusters :is(tr, .rare p)", has_text=word["language"])
            expect(row).to_contain_text(word["ipa"])


@pytest.mark.parametrize(("classified", "concepts"), [(2, 260), (7, 160)])
def test_a_large_heat_map_leads_to_its_concepts(visit, tmp_path, classified, concepts):
    sizes = {"classified": classified, "concepts": concepts, "references": 4, "clusters": 2}
    site = support.built(write_project(tmp_path / "atlas", **sizes, drift=0.1), tmp_path / "site")
    page = visit((site / "experiments/atlas/index.html").as_uri())
    figure = page.locator("[data-name=atlas-concepts]")
    assert not figure.locator(".target a").count()
    if classified > 4:
        figure.get_by_role("combobox").select_option("Border 2")
    else:
        figure.get_by_role("button", name="Border 2").click()
    figure.locator(".target:visible").first.hover()
    column = figure.locator(".target a:visible").nth(120)
    column.hover()
    name, *shares = page.locator(".tooltip").text_content().split("\n")
    rows = support.rows_of(site / "data/atlas/concepts.csv")
    own = [row for row in rows if (row["concept"], row["language"]) == (name, "Border 2")]
    expected = {f"{row['cluster']}: {float(row['similarity']):.2f}" for row in own}
    assert set(shares) == {line for line in expected if not line.endswith("0.00")}
    column.click()
    expect(page.locator("h1")).to_have_text(name)
    expect(page.locator(":target")).to_contain_text("Border 2")


def test_what_is_packed_comes_out_the_same(visit, bundled_site):
    page = visit((bundled_site / LANGUAGE).as_uri())
    numbers = [*range(1000), 10_368, 123_456_789]
    assert page.evaluate("t => lexreport.unpackNumbers(t)", pack_numbers(numbers)) == numbers
    for texts in ([], [""], ["", "a|b", "}~", " a  b a ", "𐌰 \t\n", ""]):
        assert page.evaluate("t => lexreport.unpackTexts(t)", pack_texts(texts)) == texts
        assert page.evaluate("t => lexreport.unpackSpaced(...t)", list(pack_spaced(texts))) == texts


def test_a_phone_shows_each_word_with_its_answer(visit, bundled_site):
    page = visit((bundled_site / LANGUAGE).as_uri(), viewport=PHONE)
    for cell in page.locator("table.words tbody tr").first.locator("th, td").all()[:4]:
        box = cell.bounding_box()
        assert box["x"] + box["width"] <= PHONE["width"]


def test_no_word_of_a_concept_is_cut_off(visit, bundled_site):
    page = visit((bundled_site / CONCEPT).as_uri())
    expect(page.locator(".translations", has_text="tırpan")).to_be_visible()
    cut = "all => all.filter(each => each.scrollHeight > each.clientHeight + 1).length"
    assert page.locator(".scroll, .clusters").evaluate_all(cut) == 0


def copied(page, button):
    page.evaluate("() => { navigator.clipboard.writeText = async text => window.copied = text }")
    button.click()
    return page.evaluate("window.copied").splitlines()


def test_a_table_copies_as_it_is_filtered(visit, bundled_site):
    page = visit((bundled_site / LANGUAGE).as_uri())
    page.get_by_label("Filter").fill("munxar")
    head, rule, row = copied(page, page.get_by_role("button", name="Markdown"))
    assert head.startswith("| Concept | Word | Origin |")
    assert rule.endswith("| :--- | ---: | ---: |")
    assert row.startswith("| saw | munxar \\[")
    latex = copied(page, page.get_by_role("button", name="LaTeX"))
    assert latex[latex.index("\\endfoot") + 1].startswith("saw & munxar {[}")
    assert latex[latex.index("\\endfoot") + 2] == "\\end{longtable}"


def test_users_text_stays_text_in_copies_and_search(visit, hostile_site):
    page = visit((hostile_site / "experiments/odd/index.html").as_uri(), viewport=PHONE)
    page.evaluate(UNFOLD)
    assert not scrolls_sideways(page)
    latex = copied(page, page.get_by_role("button", name="LaTeX").first)
    head = latex[latex.index("\\toprule") + 1]
    assert "\\textless{}b\\textgreater{}\\& & @all & \\%\\{x\\} \\textless{}s" in head
    assert "\\<b\\>\\&" in copied(page, page.get_by_role("button", name="Markdown").first)[0]
    page.locator("#search").fill("<img")
    expect(page.locator("#search-results bdi").first).to_have_text(support.HOSTILE_FORMS[3])


def test_the_methods_copy_with_their_references(visit, bundled_site):
    page = visit((bundled_site / EXPERIMENT).as_uri())
    paragraph, _, paper, *_ = copied(page, page.get_by_role("button", name="Text", exact=True))
    assert paragraph.startswith("We compared Romanian, Aromanian and Albanian with 21 reference")
    assert paper.endswith("arXiv:2504.06816.")


@pytest.mark.parametrize(
    ("query", "heading"),
    [("COASA", "scythe"), ("aroman", "Aromanian"), ("منشار", "saw"), ("yoke", "yoke")],
)
def test_search(visit, base, query, heading):
    page = visit(base + "experiments/balkans/loans/romanian.html")
    page.locator("#search").fill(query)
    expect(page.locator("#search-results a").first).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text(heading)


def test_the_theme_switch_lasts(visit, base):
    page = visit(base + LANGUAGE, color_scheme="light")
    page.locator("#theme").click()
    page.reload()
    expect(page.locator("body")).to_have_css("background-color", "rgb(22, 24, 28)")


def test_figures_and_tables_read_without_javascript(visit, bundled_site):
    page = visit((bundled_site / LANGUAGE).as_uri(), java_script_enabled=False)
    expect(page.locator(".panels figure:visible")).to_have_count(3)
    expect(page.get_by_text("munxar")).to_be_visible()
    assert page.locator("button:visible, input:visible").count() == 0

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support import built

ROOTS = {"father": "pater", "fish": "pisk", "foot": "pod", "three": "tres", "horn": "korn"}


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pair")
    rows = ["language,concept,ipa,cognate", "Old,dog,kanis,1", "New <i>,dog,doɡ,2", "Old,sun,sol,1"]
    for concept, root in ROOTS.items():
        rows += [f"Old,{concept},{root},1", f"New <i>,{concept},{root.replace('p', 'f')},1"]
        rows.append(f"Far,{concept},{root[::-1]}u,2")
    (folder / "words.csv").write_text("\n".join([*rows, "Far,sun,ilma,2\n"]), "utf-8")
    config = folder / "lexreport.toml"
    config.write_text('[datasets.w]\npath = "words.csv"\n[[surveys]]\nid = "s"\n', "utf-8")
    return (built(config, folder / "site") / "surveys" / "s" / "index.html").as_uri()


def test_a_cell_leads_to_its_words_and_their_correspondences(visit, survey):
    page = visit(survey)
    cell = page.locator('[data-name="s-lexical-similarity"] a', has_text="83% ±27, of 6 concepts")
    cell.click()
    expect(page.locator(".finding")).to_have_text(
        "New <i> and Old have cognate words for 5 of the 6 concepts that both have: 83%, "
        "with a margin of error of 27 points."
    )
    expect(page.locator(".correspondences td")).to_have_text(
        ["f", "p", "3", "fater ~ pater ‘father’; fisk ~ pisk ‘fish’; fod ~ pod ‘foot’"]
    )
    expect(page.locator(".lists tr", has_text="dog")).to_contain_text("not cognate given")
    expect(page.locator(".lists tr", has_text="sun")).to_contain_text("not compared")

    assert Axe().run(page, options={"preload": False}).violations_count == 0

    page.get_by_label("Compare").select_option(label="Far")
    expect(page.locator(".finding")).to_contain_text("Far and Old have cognate words for 0 of")
    expect(page.locator(".correspondences tbody")).to_have_text("No difference recurs.")
    assert page.url.endswith("pair.html?a=far&b=old")


def test_a_concepts_second_map_is_coloured_by_set(visit, survey):
    page = visit(survey.replace("index.html", "concepts/fish.html"))
    places = page.locator('[data-name="s-fish-sets"] .ready .place')
    expect(places).to_have_count(3)
    fills = {each.get_attribute("data-label"): each.get_attribute("fill") for each in places.all()}
    assert fills["pisk"] == fills["fisk"] != fills["ksipu"]

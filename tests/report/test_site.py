import csv
import json
import re

import pytest
from commonnexus import Nexus
from hypothesis import given
from hypothesis import strategies as st

from lexreport import InputError, InputWarning, build_site
from lexreport.report.addresses import slug
from lexreport.report.pages import concept, parts
from tests import support
from tests.report.pages import Page, broken_links, pages_of
from tests.support import append, built, edit, rows_of


@pytest.fixture(scope="module")
def bundled(bundled_site):
    return pages_of(bundled_site)


def test_no_broken_link_or_anchor(bundled_site, bundled):
    assert len(bundled) > 400
    assert broken_links(bundled_site, bundled) == []


def test_every_page_from_the_tools_list_says_that_it_is_model_compiled(bundled_site, bundled):
    worked_examples = {"paper", "flower", "flower-nu0", "scythe", "file"}
    for path, page in bundled.items():
        if worked_examples.isdisjoint(path.relative_to(bundled_site).parts):
            assert "model-compiled, not checked by speakers" in page.text, path


def results(site, experiment):
    return json.loads((site / "data" / experiment / "results.json").read_text(encoding="utf-8"))


def test_czech_reads_as_slavic_and_arabic_as_resembling_little(bundled_site):
    czech, arabic = (each["finding"] for each in results(bundled_site, "czech-arabic")["results"])
    assert czech.startswith("For Czech, 32 of its 42 concepts have a counterpart in Slavic I alone")
    assert "It most resembles Slavic I" in czech
    assert "told apart" not in czech
    assert "most resembles" not in arabic
    assert "within the margin of error" in results(bundled_site, "maltese")["results"][0]["finding"]


def test_a_change_of_lead_with_k_is_noted(bundled_site, bundled):
    text = bundled[bundled_site / "experiments/czech-arabic/index.html"].text
    assert "For Arabic the lead changes" in text
    assert "For Czech the lead changes" not in text


def test_worked_examples_agree_except_flower_at_the_stated_nu0(bundled_site):
    def outcomes(experiment):
        return [claim["agrees"] for claim in results(bundled_site, experiment)["reported"]]

    assert outcomes("flower") == [False] * 6 + [True]
    assert outcomes("flower-nu0") + outcomes("scythe") + outcomes("file") == [True] * 11


@pytest.fixture(params=["as it is", "as an atlas"])
def any_hostile_site(request, tmp_path, monkeypatch):
    """An atlas has a survey and maps, and its long tables are written in another way."""
    if request.param == "as it is":
        return request.getfixturevalue("hostile_site")
    monkeypatch.setattr(parts, "_MANY_WORDS", 0)
    monkeypatch.setattr("lexreport.report.pages.atlas._MANY_LANGUAGES", 0)
    monkeypatch.setattr(concept, "_ALIGNMENTS", 0)
    config = support.write_hostile_project(tmp_path)
    with (tmp_path / "places.csv").open("w", encoding="utf-8", newline="") as file:
        places = [[name, 45 + n % 3, 10 + n] for n, name in enumerate(support.HOSTILE_LANGUAGES)]
        csv.writer(file).writerows([["language", "latitude", "longitude"], *places])
    more = f'places = "places.csv"\ncitation = "{support.SCRIPT}"'
    edit(config, 'path = "words.csv"', f'path = "words.csv"\n{more}')
    append(config, f'[[surveys]]\nid = "all"\ntitle = "{support.SCRIPT}"\n')
    return built(config, tmp_path / "site")


def test_users_text_stays_text(any_hostile_site):
    pages = pages_of(any_hostile_site)
    assert broken_links(any_hostile_site, pages) == []
    for page in pages.values():
        assert not page.values("onerror")
        assert not [link for link in page.values("href", "src") if "script:" in link.lower()]
        assert not [source for source in page.values("src") if "assets/" not in source]
        assert "s" not in [tag for tag, _ in page.tags]
        assert "alert(1)" not in page.scripts
        assert support.SCRIPT in page.text
    everything = "".join(page.text for page in pages.values())
    for text in support.HOSTILE_LANGUAGES + support.HOSTILE_CONCEPTS + support.HOSTILE_FORMS:
        assert text in everything
    assert "<strong>bold</strong>" in (any_hostile_site / "index.html").read_text(encoding="utf-8")


def test_every_name_gets_a_page_of_its_own(hostile_site):
    for pattern, names in (
        ("languages/*/*", support.HOSTILE_LANGUAGES),
        ("experiments/odd/concepts/*", support.HOSTILE_CONCEPTS),
    ):
        assert len({path.name.lower() for path in hostile_site.glob(pattern)}) == len(names)


@given(st.sets(st.text("aAá -./conCON1", max_size=4), max_size=30), st.booleans())
def test_slugs_are_safe_and_distinct(names, titled):
    slugs = {slug(name, titled=titled) for name in names}
    assert len(slugs) == len(names)
    assert all(re.fullmatch(r"[a-z0-9][a-z0-9-]*", each) and each != "con" for each in slugs)


def test_csv_defuses_formulas_and_keeps_other_text(hostile_site):
    forms = {row["form"] for row in rows_of(hostile_site / "data/odd/words.csv")}
    assert forms == {"'" * (form[0] in "-=") + form for form in support.HOSTILE_FORMS}
    assert "'=1+1" in rows_of(hostile_site / "data/odd/distances.csv")[0]
    assert "'@all" in {row["cluster"] for row in rows_of(hostile_site / "data/odd/concepts.csv")}


def test_nexus_keeps_names_and_distances(hostile_site):
    nexus = Nexus.from_file(hostile_site / "data/odd/distances.nex")
    names = ["#1" if name == "1" else name.replace("'", "’") for name in support.HOSTILE_LANGUAGES]
    assert list(nexus.TAXA.TAXLABELS.labels.values()) == names
    expected = rows_of(hostile_site / "data/odd/distances.csv")[1]["Q'eqchi', old"]
    assert str(nexus.DISTANCES.get_matrix()["Czech"]["Q’eqchi’, old"]) == expected


def test_validation_alone_with_a_language_that_has_no_words(project, tmp_path):
    edit(project, 'classify = ["Border"]', "leave_one_out = true")
    edit(project, '"South B"]', '"South B", "Mute"]')
    append(project.with_name("words.csv"), "Mute,sun,sol,sol\n")
    with pytest.warns(InputWarning, match="Mute"):
        build_site(project, tmp_path / "site")
    rows = rows_of(tmp_path / "site/data/border/validation.csv")
    assert [row["outcome"] for row in rows] == ["right"] * 4 + ["untestable"] * 2
    assert broken_links(tmp_path / "site") == []


def override(project, name, text):
    path = project.parent / "templates" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def test_a_user_overrides_a_block_a_template_and_an_asset(project, tmp_path):
    footer = '{% extends "lexreport/base.html" %}{% block footer %}My institute{% endblock %}'
    override(project, "base.html", footer)
    override(project, "method.html", "Mine: {{ site.title }}")
    override(project, "assets/style.css", "body {}")
    site = built(project, tmp_path / "site")
    text = Page(site / "experiments/border/concepts/fire.html").text
    assert all(part in text for part in ("My institute", "fuego", "Model-compiled for tests."))
    assert (site / "method.html").read_text() == "Mine: Small"
    assert (site / "assets/style.css").read_text() == "body {}"


def test_every_block_in_the_manual_can_be_overridden(project, tmp_path):
    manual = (support.ROOT / "docs/reference/site.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\w+\.html)`[^|]*\| (`\w+`(?:, `\w+`)*) \|$", manual, re.MULTILINE)
    blocks = {template: re.findall(r"\w+", names) for template, names in rows}
    everywhere = [name for name in blocks["base.html"] if name in ("head", "header", "footer")]
    assert len(blocks) >= 7
    for template, names in (blocks | {"base.html": everywhere}).items():
        mine = "".join(f"{{% block {n} %}}[{template} {n}]{{% endblock %}}" for n in names)
        override(project, template, f'{{% extends "lexreport/{template}" %}}{mine}')
    append(project, '[[surveys]]\nid = "all"\n')
    texts = [page.text for page in pages_of(built(project, tmp_path / "site")).values()]
    for template in blocks.keys() - {"base.html"}:
        for name in blocks[template]:
            assert any(f"[{template} {name}]" in text for text in texts), (template, name)
    assert all(f"[base.html {name}]" in text for name in everywhere for text in texts)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n{% if %}", r"concept.html:2: error"),
        ("\n\n{{ page.nothing }}", r"concept.html:3: error.*nothing"),
        ('{% extends "concept.html" %}', 'put "lexreport/" before it'),
    ],
)
def test_a_faulty_template_is_located_and_the_old_site_stays(project, tmp_path, text, message):
    before = support.contents(built(project, tmp_path / "site"))
    override(project, "concept.html", text)
    with pytest.raises(InputError, match=message):
        built(project, tmp_path / "site")
    assert support.contents(tmp_path / "site") == before

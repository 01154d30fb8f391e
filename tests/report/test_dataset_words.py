from dataclasses import replace

from lexreport.report.pages.dataset_words import GridCell, word_table
from tests.report.pages import Page
from tests.support import built
from tests.wordlists.writers import load

TABLE = 'concept,A,B\nhand,gʷa,"pa, ta"\nfoot,ˈpata,"ka, k☃"\near,,ma\n'


def test_the_typed_cell_shows_only_where_it_differs(tmp_path):
    (path := tmp_path / "w.csv").write_text(TABLE, "utf-8")
    wordlist = load(path)
    assert dict(word_table("w", wordlist).rows) == {
        "hand": [GridCell("ɡʷ a"), GridCell("p a\nt a")],
        "foot": [GridCell("p a t a", "ˈpata"), GridCell("k a", "ka, k☃", is_marked=True)],
        "ear": [GridCell(), GridCell("m a")],
    }
    made = replace(wordlist, words=(wordlist.words[0]._replace(generated=True),))
    assert word_table("w", made).rows[0][1][0] == GridCell("ɡʷ a°", "gʷa")


def test_the_page_gives_the_reading_and_the_words(tmp_path):
    (tmp_path / "w.csv").write_text(TABLE.replace(", k☃", ""), "utf-8")
    (config := tmp_path / "lexreport.toml").write_text(
        'title = "T"\n[datasets.w]\npath = "w.csv"\n'
        '[[experiments]]\nid = "e"\nclassify = ["A"]\nclusters = ["B"]\n'
    )
    built(config, tmp_path / "site")
    page = Page(tmp_path / "site/datasets/w/index.html")
    assert "row 1 names the languages" in page.text
    assert ["foot", "p a t aˈpata", "k a"] in page.rows
    assert not (tmp_path / "site/datasets/w/words").exists()

"""The bundled tools word list, and the script that audits it."""

import csv
import gzip
import json
import re
import unicodedata
from collections import Counter
from pathlib import Path

import pytest
from pycldf import Dataset

from benchmarks.audit_tools import TOOLS, WIKIPRON_FILES, audit, spelling_key, table_row
from lexreport.phonetics.tokeniser import Tokeniser
from tests.support import rows_of

CYRILLIC = {"Belarusian", "Bulgarian", "Macedonian", "Russian", "Serbian", "Ukrainian"}
SCRIPTS = {"Arabic": "ARABIC", "Greek": "GREEK"} | dict.fromkeys(CYRILLIC, "CYRILLIC")


def read_table(name):
    with (TOOLS / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def forms():
    return read_table("forms.csv")


def test_is_a_valid_cldf_wordlist():
    dataset = Dataset.from_metadata(TOOLS / "cldf-metadata.json")
    assert dataset.module == "Wordlist"
    assert dataset.validate()


def test_metadata_says_where_the_words_come_from():
    metadata = json.loads((TOOLS / "cldf-metadata.json").read_text(encoding="utf-8"))
    for claim in ("model-compiled", "not checked by speakers", "not the list of the paper's"):
        assert claim in metadata["dc:provenance"]


def test_concepts_fall_into_the_papers_groups():
    concepts = read_table("parameters.csv")
    assert Counter(concept["Group"] for concept in concepts) == {
        "Hand tools": 14,
        "Agriculture & outdoors": 15,
        "Binding": 3,
        "Shed equipment": 10,
    }
    assert all(concept["ID"] == concept["Name"] for concept in concepts)


def test_every_language_has_words_and_a_glottocode_of_its_own(forms):
    languages = read_table("languages.csv")
    assert len({language["Glottocode"] for language in languages}) == len(languages) == 36
    assert {language["Name"] for language in languages} == {row["Language_ID"] for row in forms}
    for language in languages:
        assert re.fullmatch(r"[a-z]{4}\d{4}", language["Glottocode"])


def test_no_cell_repeats_a_word(forms):
    words = Counter((row["Language_ID"], row["Parameter_ID"], row["Form"]) for row in forms)
    assert [word for word, count in words.items() if count > 1] == []


def test_spellings_hold_no_look_alikes_from_another_script(forms):
    for row in forms:
        scripts = {unicodedata.name(char).split()[0] for char in row["Form"] if char.isalpha()}
        assert scripts == {SCRIPTS.get(row["Language_ID"], "LATIN")}, row["ID"]


def test_the_tokeniser_reads_one_sound_for_each_segment(forms):
    tokeniser = Tokeniser()
    for row in forms:
        word = tokeniser.read(row["Segments"], segmented=True)
        sounds = [token for token in row["Segments"].split(" ") if token != "+"]
        assert len(word.segments) == len(sounds), row["ID"]
        assert not word.assumed_ejective, row["ID"]


def test_transcriptions_keep_to_the_stated_style(forms):
    stress_tone_or_aspiration = re.compile("[ˈˌ˥-˩\u0300-\u0302\u0304\u030cˀʰ]")
    for row in forms:
        segments = unicodedata.normalize("NFD", row["Segments"])
        assert not stress_tone_or_aspiration.search(segments), row["ID"]
        assert row["Segments"].count("+") == row["Form"].count(" "), row["ID"]


@pytest.mark.parametrize(
    ("language", "first", "second", "same"),
    [
        ("Arabic", "حَبْل", "حبل", True),
        ("Arabic", "فأس", "فاس", False),
        ("Latin", "līma", "lima", True),
        ("Latvian", "kāsis", "kasis", False),
        ("German", "Säge", "sa\u0308ge", True),
        ("German", "Säge", "Sage", False),
    ],
)
def test_audit_ignores_only_case_and_optional_marks(language, first, second, same):
    assert (spelling_key(first, language) == spelling_key(second, language)) is same


def test_audit_scores_the_nearest_readable_variant(tmp_path: Path):
    (tmp_path / "forms.csv").write_text(
        "Language_ID,Parameter_ID,Form,Segments,Doubtful\n"
        "English,axe,Pata,p a t a,false\n"
        "English,axe,kolo,k o l o,true\n"
        "English,hoe,misu,m i s u,false\n"
        "English,saw,nenu,n e n u,false\n"
        "Finnish,axe,pata,p a t a,false\n",
        encoding="utf-8",
    )
    entries = "pata\tp a\npata\tp a t a\nkolo\to l o\nkolo\tk o l o $\nmisu\tm i $ u\n"
    (tmp_path / f"{WIKIPRON_FILES['English']}.tsv.gz").write_bytes(gzip.compress(entries.encode()))

    words = audit(tmp_path / "forms.csv", tmp_path)

    nearest = [word.nearest for word in words["English"]]
    assert nearest == [(0, "p a t a"), (1, "o l o"), None, None]
    assert table_row("English", words["English"]) == "| English | 3 | 4 | 1 | 3 (75%) | 0.50 |"
    assert table_row("Finnish", words["Finnish"]) == "| Finnish | 1 | 1 | 0 | no file | – |"
    together = words["English"] + words["Finnish"]
    assert table_row("All", together) == "| All | 4 | 5 | 1 | 3 (75%) | 0.50 |"


def test_a_short_list_gives_no_source_that_plain_distance_rules_out(bundled_site):
    rows = rows_of(bundled_site / "data/czech-arabic/loans.csv")
    sources = {row["concept"]: row["source_form"] for row in rows if row["language"] == "Arabic"}
    assert (sources["chest"], sources["latch"], sources["pliers"]) == ("сундук", "", "")


def test_a_wandering_word_has_one_account_with_all_its_clusters(bundled_site):
    folder = bundled_site / "data/balkans"
    (word,) = (row for row in rows_of(folder / "loans.csv") if row["form"] == "zinxhir")
    rows = [row for row in rows_of(folder / "composition_words.csv") if row["form"] == "zinxhir"]
    leading = max(rows, key=lambda row: float(row["probability"]))
    assert (word["relation"], word["source_cluster"]) == ("loan", leading["cluster"])
    assert {"Turkish", "Slavic I"} <= {leading["cluster"], *word["rival_clusters"].split("; ")}
    assert float(leading["probability"]) < 0.9
    albanian = json.loads((folder / "results.json").read_bytes())["results"][2]
    assert "have counterparts in several clusters, and" in albanian["loans_finding"]

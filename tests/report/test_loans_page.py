import csv
import re
from dataclasses import replace

import pytest

from benchmarks.loan_training import study_of
from lexreport.analysis.loans.loan_tables import contact_table, correspondences_table, loans_table
from lexreport.analysis.result import analyse
from lexreport.report.colours import choose_swatches
from lexreport.report.context import Context
from lexreport.report.loan_findings import loans_finding
from lexreport.report.pages import parts
from lexreport.report.pages.loans import loans_link, loans_page
from lexreport.wordlists.notation.record import Generation, Notation
from lexreport.wordlists.reading import Reading
from tests.analysis.test_loan_rates import borrower_and_donor
from tests.analysis.test_loans import invented, study_from, wordlist_of

KIN, DONOR, OTHER = invented(1), invented(2), invented(3)


def context_of(table):
    result = analyse(study_from(table))
    return Context(result, *choose_swatches([result.study.clusters]))


@pytest.mark.parametrize(
    ("table", "link", "finding"),
    [
        (
            {"X": DONOR[:8] + KIN[8:], "Kin": KIN, "Donor": DONOR},
            "8 loan candidates",
            "Kin is evidently its kin, so the words shared with it count as inherited. "
            "8 of its 60 words are loan candidates, all from Donor.",
        ),
        (
            {"X": OTHER, "Donor": DONOR},
            "No loan candidates",
            "None of its 60 words is a loan candidate.",
        ),
        (
            {"X": KIN, "Kin": KIN},
            "Its words beside its kin",
            "The only cluster, Kin, is its kin, so loans cannot be told here.",
        ),
        (
            {"X": OTHER[:1] + KIN[1:], "South": OTHER[:12] + KIN[12:], "North": KIN},
            "1 word that sides with another cluster",
            "All the clusters are its kin, so loans cannot be told here. 1 of its 60 words sides "
            "with another cluster than its nearest, North: 1 with South.",
        ),
    ],
)
def test_the_finding_and_the_link_say_what_can_be_told(table, link, finding):
    context = context_of(table)
    assert (loans_link(context, 0).text, loans_finding(context.result, 0)) == (link, finding)


def test_a_tone_correspondence_is_shown_with_toned_examples_and_exported():
    theirs, ours = ("⁵⁵", "²¹"), ("¹¹", "⁴⁴")
    donor = [word + theirs[k % 2] for k, word in enumerate(DONOR)]
    words = [word + ours[k % 2] for k, word in enumerate(DONOR[:20] + OTHER[20:])]
    context = context_of({"X": words, "Donor": donor})
    (cluster,) = loans_page(context, 0).clusters
    assert [change.correspondence[:3] for change in cluster.changes] == [
        ("²¹", "⁴⁴", 10),
        ("⁵⁵", "¹¹", 10),
    ]
    source, word, _ = cluster.changes[0].examples[0]
    assert (source in donor, word) == (True, source.replace("²¹", "⁴⁴"))
    table = correspondences_table(context.study, context.result.loans)
    assert table["count"][table["source_sound"] == "²¹"].tolist() == [10]


def test_a_doubtful_direction_is_said_and_exported():
    borrower, donor = borrower_and_donor()
    context = context_of({"X": donor, "Borrower": borrower})
    assert "The words shared with Borrower sound" in loans_finding(context.result, 0)
    table = contact_table(context.study, context.result.loans)
    assert table["direction"].tolist() == [0.4]


def test_candidates_that_only_sound_like_loans_are_counted_apart():
    borrower, donor = borrower_and_donor()
    finding = loans_finding(context_of({"X": borrower, "A": OTHER[:10] + donor[10:]}).result, 0)
    assert finding == (
        "40 of its 200 words are loan candidates, all from A. "
        "10 have no good source in the list, and only sound like its loans."
    )


def test_the_export_names_the_engine_of_a_word_or_source_whose_ipa_was_generated():
    wordlist = wordlist_of({"X": DONOR[:8] + OTHER[8:], "Donor": DONOR})
    spelt = {("X", "c000"), ("Donor", "c001"), ("X", "c002"), ("Donor", "c002")}
    words = [w._replace(generated=(w.language, w.concept) in spelt) for w in wordlist.words]
    engines = {"X": Generation("ours", "1", "xx", 2), "Donor": Generation("theirs", "2", "dd", 2)}
    reading = Reading(notation=Notation(generated=engines))
    wordlist = replace(wordlist, words=tuple(words), reading=reading)
    study = study_of(wordlist, ["X"], {"Donor": ["Donor"]})
    table = loans_table(study, analyse(study).loans)
    named = dict(zip(table["concept"], table["generated"], strict=True))
    assert {concept: engine[:13] for concept, engine in named.items() if engine} == {
        "c000": "ours 1 (xx), ",
        "c001": "theirs 2 (dd)",
        "c002": "ours 1 (xx), ",
    }


@pytest.mark.parametrize(("many", "rows"), [(1000, 55), (100, 0)])
def test_a_large_atlas_only_counts_its_inherited_words(monkeypatch, many, rows):
    monkeypatch.setattr(parts, "_MANY_WORDS", many)
    page = loans_page(context_of({"X": KIN[:55] + OTHER[55:], "Kin": KIN}), 0)
    assert (len(page.inherited), page.inherited_count, len(page.others)) == (rows, 55, 5)


def test_romanian_raft_and_dulap_are_not_given_to_slavic_alone(bundled_site):
    (path,) = (path for path in bundled_site.rglob("loans.csv") if path.parent.name == "balkans")
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = {row["form"]: row for row in csv.DictReader(file) if row["language"] == "Romanian"}
    for form in "raft", "dulap":
        clusters = {rows[form]["source_cluster"], *rows[form]["rival_clusters"].split("; ")}
        assert {"Slavic I", "Turkish"} <= clusters
        assert rows[form]["widespread"] == "true"
    page = (bundled_site / "experiments/balkans/loans/romanian.html").read_text(encoding="utf-8")
    assert "Turkish" in re.search(r"<bdi>raft</bdi>.*?</tr>", page, re.DOTALL)[0]

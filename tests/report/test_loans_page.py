import csv
import re
from dataclasses import replace

import pytest

from benchmarks.studies import study_of
from lexreport.analysis.origins.loan_tables import contact_table, correspondences_table, loans_table
from lexreport.analysis.result import analyse
from lexreport.report.colours import choose_swatches
from lexreport.report.context import Context
from lexreport.report.loan_findings import loans_finding
from lexreport.report.pages import parts
from lexreport.report.pages.loans import loans_link, loans_page
from lexreport.wordlists.model import Judgement
from lexreport.wordlists.notation.record import Generation, Notation
from lexreport.wordlists.reading import Reading
from tests.analysis.test_loan_rates import borrower_and_donor
from tests.analysis.test_loans import NO_KIN, invented, study_from, wordlist_of

KIN, DONOR, OTHER = invented(1), invented(2), invented(3)


def context_of(table, **settings):
    result = analyse(study_from(table, **settings))
    return Context(result, *choose_swatches([result.study.clusters]))


@pytest.mark.parametrize(
    ("table", "link", "finding"),
    [
        (
            {"X": DONOR[:8] + KIN[8:], "Kin": KIN, "Donor": DONOR},
            "8 loan candidates",
            "Kin is evidently its kin, so words that go with it count as inherited. "
            "8 of its 60 words are loan candidates, all from Donor. Words shared with Donor may be "
            "loans because they gather where its kin have no counterpart. "
            "Likeness does not show which way a word went.",
        ),
        (
            {"X": DONOR[:20] + OTHER[20:], "A": DONOR},
            "20 shared words",
            "20 words are shared, for no known cause, all with A. This list cannot tell whether "
            "what it shares with A is inherited or borrowed. To settle that, name its related "
            'clusters in the experiment, as kin = { "X" = [...] }, or give [] for none.',
        ),
        (
            {"X": OTHER, "Donor": DONOR},
            "Its words by origin",
            "None of its words is a loan candidate with a source in the list.",
        ),
        (
            {"X": KIN, "Kin": KIN},
            "Its words by origin",
            "Kin is evidently its kin, so loans cannot be told here.",
        ),
        (
            {"X": OTHER[:1] + KIN[1:], "South": OTHER[:12] + KIN[12:], "North": KIN},
            "1 word that sides with another cluster",
            "All the clusters are evidently its kin, so loans cannot be told here. 1 of its 60 "
            "words sides with another cluster than its nearest, North: with South.",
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
    assert [change[:3] for change, _ in cluster.changes] == [
        ("²¹", "⁴⁴", 10),
        ("⁵⁵", "¹¹", 10),
    ]
    source, word, _ = cluster.changes[0][1][0]
    assert (source in donor, word) == (True, source.replace("²¹", "⁴⁴"))
    table = correspondences_table(context.study, context.result.origins)
    assert table["count"][table["source_sound"] == "²¹"].tolist() == [10]


def test_a_doubtful_direction_is_said_and_exported():
    borrower, donor = borrower_and_donor()
    context = context_of({"X": donor, "Borrower": borrower}, kin=NO_KIN)
    assert "The words shared with Borrower sound" in loans_finding(context.result, 0)
    table = contact_table(context.study, context.result.origins, context.result.chance.share)
    assert table["direction"].tolist() == [0.4]


def test_candidates_that_only_sound_like_loans_are_counted_apart():
    borrower, donor = borrower_and_donor()
    context = context_of({"X": borrower, "A": OTHER[:10] + donor[10:]}, kin=NO_KIN)
    finding, words = loans_finding(context.result, 0), loans_page(context, 0).words
    assert finding.startswith("30 of its 200 words are loan candidates, all from A.")
    assert finding.endswith("Another 10 words have no counterpart, but sound like its loans.")
    assert (len(words["loan"]), len(words["pattern"])) == (30, 10)
    table = loans_table(context.study, context.result.origins)
    columns = (table[name] for name in ("source_cluster", "source_form", "by_pattern"))
    assert {(cluster, form) for cluster, form, it in zip(*columns, strict=True) if it} == {
        ("A", "")
    }


def test_the_word_lists_loan_marks_come_first_and_change_no_score():
    wordlist = wordlist_of({"X": DONOR[:8] + OTHER[8:], "Donor": DONOR})
    given = {"c000": Judgement(loan=False), "c001": Judgement(loan=True, donor="Latin")}
    given["c030"] = Judgement(loan=True)
    words = [
        w._replace(judgement=given[w.concept]) if w.language == "X" and w.concept in given else w
        for w in wordlist.words
    ]
    plain, marked = (
        analyse(study_of(each, ["X"], {"Donor": ["Donor"]}, kin=NO_KIN))
        for each in (wordlist, replace(wordlist, words=tuple(words)))
    )
    assert marked.origins.words.score.tolist() == plain.origins.words.score.tolist()
    assert loans_finding(marked, 0).startswith(
        "The word list marks 2 of its words as loans. "
        "The candidates, found without those marks, include 1 of them."
    )
    context = Context(marked, *choose_swatches([marked.study.clusters]))
    assert [parts.word_origin(context, row).given for row in (0, 1, 2, 30)] == [
        "Marked as no loan",
        "Marked as a loan from Latin",
        "",
        "Marked as a loan",
    ]
    assert [row.concept.text for row in loans_page(context, 0).marked] == ["c001", "c030"]


def test_the_export_names_the_engine_of_a_word_or_source_whose_ipa_was_generated():
    wordlist = wordlist_of({"X": DONOR[:8] + OTHER[8:], "Donor": DONOR})
    spelt = {("X", "c000"), ("Donor", "c001"), ("X", "c002"), ("Donor", "c002")}
    words = [w._replace(generated=(w.language, w.concept) in spelt) for w in wordlist.words]
    engines = {"X": Generation("ours", "1", "xx", 2), "Donor": Generation("theirs", "2", "dd", 2)}
    reading = Reading(notation=Notation(generated=engines))
    wordlist = replace(wordlist, words=tuple(words), reading=reading)
    study = study_of(wordlist, ["X"], {"Donor": ["Donor"]})
    table = loans_table(study, analyse(study).origins)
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
    assert (len(page.words["inherited"]), page.inherited_count) == (rows, 55)
    assert len(page.words["unmatched"]) == 5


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

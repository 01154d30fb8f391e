"""The figures that the manual gives for public data still hold."""

import numpy as np
import pytest

from benchmarks import studies
from benchmarks.loans import candidate_shares, fit_weights, scores
from lexreport import read_wordlist
from lexreport.analysis.loans.matching import WEIGHTS


@pytest.fixture(scope="module")
def cases(public_data):
    groups = {name: studies.contact_cases(public_data / name) for name in ("contact", "contact-2")}
    return {name: list(its.values()) for name, its in groups.items()} | {
        "SaBor": [studies.sabor_case(public_data)]
    }


def test_the_weights_are_what_the_benchmark_fits(cases):
    assert fit_weights(cases["contact"] + cases["SaBor"]) == pytest.approx(WEIGHTS, abs=0.01)


@pytest.mark.parametrize(
    ("name", "least"), [("contact", 0.58), ("contact-2", 0.7), ("SaBor", 0.88)]
)
def test_loans_are_found_with_no_setting_added(cases, name, least):
    assert np.mean([scores(case)["F1"] for case in cases[name]]) > least


def test_native_words_resemble_no_strangers(cases):
    study = studies.strangers(cases["contact"] + cases["contact-2"])
    chance, _, composition = studies.traced(study)
    verdicts = {chance.verdict(m, k) for m in range(study.classified) for k in range(4)}
    assert "above chance" not in verdicts
    assert composition.shares[: study.classified, :-1].max() < 0.05


def test_english_has_a_firm_share_of_romance_loans(cases):
    _, origins, composition = studies.traced(studies.english(cases["contact"] + cases["contact-2"]))
    assert 0.05 < composition.low[0, 1] < composition.high[0, 1] < composition.low[0, 1] + 0.3
    assert [contact.grounds for contact in origins.languages[0].contacts] == ["", "meanings"]


def test_lithuanian_and_armenian_borrow_no_inherited_words(public_data):
    wordlist, clades = studies.iecor(public_data)
    branches = {name: clades[name] for name in ("Slavic", "Germanic", "Roman")}
    study = studies.study_of(wordlist, ["Lithuanian", "Armenian: Eastern"], branches)
    assert candidate_shares(study) == [0, 0]


def test_kesslers_albanian_is_above_chance_and_his_controls_are_not(public_data):
    names = ["Albanian", "Hawaiian", "Navajo", "Turkish"]
    clusters = {name: [name] for name in ("German", "English", "French", "Latin")}
    study = studies.study_of(read_wordlist(public_data / "kessler"), names, clusters)
    chance = studies.traced(study).chance
    assert [chance.verdict(m) == "above chance" for m in range(4)] == [True, False, False, False]

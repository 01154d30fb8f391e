"""Composition, on invented families whose mixtures are known."""

import json
import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from benchmarks.composition import score
from benchmarks.mixtures import sources, trial
from benchmarks.studies import study_of
from lexreport import Model, run_experiment
from lexreport.analysis.composition import sampling
from lexreport.analysis.result import analyse
from lexreport.report.experiment_notes import composition_note, references_summary
from lexreport.report.exports import experiment_exports
from lexreport.report.findings import finding
from tests.analysis.families import Families
from tests.support import shares, wordlist_of

THREE = {"A": 4, "B": 4, "C": 4}


def composition(table, clusters, classify=("L",), **options):
    tables = run_experiment(wordlist_of(table), classify=classify, clusters=clusters, **options)
    return tables.composition


def result_of(table, clusters, classify=("L",)):
    return analyse(study_of(wordlist_of(table), classify, clusters))


UNEVEN = {"A": 18, "B": 1, "C": 2}
SINGLES = {"A": 1, "B": 1, "C": 1}


@pytest.mark.parametrize(
    ("sizes", "truth"),
    [
        *product([THREE, SINGLES, UNEVEN], [(1, 0, 0, 0), (0.3, 0.7, 0, 0), (0, 0, 0, 1)]),
        (THREE, (0.2, 0.5, 0, 0.3)),
    ],
    ids=str,
)
def test_shares_are_those_of_the_mixture(sizes, truth):
    world = Families(sizes)
    found = composition(world.table | {"L": world.mix(*truth)}, world.clusters)
    own = found[found.language == "L"]
    assert own.cluster.tolist() == ["A", "B", "C", "(none)"]
    assert np.abs(own.share.to_numpy() - truth).mean() < 0.05
    assert own.share.sum() == pytest.approx(1)
    assert (own.low.to_numpy() <= truth).all()
    assert (own.high.to_numpy() >= truth).all()


@pytest.mark.parametrize("sizes", [SINGLES, UNEVEN], ids=str)
def test_a_cluster_of_one_gets_no_more_than_its_counterparts(sizes):
    world, truth = Families(sizes), np.array([0.2, 0.5, 0])
    result = result_of(world.table | {"L": world.mix(*truth, 0.3)}, world.clusters)
    found = result.composition
    assert 0.4 < found.shares[0, 1] <= 0.5
    assert found.shares[0, 1] <= result.origins.languages[0].matched[:, 1].mean()
    assert (found.low[0, :-1] <= truth).all()
    assert (found.high[0, :-1] >= truth).all()


@pytest.mark.parametrize("size", [1, 3])
def test_many_clusters_do_not_share_out_an_unrelated_language(size):
    world = Families({f"K{number}": size for number in range(30)})
    found = result_of(world.table | {"L": world.mix(*[0] * 30, 1)}, world.clusters).composition
    assert found.shares[0, -1] > 0.85
    assert found.high[0, -1] == 1


def test_one_cluster_divides_the_concepts_with_none():
    world = Families({"A": 1})
    result = result_of(world.table | {"L": world.mix(0.3, 0.7)}, world.clusters)
    share = result.composition.shares[0, 0]
    assert 0.24 < share <= 0.3 < result.composition.high[0, 0]
    count = result.origins.languages[0].matched.sum()
    said = finding(result, 0)
    assert said.startswith(
        f"For L, {count} of its 120 concepts have a counterpart in A, and chance"
    )
    assert f"A accounts for at least {result.composition.low[0, 0]:.0%} of its concepts" in said
    assert "alone in its cluster" in finding(result, 1)
    assert "A has no second language" in composition_note(result)


def test_adapted_loans_count_for_a_donor_whose_own_dialects_are_much_closer():
    world = Families({"A": 6}, 400, change=0.02)
    found = composition(world.table | {"L": world.mix(0.4, 0.6, change=0.3)}, world.clusters)
    assert shares(found, "L", "share") == pytest.approx([0.4, 0.6], abs=0.06)


def test_a_cluster_of_unrelated_languages_does_not_claim_strangers_words():
    world = Families({"A": 1, "B": 1, "C": 1})
    found = composition(world.table | {"L": world.mix(0, 0, 0, 1)}, {"All": list(world.table)})
    assert shares(found, "L", "share")[0] < 0.08


@pytest.mark.parametrize(
    "spoil", [lambda cell, junk: f"{cell} {junk}", lambda cell, junk: cell + junk]
)
def test_junk_synonyms_and_longer_words_give_noise_to_no_cluster(spoil):
    world = Families(THREE)
    for name in world.clusters["A"]:
        world.table[name] = {c: spoil(cell, world.coin()) for c, cell in world.table[name].items()}
    found = composition(world.table | {"L": world.mix(0, 0, 0, 1)}, world.clusters)
    assert shares(found, "L", "share")[-1] > 0.92


def test_intervals_widen_with_fewer_concepts_and_with_clusters_of_one():
    def width(sizes, concepts):
        world = Families(sizes, concepts, kinship=0.2)
        found = composition(world.table | {"L": world.mix(0.5, 0.5, 0, 0)}, world.clusters)
        return found.high[0] - found.low[0]

    assert width(THREE, 42) > 1.5 * width(THREE, 200)
    assert width({"A": 1, "B": 1, "C": 1}, 200) > 1.2 * width(THREE, 200)


def test_an_absent_cluster_may_still_have_a_word_in_fifty():
    world = Families(THREE)
    assert composition(world.table | {"L": world.mix(1, 0, 0, 0)}, world.clusters).high[1] > 0.02


def test_faint_matches_give_a_wide_interval_and_are_stated_as_a_floor():
    world = Families({"A": 1}, 400)
    result = result_of(world.table | {"L": world.mix(0.6, 0.4, change=0.75)}, world.clusters)
    assert 0.1 < result.composition.shares[0, 0] < 0.6
    low, high = result.composition.low[0, 0], result.composition.high[0, 0]
    assert low < 0.6 < high
    assert high - low > 0.4
    assert "accounts for at least" in finding(result, 0)
    assert "most resembles" not in finding(result, 0)


def test_matches_fainter_than_a_clusters_own_make_its_share_a_floor():
    world = Families({"A": 3, "B": 3}, 300, change=0.03)
    close, faint = world.mix(1, 0, 0), world.mix(0, 0.7, 0.3, change=0.5)
    result = result_of(world.table | {"L": faint | dict(list(close.items())[:90])}, world.clusters)
    found = result.composition
    assert found.is_floor[0].tolist() == [False, True]
    assert found.low[0, 1] < 0.4 < found.high[0, 1]
    assert f"B accounts for at least {found.low[0, 1]:.0%}" in finding(result, 0)


def loose_family(sizes):
    """Return families in which each language of A has words of its own for a third of the list."""
    world = Families(sizes)
    for turn, name in enumerate(world.clusters["A"]):
        own = list(world.table[name])[turn % 3 :: 3]
        world.table[name] |= {concept: world.coin() for concept in own}
    return world


def test_unmatched_concepts_do_not_go_to_a_large_cluster_that_a_cluster_of_one_rivals():
    world = loose_family({"A": 6, "B": 1})
    found = result_of(world.table | {"L": world.mix(0.45, 0.35, 0.2)}, world.clusters).composition
    assert found.shares[0, :-1] == pytest.approx(found.seen[0])
    assert found.shares[0, -1] > 0.15


def test_an_allowance_for_unmatched_words_is_limited_and_stated():
    world = loose_family({"A": 6, "B": 2})
    result = result_of(world.table | {"L": world.mix(0.4, 0, 0.6)}, world.clusters)
    share, seen = result.composition.shares[0, 0], result.composition.seen[0, 0]
    assert seen + 0.05 < share <= 1.5 * seen + 1e-9
    assert f"matches alone give A {seen:.0%}." in finding(result, 0)


def test_a_language_that_matches_throughout_owes_nothing_to_the_references_losses():
    world = loose_family({"A": 3, "B": 3})
    world.table["A0"] = world.mix(0.3, 0, 0.7)
    found = result_of(world.table | {"L": world.mix(1, 0, 0)}, world.clusters).composition
    assert found.low[0, 0] > 0.85


def test_two_halves_of_one_family_are_given_as_a_sum():
    world = Families({"A": 8, "B": 4})
    clusters = {
        "A1": world.clusters["A"][:4],
        "A2": world.clusters["A"][4:],
        "B": world.clusters["B"],
    }
    table = world.table | {"L": world.mix(0.6, 0.4, 0)}
    tables = run_experiment(wordlist_of(table), classify=["L"], clusters=clusters)
    (row,) = tables.composition_sums.query("language == 'L'").itertuples()
    assert (row.clusters, row.share) == ("A1 + A2", pytest.approx(0.6, abs=0.04))
    assert row.high - row.low < (tables.composition.high - tables.composition.low)[0]
    said = finding(result_of(table, clusters), 0)
    assert "A1 and A2, which together account for" in said
    assert "cannot be told apart" in said


def test_clusters_that_differ_are_not_summed_even_on_a_short_list():
    world = Families(THREE, 42)
    result = result_of(world.table | {"L": world.mix(0.5, 0.5, 0, 0)}, world.clusters)
    assert not any(result.composition.pooled)
    assert "within the margin of error" in finding(result, 0)


def test_a_misplaced_reference_shows_as_such():
    world = Families({"A": 6, "B": 6})
    clusters = {"A": [*world.clusters["A"], "L"], "B": world.clusters["B"]}
    result = result_of(world.table | {"L": world.mix(0, 1, 0)}, clusters, ())
    member = result.study.member_named("L")
    assert result.composition.shares[member, 1] > 0.8
    assert finding(result, member).startswith("Left out of A, L most resembles B")
    assert "12 of 13" in references_summary(result)
    assert "Another cluster leads in L (B, not A)" in references_summary(result)


def test_a_language_is_judged_by_the_references_that_it_is_nearest_to():
    """Half of L's words are in both clusters: in all of B, but in A only in L's close relative."""
    world = Families({"A": 6, "B": 6})
    table, shared = world.table, list(world.table["A0"])[::2]
    table["A0"] = world.mix(0, 0, 1) | {concept: table["B0"][concept] for concept in shared}
    found = composition(table | {"L": table["A0"]}, world.clusters)
    assert shares(found, "L", "share")[0] > 0.9


def test_the_order_of_clusters_does_not_matter():
    world = Families(THREE, kinship=0.3)
    table = world.table | {"L": world.mix(0.5, 0.2, 0.1, 0.2)}
    forwards = shares(composition(table, world.clusters), "L", "share")
    backwards = shares(composition(table, dict(reversed(world.clusters.items()))), "L", "share")
    assert backwards == pytest.approx([*forwards[2::-1], forwards[3]], abs=0.01)


def test_a_concept_that_only_an_unsampled_reference_has_is_still_compared(monkeypatch):
    monkeypatch.setattr(sampling, "WORDS_COMPARED", 2)
    world = Families({"A": 6, "B": 2})
    for turn, name in enumerate(world.clusters["A"]):
        world.table[name] = dict(list(world.table[name].items())[turn::6])
    result = result_of(world.table | {"L": world.mix(1, 0, 0)}, world.clusters).composition
    assert result.concepts[0] == 120
    assert result.shares[0, 0] > 0.9


def test_words_have_probabilities_whose_mean_is_the_seen_part_of_the_share():
    world = Families(THREE)
    table = world.table | {"L": world.mix(0.5, 0.25, 0, 0.25)}
    tables = run_experiment(wordlist_of(table), classify=["L"], clusters=world.clusters)
    words = tables.composition_words.pivot(index="concept", columns="cluster", values="probability")
    words = words[["A", "B", "C", "(none)"]]
    seen, share = (np.array(shares(tables.composition, "L", it))[:3] for it in ("seen", "share"))
    assert words.mean().tolist()[:3] == pytest.approx(seen)
    assert ((seen <= share) & (share <= 1.5 * seen)).all()
    truth = ["A"] * 60 + ["B"] * 30 + ["(none)"] * 30
    assert (words.idxmax(axis=1) == truth).mean() > 0.9


def test_synonyms_of_different_origin_each_keep_their_own():
    world = Families(THREE)
    mixed = world.mix(0.5, 0.5, 0, 0)
    mixed["c000"] = f"{world.table['A0']['c000']} {world.table['B0']['c000']}"
    result = result_of(world.table | {"L": mixed}, world.clusters)
    assert result.origins.words.probability[:2].argmax(axis=1).tolist() == [0, 1]


def test_shares_depend_on_no_other_classified_language_nor_k_nor_the_order_of_rows():
    world = Families({"A": 3, "B": 3}, 40)
    table = world.table | {"L": world.mix(0.6, 0.2, 0.2), "M": world.mix(0, 0, 1)}
    alone = composition(table, world.clusters)
    wordlist = wordlist_of(table)
    words = tuple(random.Random(0).sample(wordlist.words, len(wordlist.words)))
    other = run_experiment(
        replace(wordlist, words=words),
        classify=["M", "L"],
        clusters={name: members[::-1] for name, members in world.clusters.items()},
        model=Model(K=5),
    ).composition
    for column in ("share", "low", "high"):
        assert shares(other, "L", column) == pytest.approx(shares(alone, "L", column), abs=1e-6)


def test_a_sampled_cluster_still_leaves_each_reference_out(monkeypatch):
    monkeypatch.setattr(sampling, "WORDS_COMPARED", 3)
    world = Families({"A": 6, "B": 6})
    clusters = {"A": [*world.clusters["A"], "L"], "B": world.clusters["B"]}
    found = composition(world.table | {"L": world.mix(0, 0, 1)}, clusters, (), leave_one_out=True)
    assert shares(found, "L", "share")[-1] > 0.85
    assert shares(found, "A0", "share")[0] > 0.9


@pytest.mark.parametrize(("concepts", "rows"), [(9, 0), (10, 3)])
def test_shares_need_ten_concepts(concepts, rows):
    world = Families({"A": 1, "B": 1}, concepts)
    assert len(composition(world.table | {"L": world.mix(1, 0, 0)}, world.clusters)) == rows


@pytest.mark.parametrize("model", [Model(), Model(w_con=0, w_vow=0)])
def test_words_that_are_all_the_same_tell_nothing(model):
    table = {name: {f"c{i}": "pa" for i in range(30)} for name in ("L", "A0", "A1", "B")}
    found = composition(table, {"A": ["A0", "A1"], "B": ["B"]}, model=model)
    assert np.isfinite(found[["share", "low", "high"]]).all(axis=None)
    assert shares(found, "L", "share")[-1] > 0.9


def test_results_json_has_the_shares():
    world = Families({"A": 2, "B": 2}, 30)
    result = result_of(world.table | {"L": world.mix(1, 0, 0)}, world.clusters)
    (text,) = (each.text() for each in experiment_exports(result) if each.name == "results.json")
    found = json.loads("".join(text))["results"][0]["composition"]["share"]
    assert list(found) == ["A", "B", "(none)"]
    assert list(found.values()) == pytest.approx(result.composition.shares[0], abs=1e-6)


def test_a_cluster_may_have_the_name_of_none():
    world = Families({"A": 2, "B": 2}, 30)
    table = world.table | {"L": world.mix(1, 0, 0)}
    clusters = {"(none)": world.clusters["A"], "B": world.clusters["B"]}
    names = ["(none)", "B", "((none))"]
    tables = run_experiment(wordlist_of(table), classify=["L"], clusters=clusters)
    assert tables.composition.cluster.tolist()[:3] == names
    assert tables.composition_words.cluster.tolist()[:3] == names
    files = experiment_exports(result_of(table, clusters))
    (text,) = (each.text() for each in files if each.name == "results.json")
    found = json.loads("".join(text))["results"][0]["composition"]["share"]
    assert list(found) == names
    assert found["(none)"] > 0.9


@pytest.mark.parametrize(
    ("name", "choice", "limit"),
    [
        ("iecor", ("Slavic", "Roman", "Germanic"), 0.04),
        ("atlas", ("Groningen", "Friesland", "Overijssel", "Noord-Holland"), 0.045),
    ],
)
def test_mixtures_of_real_languages(public_data, name, choice, limit):
    found = score(trial(sources(public_data)[name].for_development(), choice, "plain", seed=0))
    assert found["error"] <= limit < found["bars' error"]
    assert found["coverage"] >= 0.85

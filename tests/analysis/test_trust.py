"""Intervals, chance and sensitivity."""

import random

import numpy as np
import pytest

from benchmarks.validation import shuffled_p_values
from lexreport import Model, run_experiment
from tests import oracle
from tests.support import shares, wordlist_of

CLUSTERS = {"A": ["A1", "A2"], "B": ["B"]}


def languages(concepts, borrowed=0.5):
    """L takes a share of its words from A1; all else is random."""
    rng = random.Random(concepts)

    def cell():
        return " ".join(
            "".join(rng.choice("ptkmnslr") + rng.choice("aeiou") for _ in range(rng.randint(2, 3)))
            for _ in range(rng.choice((1, 1, 2)))
        )

    table = {name: {f"c{i:03}": cell() for i in range(concepts)} for name in ("L", "A1", "A2", "B")}
    table["L"] |= dict(list(table["A1"].items())[: int(concepts * borrowed)])
    return wordlist_of(table)


def run(wordlist, **options):
    return run_experiment(wordlist, classify=["L"], clusters=CLUSTERS, **options)


def test_p_chance_and_matched_share_are_ranks_among_concepts():
    wordlist = languages(24)
    tables = run(wordlist)

    def translation(names, concept):
        return [
            w.pronunciation for w in wordlist.words if w.language in names and w.concept == concept
        ]

    def p(words, own, names):
        away = {
            c.id: oracle.to_reference(words, translation(names, c.id), Model())
            for c in wordlist.concepts
        }
        return np.mean([d <= away[own] + 1e-9 for d in away.values()])

    own = [word for word in wordlist.words if word.language == "L"]
    expected = [p([word.pronunciation], word.concept, ["A1", "A2", "B"]) for word in own]
    assert tables.words.p_chance.tolist() == pytest.approx(expected)
    assert tables.chance.matched_share.tolist() == [
        np.mean([p(translation(["L"], c.id), c.id, names) <= 0.05 for c in wordlist.concepts])
        for names in (*CLUSTERS.values(), ["A1", "A2", "B"])
    ]


@pytest.mark.parametrize("concepts", [60, 600])
def test_the_source_of_loans_is_above_chance_and_a_stranger_is_not(concepts):
    tables = run(languages(concepts))
    assert tables.chance.verdict.tolist()[::2] == ["above chance", "above chance"]
    assert tables.chance.verdict[1] != "above chance"
    share = tables.chance.matched_share[2]
    assert 0.5 <= share < 0.6
    assert sum(shares(tables.similarity, "L", "matched_similarity")) == pytest.approx(share)


@pytest.mark.parametrize("concepts", [40, 260])
def test_shuffled_concepts_are_rejected_about_one_time_in_twenty(concepts):
    p_values = shuffled_p_values(languages(concepts), "L", CLUSTERS, 200)
    assert len(p_values) == 200
    assert (p_values <= 0.05).mean() <= 0.05 + 1.96 * np.sqrt(0.05 * 0.95 / 200)
    assert 0.4 < p_values.mean() < 0.6


def test_word_length_alone_is_not_called_above_chance():
    table = {
        name: {f"c{i}": syllable * (1 + i % 4) for i in range(60)}
        for name, syllable in (("L", "pa"), ("A1", "mu"), ("A2", "ni"), ("B", "ro"))
    }
    chance = run(wordlist_of(table)).chance
    assert chance.p_value.min() > 0.5
    assert set(chance.verdict) == {"not above chance"}


def test_a_slight_excess_on_a_long_list_is_only_borderline():
    chance = run(languages(1500, borrowed=0.03)).chance.iloc[0]
    assert chance.p_value < 0.001
    assert chance.share_by_chance + 0.02 < chance.matched_share < 2 * 0.05
    assert chance.verdict == "borderline"


def test_under_twenty_concepts_nothing_is_tested():
    chance = run(languages(19)).chance
    assert chance.p_value.isna().all()
    assert set(chance.verdict) == {"too few concepts"}


def test_intervals_are_as_wide_as_the_standard_error_says():
    tables = run(languages(200))
    concepts, bar = tables.concepts, tables.similarity.iloc[0]
    values = shares(concepts[concepts.cluster == "A"], "L")
    margin = 1.96 * np.std(values) / np.sqrt(200)
    assert (bar.similarity - bar.low, bar.high - bar.similarity) == pytest.approx(
        [margin] * 2, rel=0.1
    )


def test_one_concept_has_no_interval():
    assert run(languages(1)).similarity[["low", "high"]].isna().all(axis=None)


@pytest.mark.parametrize("K", [0.3, 0.6, 1.0])
def test_sensitivity_equals_a_run_at_that_k(K):
    swept = run(languages(10)).sensitivity
    expected = shares(run(languages(10), model=Model(K=K)).similarity, "L")
    assert shares(swept[swept["K"] == K], "L") == pytest.approx(expected)

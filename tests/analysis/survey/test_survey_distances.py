import re
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist, squareform

import lexreport
from benchmarks.surveys import read_atlas, sample_of
from lexreport.analysis.survey import aggregate
from lexreport.analysis.survey.measures import measure_of, scaled_locally
from lexreport.analysis.survey.result import _compare_words, analyse_survey
from lexreport.analysis.survey.scaling import scale
from lexreport.analysis.survey.sentences import gap_sentences
from lexreport.analysis.survey.sufficiency import local_incoherence
from lexreport.config.settings import SURVEY_DISTANCES
from lexreport.report.survey_exports import survey_exports
from lexreport.runtime.core import Runtime
from tests.analysis.survey.dialects import dialects, surveyed
from tests.support import wordlist_of


def distance(first, second, **settings):
    table = {"A": {"x": first}, "B": {"x": second}, "C": {"x": first}}
    return surveyed(table, **settings).distances[0, 1]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("pata", "pata", 0),
        ("pata", "pada", 1 / 4),
        ("pata", "pʰata", 1 / 4),
        ("pat", "patas", 2 / 5),
        ("tra", "tar", 2 / 3),
        ("ma⁵⁵", "ma²¹", 1 / 3),
        ("ma⁵⁵", "ma˥˥", 0),
        ("pata kilu", "pada", (1 / 4 + 1 + 1 / 4) / 3),
        ("pata kilu", "kilu pata pata", 0),
    ],
)
def test_levenshtein(first, second, expected):
    assert distance(first, second, distance="levenshtein") == pytest.approx(expected)


def test_paper_is_the_distance_of_experiments():
    expected = lexreport.word_distance("voda", "aɡwa")
    assert distance("voda", "aɡwa", distance="paper") == pytest.approx(expected)


@pytest.mark.parametrize("name", SURVEY_DISTANCES)
def test_tone_counts_unless_it_is_turned_off(name):
    assert (distance("ma⁵⁵", "ma²¹", distance=name) > 0) == (name != "paper")
    assert distance("ma⁵⁵", "ma²¹", distance=name, tones=False) == 0


def test_tones_that_only_some_languages_write_are_pointed_out():
    table = {"A": {"x": "ma⁵⁵"}, "B": {"x": "ma²¹"}, "C": {"x": "ma"}}
    assert "No tones are written for C." in gap_sentences(surveyed(table))[0]
    assert not gap_sentences(surveyed(table, tones=False))


def test_local_scaling_keeps_an_even_divide_and_discounts_an_oddity():
    table = np.array([[0, 1], [1, 0]], dtype=np.float32)
    assert scaled_locally(table, np.array([50, 50]))[0, 1] == pytest.approx(1)
    assert scaled_locally(table, np.array([90, 10]))[0, 1] == pytest.approx(0.6)


def test_an_unrelated_language_stays_outside_under_local_scaling():
    stranger = dialects(groups=1, places=1, seed=9)["Place 0-0"]
    result = surveyed(dialects() | {"Stranger": stranger})
    assert result.distances[-1, :-1].min() > result.distances[:-1, :-1].max()


def per_concept(sample):
    """The comparisons, and their distances as (concepts, pairs)."""
    measure = measure_of(sample)
    comparisons = [
        _compare_words(sample, measure, None, concept).distances
        for concept in range(len(sample.concepts))
    ]
    count = len(sample.languages)
    rows = np.empty((len(comparisons), count * (count - 1) // 2), dtype=np.float32)
    for comparison, row in zip(comparisons, rows, strict=True):
        comparison.spread(row, gap=np.nan)
    return comparisons, rows


def test_alpha_is_that_of_the_mean_correlation_between_concepts():
    sample = sample_of(wordlist_of(dialects(concepts=6)))
    mean = squareform(np.corrcoef(per_concept(sample)[1]), checks=False).mean()
    assert analyse_survey(sample).sufficiency.alpha == pytest.approx(6 * mean / (1 + 5 * mean))


@pytest.mark.parametrize("at_once", [10**6, 2000])
def test_a_resample_is_the_mean_over_the_drawn_concepts(monkeypatch, at_once):
    monkeypatch.setattr(aggregate, "RESAMPLED_AT_ONCE", at_once)
    sample = sample_of(wordlist_of(dialects(concepts=40, gaps=0.2)))
    comparisons, rows = per_concept(sample)
    whole = aggregate.aggregate(comparisons, sample.has_word).distances
    assert squareform(whole) == pytest.approx(np.nanmean(rows, axis=0), abs=1e-6)
    draws = np.random.RandomState(1).randint(40, size=(100, 40))
    resamples = np.array(list(aggregate.resampled(comparisons, sample.has_word, whole)))
    assert resamples == pytest.approx(np.nanmean(rows[draws], axis=1), abs=1e-5)


def test_local_incoherence_by_hand():
    ground = squareform(pdist(np.array([[0.0], [1], [3]])))
    assert local_incoherence(ground**2, ground) == 0
    swapped = ground.copy()
    swapped[0, 1:] = 3, 1
    first, second = 2**-0.5, 2**-1
    expected = ((3 * first + second) / (first + 3 * second) - 1) / 3
    assert local_incoherence(swapped, ground) == pytest.approx(expected)
    assert local_incoherence(ground, np.zeros((3, 3))) is None


def test_scaling_recovers_points_in_a_plane():
    points = np.random.RandomState(1).rand(8, 2)
    scaling = scale(squareform(pdist(points)))
    assert pdist(scaling.points) == pytest.approx(pdist(points))
    assert scaling.explained.sum() == pytest.approx(1)
    assert not scaling.points[:, 2].any()


def test_a_pair_without_a_common_concept_is_estimated_and_not_exported():
    table = {"A": {"x": "pata"}, "B": {"y": "kilu"}, "C": {"x": "pada", "y": "kemu"}}
    result = surveyed(table, distance="levenshtein")
    assert result.distances[0].tolist() == [0, 0.5, 0.25]
    assert "One pair of languages has no concept in common" in gap_sentences(result)[0]
    assert "\nA,0.000000,,0.250000\n" in exports(result)["distances.csv"]


def exports(result):
    """Without the words' ids, which are the numbers of their rows."""
    texts = {each.name: "".join(each.text()) for each in survey_exports(result)}
    texts["cognates.csv"] = re.sub(r"(?m)^\d+,", "", texts["cognates.csv"])
    texts["cognates.tsv"] = re.sub(r"(?m)\t\d+$", "", texts["cognates.tsv"])
    return texts


@pytest.mark.parametrize("name", SURVEY_DISTANCES)
def test_exports_depend_neither_on_threads_nor_on_the_order_of_rows(name):
    table = dialects(gaps=0.1, synonyms=0.2)
    backwards = {
        place: {concept: " ".join(cell.split()[::-1]) for concept, cell in reversed(cells.items())}
        for place, cells in reversed(table.items())
    }
    first = analyse_survey(sample_of(wordlist_of(table), distance=name))
    second = analyse_survey(sample_of(wordlist_of(backwards), distance=name), Runtime(3))
    assert exports(first) == exports(second)


cells = st.lists(st.sampled_from(["a", "pa", "ba", "ma⁵⁵", "kilu", "s"]), max_size=2).map(" ".join)
tables = st.dictionaries(
    st.sampled_from("ABCDEF"), st.fixed_dictionaries(dict.fromkeys("xyz", cells)), min_size=3
)


@given(tables, st.sampled_from(SURVEY_DISTANCES))
@pytest.mark.filterwarnings("error")
def test_any_small_list_gives_a_sound_result_or_a_clear_error(table, name):
    try:
        result = surveyed(table, distance=name)
    except lexreport.InputError as error:
        problems = error.problems
    else:
        problems = result.sample.warnings
        assert np.isfinite(result.scaling.points).all()
        assert (result.distances == result.distances.T).all()
        assert not any(
            "nan" in text.lower().replace("provenance", "") for text in exports(result).values()
        )
        names = [language.name for language in result.sample.languages]
        for one, other in combinations(range(len(names)), 2):
            if table[names[one]] == table[names[other]]:
                assert result.distances[one, other] == 0
    assert all(problem.place and problem.cause for problem in problems)


@pytest.mark.filterwarnings("ignore::lexreport.InputWarning")
def test_the_atlas_follows_its_geography(public_data):
    wordlist = read_atlas(public_data)
    plain = analyse_survey(sample_of(wordlist, distance="levenshtein", tones=False)).sufficiency
    assert (plain.geography_r, plain.incoherence) == pytest.approx((0.769, 0.732), abs=0.003)
    default = analyse_survey(sample_of(wordlist)).sufficiency
    assert default.geography_r > 0.78
    assert default.incoherence < 0.70

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexreport import word_distance
from lexreport.arrays import ints
from lexreport.phonetics.alignment import align
from lexreport.phonetics.coding import encode
from lexreport.phonetics.costs import Costs
from lexreport.phonetics.distance import Metric
from lexreport.phonetics.segments import Pronunciation
from lexreport.phonetics.tokeniser import Tokeniser
from tests import oracle

read = Tokeniser().read
# Few sounds, so that shared prefixes and swaps are common.
sounds = st.sampled_from([read(s).segments[0] for s in ["t", "tʲ", "m", "r", "ʔ", "a", "i", "ɒ̃ː"]])
words = st.lists(sounds, min_size=1, max_size=9).map(lambda found: Pronunciation(tuple(found)))
costs = st.builds(Costs, *[st.floats(0, 1)] * 4)


@settings(max_examples=150)
@given(st.lists(words, min_size=1, max_size=7), st.lists(words, min_size=1, max_size=7), costs)
def test_kernel_equals_oracle(queries, targets, costs):
    metric = Metric(encode(queries + targets), costs)
    indices = ints(range(len(queries + targets)))
    expected = [[oracle.d0(p, q, costs) for q in targets] for p in queries]
    found = metric.pairs(indices[: len(queries)], indices[len(queries) :])
    np.testing.assert_allclose(found, expected, atol=1e-12)


@settings(max_examples=150)
@given(words, words, costs)
def test_alignment_spells_both_words_and_costs_d0(first, second, costs):
    alignment = align(first, second, costs)
    assert alignment.distance == pytest.approx(oracle.d0(first, second, costs), abs=1e-7)
    for word, side in ((first, "first"), (second, "second")):
        spelled = " ".join(getattr(e, side) for e in alignment.consonants + alignment.vowels)
        assert spelled.split() == [
            s.symbol for s in sorted(word.segments, key=lambda s: s.is_vowel)
        ]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("ta", "da", 0.3),
        ("ta", "taː", 0.7 * 0.3),
        ("ta", "t", 0.7),
        ("mar", "ram", 1),
        ("ar", "ra", 0),
        ("t", "a", 1.7),
        ("tʲa", "tʰa", 0),
        # Unrestricted Damerau-Levenshtein would swap and then insert between, for 2.
        ("ʔam", "maraʔ", 3 + 0.7),
    ],
)
def test_distances_worked_by_hand(first, second, expected):
    assert word_distance(first, second) == pytest.approx(expected)

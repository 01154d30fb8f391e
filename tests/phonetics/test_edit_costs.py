from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexreport.phonetics.edit_costs import EditCosts, EditDistance
from lexreport.phonetics.learning import learn_sounds
from lexreport.phonetics.tokeniser import Tokeniser
from lexreport.phonetics.transcripts import transcribe

read = Tokeniser().read
syllables = st.sampled_from(["pa", "pʰa", "ta⁵⁵", "ti", "a", "kru²¹", "s", "ãn"])
words = st.lists(syllables, min_size=1, max_size=4).map("".join)


def strings_of(transcripts):
    return [tuple(codes) for codes in np.split(transcripts.codes, transcripts.starts[1:-1])]


def slow_distance(one, other, costs):
    def emphasis(position):
        return 1 + costs.onset * 0.6**position

    @cache
    def cost(i, j):
        options = []
        if i:
            options.append(cost(i - 1, j) + costs.gap[one[i - 1]] * emphasis(i - 1))
        if j:
            options.append(cost(i, j - 1) + costs.gap[other[j - 1]] * emphasis(j - 1))
        if i and j:
            factor = (emphasis(i - 1) + emphasis(j - 1)) / 2
            options.append(
                cost(i - 1, j - 1) + costs.substitution[one[i - 1], other[j - 1]] * factor
            )
        return min(options, default=0)

    weights = [costs.weight[c] * emphasis(i) for word in (one, other) for i, c in enumerate(word)]
    return 2 * cost(len(one), len(other)) / sum(weights)


@given(st.lists(words, min_size=1, max_size=7), st.sampled_from([0.0, 1.0]))
def test_the_kernel_agrees_with_the_recurrence(texts, onset):
    transcripts, _ = transcribe([read(text) for text in texts], tones=True)
    size = len(transcripts.alphabet)
    random = np.random.RandomState(1).uniform(0.1, 2, (size + 2, size)).astype(np.float32)
    substitution = (random[2:] + random[2:].T) * (1 - np.eye(size, dtype=np.float32))
    costs = EditCosts(substitution, random[0], random[1], onset)
    strings = strings_of(transcripts)
    table = EditDistance(transcripts, costs, over_mean=True)(np.arange(len(strings)))
    expected = [[slow_distance(one, other, costs) for other in strings] for one in strings]
    assert table == pytest.approx(np.array(expected), abs=1e-5)
    assert (table == table.T).all()


@pytest.mark.parametrize(
    ("tones", "expected"), [(True, "tsʰ a ⁵⁵ m ã n ²¹"), (False, "tsʰ a m ã n")]
)
def test_a_transcript_keeps_diacritics_and_has_tones_in_their_places(tones, expected):
    transcripts, number = transcribe([read("u³³"), read("t͡sʰa˥˥mãn²¹"), read("pi")], tones=tones)
    codes = strings_of(transcripts)[number[1]]
    assert " ".join(transcripts.alphabet[code].text for code in codes) == expected


def learnt_cost(concepts, first, second):
    transcripts, number = transcribe([read(w) for each in concepts for w in each], tones=True)
    costs = learn_sounds(transcripts, np.split(number, len(concepts))).costs
    code = {symbol.text: index for index, symbol in enumerate(transcripts.alphabet)}
    return costs.substitution[code[first], code[second]]


def test_a_regular_correspondence_becomes_cheap_but_not_free():
    stems = [a + c + b for a in "aiu" for c in "lmnrt" for b in "aiu"]
    concepts = [[f"s{stem}", f"h{stem}"] for stem in stems] + [[f"f{stem}"] * 2 for stem in stems]
    assert 0 < learnt_cost(concepts, "s", "h") < learnt_cost(concepts, "s", "f") / 2


def test_features_decide_where_the_list_says_nothing():
    concepts = [["pa", "pa"], ["ba", "ba"], ["pʰa", "pʰa"], ["ra", "ra"]]
    costs = [learnt_cost(concepts, "p", other) for other in ("p", "pʰ", "b", "r")]
    assert costs == sorted(set(costs))

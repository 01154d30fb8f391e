import pickle

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lexreport.arrays import by_appearance, dense_ranks, ints
from lexreport.categorical import Categorical
from lexreport.wordlists.model import Words
from tests.support import wordlist_of

items = st.lists(st.sampled_from(["", "a", "A", "b", "c"]), max_size=12)


@given(st.lists(st.integers(0, 5) | st.integers(-(2**62), 2**62), max_size=12))
def test_keys_are_numbered_by_size_and_by_appearance(keys):
    distinct = list(dict.fromkeys(keys))
    first, numbers = by_appearance(ints(keys))
    assert first.tolist() == list(map(keys.index, distinct))
    assert numbers.tolist() == list(map(distinct.index, keys))
    assert dense_ranks(ints(keys)).tolist() == list(map(sorted(distinct).index, keys))


@given(items, items)
def test_a_categorical_behaves_as_its_items_would(first, second):
    column = Categorical.joined([Categorical.of(first), Categorical.of(second)])
    column = column[::-1].map(str.lower)
    plain = [item.lower() for item in first + second][::-1]
    assert list(column) == list(column.used()) == column.array().tolist() == plain
    assert list(column.distinct()) == plain
    assert column.distinct().values == list(dict.fromkeys(plain))
    filled = column.mask(
        ~column.where(), Categorical([*map(str, range(24))], np.arange(len(plain)))
    )
    assert list(filled) == [item or str(at) for at, item in enumerate(plain)]


def test_words_come_back_from_their_columns():
    words = wordlist_of({"A": {"x": "ta⁵⁵-ka", "y": "pa"}, "B": {"x": "pa"}}).words
    columns = pickle.loads(pickle.dumps(Words.of(words)))
    assert tuple(columns) == words
    assert (columns[0], columns[-1], tuple(columns[1:])) == (words[0], words[-1], words[1:])
    assert columns.lengths(ints([0, 2])).tolist() == [4, 2]

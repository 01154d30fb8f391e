import numpy as np
import pytest

from lexreport.runtime.cache import NO_CACHE, Cache, fingerprint


def was_kept(cache, key, value=None):
    made = []
    value = np.zeros(1) if value is None else value
    cache.get_or_compute(lambda: key, lambda: made.append(key) or value)
    return not made


def test_work_is_kept_while_it_is_used_and_fits():
    cache = Cache(budget=80)
    assert [was_kept(cache, key) for key in "abab"] == [False, False, True, True]
    assert [was_kept(cache, "large", np.zeros(9)) for _ in range(2)] == [False, False]
    cache.evict_unused()
    assert was_kept(cache, "a")
    cache.evict_unused()
    assert [was_kept(cache, key) for key in "ab"] == [True, False]
    assert [was_kept(NO_CACHE, "a") for _ in range(2)] == [False, False]


class Holder:
    def __init__(self, value):
        self.value = value


@pytest.mark.parametrize(
    "value",
    [
        {"a": np.zeros(20_000)},
        {"a" * 160_000: 1},
        [np.zeros(200) for _ in range(100)],
        [f"word {number}" for number in range(4000)],
        Holder({1: (np.zeros(20_000),)}),
        np.array(["a" * 160_000], dtype=object),
    ],
)
def test_every_kind_of_container_counts_against_the_budget(value):
    for budget, fits in ((150_000, False), (400_000, True)):
        cache = Cache(budget)
        assert [was_kept(cache, "a", value) for _ in range(2)] == [False, fits]


def test_a_fingerprint_tells_where_one_array_ends():
    numbers = np.arange(4)
    assert fingerprint(numbers[:1], numbers[1:]) != fingerprint(numbers[:2], numbers[2:])
    assert fingerprint(numbers[::2]) == fingerprint(np.array([0, 2]))

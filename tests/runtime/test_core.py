from lexreport.runtime.cache import Cache
from lexreport.runtime.core import Runtime


def test_threads_keep_the_order():
    assert list(Runtime(3).map(str, range(50))) == list(map(str, range(50)))


def test_a_map_computes_only_new_keys_and_reports_every_item():
    steps, computed = [], []
    runtime = Runtime(cache=Cache(10**6), progress=lambda *step: steps.append(step)).labelled("x")
    for items in ("ab", "bc"):
        found = runtime.map(lambda c: computed.append(c) or 2 * c, items, key=ord, label="letters")
        assert list(found) == [2 * letter for letter in items]
    assert computed == ["a", "b", "c"]
    assert steps == [("x: letters", 1, 2), ("x: letters", 2, 2)] * 2

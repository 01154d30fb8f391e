import threading

from lexreport.runtime.core import ordered_map


def test_threads_keep_the_order():
    assert list(ordered_map(str, range(50), 3)) == list(map(str, range(50)))


def test_other_threads_join_in_once_their_cores_are_free():
    is_taken = iter([True, True, False]).__next__
    done = list(ordered_map(lambda item: (item, threading.get_ident()), range(5), 2, is_taken))
    assert [item for item, _ in done] == list(range(5))
    assert [thread == threading.get_ident() for _, thread in done] == [True] * 2 + [False] * 3

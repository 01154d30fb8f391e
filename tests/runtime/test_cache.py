import numpy as np

from lexreport.runtime.cache import NO_MEMO, Memo, fingerprint


def recalled(memo, key, size=1):
    made = []
    memo.recall(lambda: key, lambda: made.append(key) or (np.zeros(size),))
    return not made


def test_work_is_kept_while_it_is_used_and_fits():
    memo = Memo(budget=80)
    assert [recalled(memo, key) for key in "abab"] == [False, False, True, True]
    assert [recalled(memo, "large", 9) for _ in range(2)] == [False, False]
    memo.forget_unused()
    assert recalled(memo, "a")
    memo.forget_unused()
    assert [recalled(memo, key) for key in "ab"] == [True, False]
    assert [recalled(NO_MEMO, "a") for _ in range(2)] == [False, False]


def test_revised_work_replaces_the_last_and_frees_its_room():
    memo, given = Memo(budget=80), []
    for value in range(3):
        memo.revise(lambda: "a", lambda last: given.append(last) or np.full(10, value))  # noqa: B023
    assert [None if last is None else last[0] for last in given] == [None, 0, 1]
    assert NO_MEMO.revise(lambda: "a", lambda last: last) is None


def test_a_fingerprint_tells_where_one_array_ends():
    numbers = np.arange(4)
    assert fingerprint(numbers[:1], numbers[1:]) != fingerprint(numbers[:2], numbers[2:])
    assert fingerprint(numbers[::2]) == fingerprint(np.array([0, 2]))


def test_work_is_redone_when_what_it_was_given_has_changed():
    memo, made = Memo(budget=80), []
    for given in ([1], [1], [2], [1]):
        memo.unless_changed("a", given, lambda: made.append(given))  # noqa: B023
    assert made == [[1], [2], [1]]

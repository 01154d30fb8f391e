import numpy as np
import pytest

from lexreport.analysis.draws import random_bits, shuffled, times_drawn


@pytest.mark.parametrize("concepts", [1, 2, 3, 64, 65, 129, 250])
def test_shuffles_are_those_of_numpy(concepts):
    expected = np.tile(np.arange(concepts), (500, 1))
    np.random.default_rng([1, 3]).permuted(expected[1:], axis=1, out=expected[1:])
    orders = shuffled(random_bits([1, 3], 2 * concepts * 499), concepts, 499)
    assert (expected == orders.T).all()


# With the last, some draws are rejected as biased.
@pytest.mark.parametrize(("concepts", "resamples"), [(2, 200), (561, 200), (1_000_003, 2)])
def test_resamples_are_those_of_numpy(concepts, resamples):
    draws = np.random.default_rng(2).integers(concepts, size=(resamples, concepts))
    times = times_drawn(random_bits(2, concepts * resamples), concepts, resamples)
    assert (times == [np.bincount(each, minlength=concepts) for each in draws]).all()


@pytest.mark.parametrize("draw", [shuffled, times_drawn])
def test_bits_that_run_out_are_refused(draw):
    with pytest.raises(ValueError, match="too few"):
        draw(random_bits(1, 0), 100, 100)

import numpy as np
import pytest

from benchmarks.loan_training import Lists, best_threshold, fit_weights, load_lists
from benchmarks.loans import finder, held_out
from lexreport.analysis.loans.weights import shipped_weights


@pytest.fixture(scope="module")
def lists(public_data):
    return load_lists(public_data)


def test_the_threshold_never_splits_a_tie():
    scores, labels = np.array([0.9, 0.6, 0.6, 0.2, 0.1]), np.array([1, 1, 0, 0, 0], dtype=bool)
    assert best_threshold(scores, labels) == pytest.approx(0.4)


def test_the_shipped_weights_are_what_the_script_fits(lists):
    assert np.hstack(shipped_weights()) == pytest.approx(np.hstack(fit_weights(lists)), abs=1e-3)


def test_a_test_folds_labels_do_not_reach_its_weights(lists):
    def flipped(part):
        return part._replace(is_loan=part.is_loan ^ (part.fold == 3))

    changed = Lists(
        *({size: list(map(flipped, parts)) for size, parts in kind.items()} for kind in lists)
    )
    assert fit_weights(changed, ("fold", 3)) == fit_weights(lists, ("fold", 3))


def test_ten_fold_f1_beats_the_best_published(lists):
    assert (lists.whole.is_loan.sum(), len(lists.whole.is_loan)) == (1477, 10330)
    folds = held_out(finder(lists), "fold", [[lists.whole]])
    assert len(folds) == 10
    assert np.mean([f1 for ((_, _, f1, _),) in folds.values()]) > 0.85

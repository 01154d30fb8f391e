import numpy as np
import pytest

from benchmarks.loan_training import NO_LOAN, SABOR, fit_weights, labelled, load_cases
from benchmarks.loans import Ranking, by_finder, held_out_weights
from lexreport.analysis.loans.finder import judge
from lexreport.analysis.loans.weights import THRESHOLD, shipped_weights


@pytest.fixture(scope="module")
def parts(public_data):
    return {name: labelled(case) for name, case in load_cases(public_data).items()}


def test_a_candidate_is_right_only_with_the_right_cluster_and_ties_count_together():
    ranking = Ranking(
        word=np.arange(4),
        score=np.array([0.9, 0.6, 0.6, 0.1]),
        cluster=np.array([0, 0, 0, 1]),
        label=np.array([0, 0, 1, NO_LOAN]),
    )
    assert ranking.figures(0.5) == pytest.approx((2 / 3, 2 / 3, 2 / 3))
    assert ranking.average_precision() == pytest.approx((1 + 2 / 3) / 3)


def test_the_shipped_weights_are_what_the_script_fits(parts):
    fitted = fit_weights(parts.values())
    assert np.hstack(shipped_weights()) == pytest.approx(np.hstack(fitted), abs=1e-3)


def test_a_cases_labels_do_not_reach_its_weights(parts):
    denied = [part._replace(label=np.full_like(part.label, NO_LOAN)) for part in parts["japanese"]]
    before, after = held_out_weights(parts), held_out_weights({**parts, "japanese": denied})
    assert [name for name in parts if before[name] == after[name]] == ["japanese"]


def test_no_donor_is_taken_for_kin(parts):
    for name, its in parts.items():
        for member, part in enumerate(its):
            own = part.study.members[member].own_cluster
            assert set(np.flatnonzero(part.evidence.kin)) == {own} - {None}, name


def test_a_word_that_is_merely_unlike_native_words_gets_no_rival(parts):
    ((_, evidence, _),) = parts["japanese"]
    loans = [loan for loan in judge(evidence, shipped_weights()) if loan.candidate]
    assert len(loans) > 500
    assert sum(bool(loan.rivals) for loan in loans) < 5


def test_f1_holds_on_cases_left_out_of_the_fit(parts):
    weights = held_out_weights(parts)
    f1 = {name: by_finder(parts[name], weights[name]).figures(THRESHOLD)[2] for name in parts}
    assert f1.pop(SABOR) > 0.86
    assert len(f1) == 8
    assert np.mean(list(f1.values())) > 0.56

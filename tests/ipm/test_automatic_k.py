import numpy as np
import pytest
from scipy.sparse import csc_array

from mcc_core.ipm.allowance import Allowance
from mcc_core.ipm.linear.factors import Factors
from mcc_core.ipm.linear.ordering import Ordering
from mcc_core.ipm.move import StopReason
from mcc_lab.words.extensions import allowance_sentence
from tests.ipm.problems import iterations, power_flow, run


@pytest.mark.parametrize("method", ["mcc", "hybrid"])
def test_k_starts_from_the_operation_count_and_doubles_when_it_runs_out(method):
    groups = iterations(run(power_flow("ieee300"), method=method, correctors="auto"))
    first = groups[0][0].move.allowance
    expected = round(first.cost_ratio / 2)
    for predictor, *rest in groups:
        assert predictor.move.allowance.automatic
        assert predictor.move.allowance.count == expected
        assert sum(state.move.correction is not None for state in rest) <= expected
        if rest[-1].move.stop is StopReason.LIMIT_REACHED:
            expected = min(2 * expected, 10)
    assert expected > first.count


def test_a_dense_matrix_costs_a_third_of_its_size_in_solves():
    order = np.arange(60)
    factors = Factors(csc_array(np.ones((60, 60)) + np.eye(60)), Ordering(order, order))
    assert factors.cost_ratio() == pytest.approx(20, rel=0.01)


@pytest.mark.parametrize(
    ("allowance", "words"),
    [
        (Allowance(3, True, cost_ratio=6.3), "starts at 3. A factorisation costs 6.3 solves"),
        (Allowance(6, True, previous=3), "rises to 6: the last iteration used all 3"),
        (Allowance(6, True, previous=6), "stays at 6: the last iteration did not need more"),
        (Allowance(10, True, previous=10), "stays at 10, the most"),
    ],
)
def test_the_sentence_says_what_was_chosen_and_why(allowance, words):
    assert words in allowance_sentence(allowance)
    assert len(allowance_sentence(allowance)) <= 110

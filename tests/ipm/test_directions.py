"""Directions, multiplied back through the unreduced Newton system of section 3.2."""

import numpy as np
import pytest
from scipy.sparse import coo_array

from mcc_core.ipm.hybrid.safeguard import SafeguardKind
from mcc_core.ipm.move import MoveKind
from mcc_core.ipm.settings import METHOD_NAMES
from tests.ipm.problems import HS71, iterations, power_flow, run


def matrix(pattern, values):
    return coo_array((values, (pattern.rows, pattern.columns)), pattern.shape).tocsr()


def assert_solves(problem, point, direction, product_change, shift):
    values, limits = problem.evaluate(point.x), problem.limits
    signed = coo_array(
        (limits.sign, (np.arange(len(limits)), limits.row)), (len(limits), len(problem.lower))
    )
    of_equalities = matrix(problem.equality_pattern, values.equality_jacobian)
    of_limits = signed @ matrix(problem.inequality_pattern, values.inequality_jacobian)
    hessian = matrix(
        problem.hessian_pattern,
        problem.hessian(point.x, -point.equality_multipliers, -signed.T @ point.multipliers),
    )
    end = point.moved(direction)
    room = signed @ values.inequalities - limits.sign * limits.bound
    stationarity = (
        values.gradient
        + hessian @ direction.x
        + shift * direction.x
        - of_equalities.T @ end.equality_multipliers
        - of_limits.T @ end.multipliers
    )
    products = point.multipliers * direction.slacks + point.slacks * direction.multipliers
    size = 1 + max(np.abs(part).max() for part in vars(direction).values())
    assert np.abs(stationarity).max() < 1e-7 * size
    assert np.abs(values.equalities + of_equalities @ direction.x).max() < 1e-7 * size
    assert np.abs(room + of_limits @ direction.x - end.slacks).max() < 1e-7 * size
    assert np.abs(products - product_change).max() < 1e-9 * point.products.max() * size


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize("study", [None, "cost", "losses", "loadability", "shedding"])
def test_every_direction_solves_the_unreduced_system(method, study):
    problem = power_flow(problem=study) if study else HS71
    for *proposals, _ in iterations(run(problem, method=method)):
        point, affine = proposals[0].iterate.point, proposals[0].move.step.direction
        amounts, kept = {}, None
        for state in proposals:
            move = state.move
            amounts.pop(SafeguardKind.WEIGHTED_CORRECTOR, None)
            amounts |= {safeguard.kind: safeguard.amount for safeguard in move.safeguards}
            match move.kind:
                case MoveKind.NEWTON:
                    change = state.mu - point.products
                case MoveKind.AFFINE:
                    change = -point.products
                case MoveKind.MEHROTRA:
                    weight = amounts.get(SafeguardKind.DAMPED_SECOND_ORDER, 1)
                    change = state.mu - point.products - weight * affine.products
                case MoveKind.CENTRALITY:
                    pull = move.correction.targets - move.correction.trial_products
                    change = kept + amounts.get(SafeguardKind.WEIGHTED_CORRECTOR, 1) * pull
            shift = amounts.get(SafeguardKind.REGULARISED, 0)
            assert_solves(problem, point, move.step.direction, change, shift)
            if move.accepted:
                kept = change

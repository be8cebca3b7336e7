"""Our addition to the paper's stopping test, whose four measures all depend on the scaling.

These do not, so `converged` means the same whatever the units and however large an unused number.
"""

import numpy as np

from mcc_core.ipm.iterate import Iterate, largest
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings

# A tighter tolerance tightens the paper's tests alone: these would run into rounding.
FINEST_ACCURACY = 1e-4
# How far x may yet move, in per unit, down a slope that is left in the Lagrangian.
REMAINING_MOVE = 0.01
SMALLEST_LIMIT = 1e-5
OUTLIER = 100.0


def is_accurate(problem: Problem, iterate: Iterate, settings: Settings) -> bool:
    return inaccuracy(problem, iterate, settings) <= 1


def inaccuracy(problem: Problem, iterate: Iterate, settings: Settings) -> float:
    """The worst of these tests over its tolerance: at most 1 where all are met."""
    accuracy = max(settings.tolerance, FINEST_ACCURACY)
    error = _objective_error(iterate)
    doubt = error + iterate.measures.gap
    is_zero = abs(iterate.measures.objective) <= doubt <= problem.negligible_objective
    return max(
        0.0 if is_zero else error / max(allowed_error(iterate, settings), 1e-100),
        _violation(problem, iterate) / accuracy,
        _dual_infeasibility(iterate) / accuracy,
    )


def allowed_error(iterate: Iterate, settings: Settings) -> float:
    """In the objective. The estimate is of first order, so it gets half of the tolerance."""
    return max(settings.tolerance, FINEST_ACCURACY) / 2 * abs(iterate.measures.objective)


def _objective_error(iterate: Iterate) -> float:
    """What it would gain or cost, at the present prices, to close the slacks and residuals.

    The gap bounds the slacks' part, but only limits that will bind add to it. Early on it is hard
    to tell which will, so a fifth of the gap always counts.
    """
    point, residuals = iterate.point, iterate.residuals
    may_bind = point.slacks < OUTLIER * point.multipliers
    of_slacks = max(point.products[may_bind].sum(), iterate.measures.gap / 5)
    of_equalities = (point.equality_multipliers * residuals.equalities).sum()
    of_limits = (point.multipliers * residuals.limits).sum()
    of_slope = REMAINING_MOVE * np.linalg.norm(residuals.stationarity)
    return float(of_slacks + abs(of_equalities) + abs(of_limits) + of_slope)


def _violation(problem: Problem, iterate: Iterate) -> float:
    """The worst, as a share of its limit. A limit at zero is as large as its range, up to 1."""
    bound = problem.limits.bound
    size = np.where(bound == 0, np.minimum(problem.limit_spans, 1.0), np.abs(bound))
    excess = -problem.limits.room(iterate.values.inequalities)
    return float((excess / np.maximum(size, SMALLEST_LIMIT)).max(initial=0.0))


def _dual_infeasibility(iterate: Iterate) -> float:
    """As the paper's, but one huge variable or multiplier cannot excuse every other row."""
    point = iterate.point
    ceiling = OUTLIER * max(largest(point.equality_multipliers), 1.0)
    parts = point.x, point.equality_multipliers, point.multipliers
    size = 1 + sum(float(np.linalg.norm(part.clip(-ceiling, ceiling))) for part in parts)
    own_size = np.maximum(np.abs(iterate.values.gradient), 1.0)
    return largest(iterate.residuals.stationarity / own_size) / size

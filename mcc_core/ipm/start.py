"""The first iterate. It need not be feasible, only strictly inside s > 0 and π > 0."""

import numpy as np

from mcc_core.ipm.iterate import Iterate, Memory, iterate_at
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings

SLACK_MARGIN = 0.1


def first_iterate(problem: Problem, settings: Settings) -> Iterate:
    """Slacks clipped away from their limits, and every product equal to μ₀."""
    limits, values = problem.limits, problem.evaluate(problem.start)
    span = (problem.upper - problem.lower)[limits.row]
    smallest = SLACK_MARGIN * np.where(np.isfinite(span), span, 1.0)
    slacks = np.clip(limits.room(values.inequalities), smallest, span - smallest)
    point = Point(
        problem.start, slacks, np.zeros(len(values.equalities)), settings.initial_mu / slacks
    )
    return iterate_at(problem, point, Memory())

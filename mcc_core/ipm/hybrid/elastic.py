"""A problem's constraints alone, with equalities that may stretch: it always has a solution."""

import numpy as np

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.linear.sparse import Pattern
from mcc_core.ipm.problem import Evaluation, Problem


def elastic(problem: Problem, start: Floats, stiffness: float, curved: bool) -> Problem:
    """min stiffness · ‖r‖² / 2 subject to g(x) = r and the limits, in the variables (x, r).

    Unless `curved`, the Hessian leaves out the curvature of g, as Gauss and Newton do.
    """
    count, size = problem.equality_pattern.shape
    rows, stretches = np.arange(count), size + np.arange(count)
    no_weights = np.zeros(count), np.zeros(len(problem.lower))

    def evaluate(both: Floats) -> Evaluation:
        values, stretch = problem.evaluate(both[:size]), both[size:]
        return Evaluation(
            objective=stiffness / 2 * float(np.square(stretch).sum()),
            gradient=np.concatenate([np.zeros(size), stiffness * stretch]),
            equalities=values.equalities - stretch,
            equality_jacobian=np.concatenate([values.equality_jacobian, np.full(count, -1.0)]),
            inequalities=values.inequalities,
            inequality_jacobian=values.inequality_jacobian,
        )

    def hessian(both: Floats, of_equalities: Floats, of_limits: Floats) -> Floats:
        of_objective = problem.hessian(both[:size], *no_weights)
        of_constraints = (
            problem.hessian(both[:size], curved * of_equalities, of_limits) - of_objective
        )
        return np.concatenate([of_constraints, np.full(count, stiffness)])

    def widened(pattern: Pattern, new_rows: Ints, height: int) -> Pattern:
        columns = np.concatenate([pattern.columns, stretches[: len(new_rows)]])
        return Pattern(np.concatenate([pattern.rows, new_rows]), columns, (height, size + count))

    return Problem(
        start=np.concatenate([start, np.zeros(count)]),
        lower=problem.lower,
        upper=problem.upper,
        evaluate=evaluate,
        hessian=hessian,
        equality_pattern=widened(problem.equality_pattern, rows, count),
        inequality_pattern=widened(problem.inequality_pattern, rows[:0], len(problem.lower)),
        hessian_pattern=widened(problem.hessian_pattern, stretches, size + count),
        has_midpoint=problem.has_midpoint,
    )

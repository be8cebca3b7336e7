"""How far a point is from the optimality conditions (4), apart from complementarity."""

from dataclasses import dataclass

from mcc_core.arrays import Floats, freeze_arrays
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Evaluation, Problem


@dataclass(frozen=True, eq=False)
class Residuals:
    stationarity: Floats
    equalities: Floats
    limits: Floats

    def __post_init__(self) -> None:
        freeze_arrays(self)


def residuals_at(problem: Problem, point: Point, values: Evaluation) -> Residuals:
    limits = problem.limits
    from_equalities = problem.equality_pattern.transposed_times(
        values.equality_jacobian, point.equality_multipliers
    )
    from_limits = problem.inequality_pattern.transposed_times(
        values.inequality_jacobian, limits.per_row(limits.sign * point.multipliers)
    )
    return Residuals(
        stationarity=values.gradient - from_equalities - from_limits,
        equalities=values.equalities,
        limits=limits.room(values.inequalities) - point.slacks,
    )

"""A point with all that the next iteration needs to know about it."""

import math
from dataclasses import dataclass

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.hybrid.safeguard import Safeguard
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Evaluation, Problem
from mcc_core.ipm.residuals import Residuals, residuals_at


@dataclass(frozen=True)
class Measures:
    """What the stopping test of section 4 looks at, in the solver's scaling."""

    objective: float
    gap: float
    primal_infeasibility: float
    dual_infeasibility: float
    scaled_gap: float
    objective_change: float


@dataclass(frozen=True)
class Memory:
    """What earlier iterations leave behind, so that an iteration stays a pure function."""

    short_steps: int = 0  # In a row, as is the next.
    jammed_steps: int = 0
    recentrings: int = 0
    restorations: int = 0
    automatic_count: int = 0  # The K that automatic K last chose.
    ran_out: bool = False  # The last iteration reached K while still gaining.
    overtime: bool = False  # The paper's stopping test has been met, but ours has not.
    start: tuple[Safeguard, ...] = ()  # Only in a first iterate: why it is not the usual one.
    was_feasible: bool = False  # At some iterate so far, which rules out `infeasible`.


@dataclass(frozen=True, eq=False)
class Iterate:
    number: int
    point: Point
    values: Evaluation
    residuals: Residuals
    measures: Measures
    memory: Memory
    primal_size: float  # 1 + ‖x‖, which scales the gap.


def iterate_at(
    problem: Problem,
    point: Point,
    memory: Memory,
    previous: Iterate | None = None,
    values: Evaluation | None = None,
) -> Iterate:
    values = values or problem.evaluate(point.x)
    residuals = residuals_at(problem, point, values)
    primal_size = 1 + _length(point.x)
    dual_size = primal_size + _length(point.equality_multipliers) + _length(point.multipliers)
    gap = float(point.products.sum())
    change = abs(values.objective - previous.measures.objective) if previous else 0.0
    # The slack of a vast limit cannot be stored to within the tolerance.
    beyond_rounding = np.maximum(np.abs(residuals.limits) - problem.limits.rounding, 0.0)
    measures = Measures(
        objective=values.objective,
        gap=gap,
        primal_infeasibility=max(largest(residuals.equalities), largest(beyond_rounding)),
        dual_infeasibility=largest(residuals.stationarity) / dual_size,
        scaled_gap=gap / primal_size,
        objective_change=change / (1 + abs(values.objective)),
    )
    number = previous.number + 1 if previous else 0
    return Iterate(number, point, values, residuals, measures, memory, primal_size)


def largest(vector: Floats) -> float:
    return float(np.abs(vector).max(initial=0.0))


def _length(vector: Floats) -> float:
    return math.sqrt(np.square(vector).sum())

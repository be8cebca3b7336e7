"""The Newton system of section 3.2: factorised once, solved for any right-hand side."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.iterate import Iterate, largest
from mcc_core.ipm.linear.factors import Factors, SingularMatrixError
from mcc_core.ipm.linear.work import Meter
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.residuals import Residuals

# Near the optimum π/s runs to zero or to infinity, and rounding would swamp the direction. So the
# Hessian's diagonal gains a trace, and each limit gives way by a trace of Δπ, which caps π/s.
# Both act on the step alone and leave the optimum where it is.
LEAST_CURVATURE = 1e-10
LIMIT_GIVE = 1e-10


@dataclass(frozen=True, eq=False)
class Solve:
    """What was asked of a system, and what it answered."""

    system: "NewtonSystem"
    product_change: Floats
    residuals: Residuals
    direction: Point


class Logbook(Meter):
    """A meter that also keeps every solve since the last factorisation."""

    def __init__(self) -> None:
        super().__init__()
        self.solves: list[Solve] = []


class NewtonSystem:
    """Δs and Δπ are eliminated, which leaves a symmetric system in Δx and −Δλ."""

    def __init__(
        self,
        problem: Problem,
        iterate: Iterate,
        meter: Meter,
        least_curvature: float = LEAST_CURVATURE,
        equality_give: float = 0.0,
    ) -> None:
        self._least_curvature, self.equality_give = least_curvature, equality_give
        self.problem, self.iterate, self.point, self.meter = problem, iterate, iterate.point, meter
        point, limits = iterate.point, problem.limits
        with meter.timing("derivative_seconds"):
            self.hessian = problem.hessian(
                point.x,
                -point.equality_multipliers,
                -limits.per_row(limits.sign * point.multipliers),
            )
        self.give_way(LIMIT_GIVE)

    def give_way(self, give: float) -> None:
        """Factorise, with each limit giving way by `give` · Δπ."""
        point = self.point
        self.limit_give, self._slacks = give, point.slacks + give * point.multipliers
        self._row_weights = self.problem.limits.per_row(point.multipliers / self._slacks)
        self.factorise()

    def factorise(self, shift: float = 0.0) -> None:
        """With `shift` added to the Hessian's diagonal."""
        values, kkt = self.iterate.values, self.problem.kkt
        if kkt.is_singular and not self.equality_give:
            raise SingularMatrixError
        self.shift = self._least_curvature + shift
        with self.meter.timing("factorising_seconds", count="factorisations"):
            matrix = kkt.matrix(
                self.hessian,
                self.shift,
                values.equality_jacobian,
                values.inequality_jacobian,
                self._row_weights,
            )
            if self.equality_give:
                matrix = matrix - self.equality_give * kkt.equality_diagonal()
            self.factors = Factors(matrix, kkt.ordering)
        if isinstance(self.meter, Logbook):
            self.meter.solves.clear()

    def direction(self, product_change: Floats) -> Point:
        """To first order, removes every residual and changes the products by `product_change`."""
        return self.solve(product_change, self.iterate.residuals)

    def correction(self, product_change: Floats) -> Point:
        """To first order, changes the products and nothing else (section 3.2.2)."""
        return self.solve(product_change, self._no_residuals)

    @cached_property
    def _no_residuals(self) -> Residuals:
        return Residuals(*(np.zeros(len(part)) for part in vars(self.iterate.residuals).values()))

    def solve(self, product_change: Floats, residuals: Residuals) -> Point:
        point, limits = self.point, self.problem.limits
        pattern, jacobian = self.problem.inequality_pattern, self.iterate.values.inequality_jacobian
        with self.meter.timing("solving_seconds", count="solves"):
            pull = (product_change - point.multipliers * residuals.limits) / self._slacks
            force = pattern.transposed_times(jacobian, limits.per_row(limits.sign * pull))
            solution = self.factors.solve(
                np.concatenate([force - residuals.stationarity, -residuals.equalities])
            )
            x, equality_multipliers = solution[: len(force)], -solution[len(force) :]
            room = limits.sign * pattern.times(jacobian, x)[limits.row] + residuals.limits
            multipliers = (product_change - point.multipliers * room) / self._slacks
            slacks = room + self.limit_give * multipliers
        direction = Point(x, slacks, equality_multipliers, multipliers)
        if isinstance(self.meter, Logbook):
            self.meter.solves.append(Solve(self, product_change, residuals, direction))
        return direction

    def rounding_error(self, direction: Point) -> float:
        """By how much a result of `direction` misses the linearised equalities."""
        values = self.iterate.values
        change = self.problem.equality_pattern.times(values.equality_jacobian, direction.x)
        give = self.equality_give * direction.equality_multipliers
        return largest(values.equalities + change + give)

    def curvature(self, x: Floats) -> float:
        """xᵀ(W + Jhᵀ D Jh)x, shift included: negative where the barrier problem curves down."""
        along = self.problem.inequality_pattern.times(self.iterate.values.inequality_jacobian, x)
        bent = self.problem.hessian_pattern.times(self.hessian, x) + self.shift * x
        return float((x * bent).sum() + (self._row_weights * along**2).sum())

"""The Newton system of section 3.2: factorised once, solved for any right-hand side."""

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.factoriser import Factors
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.residuals import Residuals
from mcc_core.ipm.work import Meter


class NewtonSystem:
    """Δs and Δπ are eliminated, which leaves a symmetric system in Δx and −Δλ."""

    def __init__(self, problem: Problem, iterate: Iterate, meter: Meter) -> None:
        self.problem, self.iterate, self.point = problem, iterate, iterate.point
        self._meter = meter
        point, values, limits = iterate.point, iterate.values, problem.limits
        with meter.timing("derivative_seconds"):
            hessian = problem.hessian(
                point.x,
                -point.equality_multipliers,
                -limits.per_row(limits.sign * point.multipliers),
            )
        with meter.timing("factorising_seconds", count="factorisations"):
            matrix = problem.kkt.matrix(
                hessian,
                values.equality_jacobian,
                values.inequality_jacobian,
                limits.per_row(point.multipliers / point.slacks),
            )
            self.factors = Factors(matrix, problem.kkt.order)

    def direction(self, product_change: Floats) -> Point:
        """To first order, removes every residual and changes the products by `product_change`."""
        return self._solve(product_change, self.iterate.residuals)

    def correction(self, product_change: Floats) -> Point:
        """To first order, changes the products and nothing else (section 3.2.2)."""
        point = self.point
        parts = point.x, point.equality_multipliers, point.slacks
        return self._solve(product_change, Residuals(*(np.zeros(len(part)) for part in parts)))

    def _solve(self, product_change: Floats, residuals: Residuals) -> Point:
        point, limits = self.point, self.problem.limits
        pattern, jacobian = self.problem.inequality_pattern, self.iterate.values.inequality_jacobian
        with self._meter.timing("solving_seconds", count="solves"):
            pull = (product_change - point.multipliers * residuals.limits) / point.slacks
            force = pattern.transposed_times(jacobian, limits.per_row(limits.sign * pull))
            solution = self.factors.solve(
                np.concatenate([force - residuals.stationarity, -residuals.equalities])
            )
            x, equality_multipliers = solution[: len(force)], -solution[len(force) :]
            slacks = limits.sign * pattern.times(jacobian, x)[limits.row] + residuals.limits
            multipliers = (product_change - point.multipliers * slacks) / point.slacks
        return Point(x, slacks, equality_multipliers, multipliers)

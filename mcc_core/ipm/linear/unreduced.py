"""The Newton system as section 3.2 writes it: H Δy = rhs, with y = [s̲ s̄ π̲ π̄ λ x].

The solver never builds H: it factorises a reduced form. This one is for reading and checking.
"""

import numpy as np
from scipy.sparse import coo_array, csc_array, csr_array

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.linear.sparse import Pattern
from mcc_core.ipm.newton import NewtonSystem, Solve
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.residuals import Residuals


class Layout:
    """Where things stand in y and in H. `order` lists the limits: the lower ones come first."""

    def __init__(self, problem: Problem) -> None:
        is_upper = problem.limits.sign < 0
        self.order: Ints = np.argsort(is_upper, kind="stable")
        upper = int(is_upper.sum())
        lower = len(is_upper) - upper
        self.sizes = (lower, upper, lower, upper, *problem.equality_pattern.shape)
        self.starts: Ints = np.cumsum([0, *self.sizes])

    def vector(self, point: Point) -> Floats:
        slacks, multipliers = point.slacks[self.order], point.multipliers[self.order]
        return np.concatenate([slacks, multipliers, point.equality_multipliers, point.x])

    def right_hand_side(self, solve: Solve) -> Floats:
        residuals = solve.residuals
        products, limits = solve.product_change[self.order], residuals.limits[self.order]
        return np.concatenate([products, limits, residuals.equalities, -residuals.stationarity])

    def solved(self, system: NewtonSystem, right_hand_side: Floats) -> Floats:
        """H⁻¹ times any vector, by the solver's factors."""
        products, limits, equalities, rest = np.split(right_hand_side, self.starts[[2, 4, 5]])
        back = np.argsort(self.order)
        return self.vector(system.solve(products[back], Residuals(-rest, equalities, limits[back])))


def unreduced_matrix(system: NewtonSystem) -> csc_array:
    """The Jacobian of conditions (4), with the traces that the solver adds to three diagonals."""
    problem, point, values = system.problem, system.point, system.iterate.values
    layout = Layout(problem)
    order, limits = layout.order, problem.limits
    s, _, pi, _, lam, x, size = layout.starts

    of_equalities = _sparse(problem.equality_pattern, values.equality_jacobian)
    of_limits = _sparse(problem.inequality_pattern, values.inequality_jacobian)[limits.row[order]]
    of_limits.data *= np.repeat(limits.sign[order], np.diff(of_limits.indptr))
    blocks = [
        (s, s, _diagonal(point.multipliers[order])),
        (s, pi, _diagonal(point.slacks[order])),
        (pi, s, _diagonal(np.ones(len(order)))),
        (pi, pi, _diagonal(np.full(len(order), -system.limit_give))),
        (pi, x, -of_limits),
        (lam, lam, _diagonal(np.full(x - lam, -system.equality_give))),
        (lam, x, -of_equalities),
        (x, pi, -of_limits.T),
        (x, lam, -of_equalities.T),
        (x, x, _sparse(problem.hessian_pattern, system.hessian)),
        (x, x, _diagonal(np.full(size - x, system.shift))),
    ]
    placed = [(top, left, coo_array(block)) for top, left, block in blocks]
    rows = np.concatenate([top + block.row for top, _, block in placed])
    columns = np.concatenate([left + block.col for _, left, block in placed])
    entries = np.concatenate([block.data for _, _, block in placed])
    places = rows.astype(np.int32), columns.astype(np.int32)  # As SuperLU needs.
    matrix = csc_array((entries, places), shape=(size, size))
    matrix.sum_duplicates()  # SciPy 1.13.0 leaves them, and Octave cannot factorise them.
    matrix.eliminate_zeros()
    return matrix


def _sparse(pattern: Pattern, values: Floats) -> csr_array:
    return csr_array((values, (pattern.rows, pattern.columns)), pattern.shape)


def _diagonal(values: Floats) -> csr_array:
    places = np.arange(len(values))
    return _sparse(Pattern(places, places, (len(values), len(values))), values)

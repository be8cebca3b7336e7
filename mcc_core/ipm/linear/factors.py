"""Sparse LU factors of the Newton matrix, by SuperLU."""

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.linear.ordering import Ordering

# A planned pivot gives way only if it is smaller than this share of its column's largest entry.
PIVOT_THRESHOLD = 1e-9


class SingularMatrixError(ArithmeticError):
    """The Newton system has no unique solution."""


class Factors:
    """The factors of a matrix whose rows and columns are already in `ordering`."""

    def __init__(self, matrix: csc_array, ordering: Ordering) -> None:
        if not np.isfinite(matrix.data).all():
            raise SingularMatrixError
        try:
            self._lu = splu(matrix, "NATURAL", PIVOT_THRESHOLD, relax=1, panel_size=1)
        except RuntimeError as error:
            raise SingularMatrixError from error
        self._ordering = ordering

    def solve(self, right_hand_side: Floats) -> Floats:
        solution = np.empty_like(right_hand_side)
        solution[self._ordering.columns] = self._lu.solve(right_hand_side[self._ordering.rows])
        if not np.isfinite(solution).all():
            raise SingularMatrixError
        return solution

    def triangles(self) -> tuple[csc_array, csc_array, Ints, Ints]:
        """L, U, rows and columns, such that `solve(b)` is x[columns] = U⁻¹ L⁻¹ b[rows]."""
        lu, ordering = self._lu, self._ordering
        rows, columns = np.argsort(lu.perm_r), np.argsort(lu.perm_c)
        return csc_array(lu.L), csc_array(lu.U), ordering.rows[rows], ordering.columns[columns]

    def cost_ratio(self) -> float:
        """The multiplications in factorising over those in one solve: r_f/s without a clock."""
        below_pivot = np.diff(self._lu.L.indptr) - 1
        from_pivot_on = np.bincount(self._lu.U.indices)
        return float((below_pivot * from_pivot_on).sum() / (below_pivot + from_pivot_on).sum())

"""Sparse LU factors of the Newton matrix, by SuperLU."""

import numpy as np
from scipy.sparse import csc_array, diags_array
from scipy.sparse.linalg import splu

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.sparse import Pattern


class SingularMatrixError(ArithmeticError):
    """The Newton system has no unique solution."""


def fill_reducing_order(pattern: Pattern) -> Ints:
    """An ordering from the pattern alone, so that it never depends on the iterate."""
    ones = csc_array((np.ones(len(pattern.rows)), (pattern.rows, pattern.columns)), pattern.shape)
    dominant = csc_array(ones + diags_array(ones.sum(axis=0) + 1.0))
    return np.argsort(splu(dominant, permc_spec="COLAMD", relax=1, panel_size=1).perm_c)


class Factors:
    """The factors of a matrix whose rows and columns are already in `order`."""

    def __init__(self, matrix: csc_array, order: Ints) -> None:
        if not np.isfinite(matrix.data).all():
            raise SingularMatrixError
        try:
            self._lu = splu(matrix, permc_spec="NATURAL", relax=1, panel_size=1)
        except RuntimeError as error:
            raise SingularMatrixError from error
        self._order = order

    def solve(self, right_hand_side: Floats) -> Floats:
        solution = np.empty_like(right_hand_side)
        solution[self._order] = self._lu.solve(right_hand_side[self._order])
        if not np.isfinite(solution).all():
            raise SingularMatrixError
        return solution

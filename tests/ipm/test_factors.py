import numpy as np
import pytest
from scipy.sparse import csc_array

from mcc_core.ipm.linear.factors import Factors
from mcc_core.ipm.linear.ordering import Ordering


def test_the_triangles_solve_the_system_even_where_pivots_gave_way():
    draw, size = np.random.default_rng(0), 12
    matrix = draw.normal(size=(size, size))
    ordering = Ordering(draw.permutation(size), draw.permutation(size))
    matrix[ordering.rows, ordering.columns] = 0
    factors = Factors(csc_array(matrix[ordering.rows][:, ordering.columns]), ordering)
    lower, upper, rows, columns = factors.triangles()
    assert not np.array_equal(rows, ordering.rows)
    assert not np.triu(lower.toarray(), 1).any()
    assert not np.tril(upper.toarray(), -1).any()

    right, x = draw.normal(size=size), np.empty(size)
    x[columns] = np.linalg.solve(upper.toarray(), np.linalg.solve(lower.toarray(), right[rows]))
    assert matrix @ x == pytest.approx(right)
    assert factors.solve(right) == pytest.approx(x)

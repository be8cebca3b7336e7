"""Small problems written with ordinary dense arrays."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from mcc_core.arrays import Floats
from mcc_core.ipm.linear.sparse import Pattern
from mcc_core.ipm.problem import Evaluation, Problem

# x ↦ (values, first derivatives, second derivatives), of shapes (k,), (k, n) and (k, n, n).
Smooth = Callable[[Floats], tuple[ArrayLike, ArrayLike, ArrayLike]]


def dense_problem(
    start: ArrayLike,
    objective: Smooth,
    inequalities: Smooth,
    lower: ArrayLike,
    upper: ArrayLike,
    equalities: Smooth = lambda x: ([], [], []),
) -> Problem:
    first = np.array(start, dtype=float)
    size = len(first)

    def call(function: Smooth, x: Floats) -> list[Floats]:
        return [np.array(part, dtype=float).ravel() for part in function(x)]

    def evaluate(x: Floats) -> Evaluation:
        f, g, h = call(objective, x), call(equalities, x), call(inequalities, x)
        return Evaluation(float(f[0][0]), f[1], g[0], g[1], h[0], h[1])

    def hessian(x: Floats, equality_weights: Floats, inequality_weights: Floats) -> Floats:
        second = [call(function, x)[2] for function in (objective, equalities, inequalities)]
        weights = np.concatenate([[1.0], equality_weights, inequality_weights])
        return weights @ np.concatenate(second).reshape(-1, size * size)

    def full(row_count: int) -> Pattern:
        rows, columns = np.divmod(np.arange(row_count * size), size)
        return Pattern(rows, columns, (row_count, size))

    at_start = evaluate(first)
    return Problem(
        start=first,
        lower=np.array(lower, dtype=float),
        upper=np.array(upper, dtype=float),
        evaluate=evaluate,
        hessian=hessian,
        equality_pattern=full(len(at_start.equalities)),
        inequality_pattern=full(len(at_start.inequalities)),
        hessian_pattern=full(size),
    )

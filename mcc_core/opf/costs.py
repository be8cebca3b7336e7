"""Generator costs from `gencost`, as functions of power in per unit."""

from dataclasses import dataclass

import numpy as np

from mcc_core.arrays import Floats, Ints
from mcc_core.network.columns import Cost, CostModel
from mcc_core.opf.grid import Grid


@dataclass(frozen=True, eq=False)
class PiecewiseCost:
    """A convex cost is `unit` · y for the least y with y ≥ slope · power + intercept on each line.

    The unit is the steepest slope, which keeps y about as large as a power.
    """

    output: int
    unit: float
    slopes: Floats
    intercepts: Floats
    guess: float


@dataclass(frozen=True, eq=False)
class Costs:
    """An output is a place in the list of all active powers followed by all reactive powers."""

    polynomial_outputs: Ints
    coefficients: Floats  # Row k multiplies the k-th power.
    piecewise: list[PiecewiseCost]


def costs_of(grid: Grid) -> Costs:
    table, generators = grid.network.gencost, grid.topology.generators
    if table is None or grid.study.problem != "cost":
        return Costs(np.empty(0, dtype=int), np.zeros((1, 0)), [])
    rows = np.concatenate([generators, generators + len(grid.network.gen)])
    table = table[rows[rows < len(table)]]
    is_polynomial = table[:, Cost.MODEL] == CostModel.POLYNOMIAL
    piecewise = [
        _piecewise(int(output), table[output], grid.base)
        for output in np.flatnonzero(~is_polynomial)
    ]
    coefficients = _coefficients(table[is_polynomial], grid.base)
    return Costs(np.flatnonzero(is_polynomial), coefficients, piecewise)


def _coefficients(table: Floats, base: float) -> Floats:
    counts = table[:, Cost.NCOST].astype(int)
    coefficients = np.zeros((counts.max(initial=1), len(table)))
    for power in range(len(coefficients)):
        has = np.flatnonzero(counts > power)
        coefficients[power, has] = table[has, Cost.COST + counts[has] - 1 - power] * base**power
    return coefficients


def _piecewise(output: int, row: Floats, base: float) -> PiecewiseCost:
    points = row[Cost.COST : Cost.COST + 2 * int(row[Cost.NCOST])]
    power, cost = points[0::2] / base, points[1::2]
    slopes = np.diff(cost) / np.diff(power)
    unit = float(np.abs(slopes).max()) or 1.0
    intercepts = cost[:-1] - slopes * power[:-1]
    return PiecewiseCost(output, unit, slopes / unit, intercepts / unit, cost.max() / unit)

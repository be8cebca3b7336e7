"""The gencost table in per unit, and the price that sets the objective's scale."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyval

from mcc_core.arrays import Floats, Ints
from mcc_core.network.columns import Bus, Cost, CostModel, Gen
from mcc_core.opf.grid import Grid
from mcc_core.opf.terms import derivative

# A slope this many times the marginal one is a penalty: it is there so as not to be used.
PENALTY_RATIO = 100.0
# Times the ordinary price. Larger multipliers would drown in the Newton system's `LIMIT_GIVE`.
LARGEST_PENALTY = 1e7
# A segment's slope acts only through its multiplier. With all of it in μ, MCC often lost its way.
SEGMENT_SHARE = 0.03


@dataclass(frozen=True, eq=False)
class PiecewiseCost:
    """A convex cost is the least y with y ≥ slope · power + intercept on each line."""

    output: int
    slopes: Floats
    intercepts: Floats
    corners: Floats  # The powers at which one line gives way to the next.

    def at(self, power: float) -> float:
        return float((self.slopes * power + self.intercepts).max())


@dataclass(frozen=True, eq=False)
class Costs:
    """An output is a place in the list of all active powers followed by all reactive powers."""

    polynomial_outputs: Ints
    coefficients: Floats  # Row k multiplies the k-th power.
    piecewise: list[PiecewiseCost]


@dataclass(frozen=True)
class Prices:
    """The steepest slopes of the costs at the start, for one per unit."""

    ordinary: float  # Penalties aside.
    steepest: float
    penalty: float = 1.0  # By how much the first μ must rise for them.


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


def prices_of(grid: Grid, costs: Costs, outputs: Floats) -> Prices:
    """The marginal slope is where the cheapest offers, with no network, would cover the load."""
    capacity = np.concatenate([grid.gen[:, Gen.PMAX].clip(0) / grid.base, np.zeros(len(grid.gen))])
    smooth = costs.polynomial_outputs
    offers = [(polyval(outputs[smooth], derivative(costs.coefficients), False), capacity[smooth])]
    for cost in costs.piecewise:
        most = capacity[cost.output]
        offers.append((cost.slopes, np.diff([0, *cost.corners.clip(0, most), most])))
    slopes, amounts = (np.concatenate(part) for part in zip(*offers, strict=True))
    slopes = np.abs(slopes)
    if not slopes.any() or not np.isfinite(slopes).all():
        return Prices(1.0, 1.0)
    order = np.argsort(slopes)
    covers = np.cumsum(amounts[order]) >= grid.bus[:, Bus.PD].sum() / grid.base
    marginal = slopes[order][covers & (slopes[order] > 0)].min(initial=slopes.max())
    ordinary, steepest = slopes[slopes <= PENALTY_RATIO * marginal].max(), slopes.max()
    ordinary = max(ordinary, steepest / LARGEST_PENALTY)
    felt = max(slopes[: len(smooth)].max(initial=ordinary), SEGMENT_SHARE * steepest)
    return Prices(float(ordinary), float(steepest), float(felt / ordinary))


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
    return PiecewiseCost(output, slopes, cost[:-1] - slopes * power[:-1], power[1:-1])

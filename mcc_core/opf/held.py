"""Quantities whose two limits are equal. They have no multiplier, so their price is recovered."""

from dataclasses import dataclass

import numpy as np

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.point import Point
from mcc_core.network.columns import Bus, Gen
from mcc_core.opf.catalogue import element_name
from mcc_core.opf.kinds import Kind
from mcc_core.opf.model import Model

# As a share of `price_level`.
LEAST_PRICE = 1e-6


@dataclass(frozen=True)
class Held:
    """Of the two equal limits, the one that the objective presses against."""

    name: str
    kind: Kind
    element: int  # A row of the file's table.
    is_upper: bool
    value: float  # In the kind's unit.
    price: float  # The objective's gain for each such unit by which the limit is relaxed.


def price_level(model: Model, point: Point) -> float:
    """A usual multiplier. The scale of costs comes from the start, but nodal prices do not."""
    if model.study.problem != "cost":
        return 1.0
    nodal = np.abs(point.equality_multipliers[: len(model.grid.bus)])
    return float(np.clip(np.median(nodal), 1e-6, 1.0))


def held_quantities(model: Model, iterate: Iterate) -> list[Held]:
    """Those that the file's limits hold at a price. What the problem itself fixes, such as the
    schedule in `losses`, is no limit."""
    grid, variables, point = model.grid, model.variables, iterate.point
    buses, generators = grid.topology.buses, grid.topology.generators
    # Stationarity: the missing multiplier would have to cancel the Lagrangian's slope.
    slopes = model.lagrangian_slopes(point)
    found, least = [], LEAST_PRICE * price_level(model, point)

    def add(kind: Kind, rows: Ints, values: Floats, slope: Floats, units: float) -> None:
        for index in np.flatnonzero(np.abs(slope) > least):
            row, is_upper = int(rows[index]), bool(slope[index] < 0)
            element = element_name(model.network, kind.element, row)
            name = f"{kind.symbol} {'max' if is_upper else 'min'}, {element}"
            price = abs(float(slope[index])) / model.objective_scale / units
            found.append(Held(name, kind, row, is_upper, float(values[index]) * units, price))

    for kind, places, rows, limits, units in (
        (Kind.PG, variables.active, generators, grid.gen[:, [Gen.PMIN, Gen.PMAX]], grid.base),
        (Kind.QG, variables.reactive, generators, grid.gen[:, [Gen.QMIN, Gen.QMAX]], grid.base),
        (Kind.VOLTAGE, variables.voltage, buses, grid.bus[:, [Bus.VMIN, Bus.VMAX]], 1.0),
    ):
        held = variables.are_held_by(places, *(limits.T / units))
        if kind is Kind.QG or model.study.problem == "cost":
            add(kind, rows[held], variables.lower[places[held]], slopes[places[held]], units)

    # Held angle differences are the last rows of g.
    lower, upper = grid.angle_range()
    tied = np.flatnonzero(lower == upper)
    slope = point.equality_multipliers[len(point.equality_multipliers) - len(tied) :]
    add(Kind.ANGLE, grid.topology.branches[tied], lower[tied], slope, 180 / np.pi)
    return found

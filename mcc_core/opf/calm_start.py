"""A start for networks whose taps, shifts or uneven limits drive huge flows at the midpoint."""

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import spsolve

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.sparse import add_up
from mcc_core.network.columns import Branch
from mcc_core.opf.grid import Grid
from mcc_core.opf.variables import Variables

# How hard, as an admittance in per unit, each bus is pulled to its usual start.
VOLTAGE_PULL = 10.0
ANGLE_PULL = 1e-6
HELD_PULL = 1e20


def calm_start(grid: Grid, variables: Variables) -> Floats:
    """The usual start, with the angles and voltages that drive the least through the branches."""
    quantities = variables.start.copy()
    start, end = grid.topology.from_bus, grid.topology.to_bus
    admittance = 1 / np.hypot(grid.branch[:, Branch.BR_R], grid.branch[:, Branch.BR_X])

    def level(places: Ints, gain: Floats, shift: Floats | float, pull: float) -> None:
        """Least squares on each branch's gain · from − to − shift, weighted by its admittance."""
        usual, lower, upper = quantities[places], variables.lower[places], variables.upper[places]
        flow = admittance * (gain * usual[start] - usual[end] - shift)
        if not flow.any():
            return
        buses = np.arange(len(places))
        rows = np.concatenate([start, start, end, end, buses], dtype=np.int32)
        columns = np.concatenate([start, end, start, end, buses], dtype=np.int32)
        of_branches = admittance * np.array([gain**2, -gain, -gain, np.ones(len(gain))])
        entries = np.concatenate([*of_branches, np.where(lower < upper, pull, HELD_PULL)])
        force = add_up(end, flow, len(buses)) - add_up(start, gain * flow, len(buses))
        change = spsolve(csc_array((entries, (rows, columns))), force)
        quantities[places] = np.clip(usual + change, lower, upper)

    shift = np.radians(grid.branch[:, Branch.SHIFT])
    level(variables.angle, np.ones(len(shift)), shift, ANGLE_PULL)
    level(variables.voltage, 1 / quantities[variables.ratio], 0.0, VOLTAGE_PULL)
    return quantities[variables.free]

"""A start for networks whose taps, shifts or uneven limits drive huge flows at the midpoint."""

import numpy as np
from scipy.sparse import csc_array, diags_array
from scipy.sparse.linalg import spsolve

from mcc_core.arrays import Floats, Ints
from mcc_core.network.columns import Branch
from mcc_core.opf.grid import Grid
from mcc_core.opf.variables import Variables

# How hard, as an admittance in per unit, each bus is pulled to its usual start.
VOLTAGE_PULL = 10.0
ANGLE_PULL = 1e-6


def calm_start(grid: Grid, variables: Variables) -> Floats:
    """The usual start, with the angles and voltages that drive the least through the branches."""
    quantities = variables.start.copy()
    start, end = grid.topology.from_bus, grid.topology.to_bus
    admittance = 1 / np.hypot(grid.branch[:, Branch.BR_R], grid.branch[:, Branch.BR_X])
    branches = np.tile(np.arange(len(start)), 2)

    def level(places: Ints, from_gain: Floats, shift: Floats | float, pull: float) -> None:
        """Least squares on each branch's from_gain · from − to − shift."""
        gains = np.concatenate([from_gain, -np.ones(len(end))])
        across = csc_array(
            (gains, (branches, np.concatenate([start, end]))), (len(end), len(places))
        )
        drive = across @ quantities[places] - shift
        lower, upper = variables.lower[places], variables.upper[places]
        stiffness = across.T @ diags_array(admittance) @ across
        stiffness += diags_array(np.where(lower < upper, pull, 1e20))
        change = spsolve(csc_array(stiffness), -across.T @ (admittance * drive))
        quantities[places] = np.clip(quantities[places] + change, lower, upper)

    level(
        variables.angle, np.ones(len(start)), np.radians(grid.branch[:, Branch.SHIFT]), ANGLE_PULL
    )
    level(variables.voltage, 1 / quantities[variables.ratio], 0.0, VOLTAGE_PULL)
    return quantities[variables.free]

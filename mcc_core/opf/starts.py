"""Start angles and voltages that drive little through the branches."""

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.csgraph import breadth_first_order
from scipy.sparse.linalg import spsolve

from mcc_core.arrays import Flags, Floats
from mcc_core.ipm.linear.sparse import add_up
from mcc_core.network.columns import Branch
from mcc_core.opf.grid import Grid

# How hard, as an admittance in per unit, each bus is pulled to its usual start.
VOLTAGE_PULL = 10.0
ANGLE_PULL = 1e-6
HELD_PULL = 1e20


def shifted_angles(grid: Grid, flat: Floats, is_held: Flags) -> Floats:
    """Angles that follow the phase shifts: exactly where they can, as behind a vector group."""
    shift = np.radians(grid.branch[:, Branch.SHIFT])
    if not shift.any():
        return flat
    angles = np.where(is_held, flat, _along_a_tree(grid, shift))
    across = angles[grid.topology.from_bus] - angles[grid.topology.to_bus] - shift
    # Shifts of 330° and −30° are the same shift.
    across = (across + np.pi) % (2 * np.pi) - np.pi
    pull = np.where(is_held, HELD_PULL, ANGLE_PULL)
    return angles + _levelling(grid, np.ones(len(shift)), across, pull) * ~is_held


def calm_voltages(grid: Grid, usual: Floats, is_held: Flags, ratio: Floats) -> Floats:
    """At the midpoint, a tap or uneven limits across a tiny impedance drive an enormous flow."""
    across = usual[grid.topology.from_bus] / ratio - usual[grid.topology.to_bus]
    return usual + _levelling(grid, 1 / ratio, across, np.where(is_held, HELD_PULL, VOLTAGE_PULL))


def _along_a_tree(grid: Grid, shift: Floats) -> Floats:
    """Outwards from a root that is joined to every reference bus."""
    topology, root = grid.topology, len(grid.bus)
    references = topology.references
    start = np.concatenate([topology.from_bus, np.full(len(references), root)], dtype=np.int32)
    end = np.concatenate([topology.to_bus, references], dtype=np.int32)
    links = csc_array((np.ones(len(start)), (start, end)), (root + 1, root + 1))
    order, parents = breadth_first_order(links, root, directed=False)
    turns = {}
    for branch in np.flatnonzero(shift):
        turns[start[branch], end[branch]] = -shift[branch]
        turns[end[branch], start[branch]] = shift[branch]
    angles = [0.0] * (root + 1)
    for bus, parent in zip(order[1:].tolist(), parents[order[1:]].tolist(), strict=True):
        angles[bus] = angles[parent] + turns.get((parent, bus), 0.0)
    return np.array(angles[:root])


def _levelling(grid: Grid, gain: Floats, across: Floats, pull: Floats) -> Floats:
    """The change at each bus that best cancels `across`, each branch's gain · from − to.

    Best by least squares, with the branches weighted by their admittance.
    """
    start, end, buses = grid.topology.from_bus, grid.topology.to_bus, np.arange(len(pull))
    admittance = 1 / np.hypot(grid.branch[:, Branch.BR_R], grid.branch[:, Branch.BR_X])
    flow = admittance * across
    if not flow.any() or not np.isfinite(flow).all():
        return np.zeros(len(buses))
    rows = np.concatenate([start, start, end, end, buses], dtype=np.int32)
    columns = np.concatenate([start, end, start, end, buses], dtype=np.int32)
    of_branches = admittance * np.array([gain**2, -gain, -gain, np.ones(len(gain))])
    force = add_up(end, flow, len(buses)) - add_up(start, gain * flow, len(buses))
    return spsolve(csc_array((np.concatenate([*of_branches, pull]), (rows, columns))), force)

"""Every quantity that can vary, with its bounds and its start, in per unit and radians."""

from dataclasses import dataclass

import numpy as np

from mcc_core.arrays import Flags, Floats, Ints
from mcc_core.network.columns import Bus, Gen
from mcc_core.opf.grid import Grid

LARGEST_SHED_FRACTION = 0.1
NARROWEST_RANGE = 1e-10


@dataclass(frozen=True, eq=False)
class Block:
    lower: Floats
    upper: Floats
    guess: Floats | float = 0.0  # The start where the bounds have no midpoint.


class Variables:
    """Each attribute such as `voltage` lists places in the vector of all quantities.

    A quantity whose bounds meet is a constant. The others, `free`, make up the solver's x.
    """

    def __init__(self, grid: Grid, cost_guesses: Floats) -> None:
        self._blocks: list[Block] = []
        self.angle = self._add(_angles(grid))
        self.voltage = self._add(_voltages(grid))
        self.active = self._add(_active_powers(grid))
        self.reactive = self._add(_reactive_powers(grid))
        self.ratio = self._add(Block(*grid.tap_range()))
        self.shunt = self._add(Block(*grid.shunt_range()))
        sheddable = (grid.bus[:, Bus.PD] > 0) & (grid.study.problem == "shedding")
        self.shed = self._add(Block(0.0 * sheddable, LARGEST_SHED_FRACTION * sheddable))
        reach = np.array([np.inf if grid.study.problem == "loadability" else 0.0])
        self.load_growth = self._add(Block(-reach, reach))
        unbounded = np.full(len(cost_guesses), np.inf)
        self.piecewise_cost = self._add(Block(-unbounded, unbounded, cost_guesses))

        self.lower = np.concatenate([block.lower for block in self._blocks])
        upper = np.concatenate([block.upper for block in self._blocks])
        # Bounds that differ only by rounding leave no room for a slack.
        self.upper = np.where(upper - self.lower < NARROWEST_RANGE, self.lower, upper)
        self.start = np.concatenate([_start(block) for block in self._blocks])
        self.free = np.flatnonzero(self.lower < self.upper)

    def expand(self, x: Floats) -> Floats:
        """All quantities, from the solver's x."""
        quantities = self.start.copy()
        quantities[self.free] = x
        return quantities

    def are_held_by(self, places: Ints, lower: Floats, upper: Floats) -> Flags:
        """Whether these two limits are what makes each of these quantities a constant."""
        is_constant = (self.lower[places] == lower) & (self.upper[places] == lower)
        return is_constant & (upper < lower + NARROWEST_RANGE)

    def _add(self, block: Block) -> Ints:
        first = sum(len(earlier.lower) for earlier in self._blocks)
        self._blocks.append(block)
        return first + np.arange(len(block.lower))


def _start(block: Block) -> Floats:
    start = np.clip(block.guess, block.lower, block.upper)
    bounded = np.isfinite(block.lower) & np.isfinite(block.upper)
    start[bounded] = (block.lower[bounded] + block.upper[bounded]) / 2
    return start


def _angles(grid: Grid) -> Block:
    """Measured from each island's reference, so that a flat start is all zeros."""
    lower, upper = np.full(len(grid.bus), -np.inf), np.full(len(grid.bus), np.inf)
    held = grid.topology.references
    lower[held] = upper[held] = (np.radians(grid.bus[:, Bus.VA]) - grid.island_angle)[held]
    return Block(lower, upper)


def _voltages(grid: Grid) -> Block:
    if grid.study.problem == "cost":
        return Block(grid.bus[:, Bus.VMIN], grid.bus[:, Bus.VMAX], 1.0)
    lower = np.full(len(grid.bus), grid.study.voltage_min, dtype=float)
    upper = np.full(len(grid.bus), grid.study.voltage_max, dtype=float)
    if grid.study.problem == "shedding":
        held = grid.topology.generator_bus[~grid.is_load]
        lower[held] = upper[held] = grid.gen[~grid.is_load, Gen.VG]
    return Block(lower, upper)


def _active_powers(grid: Grid) -> Block:
    scheduled, lower, upper = grid.gen[:, [Gen.PG, Gen.PMIN, Gen.PMAX]].T / grid.base
    if grid.study.problem in ("loadability", "shedding"):
        lower[:], upper[:] = -np.inf, np.inf
    if grid.study.problem != "cost":
        held = np.setdiff1d(np.arange(len(grid.gen)), grid.slack_generators)
        lower[held] = upper[held] = scheduled[held]
    return Block(lower, upper, scheduled)


def _reactive_powers(grid: Grid) -> Block:
    lower, upper = grid.gen[:, [Gen.QMIN, Gen.QMAX]].T / grid.base
    if grid.study.problem == "shedding":
        lower[~grid.is_load], upper[~grid.is_load] = -np.inf, np.inf
    gencost = grid.network.gencost
    if not (
        grid.study.problem == "cost"
        and gencost is not None
        and len(gencost) > len(grid.network.gen)
    ):
        # Unbounded, unpriced generators at a bus could share its Q in any way: the first takes it.
        unbounded = np.flatnonzero(np.isinf(lower) & np.isinf(upper))
        first = np.unique(grid.topology.generator_bus[unbounded], return_index=True)[1]
        idle = np.delete(unbounded, first)
        lower[idle] = upper[idle] = 0.0
    # The power factor ties Q to P, so P's limits imply these and would only double them.
    tied = grid.fixed_power_factor
    lower[tied], upper[tied] = -np.inf, np.inf
    return Block(lower, upper)

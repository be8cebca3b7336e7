"""Every quantity that can vary, with its bounds and its start, in per unit and radians."""

from dataclasses import dataclass, replace

import numpy as np

from mcc_core.arrays import Flags, Floats, Ints
from mcc_core.network.columns import Bus, Gen
from mcc_core.opf.costs import Costs, prices_of
from mcc_core.opf.grid import Grid
from mcc_core.opf.islands import Islands
from mcc_core.opf.starts import calm_voltages, shifted_angles

LARGEST_SHED_FRACTION = 0.1
NARROWEST_RANGE = 1e-7
NO_LIMIT = 1e10
# A limit beyond these says nothing of where its quantity will lie.
PLAUSIBLE_RATIOS = (0.5, 1.5)  # Of a voltage or a tap.
PLAUSIBLE_POWER = 10.0  # Times the total load.
LEAN = 0.4  # Of the range.
SCATTERED_STARTS = 8
NARROW_REACTIVE = 0.01  # A range, in per unit.
LITTLE_FREEDOM = 0.25  # The share of generators with such a range.


@dataclass(frozen=True, eq=False)
class Block:
    lower: Floats
    upper: Floats
    guess: Floats | float = 0.0  # The start where the bounds have no midpoint.
    plausible: tuple[float, float] = (-NO_LIMIT, NO_LIMIT)

    @property
    def has_midpoint(self) -> Flags:
        return (self.plausible[0] <= self.lower) & (self.upper <= self.plausible[1])

    @property
    def start(self) -> Floats:
        start = np.clip(np.clip(self.guess, *self.plausible), self.lower, self.upper)
        bounded = self.has_midpoint
        start[bounded] = (self.lower[bounded] + self.upper[bounded]) / 2
        return start


class Variables:
    """Each attribute such as `voltage` lists places in the vector of all quantities.

    A quantity whose bounds meet is a constant. The others, `free`, make up the solver's x.
    """

    def __init__(self, grid: Grid, costs: Costs) -> None:
        voltage, shunt = _voltages(grid), Block(*grid.shunt_range(), 0.0, _plausible_powers(grid))
        sheddable = (grid.bus[:, Bus.PD] > 0) & (grid.study.problem == "shedding")
        shed = Block(0.0 * sheddable, LARGEST_SHED_FRACTION * sheddable)
        reach = np.array([np.inf if grid.study.problem == "loadability" else 0.0])
        active, reactive = _active_powers(grid), _reactive_powers(grid)
        bounds = [_opened(each.lower, each.upper) for each in (active, reactive, voltage, shunt)]
        bounds.append((1 - shed.upper - reach, 1 + shed.lower + reach))  # The share of load served.
        self.islands = islands = Islands(grid, *bounds)
        active = replace(active, lower=islands.active[0], upper=islands.active[1])
        reactive = replace(reactive, lower=islands.reactive[0], upper=islands.reactive[1])

        self.lower: Floats = np.empty(0)
        self.upper: Floats = np.empty(0)
        self.start: Floats = np.empty(0)
        self.has_midpoint: Flags = np.empty(0, dtype=bool)
        self.angle, self.voltage = self.extend(_angles(grid)), self.extend(voltage)
        self.active, self.reactive = self.extend(active), self.extend(reactive)
        self.ratio = self.extend(Block(*grid.tap_range(), grid.ratio, PLAUSIBLE_RATIOS))
        self.shunt, self.shed = self.extend(shunt), self.extend(shed)
        self.load_growth = self.extend(Block(-reach, reach))

        outputs = np.concatenate([active.start, reactive.start])
        self.prices = prices = prices_of(grid, costs, outputs)
        # In units of the ordinary price, which keeps it about as large as a power.
        guesses = [
            cost.at(outputs[cost.output]) + 0.1 * prices.steepest for cost in costs.piecewise
        ]
        unbounded = np.full(len(guesses), np.inf)
        self.piecewise_cost = self.extend(
            Block(-unbounded, unbounded, np.array(guesses) / prices.ordinary)
        )
        self.free = np.flatnonzero(self.lower < self.upper)

    def expand(self, x: Floats) -> Floats:
        """All quantities, from the solver's x."""
        quantities = self.start.copy()
        quantities[self.free] = x
        return quantities

    def calm_start(self, grid: Grid) -> Floats:
        """The solver's x at the start, with the voltages that drive the least through branches."""
        start, places = self.start.copy(), self.voltage
        lower, upper = self.lower[places], self.upper[places]
        calm = calm_voltages(grid, start[places], lower == upper, start[self.ratio])
        start[places] = np.clip(calm, lower, upper)
        return start[self.free]

    def other_starts(self) -> list[Floats]:
        """The solver's x with high voltages, and with low ones: a power flow has such pairs.

        Then come scattered dispatches, which are the same every time. There are none unless
        generators lack the freedom to control the voltages: otherwise one search is enough.
        """
        if np.mean((self.upper - self.lower)[self.reactive] < NARROW_REACTIVE) < LITTLE_FREEDOM:
            return []
        lean = np.zeros(len(self.start))
        places = self.voltage[self.has_midpoint[self.voltage]]
        lean[places] = LEAN * (self.upper - self.lower)[places]
        starts = [self.start + lean, self.start - lean]
        random, units = np.random.default_rng(0), self.active[self.has_midpoint[self.active]]
        for _ in range(SCATTERED_STARTS):
            starts.append(start := self.start + random.uniform(0, 1) * lean)
            sides = random.choice([-LEAN, LEAN], len(units))
            start[units] += sides * (self.upper - self.lower)[units]
        return [start[self.free] for start in starts]

    def are_held_by(self, places: Ints, lower: Floats, upper: Floats) -> Flags:
        """Whether these two limits are what makes each of these quantities a constant."""
        is_constant = (self.lower[places] == lower) & (self.upper[places] == lower)
        return is_constant & (upper < lower + NARROWEST_RANGE)

    def extend(self, block: Block) -> Ints:
        """More quantities, after those that there are. It gives their places."""
        first, (lower, upper) = len(self.lower), _opened(block.lower, block.upper)
        block = replace(block, lower=lower, upper=upper)
        self.lower, self.upper = np.append(self.lower, lower), np.append(self.upper, upper)
        self.has_midpoint = np.append(self.has_midpoint, block.has_midpoint)
        self.start = np.append(self.start, block.start)
        return first + np.arange(len(lower))


def _plausible_powers(grid: Grid) -> tuple[float, float]:
    return -PLAUSIBLE_POWER * grid.total_load, PLAUSIBLE_POWER * grid.total_load


def _opened(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """As in MATPOWER, a vast limit is none. Bounds that all but meet leave no room for a slack."""
    upper = np.where(upper - lower < NARROWEST_RANGE, lower, upper)
    return (
        np.where((lower <= -NO_LIMIT) & (lower < upper), -np.inf, lower),
        np.where((upper >= NO_LIMIT) & (lower < upper), np.inf, upper),
    )


def _angles(grid: Grid) -> Block:
    """Measured from each island's reference, so that a flat start is all zeros."""
    lower, upper = np.full(len(grid.bus), -np.inf), np.full(len(grid.bus), np.inf)
    held = grid.topology.references
    lower[held] = upper[held] = (np.radians(grid.bus[:, Bus.VA]) - grid.island_angle)[held]
    is_held = lower == upper
    return Block(lower, upper, shifted_angles(grid, np.where(is_held, lower, 0.0), is_held))


def _voltages(grid: Grid) -> Block:
    return Block(*grid.voltage_range(), 1.0, PLAUSIBLE_RATIOS)


def _active_powers(grid: Grid) -> Block:
    scheduled, lower, upper = grid.gen[:, [Gen.PG, Gen.PMIN, Gen.PMAX]].T / grid.base
    if grid.study.problem in ("loadability", "shedding"):
        lower[:], upper[:] = -np.inf, np.inf
    if grid.study.problem == "losses":
        # A power-flow case leaves its slack's limits at zero and means none.
        unset = (lower == 0) & (upper == 0)
        lower[unset], upper[unset] = -np.inf, np.inf
    if grid.study.problem != "cost":
        held = np.setdiff1d(np.arange(len(grid.gen)), grid.slack_generators)
        lower[held] = upper[held] = scheduled[held]
    return Block(lower, upper, scheduled, _plausible_powers(grid))


def _reactive_powers(grid: Grid) -> Block:
    lower, upper = _opened(*grid.gen[:, [Gen.QMIN, Gen.QMAX]].T / grid.base)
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
    return Block(lower, upper, 0.0, _plausible_powers(grid))

"""The least relaxation: the power balance stays exact, and each limit may be passed at a price.

The objective is a weighted sum of the excesses. Being of first powers, it leaves most at zero.
"""

from copy import copy
from dataclasses import dataclass

import numpy as np

from mcc_core.arrays import Flags, Floats, Ints
from mcc_core.ipm.iteration import iteration
from mcc_core.ipm.linear.work import Meter
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.start import first_iterate
from mcc_core.ipm.state import State
from mcc_core.ipm.stopping.status import FEASIBLE, Status, is_feasible, meets_papers_test
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.opf import constraints
from mcc_core.opf.assembly import Assembly
from mcc_core.opf.equations import Equations
from mcc_core.opf.grid import Grid
from mcc_core.opf.kinds import Kind
from mcc_core.opf.terms import OBJECTIVE_ROW, PolynomialTerm
from mcc_core.opf.variables import PLAUSIBLE_RATIOS, Block, Variables

# For one per unit or radian, where a power's weight is 1.
VOLTAGE_WEIGHT = 10.0
ANGLE_WEIGHT = 10.0
SHEDDING_WEIGHT = 3.0
# A synchronous condenser has no turbine, so its P max is the last one to raise.
CONDENSER_WEIGHT = 10.0
FIRST_EXCESS = 0.01
NO_EXCESS = 2e-5  # Once it is weighted.
# Generators at one bus could share an excess in any way: all but the largest weigh this much more.
TIE_BREAK = 0.01
GOOD_ENOUGH = Settings(tolerance=1e-3)
SEARCHES = tuple(
    Settings(method="hybrid", tolerance=1e-6, max_iterations=100, initial_mu=mu)
    for mu in (0.1, 1e-3, 10.0)
)


@dataclass(frozen=True)
class Excess:
    """A limit that has to move, by its name in an edit. Values are in per unit or radians."""

    field: str
    element: int  # Counts the buses, generators or branches in service.
    limit: float
    needed: float
    furthest: float  # Beyond this a limit means nothing.


@dataclass(frozen=True, eq=False)
class Relaxed:
    excesses: list[Excess]
    shed: Floats  # At each bus, the share of its load that has to go.
    x: Floats  # In the variables of the study's own problem.

    @property
    def is_none(self) -> bool:
        """Whether the limits hold as they are, to within the solver's usual tolerance."""
        return all(abs(each.needed - each.limit) < FEASIBLE for each in self.excesses)


@dataclass(frozen=True, eq=False)
class _Side:
    field: str
    elements: Ints
    limits: Floats
    sign: int
    places: Ints  # Of the excesses, among all quantities.
    furthest: Floats
    weights: Floats


@np.errstate(all="ignore")
def least_relaxation(grid: Grid, variables: Variables, may_shed: bool = False) -> Relaxed | None:
    """None if the search fails, as it does when no limit can help."""
    relaxation = _Relaxation(grid, variables, may_shed)
    for settings in SEARCHES:
        last = _search(relaxation.problem, settings)
        # The solution is often degenerate, and the matrix may turn singular just short of it.
        measures = last.iterate.measures
        if meets_papers_test(measures, GOOD_ENOUGH) and is_feasible(measures, GOOD_ENOUGH):
            return relaxation.read(last.iterate.point.x)
        if last.status is Status.INFEASIBLE:
            break
    return None


def _search(problem: Problem, settings: Settings) -> State:
    """The hybrid without its restoration, which would spend long on a hopeless load."""
    iterate = first_iterate(problem, settings)
    while True:
        *_, update = iteration(problem, iterate, settings, Meter())
        if update.status is not Status.RUNNING:
            return update
        iterate = update.iterate


class _Relaxation:
    def __init__(self, grid: Grid, strict: Variables, may_shed: bool) -> None:
        self._grid, self._strict, self._may_shed = grid, strict, may_shed
        self._variables = variables = copy(strict)
        self._equations = equations = Equations()
        self._sides: list[_Side] = []
        variables.lower, variables.upper = strict.lower.copy(), strict.upper.copy()
        # Without the costs nothing would hold these.
        costs = strict.piecewise_cost
        variables.lower[costs] = variables.upper[costs] = strict.start[costs]

        flows = constraints.add_power_balance(equations, grid, variables)
        constraints.add_power_factors(equations, grid, variables)
        self._relax_generators()
        self._relax_voltages()
        self._relax_ratings(constraints.add_flow_limits(equations, grid, variables, flows))
        self._relax_angles()
        self._shed = self._add_shedding()
        constraints.add_bounds(equations, grid, variables)
        variables.free = np.flatnonzero(variables.lower < variables.upper)
        self.problem: Problem = Assembly(equations, variables).problem(1.0)

    def read(self, x: Floats) -> Relaxed:
        strict, quantities = self._strict, self._variables.expand(x)
        excesses = [
            Excess(side.field, int(element), limit, limit + side.sign * excess, furthest)
            for side in self._sides
            for element, limit, excess, furthest, weight in zip(
                side.elements,
                side.limits,
                quantities[side.places],
                side.furthest,
                side.weights,
                strict=True,
            )
            if weight * excess > NO_EXCESS
        ]
        served = 1 + quantities[strict.load_growth] - quantities[strict.shed]
        return Relaxed(excesses, quantities[self._shed] / served, quantities[strict.free])

    def _relax_generators(self) -> None:
        """Not a dispatchable load, whose limits are what makes it one, nor a fixed schedule."""
        grid, variables = self._grid, self._variables
        is_unit = ~grid.is_load
        is_slack = np.isin(np.arange(len(grid.gen)), grid.slack_generators)
        is_dispatched = is_unit & (is_slack | (grid.study.problem == "cost"))
        # A generator that has to take power in is a last resort, like shedding.
        floor = np.where((grid.gen[:, Gen.PMIN] < 0) | self._may_shed, -np.inf, 0.0)
        order = np.argsort(-grid.gen[:, Gen.PMAX], kind="stable")
        share = np.full(len(order), 1 + TIE_BREAK)
        share[order[np.unique(grid.topology.generator_bus[order], return_index=True)[1]]] = 1.0
        weight = share * np.where((grid.gen[:, Gen.PMAX] == 0) & ~is_slack, CONDENSER_WEIGHT, 1.0)
        self._relax_bounds("p", Kind.PG, variables.active, is_dispatched, floor, np.inf, weight)
        lower, upper = grid.gen[:, [Gen.QMIN, Gen.QMAX]].T
        is_limited = is_unit & (np.isfinite(lower) | np.isfinite(upper))
        is_limited &= grid.study.problem != "shedding"
        self._relax_bounds("q", Kind.QG, variables.reactive, is_limited, -np.inf, np.inf, share)

    def _relax_voltages(self) -> None:
        places, every = self._variables.voltage, np.full(len(self._grid.bus), True)
        self._relax_bounds("v", Kind.VOLTAGE, places, every, *PLAUSIBLE_RATIOS, VOLTAGE_WEIGHT)

    def _relax_bounds(
        self,
        prefix: str,
        kind: Kind,
        places: Ints,
        is_chosen: Flags,
        floor: Floats | float,
        ceiling: float,
        weight: Floats | float,
    ) -> None:
        """The quantities lose their bounds, which become rows with an excess on each side."""
        variables = self._variables
        lower, upper = variables.lower[places], variables.upper[places]
        lower, upper = np.where(is_chosen, lower, -np.inf), np.where(is_chosen, upper, np.inf)
        elements, rows = self._soft_rows(prefix, kind, lower, upper, floor, ceiling, weight)
        self._equations.linear.append((rows, places[elements], 1.0))
        variables.lower[places[elements]], variables.upper[places[elements]] = -np.inf, np.inf

    def _relax_angles(self) -> None:
        topology, angle = self._grid.topology, self._variables.angle
        lower, upper = self._grid.angle_range()
        limited, rows = self._soft_rows(
            "ang", Kind.ANGLE, lower, upper, -np.inf, np.inf, ANGLE_WEIGHT
        )
        self._equations.linear += [
            (rows, angle[topology.from_bus[limited]], 1.0),
            (rows, angle[topology.to_bus[limited]], -1.0),
        ]

    def _soft_rows(
        self,
        prefix: str,
        kind: Kind,
        lower: Floats,
        upper: Floats,
        floor: Floats | float,
        ceiling: float,
        weight: Floats | float,
    ) -> tuple[Ints, Ints]:
        """The limited elements, and for each a row: lower ≤ … + shortfall − excess ≤ upper."""
        equations = self._equations
        ranged = np.flatnonzero((lower < upper) & (np.isfinite(lower) | np.isfinite(upper)))
        held = np.flatnonzero(lower == upper)
        is_narrow = upper[ranged] - lower[ranged] < self._grid.total_load * 20
        elements = np.concatenate([ranged, held])
        rows = np.concatenate(
            [
                equations.limits(kind, ranged, lower[ranged], upper[ranged], 1.0, "", is_narrow),
                equations.equalities(-lower[held]),
            ]
        )
        for name, sign, limits, furthest in (("min", -1, lower, floor), ("max", 1, upper, ceiling)):
            furthest, weights = (np.full(len(lower), part) for part in (furthest, weight))
            has_room = (np.isfinite(limits) & (sign * (furthest - limits) > NO_EXCESS))[elements]
            moved = elements[has_room]
            places = self._add_side(
                prefix + name, kind, moved, limits[moved], sign, furthest[moved], weights[moved]
            )
            equations.linear.append((rows[has_room], places, -sign))
        return elements, rows

    def _relax_ratings(self, rows: Ints) -> None:
        """flow² / (2·rating) − e − e² / (2·rating) ≤ rating / 2 says that flow ≤ rating + e."""
        grid, rated = self._grid, self._grid.rated
        rating = np.abs(grid.branch[rated, Branch.RATE_A]) / grid.base
        ones = np.ones(len(rated))
        places = self._add_side("rating", Kind.POWER, rated, rating, 1, np.inf * ones, ones)
        coefficients = np.array([0 * ones, -ones, -0.5 / rating])
        self._equations.terms += [PolynomialTerm(end, places, coefficients) for end in rows]

    def _add_shedding(self) -> Ints:
        grid, equations = self._grid, self._equations
        loads = grid.bus[:, [Bus.PD, Bus.QD]].T / grid.base
        size = np.hypot(*loads)
        most = self._may_shed * (size > 0) * 1.0
        places = self._variables.extend(Block(0 * most, most, plausible=(0, 1)))
        loaded = np.flatnonzero(most)
        rows = equations.limits(Kind.SHED, loaded, 0.0, 1.0, 1.0)
        equations.linear += [
            (rows, places[loaded], 1.0),
            (OBJECTIVE_ROW, places[loaded], SHEDDING_WEIGHT * size[loaded]),
        ]
        for balance, load in zip(equations.equality_rows, loads, strict=False):
            equations.linear.append((balance[loaded], places[loaded], -load[loaded]))
        return places

    def _add_side(
        self,
        field: str,
        kind: Kind,
        elements: Ints,
        limits: Floats,
        sign: int,
        furthest: Floats,
        weights: Floats,
    ) -> Ints:
        most = np.abs(furthest - limits)
        # With no plausible range, an excess starts at its guess and not at its midpoint.
        places = self._variables.extend(Block(0 * weights, most, FIRST_EXCESS, (FIRST_EXCESS, 1)))
        rows = self._equations.limits(kind, elements, 0.0, most, 1.0)
        self._equations.linear += [(rows, places, 1.0), (OBJECTIVE_ROW, places, weights)]
        self._sides.append(_Side(field, elements, limits, sign, places, furthest, weights))
        return places

"""The power balance and the limits of section 4."""

import numpy as np

from mcc_core.arrays import Ints
from mcc_core.network.columns import Branch, Bus
from mcc_core.opf.branch_forms import current_forms, power_forms
from mcc_core.opf.branch_terms import ApparentPowerTerm, BranchTerm
from mcc_core.opf.equations import Equations
from mcc_core.opf.grid import Grid
from mcc_core.opf.kinds import Kind
from mcc_core.opf.terms import PolynomialTerm, ShuntTerm
from mcc_core.opf.variables import Variables


def add_power_balance(equations: Equations, grid: Grid, variables: Variables) -> BranchTerm:
    """Load + shunt + flows − generation = 0. These are the first rows of g: all P, then all Q."""
    topology = grid.topology
    loads = grid.bus[:, [Bus.PD, Bus.QD]].T / grid.base
    active, reactive = equations.equalities(loads[0]), equations.equalities(loads[1])
    outputs = variables.active, variables.reactive
    for rows, load, output in zip((active, reactive), loads, outputs, strict=True):
        loaded = np.flatnonzero(load)
        equations.linear.append((rows[topology.generator_bus], output, -1.0))
        if grid.study.problem == "shedding":
            equations.linear.append((rows[loaded], variables.shed[loaded], -load[loaded]))
        if grid.study.problem == "loadability":
            equations.linear.append((rows[loaded], variables.load_growth, load[loaded]))

    lossy = np.flatnonzero(grid.bus[:, Bus.GS])
    squared = np.outer([0, 0, 1], grid.bus[lossy, Bus.GS] / grid.base)
    shunt = variables.shunt
    shunted = np.flatnonzero((variables.lower[shunt] != 0) | (variables.upper[shunt] != 0))
    start, end = topology.from_bus, topology.to_bus
    ends = np.array([active[start], reactive[start], active[end], reactive[end]])
    flows = BranchTerm(grid, variables, np.arange(len(start)), power_forms(grid.branch), ends)
    equations.terms += [
        flows,
        PolynomialTerm(active[lossy], variables.voltage[lossy], squared),
        ShuntTerm(reactive[shunted], variables.voltage[shunted], shunt[shunted]),
    ]
    return flows


def add_power_factors(equations: Equations, grid: Grid, variables: Variables) -> None:
    tied = variables.islands.tied
    rows = equations.equalities(np.zeros(len(tied)))
    equations.linear += [
        (rows, variables.reactive[tied], 1),
        (rows, variables.active[tied], -grid.power_factors(tied)),
    ]


def add_bounds(equations: Equations, grid: Grid, variables: Variables) -> None:
    bounded: list[tuple[Kind, Ints, float]] = [
        (Kind.PG, variables.active, grid.base),
        (Kind.QG, variables.reactive, grid.base),
        (Kind.VOLTAGE, variables.voltage, 1.0),
        (Kind.RATIO, variables.ratio, 1.0),
        (Kind.SHUNT, variables.shunt, grid.base),
        (Kind.SHED, variables.shed, 100.0),
    ]
    for kind, places, units in bounded:
        lower, upper = variables.lower[places], variables.upper[places]
        limited = np.flatnonzero((lower < upper) & (np.isfinite(lower) | np.isfinite(upper)))
        middle = variables.has_midpoint[places[limited]]
        rows = equations.limits(kind, limited, lower[limited], upper[limited], units, "", middle)
        equations.linear.append((rows, places[limited], 1.0))


def add_flow_limits(
    equations: Equations, grid: Grid, variables: Variables, balance: BranchTerm
) -> Ints:
    """flow² / (2·rating) ≤ rating / 2, at both ends. It gives the rows of each end.

    Squaring makes it smooth. The division makes a slack near the limit the spare flow, a
    multiplier the rating's shadow price, and a violation never smaller than the excess flow.
    """
    rated = grid.rated
    if not len(rated):
        return np.empty((2, 0), dtype=int)
    branch = grid.branch[rated]
    rating = np.abs(branch[:, Branch.RATE_A]) / grid.base
    by_current = grid.study.flow_limit == "current"
    kind = Kind.CURRENT if by_current else Kind.POWER
    rows = np.array(
        [
            equations.limits(kind, rated, -np.inf, rating / 2, grid.base, end)
            for end in ("from", "to")
        ]
    )
    term, forms = (BranchTerm, current_forms) if by_current else (ApparentPowerTerm, power_forms)
    twin = balance if not by_current and len(rated) == len(grid.branch) else None
    equations.terms.append(term(grid, variables, rated, forms(branch), rows, 0.5 / rating, twin))
    return rows


def add_angle_limits(equations: Equations, grid: Grid, variables: Variables) -> None:
    lower, upper = grid.angle_range()
    limited = np.flatnonzero((lower < upper) & (np.isfinite(lower) | np.isfinite(upper)))
    held = np.flatnonzero(lower == upper)
    limit_rows = equations.limits(Kind.ANGLE, limited, lower[limited], upper[limited], 180 / np.pi)
    for rows, branches in ((limit_rows, limited), (equations.equalities(-lower[held]), held)):
        equations.linear += [
            (rows, variables.angle[grid.topology.from_bus[branches]], 1.0),
            (rows, variables.angle[grid.topology.to_bus[branches]], -1.0),
        ]

"""The four objectives of section 4, in cost per hour or MW. Each is minimised."""

import numpy as np

from mcc_core.errors import InputError
from mcc_core.network.columns import Bus
from mcc_core.opf.branch_forms import power_forms
from mcc_core.opf.branch_terms import BranchTerm
from mcc_core.opf.costs import Costs
from mcc_core.opf.equations import Equations
from mcc_core.opf.grid import Grid
from mcc_core.opf.kinds import Kind
from mcc_core.opf.terms import OBJECTIVE_ROW, PolynomialTerm
from mcc_core.opf.variables import Variables


def add_objective(equations: Equations, grid: Grid, variables: Variables, costs: Costs) -> None:
    load = grid.bus[:, Bus.PD]
    match grid.study.problem:
        case "cost":
            _add_costs(equations, grid, variables, costs)
        case "losses":
            powers = power_forms(grid.branch)
            branches = np.arange(len(grid.branch))
            rows = np.full((1, len(branches)), OBJECTIVE_ROW)
            lost = powers[[0]] + powers[[2]]
            equations.terms.append(BranchTerm(grid, variables, branches, lost, rows, grid.base))
        case "loadability":
            if load.sum() <= 0:
                raise InputError(
                    f"{grid.network.name} has no load to increase: its total Pd is not positive."
                )
            equations.linear.append((OBJECTIVE_ROW, variables.load_growth, -load.sum()))
        case "shedding":
            equations.linear.append((OBJECTIVE_ROW, variables.shed, load))


def _add_costs(equations: Equations, grid: Grid, variables: Variables, costs: Costs) -> None:
    outputs = np.concatenate([variables.active, variables.reactive])
    columns = outputs[costs.polynomial_outputs]
    rows = np.full(len(columns), OBJECTIVE_ROW)
    equations.terms.append(PolynomialTerm(rows, columns, costs.coefficients))
    if not costs.piecewise:
        return
    price = variables.prices.ordinary
    owner = np.repeat(
        np.arange(len(costs.piecewise)), [len(cost.slopes) for cost in costs.piecewise]
    )
    output = np.array([cost.output for cost in costs.piecewise])[owner]
    slopes = np.concatenate([cost.slopes for cost in costs.piecewise])
    intercepts = np.concatenate([cost.intercepts for cost in costs.piecewise])
    # Divided by its own slope, a penalty's line reads as a limit on the power.
    units = np.maximum(np.abs(slopes), price)
    rows = equations.limits(Kind.SEGMENT, output % len(grid.gen), intercepts / units, np.inf, units)
    equations.linear += [
        (OBJECTIVE_ROW, variables.piecewise_cost, price),
        (rows, variables.piecewise_cost[owner], price / units),
        (rows, outputs[output], -slopes / units),
    ]

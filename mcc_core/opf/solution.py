"""An iterate written back into MATPOWER's tables, with their result columns."""

from dataclasses import replace

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.iterate import Iterate
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.network.network import Network, StudyDefaults
from mcc_core.opf.held import held_quantities
from mcc_core.opf.kinds import Kind
from mcc_core.opf.model import Model


def solved_network(model: Model, iterate: Iterate) -> Network:
    """The network as it stands at the iterate: loads as served, and ratings as scaled."""
    network, grid, variables = model.network, model.grid, model.variables
    topology, base = network.topology, grid.base
    quantities = variables.expand(iterate.point.x)
    bus = _widened(network.bus, Bus.MU_VMIN + 1)
    gen = _widened(network.gen, Gen.MU_QMIN + 1)
    branch = _widened(network.branch, Branch.MU_ANGMAX + 1)

    served = 1 + quantities[variables.load_growth] - quantities[variables.shed]
    prices = -iterate.point.equality_multipliers / model.objective_scale / base
    by_bus = {
        Bus.PD: served * grid.bus[:, Bus.PD],
        Bus.QD: served * grid.bus[:, Bus.QD],
        Bus.BS: quantities[variables.shunt] * base,
        Bus.VM: quantities[variables.voltage],
        Bus.VA: np.degrees(quantities[variables.angle] + grid.island_angle),
        Bus.LAM_P: prices[: len(served)],
        Bus.LAM_Q: prices[len(served) : 2 * len(served)],
    }
    for column, values in by_bus.items():
        bus[topology.buses, column] = values

    gen[:, [Gen.PG, Gen.QG]] = 0
    gen[topology.generators, Gen.PG] = quantities[variables.active] * base
    gen[topology.generators, Gen.QG] = quantities[variables.reactive] * base
    gen[topology.generators, Gen.VG] = quantities[variables.voltage][topology.generator_bus]

    moved = variables.lower[variables.ratio] < variables.upper[variables.ratio]
    branch[topology.branches[moved], Branch.TAP] = quantities[variables.ratio[moved]]
    branch[topology.branches, Branch.RATE_A] = grid.branch[:, Branch.RATE_A]
    flows = model.branch_flows.flows(quantities).values * base
    branch[topology.branches, Branch.PF : Branch.QT + 1] = flows.T

    _write_multipliers(model, iterate, bus, gen, branch)
    # The scales are now part of the tables, so a reader must not apply them again.
    defaults = StudyDefaults(flow_limit=str(model.study.flow_limit))
    return replace(network, bus=bus, gen=gen, branch=branch, defaults=defaults)


def _widened(table: Floats, columns: int) -> Floats:
    return np.pad(table, ((0, 0), (0, columns - table.shape[1])))


def _write_multipliers(
    model: Model, iterate: Iterate, bus: Floats, gen: Floats, branch: Floats
) -> None:
    catalogue, held = model.catalogue, held_quantities(model, iterate)
    prices, upper, at_from = (
        catalogue.prices(iterate.point.multipliers),
        catalogue.is_upper,
        catalogue.end == "from",
    )
    for kind, table, first, first_column, second_column in (
        (Kind.VOLTAGE, bus, upper, Bus.MU_VMAX, Bus.MU_VMIN),
        (Kind.PG, gen, upper, Gen.MU_PMAX, Gen.MU_PMIN),
        (Kind.QG, gen, upper, Gen.MU_QMAX, Gen.MU_QMIN),
        (Kind.ANGLE, branch, upper, Branch.MU_ANGMAX, Branch.MU_ANGMIN),
        (Kind.CURRENT, branch, at_from, Branch.MU_SF, Branch.MU_ST),
        (Kind.POWER, branch, at_from, Branch.MU_SF, Branch.MU_ST),
    ):
        chosen = catalogue.of_kind(kind)
        columns = np.where(first[chosen], first_column, second_column)
        table[catalogue.element[chosen], columns] = prices[chosen]
        for each in held:
            if each.kind is kind:
                table[each.element, first_column if each.is_upper else second_column] = each.price

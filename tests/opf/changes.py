"""Changes to a network that must leave its optimum where it is."""

from dataclasses import replace

import numpy as np

from mcc_core.network.columns import Branch, Bus, Cost, Gen


def with_values(network, table, rows, columns, values):
    changed = getattr(network, table).copy()
    changed[rows, columns] = values
    return replace(network, **{table: changed})


def rebased(network, times):
    branch = network.branch.copy()
    branch[:, [Branch.BR_R, Branch.BR_X]] *= times
    branch[:, Branch.BR_B] /= times
    return replace(network, base_mva=network.base_mva * times, branch=branch)


def with_costs_times(network, times):
    """For polynomial costs."""
    values = network.gencost[:, Cost.COST :] * times
    return with_values(network, "gencost", slice(None), slice(Cost.COST, None), values)


def with_powers_times(network, times):
    """The same network in other units, on the same base. For quadratic costs."""
    bus, gen, gencost = network.bus.copy(), network.gen.copy(), network.gencost.copy()
    branch, shunts = rebased(network, 1 / times).branch.copy(), network.shunt_control.copy()
    bus[:, [Bus.PD, Bus.QD, Bus.GS, Bus.BS]] *= times
    gen[:, [Gen.PG, Gen.QMAX, Gen.QMIN, Gen.PMAX, Gen.PMIN]] *= times
    branch[:, Branch.RATE_A] *= times
    shunts[:, 1:] *= times
    gencost[:, Cost.COST : Cost.COST + 2] /= [times**2, times]
    return replace(network, bus=bus, gen=gen, branch=branch, gencost=gencost, shunt_control=shunts)


def with_unit(network, bus, capacity, cost):
    """One more generator, of active power only. `cost` is its row of gencost."""
    gen = network.gen[0].copy()
    gen[[Gen.GEN_BUS, Gen.PG, Gen.PMIN, Gen.PMAX, Gen.QMIN, Gen.QMAX]] = bus, 0, 0, capacity, 0, 0
    rows = [*network.gencost, cost]
    gencost = np.array([np.pad(row, (0, max(map(len, rows)) - len(row))) for row in rows])
    return replace(network, gen=np.vstack([network.gen, gen]), gencost=gencost)

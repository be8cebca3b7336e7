"""Faults in the bus, generator and branch tables that leave no problem to solve."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from mcc_core.arrays import Flags, Floats, Ints
from mcc_core.errors import InputError
from mcc_core.network.columns import Branch, Bus, BusType, Gen
from mcc_core.network.topology import Topology, find_topology

# Beyond this a double no longer holds whole numbers exactly.
LARGEST_VALUE = 1e15


@dataclass(frozen=True)
class TableRules:
    """Columns by the names that users know. Limits may be infinite; quantities may not."""

    name: str
    buses: Sequence[int]
    status: Mapping[str, int]
    quantities: Mapping[str, int]
    limits: Mapping[str, int]

    def place(self, table: Floats, row: int) -> str:
        buses = " to ".join(f"bus {table[row, column]:.15g}" for column in self.buses)
        return f"{self.name} row {row + 1} ({buses})"


BUS = TableRules(
    "Bus",
    [Bus.BUS_I],
    {"type": Bus.BUS_TYPE},
    {"Pd": Bus.PD, "Qd": Bus.QD, "Gs": Bus.GS, "Bs": Bus.BS, "Vm": Bus.VM, "Va": Bus.VA}
    | {"baseKV": Bus.BASE_KV},
    {"Vmin": Bus.VMIN, "Vmax": Bus.VMAX},
)
GENERATOR = TableRules(
    "Generator",
    [Gen.GEN_BUS],
    {"status": Gen.GEN_STATUS},
    {"Pg": Gen.PG, "Qg": Gen.QG, "Vg": Gen.VG},
    {"Pmin": Gen.PMIN, "Pmax": Gen.PMAX, "Qmin": Gen.QMIN, "Qmax": Gen.QMAX},
)
BRANCH = TableRules(
    "Branch",
    [Branch.F_BUS, Branch.T_BUS],
    {"status": Branch.BR_STATUS},
    {"r": Branch.BR_R, "x": Branch.BR_X, "b": Branch.BR_B}
    | {"ratio": Branch.TAP, "shift": Branch.SHIFT},
    {"rateA": Branch.RATE_A, "angmin": Branch.ANGMIN, "angmax": Branch.ANGMAX},
)


def first(faulty: Flags | np.bool_) -> int | None:
    return int(faulty.argmax()) if faulty.any() else None


def is_ordinary(values: Floats) -> Flags:
    return np.abs(values) <= LARGEST_VALUE


def check_tables(bus: Floats, gen: Floats, branch: Floats) -> Topology:
    """Every row must name known buses and have a status. Only rows in service must make sense."""
    _check_bus_numbers(bus)
    for rules, table in ((BUS, bus), (GENERATOR, gen), (BRANCH, branch)):
        _check_known_buses(rules, table, bus)
        _check_values(rules, table, np.arange(len(table)), rules.status)
    if (row := first(~np.isin(bus[:, Bus.BUS_TYPE], list(BusType)))) is not None:
        raise InputError(
            f"{BUS.place(bus, row)} has type {bus[row, Bus.BUS_TYPE]:g}; the types are 1 (PQ), "
            "2 (PV), 3 (reference) and 4 (isolated)."
        )
    if (bus[:, Bus.BUS_TYPE] == BusType.NONE).all():
        raise InputError("The network has no bus in service.")
    topology = find_topology(bus, gen, branch)
    if not len(topology.generators):
        raise InputError("The network has no generator in service.")

    for rules, table, rows in (
        (BUS, bus, topology.buses),
        (GENERATOR, gen, topology.generators),
        (BRANCH, branch, topology.branches),
    ):
        _check_values(rules, table, rows, {**rules.quantities, **rules.limits})
        _check_limit_order(rules, table, rows)
    _check_voltage_ceilings(bus, topology.buses)
    _check_impedances(branch, topology.branches)
    return topology


def without_gaps(rules: TableRules, table: Floats) -> Floats:
    """Zero for what the checks let pass because nothing uses it, so that no NaN is ever shown."""
    gaps = np.isnan(table)
    quantities = list(rules.quantities.values())
    gaps[:, quantities] = ~is_ordinary(table[:, quantities])
    return np.where(gaps, 0.0, table)


def _check_bus_numbers(bus: Floats) -> None:
    numbers = bus[:, Bus.BUS_I]
    valid = is_ordinary(numbers) & (numbers >= 0) & (numbers == np.floor(numbers))
    if (row := first(~valid)) is not None:
        raise InputError(
            f"Bus row {row + 1} has the number {numbers[row]:g}; a bus number must be a whole "
            f"number from 0 to {LARGEST_VALUE:g}."
        )
    if repeat := first_repeat(numbers):
        earlier, later = repeat
        raise InputError(
            f"Bus number {numbers[later]:.15g} appears twice "
            f"(bus rows {earlier + 1} and {later + 1})."
        )


def first_repeat(numbers: Floats) -> tuple[int, int] | None:
    """The rows of the first number that occurs for a second time."""
    _, first_rows, group = np.unique(numbers, return_index=True, return_inverse=True)
    later = first(first_rows[group] != np.arange(len(numbers)))
    return None if later is None else (int(first_rows[group[later]]), later)


def _check_known_buses(rules: TableRules, table: Floats, bus: Floats) -> None:
    numbers = table[:, rules.buses]
    unknown = ~np.isin(numbers, bus[:, Bus.BUS_I])
    if (row := first(unknown.any(axis=1))) is not None:
        raise InputError(
            f"{rules.name} row {row + 1} refers to bus {numbers[unknown][0]:.15g}, "
            "which is not in the bus table."
        )


def _check_values(rules: TableRules, table: Floats, rows: Ints, columns: Mapping[str, int]) -> None:
    for name, column in columns.items():
        values, is_limit = table[rows, column], name in rules.limits
        if (at := first(np.isnan(values) if is_limit else ~is_ordinary(values))) is not None:
            wanted = "a number or Inf" if is_limit else f"a finite number below {LARGEST_VALUE:g}"
            shown = f"{values[at]:g}".replace("nan", "NaN").replace("inf", "Inf")
            raise InputError(
                f"{rules.place(table, rows[at])} has {name} = {shown}; it must be {wanted}."
            )


def _check_limit_order(rules: TableRules, table: Floats, rows: Ints) -> None:
    for low in (name for name in rules.limits if name.endswith("min")):
        high = low.replace("min", "max")
        lower, upper = table[rows, rules.limits[low]], table[rows, rules.limits[high]]
        if (at := first(lower > upper)) is not None:
            raise InputError(
                f"{rules.place(table, rows[at])} has {low} {lower[at]:.15g} "
                f"above {high} {upper[at]:.15g}."
            )
        if (at := first((lower > LARGEST_VALUE) | (upper < -LARGEST_VALUE))) is not None:
            raise InputError(
                f"{rules.place(table, rows[at])} has {low} {lower[at]:g} and {high} "
                f"{upper[at]:g}, which no value can meet."
            )


def _check_voltage_ceilings(bus: Floats, rows: Ints) -> None:
    if (at := first(bus[rows, Bus.VMAX] <= 0)) is not None:
        raise InputError(
            f"{BUS.place(bus, rows[at])} has Vmax {bus[rows[at], Bus.VMAX]:g}; it must be positive."
        )


def _check_impedances(branch: Floats, rows: Ints) -> None:
    impedance = np.hypot(branch[rows, Branch.BR_R], branch[rows, Branch.BR_X])
    if (at := first(impedance < 1 / LARGEST_VALUE)) is not None:
        r, x = branch[rows[at], [Branch.BR_R, Branch.BR_X]]
        raise InputError(
            f"{BRANCH.place(branch, rows[at])} has zero impedance (r = {r:g} and x = {x:g})."
        )

"""The bus table, from the sheet of buses and any sheets of loads and shunts."""

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.network.columns import Bus
from mcc_core.network.formats.workbook.cells import quoted
from mcc_core.network.formats.workbook.keys import BusKeys
from mcc_core.network.formats.workbook.quantities import Quantities, Tables, given_twice
from mcc_core.network.formats.workbook.vocabulary import BUSES, LOAD_TABLE, SHUNT_TABLE
from mcc_core.network.network import ASSUMED_VOLTAGES
from mcc_core.network.values import Struct, cells

SMALL_LOAD = 0.25  # Of the base.
SUMMED = (
    (Bus.PD, "Pd", LOAD_TABLE),
    (Bus.QD, "Qd", LOAD_TABLE),
    (Bus.GS, "Gs", SHUNT_TABLE),
    (Bus.BS, "Bs", SHUNT_TABLE),
)


def bus_table(tables: Tables, keys: BusKeys, types: Floats) -> Floats:
    buses = tables[BUSES]
    bus = np.zeros((buses.count, Bus.LAM_P))
    bus[:, Bus.BUS_I], bus[:, Bus.BUS_TYPE] = keys.numbers, types
    bus[:, Bus.BASE_KV] = buses.kilovolts
    bus[:, Bus.VM], bus[:, Bus.VA] = buses.get("Vm", 1.0), buses.get("Va", 0.0)
    for column, name in ((Bus.BUS_AREA, "Area"), (Bus.ZONE, "Zone")):
        bus[:, column] = buses.get(name, 1.0) if buses.is_numeric(name) else 1.0
    lowest, highest = ASSUMED_VOLTAGES
    bus[:, Bus.VMIN] = buses.get("Vmin", lowest, f"it is taken as {lowest:g} p.u")
    bus[:, Bus.VMAX] = buses.get("Vmax", highest, f"it is taken as {highest:g} p.u")
    _check_per_unit(buses, bus)
    for column, name, kind in SUMMED:
        bus[:, column] = _summed(name, buses, tables.get(kind), keys)
    headed = {name for table in tables.values() for name in table.table.columns}
    if "Pd" not in headed:
        raise InputError(
            f"Sheet {quoted(buses.table.sheet.name)} has no column Pd, and there is no sheet "
            "named Loads."
        )
    if "Qd" not in headed:
        buses.notice("gives no Qd, so the loads draw no reactive power")
    if buses.has("Qinj"):
        bus[:, Bus.QD] -= buses.get("Qinj", 0.0)
        buses.notice("has constant injections, which are subtracted from Qd")
    return bus


def _check_per_unit(buses: Quantities, bus: Floats) -> None:
    """Only a lower limit above any per-unit voltage proves that the column is in another unit."""
    too_high = bus[:, Bus.VMIN] > 2
    if too_high.any() and not buses.table.header("Vmin").unit:
        raise InputError(
            f"{buses.table.place('Vmin', int(too_high.argmax()))} is too high for per unit. "
            "Put the voltages' unit in their headers, in brackets: % or kV."
        )


def doubt_megawatts(tables: Tables, bus: Floats, base_mva: float) -> None:
    """Loads typed in per unit would make a network that solves, at a hundredth of its load."""
    total = bus[:, Bus.PD].sum()
    if not 0 < total < SMALL_LOAD * base_mva:
        return
    for loads in tables.values():
        if loads.has("Pd") and not loads.table.header("Pd").unit:
            loads.notice(
                f"gives Pd without a unit, so it is read as MW: only {total:.3g} MW in all, on a "
                f'base of {base_mva:g} MVA. If the powers are per unit, add "(pu)" to their headers'
            )


def _summed(name: str, buses: Quantities, elements: Quantities | None, keys: BusKeys) -> Floats:
    own = buses.get(name, 0.0)
    if elements is None or not elements.has(name):
        return own
    at = keys.rows(elements.table, "Bus")
    elements.kilovolts = buses.kilovolts[at]
    summed = np.zeros(len(own))
    np.add.at(summed, at, elements.get(name, 0.0) * (elements.status() > 0))
    if own.any() and not np.allclose(own, summed):
        raise given_twice(name, buses, elements)
    return summed


def bus_extras(buses: Quantities, keys: BusKeys) -> Struct:
    ranges = buses.ranges("Bs min", "Bs max")
    numbered = np.column_stack([keys.numbers, ranges])
    extras: Struct = {"shunt_control": numbered[~np.isnan(ranges[:, 0])]}
    if keys.names:
        extras["bus_name"] = cells(keys.names)
    if buses.has("Diagram x", "Diagram y"):
        positions = np.column_stack([buses.given("Diagram x"), buses.given("Diagram y")])
        if np.isnan(positions).any():
            buses.notice("lacks the position of a bus, so the diagram is laid out afresh")
        else:
            extras["bus_xy"] = positions
    return extras

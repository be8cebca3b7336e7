"""The busdata and linedata of Hadi Saadat's Power System Analysis, as his programs read them."""

import re

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.network.columns import Branch, Bus, BusType, CostModel, Gen
from mcc_core.network.formats import advice
from mcc_core.network.limits import check_bus_count
from mcc_core.network.network import ASSUMED_BASE_MVA, ASSUMED_VOLTAGES
from mcc_core.network.values import Reading, Struct, as_number, as_numbers, is_empty, scalar

# Also as other programs spell them.
TABLE_NAME = re.compile(r"(?:bus|line|branch)_?(?:data?s?|dt|d)[0-9_]{0,9}", re.IGNORECASE)
BUS_COLUMNS = "bus, code, V, angle, Pd, Qd, Pg, Qg, Qmin, Qmax, injected MVAr"
LINE_COLUMNS = "from, to, R, X, B/2, tap"
LOAD, SLACK, REGULATED = 0, 1, 2


def uses_its_names(variables: Struct) -> bool:
    is_matpower = {"bus", "branch"} <= variables.keys()
    return not is_matpower and any(map(TABLE_NAME.fullmatch, variables))


def other_layout(evidence: str) -> InputError:
    return InputError(
        f"{evidence} Of scripts with busdata and linedata, only Saadat's layout is read, since "
        f"the others order their columns in many ways. {advice.TEMPLATE}"
    )


def as_matpower(variables: Struct) -> Reading:
    given = _by_plain_name(variables)
    busdata, linedata = tables(variables)
    notices = [
        "The file is read in Saadat's layout, which has no voltage limits or ratings: voltages "
        f"are taken as {ASSUMED_VOLTAGES[0]:g} to {ASSUMED_VOLTAGES[1]:g} p.u., and the branches "
        "have no ratings."
    ]
    base = as_number(given.get("basemva", scalar(ASSUMED_BASE_MVA)), "basemva")
    if "basemva" not in given:
        notices.append(f"The file has no basemva, so the base is taken as {base:g} MVA.")
    bus = _bus(busdata, notices)
    branch = _branch(linedata)
    _keep_charging_outside_taps(bus, branch, base)
    fields: Struct = {"version": "2", "baseMVA": scalar(base), "bus": bus, "branch": branch}
    fields["gen"] = _gen(busdata, given, base, notices)
    cost = given.get("cost")
    if isinstance(cost, np.ndarray) and cost.shape[1] == 3:
        fields["gencost"] = _gencost(as_numbers(cost, "cost"))
    elif not is_empty(cost):
        notices.append("cost is left out, because it lacks the 3 columns of α + βP + γP².")
    return Reading(fields, tuple(notices))


def _by_plain_name(variables: Struct) -> Struct:
    """Saadat's own lower-case spelling wins over any other."""
    return {name.lower().replace("_", ""): value for name, value in variables.items()} | variables


def tables(variables: Struct) -> tuple[Floats, Floats]:
    """busdata and linedata, once nothing speaks against their being in this layout."""
    given, found = _by_plain_name(variables), []
    for name, columns in (("busdata", BUS_COLUMNS), ("linedata", LINE_COLUMNS)):
        if name not in given:
            present = next(filter(TABLE_NAME.fullmatch, variables), "other tables")
            raise other_layout(f"The file has {present} but no {name}.")
        table, width = as_numbers(given[name], name), columns.count(",") + 1
        if table.shape[1] != width:
            raise other_layout(f"{name} has {table.shape[1]} columns, not {width} ({columns}).")
        found.append(table)
    busdata, linedata = found
    check_bus_count(len(busdata))
    _check_meaning(busdata, linedata)
    return busdata, linedata


def _check_meaning(busdata: Floats, linedata: Floats) -> None:
    """Other layouts have the same widths, and give themselves away only by their values."""
    codes, voltage, load, output = busdata[:, [1, 2, 4, 6]].T
    legend = "(0 load, 1 slack, 2 regulated)"
    if (unknown := ~np.isin(codes, (LOAD, SLACK, REGULATED))).any():
        row = unknown.argmax()
        raise other_layout(f"busdata row {row + 1} has the unknown code {codes[row]:g} {legend}.")
    if (slacks := (codes == SLACK).sum()) != 1:
        raise other_layout(f"busdata has {slacks} buses of code 1 {legend}.")
    if (voltage > 2).any():
        raise other_layout(f"Column 3 of busdata holds {voltage.max():g}, not a voltage in p.u.")
    if output[codes == LOAD].any() and not load[codes == LOAD].any():
        raise other_layout("The load buses in busdata have generation (column 7) but no load.")
    if (odd := (linedata[:, 5] > 0) & (np.abs(np.log2(linedata[:, 5])) > 1)).any():
        raise other_layout(f"Column 6 of linedata holds {linedata[odd, 5][0]:g}, not a tap ratio.")


def _bus(busdata: Floats, notices: list[str]) -> Floats:
    number, code, voltage, angle, pd, qd, pg, qg, _, _, injected = busdata.T
    is_load = code == LOAD
    bus = np.zeros((len(busdata), Bus.LAM_P))
    bus[:, Bus.BUS_I], bus[:, Bus.VA] = number, angle
    bus[:, Bus.BUS_TYPE] = np.select([is_load, code == SLACK], [BusType.PQ, BusType.REF], code)
    bus[:, Bus.PD], bus[:, Bus.QD] = pd - pg * is_load, qd - qg * is_load - injected
    bus[:, Bus.VM] = np.where(voltage <= 0, 1.0, voltage)
    bus[:, [Bus.BUS_AREA, Bus.ZONE, Bus.VMIN, Bus.VMAX]] = 1, 1, *ASSUMED_VOLTAGES
    if injected.any():
        notices.append(
            "The last column of busdata is a constant injection, as in Saadat's programs, and "
            "is subtracted from Qd."
        )
    if pg[is_load].any() or qg[is_load].any():
        notices.append("Generation at a load bus (code 0) is subtracted from its load.")
    return bus


def _gen(busdata: Floats, given: Struct, base: float, notices: list[str]) -> Floats:
    rows = busdata[busdata[:, 1] != LOAD]
    # The rows of cost and mwlimits follow the bus numbers, whatever the order of busdata.
    number, _, voltage, _, _, _, pg, qg, lowest, highest, _ = rows[np.argsort(rows[:, 0])].T
    gen = np.zeros((len(rows), Gen.PC1))
    gen[:, Gen.GEN_BUS], gen[:, Gen.PG], gen[:, Gen.QG] = number, pg, qg
    gen[:, Gen.VG] = np.where(voltage <= 0, 1.0, voltage)
    gen[:, [Gen.MBASE, Gen.GEN_STATUS, Gen.PMAX]] = base, 1, np.inf
    gen[:, Gen.QMIN] = np.where(highest == 0, -np.inf, lowest)
    gen[:, Gen.QMAX] = np.where(highest == 0, np.inf, highest)
    if (highest == 0).any():
        notices.append("A generator with Qmax = 0 has no reactive limits, as in Saadat's programs.")
    if is_empty(given.get("mwlimits")):
        notices.append("The file has no mwlimits, so each generator may produce from 0 MW upwards.")
        return gen
    limits = as_numbers(given["mwlimits"], "mwlimits")
    if limits.shape != (len(gen), 2):
        raise InputError(
            f"mwlimits is {limits.shape[0]}×{limits.shape[1]}; it needs a lowest and a highest "
            f"power for each of the {len(gen)} buses of code 1 or 2."
        )
    gen[:, [Gen.PMIN, Gen.PMAX]] = limits
    return gen


def _gencost(cost: Floats) -> Floats:
    return np.hstack([np.tile([CostModel.POLYNOMIAL, 0, 0, 3], (len(cost), 1)), cost[:, ::-1]])


def _branch(linedata: Floats) -> Floats:
    branch = np.zeros((len(linedata), Branch.ANGMIN))
    branch[:, : Branch.BR_B], branch[:, Branch.BR_B] = linedata[:, :4], 2 * linedata[:, 4]
    tap = linedata[:, 5]
    branch[:, Branch.TAP], branch[:, Branch.BR_STATUS] = (
        np.where((tap <= 0) | (tap == 1), 0, tap),
        1,
    )
    return branch


def _keep_charging_outside_taps(bus: Floats, branch: Floats, base: float) -> None:
    """MATPOWER divides the charging at a tap by its square and Saadat does not. Bs evens it."""
    rows = {number: row for row, number in enumerate(bus[:, Bus.BUS_I].tolist())}
    for start, charging, tap in branch[:, [Branch.F_BUS, Branch.BR_B, Branch.TAP]]:
        if tap and charging and start in rows:
            bus[rows[start], Bus.BS] += base * charging / 2 * (1 - 1 / tap**2)

"""A solution in engineering units: as tables, and as a case file."""

import numpy as np

from mcc_core.arrays import Ints
from mcc_core.ipm.iterate import Iterate
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.network.formats.m_writer import write_case
from mcc_core.network.network import Network
from mcc_core.opf.catalogue import KINDS, binding
from mcc_core.opf.model import Model
from mcc_core.opf.solution import solved_network
from mcc_lab.exports.tables import Table
from mcc_lab.runs.recording import Recording


def solved_case_file(recording: Recording) -> str:
    model, iterate = _ending(recording)
    comment = f"Solved by MCC Lab: the {model.study.problem} problem."
    return write_case(solved_network(model, iterate), comment=comment)


def solution_tables(recording: Recording) -> dict[str, Table]:
    model, iterate = _ending(recording)
    solved = solved_network(model, iterate)
    return {
        "Binding limits": _binding(model, iterate),
        "Voltages": _voltages(solved),
        "Dispatch": _dispatch(solved),
        "Flows": _flows(solved),
        "Taps": _taps(model, solved),
        "Shunts": _shunts(model, solved),
        "Nodal prices": _prices(solved, model.objective_unit),
    }


def nodal_prices(recording: Recording) -> dict[int, float]:
    """Of active power, by the number of each bus in service."""
    solved = solved_network(*_ending(recording))
    return {int(bus[Bus.BUS_I]): float(bus[Bus.LAM_P]) for bus in solved.bus[solved.topology.buses]}


def _ending(recording: Recording) -> tuple[Model, Iterate]:
    assert recording.subject.model
    return recording.subject.model, recording.iterate(recording.outcome.iterations)


def _binding(model: Model, iterate: Iterate) -> Table:
    catalogue, chosen = model.catalogue, np.flatnonzero(binding(iterate.point))
    return {
        "Limit": [catalogue.name(index) for index in chosen.tolist()],
        "Value": catalogue.values(iterate)[chosen].tolist(),
        "Bound": catalogue.bounds[chosen].tolist(),
        "Unit": [KINDS[kind].unit for kind in catalogue.kind[chosen]],
        f"Shadow price ({model.objective_unit} per unit shown)": catalogue.prices(
            iterate.point.multipliers
        )[chosen].tolist(),
    }


def _buses(solved: Network, rows: Ints, columns: dict[str, int]) -> dict[str, list[object]]:
    table: dict[str, list[object]] = {"Bus": solved.bus[rows, Bus.BUS_I].astype(int).tolist()}
    if solved.bus_names:
        table["Name"] = [solved.bus_names[row] for row in rows]
    return table | {name: solved.bus[rows, column].tolist() for name, column in columns.items()}


def _branches(solved: Network, rows: Ints) -> dict[str, list[object]]:
    return {
        "Branch": (rows + 1).tolist(),
        "From bus": solved.branch[rows, Branch.F_BUS].astype(int).tolist(),
        "To bus": solved.branch[rows, Branch.T_BUS].astype(int).tolist(),
    }


def _voltages(solved: Network) -> Table:
    columns: dict[str, int] = {
        "Voltage (p.u.)": Bus.VM,
        "Angle (degrees)": Bus.VA,
        "Load served (MW)": Bus.PD,
        "Load served (MVAr)": Bus.QD,
    }
    return _buses(solved, solved.topology.buses, columns)


def _prices(solved: Network, unit: str) -> Table:
    columns: dict[str, int] = {
        f"Active ({unit} per MW)": Bus.LAM_P,
        f"Reactive ({unit} per MVAr)": Bus.LAM_Q,
    }
    return _buses(solved, solved.topology.buses, columns)


def _dispatch(solved: Network) -> Table:
    rows = solved.topology.generators
    gen = solved.gen[rows]
    return {
        "Generator": (rows + 1).tolist(),
        "Bus": gen[:, Gen.GEN_BUS].astype(int).tolist(),
        "Active (MW)": gen[:, Gen.PG].tolist(),
        "Reactive (MVAr)": gen[:, Gen.QG].tolist(),
        "Voltage (p.u.)": gen[:, Gen.VG].tolist(),
    }


def _flows(solved: Network) -> Table:
    rows = solved.topology.branches
    branch = solved.branch[rows]
    return _branches(solved, rows) | {
        "In at from end (MW)": branch[:, Branch.PF].tolist(),
        "In at from end (MVAr)": branch[:, Branch.QF].tolist(),
        "In at to end (MW)": branch[:, Branch.PT].tolist(),
        "In at to end (MVAr)": branch[:, Branch.QT].tolist(),
        "Loss (MW)": (branch[:, Branch.PF] + branch[:, Branch.PT]).tolist(),
        "Rating (MVA; 0 is none)": np.nan_to_num(branch[:, Branch.RATE_A], posinf=0).tolist(),
    }


def _taps(model: Model, solved: Network) -> Table:
    lowest, highest = model.grid.tap_range()
    rows = solved.topology.branches
    shown = (solved.branch[rows, Branch.TAP] != 0) | (lowest < highest)
    return _branches(solved, rows[shown]) | {
        "Ratio": solved.branch[rows[shown], Branch.TAP].tolist(),
        "Lowest": lowest[shown].tolist(),
        "Highest": highest[shown].tolist(),
    }


def _shunts(model: Model, solved: Network) -> Table:
    lowest, highest = (bound * solved.base_mva for bound in model.grid.shunt_range())
    shown = (lowest != 0) | (highest != 0)
    table = _buses(solved, solved.topology.buses[shown], {"Shunt (MVAr at 1 p.u.)": Bus.BS})
    return table | {"Lowest": lowest[shown].tolist(), "Highest": highest[shown].tolist()}

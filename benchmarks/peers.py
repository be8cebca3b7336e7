"""Ipopt and PYPOWER on the cost problem. They share nothing with our model but the tables."""

from collections.abc import Callable
from typing import Any

import casadi
import numpy as np
from pypower.api import opf, ppoption

from mcc_core.arrays import Floats
from mcc_core.network.columns import Branch, Bus, BusType, Cost, Gen
from mcc_core.network.network import Network

# Each call solves from the start and returns the cost, or NaN after a failure.
Solve = Callable[[], float]


def pypower(network: Network, tolerance: float) -> Solve:
    options = ppoption(VERBOSE=0, OUT_ALL=0, OPF_VIOLATION=tolerance)
    tables = {name: getattr(network, name) for name in ("bus", "gen", "branch", "gencost")}

    def solve() -> float:
        copies = {name: table.copy() for name, table in tables.items()}
        result = opf({"version": "2", "baseMVA": network.base_mva, **copies}, options)
        return float(result["f"]) if result["success"] else np.nan

    return solve


def ipopt(network: Network, tolerance: float) -> Solve:
    """PGLib's polar model from a flat start, for files with quadratic costs and all ratings."""
    assert network.gencost is not None
    running = network.gen[:, Gen.GEN_STATUS] > 0
    bus, gen, base = network.bus, network.gen[running], network.base_mva
    branch = network.branch[network.branch[:, Branch.BR_STATUS] > 0]
    place = {number: row for row, number in enumerate(bus[:, Bus.BUS_I])}

    def incidence(numbers: Floats) -> casadi.DM:
        rows, columns = [place[number] for number in numbers], list(range(len(numbers)))
        return casadi.DM(casadi.Sparsity.triplet(len(bus), len(numbers), rows, columns), 1.0)

    at = incidence(gen[:, Gen.GEN_BUS])
    start, end = incidence(branch[:, Branch.F_BUS]), incidence(branch[:, Branch.T_BUS])
    angle, voltage = casadi.SX.sym("angle", len(bus)), casadi.SX.sym("voltage", len(bus))
    active, reactive = casadi.SX.sym("active", len(gen)), casadi.SX.sym("reactive", len(gen))
    across = (start - end).T @ angle
    p_from, q_from, p_to, q_to = _flows(branch, across, start.T @ voltage, end.T @ voltage)

    p_drawn = (bus[:, Bus.PD] + voltage**2 * bus[:, Bus.GS]) / base
    q_drawn = (bus[:, Bus.QD] - voltage**2 * bus[:, Bus.BS]) / base
    rating = (branch[:, Branch.RATE_A] / base) ** 2
    constraints = [
        (at @ active - p_drawn - start @ p_from - end @ p_to, 0, 0),
        (at @ reactive - q_drawn - start @ q_from - end @ q_to, 0, 0),
        (p_from**2 + q_from**2, -np.inf, rating),
        (p_to**2 + q_to**2, -np.inf, rating),
        (across, np.radians(branch[:, Branch.ANGMIN]), np.radians(branch[:, Branch.ANGMAX])),
    ]
    swing = np.where(bus[:, Bus.BUS_TYPE] == BusType.REF, 0, np.inf)
    variables = [
        (angle, -swing, swing),
        (voltage, bus[:, Bus.VMIN], bus[:, Bus.VMAX]),
        (active, gen[:, Gen.PMIN] / base, gen[:, Gen.PMAX] / base),
        (reactive, gen[:, Gen.QMIN] / base, gen[:, Gen.QMAX] / base),
    ]
    quadratic, linear, constant = network.gencost[running, Cost.COST : Cost.COST + 3].T
    cost = casadi.sum1((base * active) ** 2 * quadratic + base * active * linear + constant)

    x, x_lower, x_upper = _stacked(variables)
    g, g_lower, g_upper = _stacked(constraints)
    quiet = {"print_time": False, "ipopt.print_level": 0, "ipopt.sb": "yes"}
    options: dict[str, Any] = {"ipopt.tol": tolerance, **quiet}
    solver = casadi.nlpsol("opf", "ipopt", {"x": x, "f": cost, "g": g}, options)
    flat = np.concatenate([np.zeros(len(bus)), (x_lower[len(bus) :] + x_upper[len(bus) :]) / 2])

    def solve() -> float:
        result = solver(x0=flat, lbx=x_lower, ubx=x_upper, lbg=g_lower, ubg=g_upper)
        return float(result["f"]) if solver.stats()["success"] else np.nan

    return solve


def _flows(
    branch: Floats, across: casadi.SX, v_from: casadi.SX, v_to: casadi.SX
) -> list[casadi.SX]:
    """P and Q into the from end, then the to end, from the branch's admittance matrix."""
    series = 1 / (branch[:, Branch.BR_R] + 1j * branch[:, Branch.BR_X])
    own = series + 0.5j * branch[:, Branch.BR_B]
    ratio = np.where(branch[:, Branch.TAP] == 0, 1, branch[:, Branch.TAP])
    tap = ratio * np.exp(1j * np.radians(branch[:, Branch.SHIFT]))
    real, imaginary = v_from * v_to * casadi.cos(across), v_from * v_to * casadi.sin(across)
    flows = []
    for near, itself, mutual, sign in (
        (v_from, own / ratio**2, -series / tap.conj(), 1),
        (v_to, own, -series / tap, -1),
    ):
        flows += [
            near**2 * itself.real + real * mutual.real + sign * imaginary * mutual.imag,
            -(near**2) * itself.imag - real * mutual.imag + sign * imaginary * mutual.real,
        ]
    return flows


def _stacked(blocks: list[tuple]) -> tuple[casadi.SX, Floats, Floats]:
    """Blocks of (expressions, lower bounds, upper bounds) as one."""
    lower, upper = (
        np.concatenate([np.broadcast_to(block[side], block[0].numel()) for block in blocks])
        for side in (1, 2)
    )
    return casadi.vertcat(*(block[0] for block in blocks)), lower, upper

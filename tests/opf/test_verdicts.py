"""Files on which a verdict is easily wrong. Their optima are MATPOWER's."""

import csv
from dataclasses import replace
from itertools import cycle
from pathlib import Path

import numpy as np
import pytest

from benchmarks import fixed_q
from mcc_core.ipm.hybrid import restoration
from mcc_core.ipm.iterate import Memory
from mcc_core.ipm.settings import METHOD_NAMES
from mcc_core.ipm.stopping.status import status_of
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.opf.binding import binding_limits
from mcc_core.opf.diagnosis import diagnose
from mcc_core.opf.model import Model
from mcc_core.opf.readiness import opening_problem
from mcc_core.opf.solution import solved_network
from mcc_lab import Settings, Study, load_case, solve, states
from tests.ipm import problems
from tests.opf.changes import with_unit, with_values

HARD = Path(__file__).parents[1] / "data" / "inputs" / "hard"
ROWS = csv.DictReader((HARD / "expected.csv").read_text("utf-8").splitlines())
OPTIMA = {row["file"]: float(row["objective"]) for row in ROWS}
FIXED_Q = "solver_fixed_q.m"
TIGHT = Settings(method="hybrid", tolerance=1e-9)
ALL = slice(None)


def solution(network):
    model = Model(network, Study())
    found = binding_limits(model, solve(network, TIGHT).states[-1].iterate, converged=True)
    return solved_network(model, found.iterate), found.held


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize("name", OPTIMA)
def test_a_hard_file_is_solved_or_the_method_takes_the_blame(name, method, json_lines):
    _, [record] = json_lines("solve", HARD / name, "--json", "--method", method)
    if name == FIXED_Q and method != "hybrid":
        assert record["status"] == "diverged"
        assert "This method failed" in record["error"]
        assert "the hybrid, at its defaults, succeeds" in record["error"]
        assert "cannot all be met" not in record["error"]
    else:
        assert record["objective"] == pytest.approx(OPTIMA[name], rel=1e-4)


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_a_tiny_optimum_is_as_accurate_as_a_large_one(method):
    """Loaded to within 0.01% of its limit, a network has that margin left."""
    network = load_case("ieee14")
    load = network.bus[:, Bus.PD].sum()
    most = load + solve(network, TIGHT, Study(problem="loadability")).objective
    study = Study(problem="loadability", load_scale=0.9999 * most / load)
    run = solve(network, Settings(method=method), study)
    assert run.status == "converged"
    assert run.objective == pytest.approx(1e-4 * most, rel=1e-4)


def test_a_feasible_cost_problem_opens_although_mcc_fails_on_it():
    assert opening_problem(load_case(HARD / FIXED_Q)) == "cost"


def test_no_state_calls_a_feasible_network_infeasible():
    assert {state.status for state in states(load_case(HARD / FIXED_Q))} == {"running", "diverged"}


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize("penalty", [1e3, 1e7])
def test_too_much_load_stays_infeasible(penalty, method):
    network = with_unit(load_case("five_bus"), 2, 10, [2, 0, 0, 2, penalty, 0])
    assert solve(network, Settings(method=method), Study(load_scale=3)).status == "infeasible"


@pytest.mark.parametrize("band", [None, 1e-10])
@pytest.mark.parametrize(
    ("case", "charging"), [("five_bus", 0), ("five_bus", 1), ("ieee14", 0), ("nordic32", 1)]
)
def test_the_hybrid_finds_an_optimum_again_with_every_q_fixed_at_it(case, band, charging):
    network = load_case(case)
    charged = charging * network.branch[:, Branch.BR_B]
    network = with_values(network, "branch", ALL, Branch.BR_B, charged)
    solved, before = solution(network)[0], solve(network, TIGHT).objective
    network = with_values(network, "gen", ALL, [Gen.QMIN, Gen.QMAX], solved.gen[:, [Gen.QG]])
    if band:
        [slack] = network.topology.references
        limits = solved.bus[slack, Bus.VM] + np.array([-band, band])
        network = with_values(network, "bus", slack, [Bus.VMIN, Bus.VMAX], limits)
    run = solve(network, Settings(method="hybrid"))
    assert run.status == "converged"
    assert run.objective == pytest.approx(before, rel=1e-4)


@pytest.mark.parametrize("seed", [5, 18])
def test_restoration_escapes_a_local_minimum_of_the_violation(seed):
    *_, network = fixed_q.held(load_case("nordic32"), seed)
    assert solve(network, Settings(method="hybrid")).status == "converged"


def test_a_network_that_needs_no_relaxation_is_never_infeasible(monkeypatch):
    """Restoration's own searches are made to end in a false minimum."""
    false_minimum = restoration.Ending(None, 1, violation=0.1, distance=0.1, is_minimum=True)
    monkeypatch.setattr(restoration, "_search", lambda *_: false_minimum)
    network = load_case(HARD / FIXED_Q)
    run = solve(network, Settings(method="hybrid"))
    assert run.objective == pytest.approx(OPTIMA[FIXED_Q], rel=1e-4)
    assert solve(network).status == "diverged"


@pytest.mark.parametrize(
    ("minima", "unsettled", "verdict"),
    [
        ([1e-4, 1e-4], 1.0, "infeasible"),
        ([0.1, 0.3], 1.0, "infeasible"),
        ([2e-4, 9e-4], 1.0, "stalled"),
        ([0.3, 0.3], 0.1, "stalled"),
    ],
)
def test_searches_that_contradict_each_other_are_no_evidence(
    minima, unsettled, verdict, monkeypatch
):
    found = [(max(size, 1.1e-4), True) for size in minima] + [(unsettled, False)]
    endings = cycle(restoration.Ending(None, 1, size, size, settled) for size, settled in found)
    monkeypatch.setattr(restoration, "_search", lambda *_: next(endings))
    model = Model(load_case(HARD / FIXED_Q), Study())
    model.problem = replace(model.problem, feasible_point=None)
    hybrid, mcc = (problems.run(model.problem, method=name)[-1] for name in ("hybrid", "mcc"))
    assert hybrid.status == verdict
    assert (mcc.status == "infeasible") == (verdict == "infeasible")
    assert ("there may be a solution" in diagnose(model, mcc, Settings())[-1]) == (
        verdict == "stalled"
    )


def test_a_run_that_has_been_feasible_does_not_end_as_infeasible():
    model, settings = Model(load_case("five_bus"), Study(load_scale=3)), Settings(method="hybrid")
    start, *_, last = problems.run(model.problem, method="hybrid")
    assert last.status == "infeasible" and not last.iterate.memory.was_feasible
    assert problems.run(problems.power_flow("five_bus"))[-1].iterate.memory.was_feasible

    iterate = replace(last.iterate, memory=Memory(was_feasible=True))
    blown_up = replace(start.iterate.point, multipliers=1e12 * np.arange(len(start.products)))
    status = status_of(model.problem, replace(iterate, point=blown_up), settings)
    assert status == "diverged"
    findings = diagnose(model, replace(last, iterate=iterate, status=status), settings)
    assert "can all be met" in findings[1] and "cannot all be met" not in " ".join(findings)


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize("shifts", [(150, 150), (330, -30), (-180, 180)])
def test_a_vector_group_only_turns_the_angles_behind_it(shifts, method, variant):
    def behind_two_transformers(first, second):
        statements = (
            "mpc.bus(7, :) = [7 1 8 2 0 0 1 1 0 20 1 1.1 0.9];"
            "mpc.bus(1, 12:13) = [1.03 + 1e-10, 1.03 - 1e-10];"
            f"mpc.branch(9, :) = [5 7 0.016 0.48 0 25 0 0 1 {first} 1 -360 360];"
            f"mpc.branch(10, :) = [5 7 0.02 0.5 0 25 0 0 1 {second} 1 -360 360];"
        )
        return solve(load_case(variant(statements)), Settings(method=method))

    shifted, plain = behind_two_transformers(*shifts), behind_two_transformers(0, 0)
    assert shifted.status == "converged"
    assert shifted.states[5].products == pytest.approx(plain.states[5].products)
    assert shifted.objective == pytest.approx(plain.objective, rel=1e-5)


@pytest.mark.parametrize(
    ("table", "row", "limits", "prices", "value"),
    [
        ("bus", 0, [Bus.VMIN, Bus.VMAX], [Bus.MU_VMIN, Bus.MU_VMAX], 1.0),
        ("gen", 1, [Gen.PMIN, Gen.PMAX], [Gen.MU_PMIN, Gen.MU_PMAX], 60),
        ("gen", 2, [Gen.PMIN, Gen.PMAX], [Gen.MU_PMIN, Gen.MU_PMAX], 150),
        ("gen", 1, [Gen.QMIN, Gen.QMAX], [Gen.MU_QMIN, Gen.MU_QMAX], 5),
        ("branch", 3, [Branch.ANGMIN, Branch.ANGMAX], [Branch.MU_ANGMIN, Branch.MU_ANGMAX], 3),
    ],
)
def test_a_held_quantitys_price_is_the_gain_from_moving_it(
    table, row, limits, prices, value, inputs
):
    def held_at(value):
        return with_values(load_case(inputs / "clean.m"), table, row, limits, value)

    step = 1e-4 * value
    below, above = (solve(held_at(value + move), TIGHT).objective for move in (-step, step))
    slope = (above - below) / (2 * step)
    solved, [held] = solution(held_at(value))
    assert getattr(solved, table)[row, prices] == pytest.approx(
        [max(slope, 0), max(-slope, 0)], rel=1e-3
    )
    assert (held.element, held.is_upper, held.value) == (row, slope < 0, pytest.approx(value))


def test_a_shunt_conductance_counts_as_load(variant, json_lines):
    """The generators must produce 300 MW, for 265 MW of load and a shunt of 60."""
    surplus = "mpc.gen(:, 10) = 100; mpc.bus(3, 5) = 60; mpc.branch([2 3 5], 6) = 10;"
    _, [record] = json_lines("solve", variant(surplus), "--json")
    assert record["status"] == "infeasible"
    assert "below the least" not in record["error"]
    _, [record] = json_lines("solve", variant("mpc.bus(3, 5) = 400;"), "--json")
    assert "above the capacity of its generators, 560.0 MW (and its shunts draw" in record["error"]

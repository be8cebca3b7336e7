"""A user's file means what it means to MATPOWER."""

import csv
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from mcc_core.ipm.settings import METHOD_NAMES
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_lab import InputError, Settings, Study, load_case, solve

with (Path(__file__).parents[1] / "data" / "inputs" / "expected.csv").open(
    encoding="utf-8"
) as file:
    EXPECTED = list(csv.DictReader(file))
TIGHT = Settings(tolerance=1e-7)


# Only the files that change the model need every method. The others test the reader.
@pytest.mark.parametrize(
    ("row", "method"),
    [
        pytest.param(row, method, id=f"{row['file']}-{method}")
        for row in EXPECTED
        for method in (METHOD_NAMES if row["file"].startswith("model_") else ["mcc"])
    ],
)
def test_samples_give_matpowers_objective_or_a_refusal(row, method, inputs, json_lines):
    status, [record] = json_lines(
        "solve", inputs / row["file"], "--json", "--tolerance", "1e-7", "--method", method
    )
    if row["outcome"] == "refuse":
        assert (status, record["status"]) == (2, "refused")
    else:
        assert (status, record["status"]) == (0, "converged")
        assert record["objective"] == pytest.approx(float(row["objective"]), rel=1e-6)
        assert record["notices"] or row["outcome"] != "notice"


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    "name",
    [
        "model_mixed_costs.m",
        "model_phase_shifter.m",
        "model_two_islands.m",
        "model_out_of_service.m",
        "model_dispatchable_load.m",
    ],
)
def test_reordering_rows_and_renumbering_buses_keeps_the_optimum(name, seed, inputs):
    network, random = load_case(inputs / name), np.random.default_rng(seed)
    numbers = random.choice(10**6, int(network.bus[:, Bus.BUS_I].max()) + 1, replace=False) + 1
    bus, gen, branch = network.bus.copy(), network.gen.copy(), network.branch.copy()
    for table, columns in (
        (bus, [Bus.BUS_I]),
        (gen, [Gen.GEN_BUS]),
        (branch, [Branch.F_BUS, Branch.T_BUS]),
    ):
        table[:, columns] = numbers[table[:, columns].astype(int)]
    order = random.permutation(len(gen))
    shuffled = replace(
        network,
        bus=random.permutation(bus),
        branch=random.permutation(branch),
        gen=gen[order],
        gencost=network.gencost[order],
    )
    assert solve(shuffled, TIGHT).objective == pytest.approx(
        solve(network, TIGHT).objective, rel=1e-7
    )


def test_a_file_without_costs_still_has_the_other_problems(inputs):
    network = replace(load_case(inputs / "clean.m"), gencost=None)
    with pytest.raises(InputError, match="no generator costs"):
        solve(network)
    for problem in ("losses", "loadability", "shedding"):
        assert solve(network, study=Study(problem=problem)).status == "converged"


def test_freeing_taps_or_shunts_can_only_lower_the_cost(inputs):
    network = load_case(inputs / "model_phase_shifter.m")
    fixed = solve(network, TIGHT).objective
    assert solve(network, TIGHT, Study(adjust_taps=True)).objective < fixed - 0.1
    assert solve(network, TIGHT, Study(adjust_shunts=True)).objective <= fixed + 1e-4


def test_above_nominal_voltage_a_current_limit_lets_more_power_through(inputs):
    network = load_case(inputs / "clean.m")
    assert (
        solve(network, study=Study(flow_limit="current")).objective < solve(network).objective - 1
    )


def test_a_wider_voltage_band_lowers_the_losses():
    network = load_case("ieee14")
    narrow, wide = (
        solve(network, study=Study(problem="losses", voltage_max=top)) for top in (1.05, 1.1)
    )
    assert wide.objective < narrow.objective - 0.1


def test_a_load_with_two_reactive_limits_uses_them_plainly(variant):
    load = (
        "mpc.gen(4, :) = [3 0 0 {} -24 1 100 1 0 -40 zeros(1, 11)]; mpc.gencost(4, :) = [2 0 "
        "0 3 0.22 56 0];"
    )
    tied, plain = (load_case(variant(load.format(highest))) for highest in (0, 1e-3))
    assert not tied.notices
    assert "dispatchable" in " ".join(plain.notices).lower()
    assert solve(plain, TIGHT).objective < solve(tied, TIGHT).objective - 0.1


@pytest.mark.parametrize("problem", ["cost", "shedding"])
def test_unbounded_generators_may_share_a_bus(problem, variant):
    twins = (
        "mpc.gen(4, :) = mpc.gen(2, :); mpc.gen([2 4], 4) = Inf; mpc.gen([2 4], 5) = -Inf; "
        "mpc.gencost(4, :) = mpc.gencost(2, :);"
    )
    assert solve(load_case(variant(twins)), study=Study(problem=problem)).status == "converged"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"load_scale": 0}, "from 0.01 to 10"),
        ({"problem": "speed"}, "cost, losses, loadability, shedding"),
        ({"voltage_min": 1.1, "voltage_max": 1.0}, "must be below"),
    ],
)
def test_a_study_out_of_range_names_the_range(arguments, message):
    with pytest.raises(InputError, match=message):
        Study(**arguments)

"""An outage that strands something gets the right verdict from every method."""

import csv
from pathlib import Path

import pytest

from mcc_core.ipm.settings import METHOD_NAMES
from mcc_core.network.columns import Gen
from mcc_core.opf.diagnosis import diagnose
from mcc_core.opf.model import Model
from mcc_core.opf.study import PROBLEMS
from mcc_lab import Settings, Study, load_case, solve

OUTAGES = Path(__file__).parents[1] / "data" / "inputs" / "outages"
EXPECTED = list(csv.DictReader((OUTAGES / "expected.csv").read_text("utf-8").splitlines()))
STRANDED_UNIT = OUTAGES / "outage_strands_unit.m"
# MATPOWER's optimum of the rest of that network.
REST = float(EXPECTED[0]["objective"])
STUB = (
    "mpc.bus(8, :) = [8 1 0 0 0 0 1 1 0 110 1 1.06 0.94];"
    "mpc.branch(10, :) = [7 8 {r} 0.1 {b} 0 0 0 0 0 1 -360 360];"
)
TWIN = "mpc.gen(5, :) = mpc.gen(4, :); mpc.gencost(5, :) = mpc.gencost(4, :);"
WIND, LOAD = "gen.4.pmax=50,gen.4.qmin=0,gen.4.qmax=0", "gen.4.pmin=-20,gen.4.qmax=0,gen.4.c1=40"


@pytest.fixture
def stranded(tmp_path):
    def network(statements=""):
        (tmp_path / "case.m").write_text(STRANDED_UNIT.read_text("utf-8") + statements, "utf-8")
        return load_case(tmp_path / "case.m")

    return network


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_each_file_has_its_verdict(row):
    for method in METHOD_NAMES:
        run = solve(load_case(OUTAGES / row["file"]), Settings(method=method))
        if row["outcome"] == "solve":
            assert run.objective == pytest.approx(float(row["objective"]), rel=1e-5)
        assert run.status == row["outcome"].replace("solve", "converged")


@pytest.mark.parametrize(
    ("statements", "edits", "output"),
    [
        ("", WIND, (0, 0)),
        ("", LOAD, (0, 0)),
        (TWIN, LOAD, (0, 0)),
        (TWIN, "", (0, 0)),
        ("", "gen.4.pmin=5,gen.4.pmax=5,bus.7.pd=5,bus.7.qd=2", (5, 2)),
        ("", "gen.4.pmax=9,gen.4.qmin=2,gen.4.qmax=2,bus.7.pd=5,bus.7.qd=2", (5, 2)),
        (STUB.format(r=0.01, b=0), "", (0, 0)),
        (STUB.format(r=0.01, b=0), WIND, (0, 0)),
        (STUB.format(r=0, b=0.02), "", (0, -2)),
    ],
)
def test_a_unit_that_is_left_alone_solves(statements, edits, output, stranded):
    for method in METHOD_NAMES:
        run = solve(stranded(statements), Settings(method=method), Study(edits=edits))
        assert run.status == "converged"
        assert run.objective == pytest.approx(REST, rel=1e-5)
        assert run.solution.gen[3:, Gen.PG].sum() == pytest.approx(output[0], abs=1e-3)
        assert run.solution.gen[3:, Gen.QG].sum() == pytest.approx(output[1], abs=1e-3, rel=0.15)


@pytest.mark.parametrize("problem", PROBLEMS[1:])
@pytest.mark.parametrize("edits", ["", WIND, LOAD])
def test_it_changes_nothing_in_the_other_problems(edits, problem, stranded):
    alone, without = (
        solve(stranded(), study=Study(problem=problem, edits=each))
        for each in (edits, "gen.4.status=0")
    )
    assert alone.status == "converged"
    assert alone.objective == pytest.approx(without.objective, rel=1e-4, abs=0.01)


@pytest.mark.parametrize(
    ("problem", "edits", "cause"),
    [
        *(
            (name, "gen.4.status=0,bus.7.pd=12", "12.0 MW of load, but no generator")
            for name in PROBLEMS
        ),
        ("cost", "gen.4.status=0,bus.7.qd=3", "3.0 MVAr of reactive load, but no generator"),
        ("cost", "bus.7.pd=0.04", "0.04 MW of load, above the capacity of its generators, 0.0 MW"),
        (
            "cost",
            "gen.4.pmax=50,gen.4.pmin=10",
            "0.0 MW of load, below the least that its generators must produce, 10.0 MW",
        ),
        (
            "losses",
            "bus.7.qd=31",
            "31.0 MVAr of reactive load, above the capacity of its generators, 30.0 MVAr",
        ),
    ],
)
def test_an_island_that_cannot_balance_is_the_only_cause_named(problem, edits, cause, stranded):
    study = Study(problem=problem, edits=edits)
    for settings in (Settings(method=method) for method in METHOD_NAMES):
        last = solve(stranded(), settings, study).states[-1]
        assert (last.status, last.work.factorisations) == ("infeasible", 0)
        assert diagnose(Model(stranded(), study), last, settings) == [
            "No feasible point exists.",
            f"The island of bus 7 has {cause}.",
        ]

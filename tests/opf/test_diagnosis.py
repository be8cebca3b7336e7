import pytest

ISLAND = "mpc.bus(7, :) = [7 1 12 3 0 0 1 1 0 110 1 1.06 0.94];"


@pytest.mark.parametrize("method", ["pd", "pc", "mcc", "hybrid"])
@pytest.mark.parametrize(
    ("statements", "evidence"),
    [
        (
            "mpc.bus(:, 3) = 3 * mpc.bus(:, 3);",
            ["795.0 MW of load, above the capacity of its generators, 560.0 MW"],
        ),
        (ISLAND, ["The island of bus 7 has 12.0 MW of load, but no generator"]),
        (
            "mpc.gen(:, 10) = mpc.gen(:, 9) - 1;",
            ["below the least that its generators must produce"],
        ),
        ("mpc.branch([2 3 5], 6) = 10;", ["largest mismatch is at bus", "branch"]),
    ],
)
def test_an_infeasible_case_says_why_and_where(statements, evidence, method, variant, json_lines):
    status, [record] = json_lines("solve", variant(statements), "--json", "--method", method)
    assert status == 1
    assert record["status"] not in ("converged", "refused")
    assert record["objective"] is None
    for words in evidence:
        assert words in record["error"]


def test_multipliers_that_blow_up_are_named(json_lines):
    _, [record] = json_lines("solve", "five_bus", "--json", "--load-scale", 3)
    assert "Multipliers blow up" in record["error"]
    assert "Pg max, generator" in record["error"]


def test_a_run_cut_short_is_not_called_infeasible(json_lines):
    _, [record] = json_lines(
        "solve",
        "five_bus",
        "--json",
        "--method",
        "pd",
        "--max-iterations",
        12,
        "--tolerance",
        1e-10,
    )
    assert record["status"] == "iteration_limit"
    assert "capacity" not in record["error"]
    assert "blow up" not in record["error"]

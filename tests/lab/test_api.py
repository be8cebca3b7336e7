import base64
import gzip
import re
import runpy
from pathlib import Path

import numpy as np
import pytest

import mcc_lab
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_lab import InputError, Settings, Study, load_case, show, solve, states

ROOT = Path(__file__).parents[2]


def test_the_public_names_are_these():
    assert mcc_lab.__all__ == [
        "InputError",
        "Settings",
        "Study",
        "load_case",
        "show",
        "solve",
        "states",
    ]


def test_the_worked_example_runs_a_rule_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = runpy.run_path(str(ROOT / "examples" / "own_corrector.py"))
    mcc, own = names["mcc"], names["own"]
    assert own.status == "converged"
    assert own.objective == pytest.approx(mcc.objective, rel=1e-4)
    corrector = next(state for state in own.states if state.move.correction)
    assert (corrector.move.correction.targets == corrector.mu).any()
    assert (tmp_path / "own_corrector.html").stat().st_size > 1e6


def test_the_manuals_code_runs(capsys):
    blocks = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "python-api.md").read_text("utf-8"), re.S
    )
    exec("".join(blocks), {})
    assert "converged" in capsys.readouterr().out


def test_a_notebook_gets_the_player_in_a_frame():
    assert (
        show(solve(load_case("five_bus")))._repr_html_().startswith('<iframe srcdoc="&lt;!doctype')
    )


def test_runs_of_different_studies_are_not_compared():
    with pytest.raises(InputError, match="same case and study"):
        show(solve(load_case("five_bus")), solve(load_case("ieee14")))


def test_a_rule_that_returns_the_wrong_thing_is_told_so():
    with pytest.raises(InputError, match="30 finite numbers"):
        solve(load_case("five_bus"), Settings(target_rule=lambda products, mu: products[:3]))


def test_the_solution_balances_power_in_matpowers_columns(inputs):
    network = load_case(inputs / "model_out_of_service.m")
    solution = solve(network).solution
    bus, gen, branch = solution.bus, solution.gen, solution.branch
    assert [table.shape for table in (bus, gen, branch)] == [(7, 17), (5, 25), (9, 21)]
    for row in bus[network.topology.buses]:
        here = row[Bus.BUS_I]
        sent = (
            branch[branch[:, Branch.F_BUS] == here, Branch.PF].sum()
            + branch[branch[:, Branch.T_BUS] == here, Branch.PT].sum()
        )
        used = row[Bus.PD] + row[Bus.GS] * row[Bus.VM] ** 2
        made = gen[gen[:, Gen.GEN_BUS] == here, Gen.PG].sum()
        assert made == pytest.approx(used + sent, abs=0.01)
    prices = solution.tables["Nodal prices"]["Active (cost/h per MW)"]
    assert prices == bus[network.topology.buses, Bus.LAM_P].tolist()


@pytest.mark.parametrize(
    ("flow_limit", "quantity", "symbol"),
    [("current", "Current (MVA at 1 p.u.)", "I"), ("power", "Apparent power (MVA)", "S")],
)
def test_flows_show_the_limited_quantity(flow_limit, quantity, symbol):
    tables = solve(load_case("nordic32"), study=Study(flow_limit=flow_limit)).solution.tables
    flows, limits = tables["Flows"], tables["Binding limits"]
    assert max(filter(None, flows["Loading (%)"])) == pytest.approx(100, abs=0.01)
    full = [
        flow
        for flow, loading in zip(flows[quantity], flows["Loading (%)"], strict=True)
        if loading and loading > 99.99
    ]
    binding = [
        value
        for name, value in zip(limits["Limit"], limits["Value"], strict=True)
        if name.startswith(f"{symbol} max")
    ]
    assert binding
    assert all(np.isclose(value, full, rtol=1e-4).any() for value in binding)


def test_every_method_lists_the_same_binding_limits():
    network = load_case("ieee118")
    pd, mcc = (
        solve(network, Settings(method=method)).solution.tables["Binding limits"]["Limit"]
        for method in ("pd", "mcc")
    )
    assert pd == mcc
    assert sum("held" not in name for name in mcc) == 46


def test_a_quantity_with_equal_limits_is_listed_with_its_price(variant):
    def at(megawatts):
        return solve(load_case(variant(f"mpc.gen(2, 9:10) = {megawatts};")))

    run = at(60)
    rows = zip(*run.solution.tables["Binding limits"].values(), strict=True)
    [(_, value, bound, unit, price)] = [row for row in rows if "held" in row[0]]
    assert (value, bound, unit) == (60, 60, "MW")
    assert price == pytest.approx(abs(at(61).objective - at(59).objective) / 2, rel=0.02)
    assert price == run.solution.gen[1, [Gen.MU_PMAX, Gen.MU_PMIN]].sum()


@pytest.mark.parametrize("base", [1, 100, 10_000])
def test_a_shunts_range_is_in_mvar_on_any_base(variant, base):
    rebased = f"mpc.baseMVA = {base}; mpc.branch(:, 3:4) = mpc.branch(:, 3:4) * {base} / 100;"
    extra = f"mpc.branch(:, 5) = 0; mpc.mcc_lab_format = 1; mpc.shunt_control = [5 0 20];{rebased}"
    shunts = solve(load_case(variant(extra))).solution.tables["Shunts"]
    assert shunts["Highest"][shunts["Bus"].index(5)] == pytest.approx(20)


def test_flows_say_when_a_rating_is_absent_or_not_enforced(inputs):
    unrated = solve(load_case(inputs / "model_unlimited.m")).solution.tables["Flows"]
    assert None in unrated["Rating (MVA)"] and None in unrated["Loading (%)"]
    losses = solve(load_case(inputs / "clean.m"), study=Study(problem="losses"))
    assert "Rating (MVA), not enforced" in losses.solution.tables["Flows"]


@pytest.mark.parametrize(
    "settings", [Settings(method="pc"), Settings(correctors="auto"), Settings(method="hybrid")]
)
def test_any_state_goes_on_as_its_run_did(settings):
    network = load_case("five_bus")
    whole = solve(network, settings)
    for state in (state for state in whole.states if state.iteration in (0, 1, 3)):
        first, *rest = states(network, settings, start=state)
        later = [each for each in whole.states if each.iteration >= max(state.iteration, 1)]
        assert (first.phase, first.iteration) == ("start", max(state.iteration - 1, 0))
        assert [(each.iteration, each.phase, each.products.tolist()) for each in rest] == [
            (each.iteration, each.phase, each.products.tolist()) for each in later
        ]


def test_another_method_goes_on_from_the_same_point():
    network = load_case("nordic32")
    mcc = solve(network)
    predictor = next(state for state in mcc.states if state.iteration == 4)
    pc = solve(load_case("nordic32"), Settings(method="pc"), Study(load_scale=1), start=predictor)
    assert pc.states[1].products.tolist() == predictor.products.tolist()
    assert (pc.status, pc.objective) == ("converged", pytest.approx(mcc.objective, rel=1e-4))
    again = solve(network, start=pc.states[3])
    assert (again.iterations, again.objective) == (mcc.iterations, mcc.objective)


@pytest.mark.parametrize("entry", [states, solve])
def test_a_start_from_elsewhere_is_refused_at_once(entry):
    network = load_case("five_bus")
    run = solve(network)
    with pytest.raises(InputError, match="another network than IEEE14"):
        entry(load_case("ieee14"), start=run.states[3])
    with pytest.raises(InputError, match=r"load_scale is 1\.0 there and 1\.1 here"):
        entry(network, None, Study(load_scale=1.1), start=run.states[3])
    with pytest.raises(InputError, match="not a Run"):
        entry(network, start=run)


def test_a_failed_run_has_no_prices():
    solution = solve(load_case("five_bus"), study=Study(load_scale=3)).solution
    for prices in (solution.bus[:, 13:], solution.gen[:, 21:], solution.branch[:, 17:]):
        assert np.isnan(prices).all()
    assert np.isfinite(solution.bus[:, :13]).all()
    buses, *_, active, reactive = solution.tables["Nodal prices"].values()
    assert (buses, active, reactive) == ([1, 2, 3, 4, 5], [None] * 5, [None] * 5)
    assert not any(solution.tables["Binding limits"]["Shadow price (cost/h per unit shown)"])
    assert None not in solution.tables["Voltages"]["Voltage (p.u.)"]


def test_edits_belong_to_the_study():
    network, study = load_case("pjm5"), Study(edits=["bus.2.pd=301"])
    before, after = solve(network), solve(network, study=study)
    price = before.solution.bus[1, Bus.LAM_P]
    assert after.objective - before.objective == pytest.approx(price, rel=0.01)
    assert solve(network, study=study, start=after.states[3]).objective == after.objective
    with pytest.raises(InputError, match="another study: edits"):
        solve(network, start=after.states[3])
    with pytest.raises(InputError, match=r"bus\.9\.pd=1"):
        solve(network, study=Study(edits=["bus.9.pd=1"]))


def test_two_generators_reaches_the_optimum_worked_out_by_hand():
    """Only line 1→3 binds: 2·P1 + P2 = 420, and the marginal costs differ by its price."""
    case = load_case("two_generators")
    run = solve(case, Settings(reading="either"))
    first, second, third = run.solution.tables["Dispatch"]["Active (MW)"]
    names, _, _, prices = run.solution.tables["Limits"].values()
    price = prices[names.index("line 1→3")]
    assert (2 * first + second, first + second + third) == pytest.approx((420, 300))
    assert 38 + 0.04 * third - (10 + 0.04 * first) == pytest.approx(2 / 3 * price, rel=1e-3)
    assert run.remedy is None
    assert b'"plane"' in document(show(run, solve(case, Settings(method="pc"))))


@pytest.mark.parametrize("case", ["five_bus", "two_generators"])
def test_every_state_of_an_iteration_gives_its_newton_system(case):
    run = solve(load_case(case), Settings(reading="either", correctors=2))
    *proposed, update = (state for state in run.states if state.iteration == 2)
    for state in (proposed[0], update):
        system = state.newton_system()
        assert system.H @ system.dy == pytest.approx(system.rhs, abs=1e-8)
        assert (system.iteration, system.reading) == (2, "either")
        assert system.alpha_dual.tolist() == [each.alpha_dual for each in proposed]
    with pytest.raises(InputError, match="no iteration"):
        run.states[0].newton_system()


def test_a_name_in_place_of_a_case_is_told_of_load_case():
    with pytest.raises(InputError, match="load_case"):
        solve("five_bus")


def document(player):
    packed = re.search(r'id="document">([^<]*)', player.html)[1]
    return gzip.decompress(base64.b64decode(packed))


def test_a_run_that_goes_on_is_shown_under_its_own_numbers():
    network = load_case("five_bus")
    whole = solve(network)
    third = next(state for state in whole.states if state.iteration == 3)
    later = solve(network, Settings(correctors=1), start=third)
    alone = document(show(later))
    assert b'"3-predictor"' in alone and b'"2-predictor"' not in alone
    for pair in ((whole, later), (later, whole)):
        assert f'"{later.iterations}-update"'.encode() in document(show(*pair))
    assert b'"id":"race"' in document(show(whole, whole))
    assert b'"id":"race"' not in document(show(whole, later))
    assert document(show(later, what_if=3)) != document(show(later, what_if=4))
    with pytest.raises(InputError, match="from 3 to"):
        show(later, what_if=2)


def test_what_if_takes_one_run_and_an_iteration():
    run = solve(load_case("five_bus"))
    assert b"what-if" in document(show(run, what_if=True))
    with pytest.raises(InputError, match="leave the other run out"):
        show(run, run, what_if=True)
    with pytest.raises(InputError, match="True or an iteration"):
        show(run, what_if="third")

"""Links and uploads, without a browser."""

import pytest

from mcc_lab import InputError, Settings, Study, solve
from mcc_lab.app.visit import Visit
from mcc_lab.exports.tables import to_csv
from mcc_lab.naming.parameters import settings_of, sides_of, study_of

# A link as this release writes it. Every later release must open it the same way.
LINK = {
    "case": "ieee118",
    "problem": "losses",
    "method": "hybrid",
    "K": "auto",
    "delta": "adaptive",
    "epsilon": "0.05",
    "beta-min": "0.2",
    "beta-max": "5",
    "steps": "common",
    "mu0": "0.5",
    "tolerance": "1e-06",
    "max-iterations": "40",
    "load-scale": "1.1",
    "rating-scale": "2",
    "flow-limit": "power",
    "taps": "fixed",
    "shunts": "adjustable",
    "v-min": "0.9",
    "v-max": "1.08",
    "left-method": "mcc",
    "left-K": "1",
    "right-method": "pd",
}


def following(link):
    visit = Visit()
    visit.follow(link, moves=True)
    return visit


def test_a_link_restores_every_setting():
    visit = following(LINK | {"frame": "3-trial2", "select": "voltage-max-12", "order": "sorted"})
    assert visit.notices == []
    assert visit.query == LINK
    assert settings_of(visit.choices) == Settings(
        method="hybrid",
        correctors="auto",
        delta="adaptive",
        epsilon=0.05,
        beta_min=0.2,
        beta_max=5,
        common_step=True,
        initial_mu=0.5,
        tolerance=1e-6,
        max_iterations=40,
    )
    assert study_of(visit.choices) == Study(
        problem="losses",
        load_scale=1.1,
        rating_scale=2,
        flow_limit="power",
        adjust_taps=False,
        adjust_shunts=True,
        voltage_min=0.9,
        voltage_max=1.08,
    )
    assert [(side.method, side.correctors) for side in sides_of(visit.choices)] == [
        ("mcc", 1),
        ("pd", "auto"),
    ]
    assert visit.place == {
        "stamp": 1,
        "frame": "3-trial2",
        "select": "voltage-max-12",
        "choices": {"order": "sorted"},
    }


@pytest.mark.parametrize(
    ("name", "text", "why"),
    [
        ("K", "99", "from 1 to 10"),
        ("delta", "inf", "from 0.01 to 1"),
        ("flavour", "mint", "no setting called flavour"),
        ("left-problem", "cost", "no setting called"),
        ("case", "cases/ieee14.m", "The cases are"),
        ("order", "random", "kind, sorted"),
        ("v-min", "1.3", "must be below"),
    ],
)
def test_a_bad_parameter_falls_back_with_a_notice(name, text, why):
    visit = following({"epsilon": "0.1", name: text})
    assert visit.choices == {"epsilon": 0.1}
    assert [why in notice for notice in visit.notices] == [True]


def test_a_link_to_an_upload_waits_for_the_file(inputs):
    link = {"case": "upload:clean.m", "problem": "losses", "load-scale": "0.9"}
    visit = following(link | {"frame": "2-update"})
    assert "the file is needed" in visit.notices[0]
    visit.upload("clean.m", (inputs / "clean.m").read_bytes())
    assert (visit.query, visit.place["frame"], visit.notices) == (link, "2-update", [])


def test_a_bad_upload_changes_nothing(inputs):
    visit = following({"K": "6"})
    visit.upload("clean.m", (inputs / "clean.m").read_bytes())
    visit.choose("load-scale", 1.2)
    before = visit.query, visit.network
    with pytest.raises(InputError):
        visit.upload("clean.m", (inputs / "refuse_ragged_row.m").read_bytes())
    assert (visit.query, visit.network) == before


def test_an_upload_without_costs_opens_on_another_problem(variant):
    visit = Visit()
    visit.upload("free.m", variant("mpc.gencost = [];").read_bytes())
    assert visit.query["problem"] == "losses"
    assert "no generator costs" in visit.notices[0]


def test_an_upload_opens_on_a_problem_that_solves(variant):
    content = variant("mpc.gencost = []; mpc.gen(:, 2) = 0;").read_bytes()
    visit = following({"problem": "losses"})
    visit.upload("flow.m", content)
    assert solve(visit.network, study=Study(problem="losses")).status != "converged"
    assert solve(visit.network, study=study_of(visit.choices)).status == "converged"

    visit.choose("problem", "losses")
    visit.upload("flow.m", content)
    assert (visit.query["problem"], visit.notices) == ("losses", [])


def test_text_in_a_csv_is_never_a_formula():
    lines = to_csv({"Name": ["=1+1", " @x", 'a,"b"'], "MW": [-1.5, 2, 3]}).splitlines()
    assert lines[1:] == ["'=1+1,-1.5", "' @x,2", '"a,""b""",3']

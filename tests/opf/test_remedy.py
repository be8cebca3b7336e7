"""A remedy works, half of it does not, and its sentence says what it does."""

import pytest

from benchmarks import outages
from mcc_core.opf import model as posing
from mcc_core.opf import remedy as remedying
from mcc_core.opf.edits import parse_edit
from mcc_core.opf.model import Model
from mcc_core.opf.remedy import remedy_for
from mcc_lab import Settings, Study, load_case, solve
from tests.opf.test_outages import OUTAGES, STRANDED_UNIT

OPENING = "The network has a solution if you "


def tried(case, **study):
    model = Model(load_case(case), Study(**study))
    remedy = remedy_for(model)
    assert outages.solves_with(model, remedy.edits)
    if model.study.problem == "cost":
        assert not outages.solves_with(model, outages.halved(model, remedy.edits))
    return remedy


@pytest.mark.parametrize(
    ("case", "study", "edits", "words"),
    [
        (
            OUTAGES / "verdict_weak_feeder.m",
            {},
            "bus.7.vmin=0.78",
            "lower V min of bus 7 from 0.94 to 0.78 p.u.",
        ),
        (
            OUTAGES / "outage_strands_load.m",
            {"load_scale": 1.1},
            "bus.7.pd=0,bus.7.qd=0",
            "shed 12 MW of load that is cut off at bus 7 "
            "(the study then applies the load scale of 1.1).",
        ),
        (
            STRANDED_UNIT,
            {"edits": "bus.7.pd=5"},
            "bus.7.pd=0",
            "shed 5 MW of load that is cut off at bus 7.",
        ),
        (
            STRANDED_UNIT,
            {"edits": "gen.4.pmax=50,gen.4.pmin=10"},
            "gen.4.pmin=0",
            "lower P min of generator 4 (bus 7) from 10 to 0 MW.",
        ),
        (
            "pjm5",
            {"edits": "gen.5.status=0"},
            "gen.4.pmax=280",
            "raise P max of generator 4 (bus 4) from 200 to 280 MW.",
        ),
        (
            "five_bus",
            {"edits": "branch.6.rating=100", "rating_scale": 0.8},
            "branch.6.rating=116",
            "raise the rating of branch 6 (buses 4–5) from 100 to 116 MVA "
            "(the study then applies the rating scale of 0.8).",
        ),
    ],
)
def test_a_remedy_and_its_sentence(case, study, edits, words):
    remedy = tried(case, **study)
    assert (",".join(remedy.edits), remedy.sentence) == (edits, OPENING + words)


def test_the_voltage_of_a_remedy_is_just_below_the_best_that_can_be_had():
    """With its V min out of the way, the weak bus's voltage is raised by bisection."""
    network, low, high = load_case(OUTAGES / "verdict_weak_feeder.m"), 0.7, 0.9
    for _ in range(6):
        middle = (low + high) / 2
        study = Study(edits=f"bus.7.vmin={middle}")
        run = solve(network, Settings(method="pc", max_iterations=25), study)
        low, high = (middle, high) if run.status == "converged" else (low, middle)
    [edit] = remedy_for(Model(network, Study())).edits
    assert low - 0.02 < parse_edit(edit).value < high


@pytest.mark.parametrize(
    ("study", "fields"),
    [
        ({"edits": "branch.6.angmin=-1,branch.6.angmax=1"}, {"angmax"}),
        ({"edits": "branch.6.angmin=1,branch.6.angmax=1"}, {"angmax"}),
        ({"edits": "gen.1.pmin=200,gen.2.pmin=150,gen.3.pmin=120"}, {"pmin"}),
        (
            {"edits": ",".join(f"gen.{row}.qm{end}=0" for row in "123" for end in ("in", "ax"))},
            {"qmax"},
        ),
        ({"edits": "branch.6.status=0,bus.4.pd=330"}, {"pd", "qd", "rating"}),
        ({"problem": "losses", "load_scale": 1.5}, {"pmax", "vmax"}),
        ({"problem": "losses", "load_scale": 0.3}, {"pmin"}),
        ({"problem": "shedding", "load_scale": 2.3}, {"vmax"}),
    ],
)
def test_every_kind_of_limit_can_give_way(study, fields):
    assert {parse_edit(edit).field for edit in tried("five_bus", **study).edits} >= fields


def test_load_is_shed_only_where_no_limit_can_help():
    heavy, hopeless = (tried("five_bus", load_scale=scale) for scale in (3, 10))
    assert not any(".pd=" in edit for edit in heavy.edits) and "shed" not in heavy.sentence
    loads = load_case("five_bus").bus[:, 2]
    left = [edit for edit in map(parse_edit, hopeless.edits) if edit.field == "pd"]
    shed = sum(loads[edit.number - 1] - edit.value for edit in left)
    assert f"shed {shed:g} MW of load at buses 4 and 5" in hopeless.sentence

    capacity = load_case("five_bus").gen[:, 8]
    raised = [edit for edit in map(parse_edit, heavy.edits) if edit.field == "pmax"]
    more = sum(edit.value - capacity[edit.number - 1] for edit in raised)
    assert f"raise P max of {len(raised)} generators by {more:g} MW in total" in heavy.sentence


def test_a_voltage_remedy_does_not_contradict_the_files_unused_limits():
    edits = "bus.1.vmax=1.5,bus.1.vmin=1.45"
    network = Model(load_case("five_bus"), Study(edits=edits)).network
    model = Model(network, Study(problem="shedding", load_scale=2.3))
    assert outages.solves_with(model, remedy_for(model).edits)


def test_a_study_with_a_solution_has_no_remedy_and_pays_for_none(monkeypatch):
    monkeypatch.setattr(posing, "least_relaxation", pytest.fail)
    assert remedy_for(Model(load_case("five_bus"), Study())) is None


def test_a_remedy_that_fails_its_trial_is_not_offered(monkeypatch):
    monkeypatch.setattr(remedying, "MARGINS", (-0.6,))
    assert remedy_for(Model(load_case("pjm5"), Study(load_scale=1.5))) is None


# MATPOWER 8.1's runopf on cases/pjm5.m, for each branch and then each generator.
RUNOPF = [
    21819.9698168,
    22158.5833222,
    22404.1874815,
    16587.9480549,
    15174.0338402,
    18472.9461918,
    17680.16302,
    17929.2138286,
    None,
    17553.5658264,
    None,
]


def test_every_single_outage_of_pjm5_has_matpowers_optimum_or_a_remedy():
    network = load_case("pjm5")
    for outage, optimum in zip(outages.single_outages(network), RUNOPF, strict=True):
        outcome, _ = outages.outcome_of(network, outage, optimum)
        assert outcome == (outages.SAME if optimum else outages.REMEDIED)


def test_one_of_two_twins_takes_all_of_an_excess():
    """Generators 1 and 2 share a bus, so either would do. The larger one is chosen."""
    edits = "gen.3.status=0,gen.4.status=0,gen.5.status=0,branch.6.rating=0,branch.1.rating=0"
    raised = [edit for edit in tried("pjm5", edits=edits).edits if ".pmax=" in edit]
    assert [parse_edit(edit).number for edit in raised] == [2]


def test_a_limit_that_is_missed_by_less_than_the_tolerance_gets_a_remedy():
    network = load_case(OUTAGES / "verdict_weak_feeder.m")
    [excess] = Model(network, Study()).relaxed().excesses
    model = Model(network, Study(edits=f"bus.7.vmin={excess.needed + 5e-5}"))
    assert not outages.solves_with(model, [])
    assert outages.solves_with(model, remedy_for(model).edits)

"""The runs behind Tune and Paper, and what their scenes say before and after them."""

import json
import math
import re
from dataclasses import replace

import pytest

from mcc_lab import Settings, Study, load_case, solve
from mcc_lab.naming.parameters import parse, settings_of, study_of
from mcc_lab.paper.studies import paper_studies
from mcc_lab.player.document import content
from mcc_lab.player.palette import PALETTE
from mcc_lab.runs import library as library_module
from mcc_lab.runs.cache import SharedCache
from mcc_lab.runs.family import Duel, Family, Standing, quartiles, tally
from mcc_lab.runs.library import Library, silently
from mcc_lab.runs.tuning import SWEPT_K, Tuning, rule_for_k
from mcc_lab.scenes.paper.views import PAPER_VIEWS, paper_view
from mcc_lab.scenes.swept import PENDING
from mcc_lab.scenes.tune.views import TUNE_VIEWS, tune_view


@pytest.fixture
def solved(monkeypatch):
    """Empties the caches of runs, and lists the settings of every run that is then solved."""
    runs, states = [], library_module.states
    for name in ("_outcomes", "_recordings"):
        monkeypatch.setattr(library_module, name, SharedCache(10_000, lambda _: 1))
    monkeypatch.setattr(
        library_module, "states", lambda problem, run: runs.append(run) or states(problem, run)
    )
    return runs


def tuning_of(case="five_bus", study=None, **settings):
    return Tuning(Library(load_case(case), study or Study()), Settings(**settings))


def last_option(name, allowed):
    return [*allowed][-1]


def first_option(name, allowed):
    return next(iter(allowed))


def words_of(scene):
    packed = content([scene])
    sent = json.loads(packed[8 : 8 + int.from_bytes(packed[:4], "little")])
    return json.dumps(sent["scenes"], ensure_ascii=False)


def panel(scene, name):
    return next(each for each in scene.panels if each.id == name)


def assert_playable(scene):
    sent = words_of(scene)
    assert not re.search(r"\b(nan|inf|None)\b|[-−]0\.0+\b(?![,\]}])", sent)
    assert set(re.findall(r'"@(\w+)"', sent)) <= PALETTE.keys()
    assert set(" ".join(scene.grid.areas).split()) == {each.id for each in scene.panels}


@pytest.mark.parametrize("reading", ["steady", "chained"])
@pytest.mark.parametrize("counts", [range(1, 11), range(10, 0, -1)])
@pytest.mark.parametrize("more", [{}, {"delta": "adaptive"}, {"method": "hybrid"}, {"epsilon": 0}])
def test_a_run_that_is_spared_is_the_run_that_would_be_solved(reading, counts, more, solved):
    network = load_case("ieee14")
    for count in counts:
        settings = Settings(correctors=count, reading=reading, **more)
        spared, run = Library(network, Study()).outcome(settings), solve(network, settings)
        assert (spared.iterations, spared.work.solves, spared.objective) == (
            run.iterations,
            run.linear_solves,
            run.objective,
        )
    if not more:
        assert len(solved) < len(counts)


def test_only_a_timed_run_is_repeated(solved, monkeypatch):
    monkeypatch.setattr(library_module, "TIMING_SECONDS", math.inf)
    library = tuning_of().library
    library.outcome(Settings())
    assert len(solved) == 1
    assert library.known_outcome(Settings(), timed=True) is None
    library.outcome(Settings(), timed=True)
    assert len(solved) == library_module.TIMINGS


@pytest.mark.parametrize("view", TUNE_VIEWS)
@pytest.mark.parametrize(
    "tuning",
    [
        tuning_of(),
        tuning_of(method="pd", delta=0.37, epsilon=0.15, correctors=10),
        tuning_of(method="hybrid", correctors="auto", delta="adaptive", initial_mu=1000),
        tuning_of(study=Study(load_scale=3), max_iterations=6),
        tuning_of(study=Study(problem="shedding"), max_iterations=7, reading="chained"),
    ],
)
def test_every_view_of_tune_is_playable(view, tuning):
    swept = tune_view(tuning, view, last_option)
    assert_playable(swept.so_far())
    scene = swept.finished()
    assert_playable(scene)
    assert not re.search(f"<progress|{PENDING}", words_of(scene))


@pytest.mark.parametrize("view", ["correctors", "delta-epsilon"])
def test_a_sweep_shows_failures_as_failures(view):
    scene = tune_view(tuning_of(max_iterations=3), view, last_option).finished()
    assert "iteration limit" in words_of(scene)


@pytest.mark.parametrize("view", TUNE_VIEWS)
def test_tune_draws_no_conclusion_before_its_last_run(view, solved):
    swept = tune_view(tuning_of(), view, first_option)
    replace(swept.sweep, runs=swept.sweep.runs[:3]).advance()
    scene = swept.so_far()
    assert panel(scene, "verdict").views[0]["html"].count("<progress") == 1
    assert not re.search('accepts|Fewest|beats|C wins|"median"', words_of(scene))


@pytest.mark.parametrize("view", PAPER_VIEWS)
def test_every_view_of_paper_is_playable_before_any_run(view, solved):
    for option in (first_option, last_option):
        assert_playable(paper_view(paper_studies(silently), view, option).so_far())
    assert solved == []


def test_a_claim_has_no_count_until_all_its_studies_are_solved(solved):
    swept = paper_view(paper_studies(silently), "claims", first_option)
    for runs, counts in ((23, 0), (24, 1)):
        replace(swept.sweep, runs=swept.sweep.runs[:runs]).advance()
        assert len(re.findall(r"<b>\d+ of 12</b>", words_of(swept.so_far()))) == counts


def test_the_main_result_has_no_point_until_all_its_studies_are_solved(solved):
    swept = paper_view(paper_studies(silently), "finding", first_option)
    for runs, points in ((27, [8, 0, 0]), (28, [8, 1, 0])):
        replace(swept.sweep, runs=swept.sweep.runs[:runs]).advance()
        traces = panel(swept.so_far(), "finding").figure["data"]
        assert [sum(y is not None for y in trace["y"]) for trace in traces] == points


def test_a_family_is_seeded_and_stays_near_its_study():
    def settings(seed):
        neighbours = Family(tuning_of("nordic32"), seed).neighbours
        return [
            (each.library.study.load_scale, each.library.study.rating_scale, each.chosen.initial_mu)
            for each in neighbours
        ]

    assert settings(1) == settings(1) != settings(2)
    assert len(set(settings(1))) == 20
    for load, rating, start in settings(1):
        assert load == pytest.approx(1, rel=0.031)
        assert rating == pytest.approx(0.88, rel=0.051)
        assert 0.033 <= start <= 0.3


def test_a_dot_of_the_family_is_the_run_that_it_opens():
    scene = tune_view(tuning_of("ieee14"), "family", first_option).finished()
    dots = panel(scene, "spread").figure["data"][0]
    for height, request in [*zip(dots["y"], dots["customdata"], strict=True)][::23]:
        choices = {name: parse(name, text) for name, text in request.items() if name != "page"}
        own, study = settings_of(choices), study_of(choices)
        mcc, pc = (
            solve(load_case("ieee14"), run, study) for run in (own, replace(own, method="pc"))
        )
        assert math.exp(height) == pytest.approx(mcc.iterations / pc.iterations)


def test_failures_count_against_the_method_that_fails():
    def duels(*efforts):
        return [Duel(None, own, pc) for own, pc in efforts]

    fails = math.inf
    each_kind = duels((5, fails), (5, 10), (10, 10), (20, 10), (fails, 10), (fails, fails))
    assert [duel.standing for duel in each_kind] == [*Standing]
    assert quartiles(each_kind) == (0.5, 1, 2)
    assert quartiles(duels((5, 10), (fails, 10), (fails, 10)))[1] == fails
    assert quartiles(duels((fails, fails))) is None


def test_a_family_drops_no_failure():
    tuning = tuning_of(max_iterations=solve(load_case("five_bus")).iterations - 1)
    scene, family = tune_view(tuning, "family", first_option).finished(), Family(tuning)
    standings = tally([duel for count in SWEPT_K for duel in family.duels(count)])
    failures = standings[Standing.FAILS] + standings[Standing.BOTH_FAIL]
    assert 0 < failures < standings.total() == 160
    assert f"Failures: {failures} of MCC's 160 runs" in words_of(scene)
    assert sum(len(trace["x"]) for trace in panel(scene, "spread").figure["data"][:2]) == 160
    bars = [trace["y"] for trace in panel(scene, "standings").figure["data"]]
    assert {sum(filter(None, column)) for column in zip(*bars, strict=True)} == {20}


def test_work_and_the_rule_count_a_factorisation_alike():
    tuning = tuning_of()
    cost = f"{tuning.library.factorisation_cost:g}"
    work, rule = (
        tune_view(tuning, view, first_option).finished() for view in ("correctors", "rule")
    )
    assert panel(work, "work").title.startswith(f"Work: {cost} ×")
    assert f"= {cost}</b> solves" in words_of(rule)


def test_the_rule_for_k_is_the_papers():
    assert rule_for_k(iterations=12, pc_iterations=15, count=5, ratio=18) == pytest.approx(1.0)

"""The solver is a lazy generator of immutable states, and an iteration is a pure function."""

from dataclasses import FrozenInstanceError, is_dataclass, replace

import numpy as np
import pytest

from mcc_core.ipm.settings import METHOD_NAMES, Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import Phase
from mcc_core.ipm.stopping.status import Status
from tests.ipm.problems import HS71, iterations, power_flow, run


def test_nothing_is_computed_before_it_is_asked_for():
    evaluated = []
    problem = replace(HS71, evaluate=lambda x: evaluated.append(x) or HS71.evaluate(x))
    generator = states(problem, Settings())
    assert not evaluated
    first = [next(generator) for _ in range(3)]
    assert [state.phase for state in first] == [Phase.START, Phase.PREDICTOR, Phase.CORRECTOR]
    assert [(state.work.factorisations, state.work.solves) for state in first] == [
        (0, 0),
        (1, 1),
        (1, 2),
    ]
    assert all(np.array_equal(x, HS71.start) for x in evaluated)


def assert_immutable(record):
    if isinstance(record, np.ndarray):
        assert not record.flags.writeable
    elif is_dataclass(record):
        for name, value in vars(record).items():
            with pytest.raises(FrozenInstanceError):
                setattr(record, name, value)
            assert_immutable(value)
    else:
        assert not isinstance(record, list | dict | set)


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_states_are_immutable(method):
    for state in run(HS71, method=method):
        assert_immutable(state)


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize("load_scale", [1, 3], ids=["feasible", "infeasible"])
def test_a_run_resumed_from_any_iterate_repeats_exactly(method, load_scale):
    problem = power_flow(load_scale=load_scale)
    settings = {"method": method, "correctors": "auto"}
    for original in iterations(run(problem, **settings)):
        start = original[0].iterate
        again = run(problem, start, max_iterations=start.number + 1, **settings)[1:]
        for first, second in zip(original, again, strict=True):
            assert np.array_equal(first.products, second.products)
            assert np.array_equal(first.iterate.point.x, second.iterate.point.x)
            assert first.iterate.memory == second.iterate.memory


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_an_update_lands_where_its_step_says(method):
    history = run(power_flow(), method=method)
    assert all(state.status is Status.RUNNING for state in history[:-1])
    for *_, update in iterations(history):
        point = update.iterate.point
        assert update.phase is Phase.UPDATE
        assert np.array_equal(update.move.step.destination.x, point.x)
        assert np.array_equal(update.products, point.products)
        assert min(point.slacks.min(), point.multipliers.min()) > 0


@pytest.mark.parametrize("method", ["pd", "pc", "mcc"])
def test_the_papers_methods_factorise_once_and_have_no_safeguards(method):
    history = run(power_flow(), method=method)
    proposals = [state for state in history if state.phase in (Phase.PREDICTOR, Phase.CORRECTOR)]
    assert history[-1].work.factorisations == history[-1].iteration
    assert history[-1].work.solves == len(proposals)
    assert not any(state.move.safeguards for state in history)

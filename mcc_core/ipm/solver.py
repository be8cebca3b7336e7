"""The solver: one lazy generator of states, which solving, tracing and drawing all consume."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from mcc_core.ipm.barrier import Barrier
from mcc_core.ipm.hybrid.restoration import needs_restoration, restored
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.iteration import iteration, standstill
from mcc_core.ipm.linear.work import Meter
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.start import first_iterate
from mcc_core.ipm.state import Phase, State
from mcc_core.ipm.stopping.status import Status

RELIABLE = Settings(method="hybrid")


@dataclass(frozen=True)
class Opinion:
    status: Status
    iterations: int
    objective: float
    was_feasible: bool


_opinions = WeakKeyDictionary[Problem, Opinion]()


def states(problem: Problem, settings: Settings, start: Iterate | None = None) -> Iterator[State]:
    """Every state of a run, from `start` if given. The last one carries the outcome."""
    meter = Meter()
    run = _run(problem, settings, start, meter)
    while True:
        # The clock stops while the caller holds a state. An overflow ends as a named status.
        with meter.timing("seconds"), np.errstate(all="ignore"):
            state = next(run, None)
        if state is None:
            return
        # Multipliers also blow up when a method merely loses its way.
        is_in_doubt = state.status is Status.INFEASIBLE and (start or settings != RELIABLE)
        if is_in_doubt and second_opinion(problem).was_feasible:
            state = replace(state, status=Status.DIVERGED)
        yield replace(state, work=meter.reading())


def second_opinion(problem: Problem) -> Opinion:
    """How the hybrid ends, at its defaults. No run's work includes this."""
    if problem not in _opinions:
        last = deque(states(problem, RELIABLE), maxlen=1)[0]
        measures, memory = last.iterate.measures, last.iterate.memory
        _opinions[problem] = Opinion(
            last.status, last.iteration, measures.objective, memory.was_feasible
        )
    return _opinions[problem]


def _run(
    problem: Problem, settings: Settings, start: Iterate | None, meter: Meter
) -> Iterator[State]:
    iterate = start or first_iterate(problem, settings)
    gap, count = iterate.measures.gap, len(problem.limits)
    barrier = Barrier(gap / count if count else settings.initial_mu, False, 1.0, gap)
    move = replace(standstill(iterate, barrier), safeguards=iterate.memory.start)
    state = State(iterate.number, Phase.START, iterate, move, meter.reading())
    yield state
    while state.status is Status.RUNNING:
        for state in iteration(problem, iterate, settings, meter):
            if state.phase is Phase.UPDATE and needs_restoration(state, settings):
                state = restored(problem, state, settings, meter)
            yield state
        iterate = state.iterate

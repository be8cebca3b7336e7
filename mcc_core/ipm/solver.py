"""The solver: one lazy generator of states, which solving, tracing and drawing all consume."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mcc_core.ipm.barrier import Barrier
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.iteration import iteration, standstill
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.start import first_iterate
from mcc_core.ipm.state import Phase, State
from mcc_core.ipm.status import Status
from mcc_core.ipm.work import Meter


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
        yield replace(state, work=meter.reading())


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
            yield state
        iterate = state.iterate

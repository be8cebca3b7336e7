"""The hybrid's last resort: forget the objective, find a feasible point, and go on from there."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.hybrid.elastic import elastic
from mcc_core.ipm.hybrid.safeguard import Safeguard, SafeguardKind
from mcc_core.ipm.hybrid.update import MOST_RECENTRINGS
from mcc_core.ipm.iterate import Memory, iterate_at, largest
from mcc_core.ipm.iteration import iteration
from mcc_core.ipm.linear.work import Meter
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.start import first_iterate
from mcc_core.ipm.state import State
from mcc_core.ipm.step import jump
from mcc_core.ipm.stopping.status import FEASIBLE, Status, has_diverged, is_feasible, status_of

SEARCH = Settings(method="hybrid", tolerance=1e-9, max_iterations=60)
STIFF, SOFT = 1e2, 1e-2
HOPELESS = 0.5
MOST_RESTORATIONS = 2
JAMMED_STEPS_TO_RESTORE = 5
FAILURES = (Status.INFEASIBLE, Status.STALLED, Status.DIVERGED, Status.SINGULAR)


def needs_restoration(update: State, settings: Settings) -> bool:
    """The run has failed, or is jammed beyond recentring, at a point that is not feasible."""
    memory = update.iterate.memory
    is_jammed = (
        memory.recentrings >= MOST_RECENTRINGS and memory.jammed_steps >= JAMMED_STEPS_TO_RESTORE
    )
    return (
        settings.has_safeguards
        and (update.status in FAILURES or is_jammed)
        and update.iterate.measures.primal_infeasibility >= settings.tolerance
        and memory.restorations < MOST_RESTORATIONS
    )


def restored(problem: Problem, update: State, settings: Settings, meter: Meter) -> State:
    """In place of `update`: one jump to a feasible point, or the verdict that there is none."""
    failed, restorations = update.iterate, update.iterate.memory.restorations
    start = failed.point.x if restorations else first_iterate(problem, SEARCH).point.x
    iterations, is_infeasible = 0, False
    for relaxed in _relaxations(problem, start):
        found, violation = _search(relaxed, len(start), meter)
        iterations += found.iteration
        if violation < FEASIBLE:
            return _jump(problem, update, found.iterate.point, iterations, settings)
        is_infeasible |= found.status is Status.CONVERGED and not failed.memory.was_feasible
        if is_infeasible and violation > HOPELESS:
            break
    spent = replace(failed, memory=replace(failed.memory, restorations=MOST_RESTORATIONS))
    status = Status.INFEASIBLE if is_infeasible else update.status
    return replace(update, iterate=spent, status=status)


def _relaxations(problem: Problem, start: Floats) -> Iterator[Problem]:
    """A stiff search measures the least violation near its start, but can be trapped there.

    A soft one stays central for longer, and without g's curvature it has no saddle to crawl along.
    """
    yield elastic(problem, start, STIFF, curved=True)
    for x in (start, *problem.other_starts()):
        yield elastic(problem, x, SOFT, curved=False)


def _search(relaxed: Problem, size: int, meter: Meter) -> tuple[State, float]:
    """It stops at the first feasible point, which is still well inside the limits."""
    iterate = first_iterate(relaxed, SEARCH)
    while True:
        *_, update = iteration(relaxed, iterate, SEARCH, meter)
        iterate = update.iterate
        violation = largest(iterate.point.x[size:]) + iterate.measures.primal_infeasibility
        if violation < FEASIBLE or update.status is not Status.RUNNING:
            return update, violation


def _jump(
    problem: Problem, update: State, found: Point, iterations: int, settings: Settings
) -> State:
    """To the x and slacks that were found, with multipliers as at the start."""
    failed, origin = update.iterate, update.move.step.origin
    multipliers = settings.initial_mu * problem.penalty / found.slacks
    point = Point(
        found.x[: len(origin.x)],
        found.slacks,
        np.zeros_like(origin.equality_multipliers),
        multipliers,
    )
    reached = iterate_at(problem, point, failed.memory, failed)
    memory = Memory(
        recentrings=MOST_RECENTRINGS,
        restorations=failed.memory.restorations + 1,
        was_feasible=failed.memory.was_feasible or is_feasible(reached.measures, settings),
    )
    reached = replace(reached, number=update.iteration, memory=memory)
    if has_diverged(reached):
        return update
    safeguard = Safeguard(SafeguardKind.RESTORED, iterations)
    move = replace(update.move, step=jump(origin, point), safeguards=(safeguard,))
    return replace(update, iterate=reached, move=move, status=status_of(problem, reached, settings))

"""The hybrid's last resort: forget the objective, find a feasible point, and go on from there."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.hybrid.elastic import elastic
from mcc_core.ipm.hybrid.safeguard import Safeguard, SafeguardKind
from mcc_core.ipm.hybrid.update import JAMMED_STEP, MOST_RECENTRINGS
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
USUAL_STARTS = 2
# Violations. After a hopeless one the searches end early, and after a near miss there are more.
HOPELESS = 0.5
NEAR_MISS = 1e-3
SETTLED = 1e-3
AGREEMENT = 1.1
LEAST_SLACK = 1e-5
MOST_RESTORATIONS = 2
JAMMED_STEPS_TO_RESTORE = 5
FAILURES = (Status.INFEASIBLE, Status.STALLED, Status.DIVERGED, Status.SINGULAR)


@dataclass(frozen=True, eq=False)
class Ending:
    """Of one search for a feasible point."""

    point: Point
    iterations: int
    violation: float  # The largest.
    distance: float  # The norm of all violations, which is what the search minimises.
    is_minimum: bool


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
    others = problem.other_starts()
    endings: list[Ending] = []
    for relaxed in _relaxations(problem, start, others, endings):
        endings.append(ending := _search(relaxed, len(start), meter))
        if ending.violation < FEASIBLE:
            return _jump(problem, update, ending.point.x, ending.point.slacks, endings, settings)
    if problem.feasible_point and (x := problem.feasible_point()) is not None:
        slacks = np.maximum(problem.limits.room(problem.evaluate(x).inequalities), LEAST_SLACK)
        return _jump(problem, update, x, slacks, endings, settings)
    status = update.status
    if not failed.memory.was_feasible and _are_evidence(endings):
        status = Status.INFEASIBLE
    elif others and not failed.memory.was_feasible:
        # Where there is little freedom, multipliers blow up on feasible problems too.
        status = Status.STALLED
    spent = replace(failed, memory=replace(failed.memory, restorations=MOST_RESTORATIONS))
    return replace(update, iterate=spent, status=status)


def _relaxations(
    problem: Problem, start: Floats, others: list[Floats], endings: list[Ending]
) -> Iterator[Problem]:
    """The searches that are worth making, given how those before them have ended.

    A stiff one measures the least violation near its start, but can be trapped there. A soft one
    stays central for longer, and without g's curvature it has no saddle to crawl along.
    """
    yield elastic(problem, start, STIFF, curved=True)
    if endings[0].is_minimum and not others:
        return
    yield elastic(problem, start, SOFT, curved=False)
    if endings[0].violation > HOPELESS and _are_evidence(endings):
        return
    for x in others[:USUAL_STARTS]:
        yield elastic(problem, x, SOFT, curved=False)
    for x in (*others[:1], start):
        yield elastic(problem, x, STIFF, curved=False)
    if min(ending.violation for ending in endings) < NEAR_MISS:
        for x in others[USUAL_STARTS:]:
            yield elastic(problem, x, STIFF, curved=True)


def _search(relaxed: Problem, size: int, meter: Meter) -> Ending:
    """It stops at the first feasible point, which is still well inside the limits."""
    iterate = first_iterate(relaxed, SEARCH)
    while True:
        before = iterate.measures.objective
        *_, update = iteration(relaxed, iterate, SEARCH, meter)
        iterate, measures = update.iterate, update.iterate.measures
        stretch, error = iterate.point.x[size:], measures.primal_infeasibility
        violation = largest(stretch) + error
        # The gap bounds what is left to gain nearby, so a minimum above zero is plain early.
        has_settled = (
            max(measures.gap, abs(measures.objective - before)) < SETTLED * measures.objective
            and error < SETTLED * violation
            and update.move.step.length > JAMMED_STEP
        )
        if violation < FEASIBLE or has_settled or update.status is not Status.RUNNING:
            is_minimum = has_settled or update.status is Status.CONVERGED
            distance = float(np.linalg.norm(stretch)) + error
            return Ending(iterate.point, update.iteration, violation, distance, is_minimum)


def _are_evidence(endings: list[Ending]) -> bool:
    """The least violation that was seen is a minimum, and not one of many that just miss."""
    least = min(endings, key=lambda ending: ending.distance)
    agree = [each.distance < AGREEMENT * least.distance for each in endings if each.is_minimum]
    return any(agree) and (all(agree) or least.violation >= NEAR_MISS)


def _jump(
    problem: Problem,
    update: State,
    x: Floats,
    slacks: Floats,
    endings: list[Ending],
    settings: Settings,
) -> State:
    """To the x and slacks that were found, with multipliers as at the start."""
    failed, origin = update.iterate, update.move.step.origin
    multipliers = settings.initial_mu * problem.penalty / slacks
    point = Point(
        x[: len(origin.x)], slacks, np.zeros_like(origin.equality_multipliers), multipliers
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
    safeguard = Safeguard(SafeguardKind.RESTORED, sum(ending.iterations for ending in endings))
    move = replace(update.move, step=jump(origin, point), safeguards=(safeguard,))
    return replace(update, iterate=reached, move=move, status=status_of(problem, reached, settings))

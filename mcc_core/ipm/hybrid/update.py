"""Taking the hybrid's step, with three safeguards."""

import numpy as np

from mcc_core.ipm.hybrid.safeguard import SafeguardKind
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.residuals import Residuals
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.start import centred_point
from mcc_core.ipm.step import Step, jump, longest_step
from mcc_core.ipm.stopping.status import has_diverged
from mcc_core.ipm.update import Update, plain_update

JAMMED_STEP = 0.05
JAMMED_INFEASIBILITY = 0.01
JAMMED_STEPS_TO_RECENTRE = 3
MOST_RECENTRINGS = 2
LARGEST_GROWTH = 10.0
MOST_HALVINGS = 20


def guarded_update(system: NewtonSystem, step: Step, settings: Settings) -> Update:
    update = _backtracked(system, plain_update(system, step))
    if not update.safeguards:
        update = _bent(system, update, settings)
    return _recentred(system, update, settings)


def _backtracked(system: NewtonSystem, full: Update) -> Update:
    """Halve a step that lands where the functions are undefined, or far more infeasible."""
    ceiling = LARGEST_GROWTH * max(system.iterate.measures.primal_infeasibility, 1.0)
    update, step = full, full.step
    for halvings in range(1, MOST_HALVINGS + 1):
        if update.infeasibility <= ceiling and not has_diverged(update.reached):
            break
        times = 2.0**halvings
        shorter = Step(step.origin, step.direction, step.primal / times, step.dual / times)
        update = plain_update(system, shorter).after(full, SafeguardKind.BACKTRACKED, times)
    return update


def _bent(system: NewtonSystem, straight: Update, settings: Settings) -> Update:
    """A second-order correction: solve once more, for the error that curved constraints left."""
    step, before, after = straight.step, system.iterate.residuals, straight.reached.residuals
    left = 1 - step.primal
    promised = left * system.iterate.measures.primal_infeasibility
    if straight.infeasibility <= max(2 * promised, settings.tolerance):
        return straight
    error = Residuals(
        stationarity=np.zeros_like(before.stationarity),
        equalities=(after.equalities - left * before.equalities) / step.primal,
        limits=(after.limits - left * before.limits) / step.primal,
    )
    bend = system.solve(np.zeros_like(before.limits), error)
    bent_step = longest_step(step.origin, step.direction.moved(bend), settings)
    if bent_step.length < 0.9 * step.length:
        return straight
    bent = plain_update(system, bent_step)
    removed = 1 - bent.infeasibility / straight.infeasibility
    if removed < 0.01 or has_diverged(bent.reached):
        return straight
    return bent.after(straight, SafeguardKind.BENT, removed)


def _recentred(system: NewtonSystem, update: Update, settings: Settings) -> Update:
    """Slacks that reach zero while x is still infeasible jam every step: start afresh from x."""
    memory, origin = system.iterate.memory, system.point
    if (
        update.step.length >= JAMMED_STEP
        or memory.jammed_steps + 1 < JAMMED_STEPS_TO_RECENTRE
        or memory.recentrings >= MOST_RECENTRINGS
        or update.infeasibility < JAMMED_INFEASIBILITY
    ):
        return update
    fresh = centred_point(system.problem, update.reached.point.x, update.reached.values, settings)
    mu = settings.initial_mu * system.problem.penalty
    return plain_update(system, jump(origin, fresh)).after(update, SafeguardKind.RECENTRED, mu)

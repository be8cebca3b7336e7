"""The hybrid of PC and MCC: an extension, which section 5 names as future work."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mcc_core.ipm.allowance import allowance_for
from mcc_core.ipm.centrality import aim, stop_reason
from mcc_core.ipm.hybrid.safeguard import Safeguard, SafeguardKind
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.linear.work import Meter
from mcc_core.ipm.methods.pc import mehrotra_corrector
from mcc_core.ipm.move import Correction, Move, MoveKind, StopReason
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.point import Point
from mcc_core.ipm.predictor import predict
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.step import Step, longest_step

# Large networks need this much on the diagonal. It would slow the last steps of the other methods.
HYBRID_CURVATURE = 1e-8
# A run that needed restoring often has equalities that nearly repeat each other.
RESTORED_GIVE = 1e-8
LEAST_ROUNDING = 1e-6
GIVES = (1e-7, 1e-5)
OTHER_WEIGHTS = (0.5, 2.0)
SHIFTS = tuple(10.0**power for power in range(-4, 7))


def guarded_system(problem: Problem, iterate: Iterate, meter: Meter) -> NewtonSystem:
    give = RESTORED_GIVE if iterate.memory.restorations else 0.0
    return NewtonSystem(problem, iterate, meter, HYBRID_CURVATURE, give)


def hybrid(system: NewtonSystem, settings: Settings) -> Iterator[Move]:
    predictor = _downhill(system, _accurate_predictor(system, settings), settings)
    allowance = allowance_for(system, settings)
    yield replace(predictor, allowance=allowance)

    move = _damped_mehrotra(system, predictor, settings)
    barrier, kept = move.barrier, move.step
    stop = StopReason.FULL_STEP if kept.length == 1 else None
    yield replace(move, allowance=allowance, stop=stop)

    number = 0
    while not stop:
        number += 1
        correction = aim(number, kept, barrier.mu, allowance.count, settings)
        correction = _gentle(correction, settings.beta_max * barrier.mu)
        step, safeguards = _best_weighted(system, correction, settings)
        gain = step.length - kept.length
        if gain >= 0:
            kept = step
        stop = stop_reason(number, kept, gain, allowance.count, settings)
        yield Move(
            MoveKind.CENTRALITY,
            barrier,
            step,
            gain >= 0,
            correction,
            allowance,
            stop,
            safeguards,
            gain,
        )


def _accurate_predictor(system: NewtonSystem, settings: Settings) -> Move:
    """A huge π/s on a branch of tiny impedance drowns the factors in rounding: cap it lower."""
    predictor = predict(system, settings)
    allowed = max(system.iterate.measures.primal_infeasibility / 100, LEAST_ROUNDING)
    for give in GIVES:
        if system.rounding_error(predictor.step.direction) <= allowed:
            break
        system.give_way(give)
        safeguard = Safeguard(SafeguardKind.LOOSENED, 1 / give)
        predictor = replace(predict(system, settings), safeguards=(safeguard,))
    return predictor


def _downhill(system: NewtonSystem, predictor: Move, settings: Settings) -> Move:
    """Along negative curvature Newton heads for a maximum: shift the Hessian until it does not."""
    earlier = predictor.safeguards
    for shift in SHIFTS:
        if system.curvature(predictor.step.direction.x) >= 0:
            break
        system.factorise(shift)
        safeguard = Safeguard(SafeguardKind.REGULARISED, shift)
        predictor = replace(predict(system, settings), safeguards=(*earlier, safeguard))
    return predictor


def _damped_mehrotra(system: NewtonSystem, predictor: Move, settings: Settings) -> Move:
    """The second-order term assumes a full affine step, and misleads after a short one."""
    move, affine = mehrotra_corrector(system, predictor, settings), predictor.step
    weight = affine.primal * affine.dual
    if move.step.length >= 0.9 * affine.length or weight == 1:
        return move
    safeguard = Safeguard(SafeguardKind.DAMPED_SECOND_ORDER, weight)
    return replace(mehrotra_corrector(system, predictor, settings, weight), safeguards=(safeguard,))


def _gentle(correction: Correction, largest_pull: float) -> Correction:
    """A very large product would otherwise take over the corrector's right-hand side."""
    lowest = correction.trial_products - largest_pull
    return replace(correction, targets=np.maximum(correction.targets, lowest))


def _best_weighted(
    system: NewtonSystem, correction: Correction, settings: Settings
) -> tuple[Step, tuple[Safeguard, ...]]:
    """One solve, then the multiple of it that gives the longest step."""
    change = system.correction(correction.targets - correction.trial_products)
    direction = correction.before.direction
    step, best = longest_step(system.point, direction.moved(change), settings), 1.0
    for weight in OTHER_WEIGHTS:
        if _eases_blocker(step, change, weight - best):
            other = longest_step(system.point, direction.moved(change, weight, weight), settings)
            if other.length > step.length:
                step, best = other, weight
    return step, () if best == 1 else (Safeguard(SafeguardKind.WEIGHTED_CORRECTOR, best),)


def _eases_blocker(step: Step, change: Point, more: float) -> bool:
    """Adding `more` of the change can lengthen the step only if it lifts what blocks it."""
    if step.primal_blocker is not None and step.primal <= step.dual:
        return bool(more * change.slacks[step.primal_blocker] > 0)
    return step.dual_blocker is not None and bool(more * change.multipliers[step.dual_blocker] > 0)

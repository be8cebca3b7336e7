"""The hybrid of PC and MCC: an extension, which section 5 names as future work."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mcc_core.ipm.allowance import allowance_for
from mcc_core.ipm.centrality import aim, stop_reason
from mcc_core.ipm.methods.pc import mehrotra_corrector
from mcc_core.ipm.move import Move, MoveKind, StopReason
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.predictor import predict
from mcc_core.ipm.safeguard import Safeguard, SafeguardKind
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.step import longest_step


def hybrid(system: NewtonSystem, settings: Settings) -> Iterator[Move]:
    allowance = allowance_for(system, settings)
    allowed = allowance.count
    predictor = predict(system, settings)
    yield replace(predictor, allowance=allowance)
    barrier, affine = predictor.barrier, predictor.step
    move = mehrotra_corrector(system, predictor, settings)
    if move.step.length < 0.9 * affine.length:
        move = mehrotra_corrector(system, predictor, settings, affine.primal * affine.dual)
        damped = Safeguard(SafeguardKind.DAMPED_SECOND_ORDER, affine.primal * affine.dual)
        move = replace(move, safeguards=(damped,))
    kept = move.step
    stop = StopReason.FULL_STEP if kept.length == 1 else None
    yield replace(move, allowance=allowance, stop=stop)
    for number in range(1, allowed + 1):
        if stop:
            return
        correction = aim(number, kept, barrier.mu, allowed, settings)
        lowest = correction.trial_products - settings.beta_max * barrier.mu
        correction = replace(correction, targets=np.maximum(correction.targets, lowest))
        change = system.correction(correction.targets - correction.trial_products)
        step = longest_step(system.point, kept.direction.moved(change), settings)
        gain = step.length - kept.length
        if gain >= 0:
            kept = step
        stop = stop_reason(number, kept, gain, allowed, settings)
        yield Move(MoveKind.CENTRALITY, barrier, step, gain >= 0, correction, allowance, stop)

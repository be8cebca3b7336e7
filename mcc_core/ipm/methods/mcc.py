"""Multiple centrality corrections: sections 3.2 and 3.3."""

from collections.abc import Iterator
from dataclasses import replace

from mcc_core.ipm.allowance import allowance_for
from mcc_core.ipm.barrier import predicted_barrier
from mcc_core.ipm.centrality import aim, gain_of, stop_reason
from mcc_core.ipm.move import Move, MoveKind
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.predictor import predict
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.step import longest_step


def multiple_centrality(system: NewtonSystem, settings: Settings) -> Iterator[Move]:
    allowance = allowance_for(system, settings)
    allowed = allowance.count
    predictor = predict(system, settings)
    yield replace(predictor, allowance=allowance)

    barrier, kept = predictor.barrier, predictor.step
    least_gain = 0.0 if settings.is_chained else settings.epsilon
    for number in range(1, allowed + 1):
        correction = aim(number, kept, barrier.mu, allowed, settings)
        change = system.correction(correction.targets - correction.trial_products)
        step = longest_step(system.point, kept.direction.moved(change), settings)
        gain = gain_of(kept, step, settings)
        # The first corrector is the only centring that MCC has, so it always stays.
        accepted = number == 1 or gain >= least_gain
        if accepted:
            kept = step
        stop = stop_reason(number, kept, gain, allowed, settings)
        yield Move(
            MoveKind.CENTRALITY, barrier, step, accepted, correction, allowance, stop, gain=gain
        )
        if stop:
            return
        if settings.is_chained:
            barrier = predicted_barrier(system.iterate, kept, settings)

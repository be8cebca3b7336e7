"""The centrality corrector of section 3.2.2, and the rule for when to stop (section 3.3)."""

import numpy as np

from mcc_core.errors import InputError
from mcc_core.ipm.move import Correction, StopReason
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.step import Step


def aim(number: int, before: Step, mu: float, allowed: int, settings: Settings) -> Correction:
    """Look δ_α further than is allowed, and give each product there a target in the band."""
    delta = _delta(before, allowed, settings)
    alphas = min(before.primal + delta, 1.0), min(before.dual + delta, 1.0)
    products = before.origin.products_after(before.direction, *alphas)
    if settings.target_rule is None:
        targets = products.clip(*settings.band(mu))
    else:
        targets = np.array(settings.target_rule(products.copy(), mu), dtype=float)
        if targets.shape != products.shape or not np.isfinite(targets).all():
            raise InputError(f"The target rule must return {len(products)} finite numbers.")
    return Correction(number, before, delta, alphas, products, targets)


def gain_of(before: Step, after: Step, settings: Settings) -> float:
    """Section 3.3 compares one gain with ε_α, and does not say how two step lengths make one."""
    if settings.counts_either_step:
        return max(after.primal - before.primal, after.dual - before.dual)
    return after.length - before.length


def stop_reason(
    number: int, kept: Step, gain: float, allowed: int, settings: Settings
) -> StopReason | None:
    if kept.length == 1:
        return StopReason.FULL_STEP
    if gain < settings.epsilon:
        return StopReason.SMALL_GAIN
    if number == allowed:
        return StopReason.LIMIT_REACHED
    return None


def _delta(before: Step, allowed: int, settings: Settings) -> float:
    if settings.delta == "adaptive":
        return min(max((1 - before.length) / allowed, 0.1), 0.2)
    return settings.delta

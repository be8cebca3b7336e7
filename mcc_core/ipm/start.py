"""The first iterate. It need not be feasible, only strictly inside s > 0 and π > 0."""

from dataclasses import replace

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.hybrid.safeguard import Safeguard, SafeguardKind
from mcc_core.ipm.iterate import Iterate, Memory, iterate_at
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Evaluation, Problem
from mcc_core.ipm.settings import Settings

SLACK_MARGIN = 0.1
WORTHWHILE_CALMING = 2.0


def first_iterate(problem: Problem, settings: Settings) -> Iterate:
    """At the problem's start. The hybrid takes its calm start if that is much less infeasible."""

    def start_at(x: Floats, values: Evaluation) -> Iterate:
        point = centred_point(problem, x, values, settings)
        return iterate_at(problem, point, Memory(), values=values)

    usual = start_at(problem.start, problem.at_start)
    if not settings.has_safeguards or problem.calm_start is None:
        return usual
    x = problem.calm_start()
    calm = start_at(x, problem.evaluate(x))
    calming = usual.measures.primal_infeasibility / max(
        calm.measures.primal_infeasibility, settings.tolerance
    )
    if calming > WORTHWHILE_CALMING:
        return replace(calm, memory=Memory(start=(Safeguard(SafeguardKind.CALM_START, calming),)))
    return usual


def centred_point(problem: Problem, x: Floats, values: Evaluation, settings: Settings) -> Point:
    """Slacks clipped away from their limits, every product equal to μ₀, and λ = 0."""
    limits = problem.limits
    span = problem.limit_spans
    smallest = SLACK_MARGIN * np.where(np.isfinite(span), span, 1.0)
    slacks = np.clip(limits.room(values.inequalities), smallest, span - smallest)
    mu = settings.initial_mu * problem.penalty
    return Point(x, slacks, np.zeros(len(values.equalities)), mu / slacks)

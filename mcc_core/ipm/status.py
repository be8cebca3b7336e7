"""When a run ends, and how."""

from enum import StrEnum

from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.settings import Settings

SHORT_STEP = 1e-6
SHORT_STEPS_TO_STALL = 5
DIVERGED_SIZE = 1e20


class Status(StrEnum):
    RUNNING = "running"
    CONVERGED = "converged"
    ITERATION_LIMIT = "iteration_limit"
    STALLED = "stalled"
    DIVERGED = "diverged"
    SINGULAR = "singular"


def has_diverged(iterate: Iterate) -> bool:
    """True also for NaN, which fails every comparison."""
    return not all(abs(value) < DIVERGED_SIZE for value in vars(iterate.measures).values())


def status_of(iterate: Iterate, settings: Settings) -> Status:
    """The stopping test of section 4."""
    measures = iterate.measures
    if (
        measures.primal_infeasibility < settings.tolerance
        and measures.dual_infeasibility < settings.tolerance
        and measures.scaled_gap < settings.gap_tolerance
        and measures.objective_change < settings.gap_tolerance
    ):
        return Status.CONVERGED
    if iterate.memory.short_steps >= SHORT_STEPS_TO_STALL:
        return Status.STALLED
    if iterate.number >= settings.max_iterations:
        return Status.ITERATION_LIMIT
    return Status.RUNNING

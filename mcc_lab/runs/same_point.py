"""The one step that each method would take from a given iterate."""

from dataclasses import dataclass, replace

from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import METHOD_NAMES, Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import Phase
from mcc_lab.runs.frames import Frame, frames_of


@dataclass(frozen=True)
class Attempt:
    settings: Settings
    frame: Frame
    gap_left: float  # As a share of the gap before.
    solves: int


def attempts_from(problem: Problem, iterate: Iterate, settings: Settings) -> list[Attempt]:
    """Every method with the same K, band and other settings."""
    attempts = []
    for method in METHOD_NAMES:
        own = replace(settings, method=method, target_rule=None)
        update = next(each for each in states(problem, own, iterate) if each.phase is Phase.UPDATE)
        gap_left = update.iterate.measures.gap / (iterate.measures.gap or 1)
        attempts.append(Attempt(own, next(frames_of(update, 0, own)), gap_left, update.work.solves))
    return attempts

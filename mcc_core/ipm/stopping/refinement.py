"""A converged point, taken on until each product has one factor that is plainly zero."""

from dataclasses import replace

from mcc_core.ipm.iterate import Iterate, Memory
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import Phase
from mcc_core.ipm.stopping.status import Status

TIGHT = Settings(method="hybrid", tolerance=1e-10, max_iterations=12)


def refined(problem: Problem, converged: Iterate) -> Iterate:
    """Where rounding keeps the tight tolerance out of reach, the best point on the way."""
    best = converged
    for state in states(problem, TIGHT, replace(converged, number=0, memory=Memory())):
        if state.status is Status.CONVERGED:
            return state.iterate
        if state.phase is Phase.UPDATE and _error(state.iterate) < _error(best):
            best = state.iterate
    return best


def _error(iterate: Iterate) -> float:
    measures = iterate.measures
    return max(measures.primal_infeasibility, measures.dual_infeasibility, measures.gap)

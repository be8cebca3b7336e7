"""What a factorisation costs, in solves: section 3.3's r_f/s, counted rather than timed."""

from weakref import WeakKeyDictionary

import numpy as np

from mcc_core.ipm.linear.factors import SingularMatrixError
from mcc_core.ipm.linear.work import Meter, Work
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.start import first_iterate

_costs = WeakKeyDictionary[Problem, float]()


@np.errstate(all="ignore")
def factorisation_cost(problem: Problem) -> float:
    """To one decimal, and at the usual start, so that all runs of a problem share the figure."""
    if problem not in _costs:
        try:
            system = NewtonSystem(problem, first_iterate(problem, Settings()), Meter())
            _costs[problem] = round(system.factors.cost_ratio(), 1)
        except SingularMatrixError:
            _costs[problem] = 1.0
    return _costs[problem]


def work_in_solves(work: Work, problem: Problem) -> int:
    """One figure for the effort that does not depend on the machine."""
    return round(factorisation_cost(problem) * work.factorisations + work.solves)

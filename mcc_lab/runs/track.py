"""What the race draws of a run: a few figures at the start and after each iteration."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.linear.cost import work_in_solves
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.state import Phase, State
from mcc_core.ipm.stopping.accuracy import inaccuracy
from mcc_lab.runs.outcome import Outcome, outcome_of
from mcc_lab.runs.subject import Subject

COLUMNS = ("work", "length", "worst", "gap", "mu", "primal", "dual")


def tracked_outcome(subject: Subject, settings: Settings, states: Iterable[State]) -> Outcome:
    rows = []

    def watched() -> Iterator[State]:
        for state in states:
            if state.phase in (Phase.START, Phase.UPDATE):
                rows.append(_row(subject.problem, state, settings))
                yield state

    outcome = outcome_of(subject, watched())
    return replace(outcome, track=dict(zip(COLUMNS, np.array(rows).T, strict=True)))


@np.errstate(all="ignore")
def worst_test(problem: Problem, iterate: Iterate, settings: Settings) -> float:
    """The worst stopping measure over its tolerance. A run converges when this falls below 1.

    Our further tests of accuracy count, as in the solver, once the paper's four are met.
    """
    measures = iterate.measures
    worst = max(
        max(measures.primal_infeasibility, measures.dual_infeasibility) / settings.tolerance,
        max(measures.scaled_gap, measures.objective_change) / settings.gap_tolerance,
    )
    return worst if worst >= 1 else max(worst, inaccuracy(problem, iterate, settings))


def _row(problem: Problem, state: State, settings: Settings) -> tuple[float, ...]:
    measures = state.iterate.measures
    return (
        work_in_solves(state.work, problem),
        state.move.step.length,
        worst_test(problem, state.iterate, settings),
        measures.gap,
        state.mu,
        measures.primal_infeasibility,
        measures.dual_infeasibility,
    )

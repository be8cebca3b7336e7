"""How a run ended: all that a sweep keeps of it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from mcc_core.arrays import Floats
from mcc_core.ipm.linear.work import Work
from mcc_core.ipm.state import State
from mcc_core.ipm.stopping.status import Status
from mcc_core.opf.binding import binding_limits
from mcc_core.opf.kinds import Kind
from mcc_core.opf.model import Model
from mcc_lab.runs.subject import Subject

_counts_at_optima = WeakKeyDictionary[Model, dict[float, dict[Kind, int]]]()


@dataclass(frozen=True, eq=False)
class Outcome:
    status: Status
    spent: tuple[Work, ...]  # At the start, and by the end of each iteration.
    objective: float
    binding: dict[Kind, int]
    track: dict[str, Floats] = field(default_factory=dict)  # See track.py. A recording has none.

    @property
    def iterations(self) -> int:
        return len(self.spent) - 1

    @property
    def work(self) -> Work:
        return self.spent[-1]

    @property
    def converged(self) -> bool:
        return self.status is Status.CONVERGED

    @property
    def status_words(self) -> str:
        return self.status.replace("_", " ")

    def agrees_with(self, other: "Outcome") -> bool:
        """The same optimum: to 1e-4 of it, or 0.01 near zero."""
        return abs(self.objective - other.objective) <= max(1e-4 * abs(self.objective), 0.01)


def outcome_of(subject: Subject, states: Iterable[State]) -> Outcome:
    spent = {}
    for last in states:
        spent[last.iteration] = last.work
    return Outcome(
        status=last.status,
        spent=tuple(spent.values()),
        objective=subject.objective(last.iterate.measures.objective),
        binding=_binding_counts(subject.model, last) if subject.model else {},
    )


def _binding_counts(model: Model, last: State) -> dict[Kind, int]:
    """A sweep reaches one optimum hundreds of times, and only the first run pays to refine it."""
    if last.status is not Status.CONVERGED:
        return binding_limits(model, last.iterate, converged=False).counts
    objective, known = last.iterate.measures.objective, _counts_at_optima.setdefault(model, {})
    for optimum, counts in list(known.items()):
        if math.isclose(objective, optimum, rel_tol=1e-5, abs_tol=1e-6):
            return counts
    known[objective] = binding_limits(model, last.iterate, converged=True).counts
    return known[objective]

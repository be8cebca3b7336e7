"""How a run ended: all that a sweep keeps of it."""

from collections.abc import Iterable
from dataclasses import dataclass

from mcc_core.ipm.state import State
from mcc_core.ipm.status import Status
from mcc_core.ipm.work import Work
from mcc_core.opf.kinds import Kind
from mcc_lab.runs.subject import Subject


@dataclass(frozen=True, eq=False)
class Outcome:
    status: Status
    spent: tuple[Work, ...]  # At the start, and by the end of each iteration.
    objective: float
    binding: dict[Kind, int]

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
    model, iterate = subject.model, last.iterate
    return Outcome(
        status=last.status,
        spent=tuple(spent.values()),
        objective=subject.objective(iterate.measures.objective),
        binding=model.catalogue.binding_counts(iterate.point) if model else {},
    )

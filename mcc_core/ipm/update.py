"""Taking the step, as the paper's methods do."""

from dataclasses import dataclass, replace

from mcc_core.ipm.hybrid.safeguard import Safeguard, SafeguardKind
from mcc_core.ipm.iterate import Iterate, iterate_at
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.step import Step


@dataclass(frozen=True, eq=False)
class Update:
    step: Step
    reached: Iterate
    safeguards: tuple[Safeguard, ...] = ()

    @property
    def infeasibility(self) -> float:
        return self.reached.measures.primal_infeasibility

    def after(self, earlier: "Update", kind: SafeguardKind, amount: float) -> "Update":
        """This update, as a safeguard's replacement for an earlier one."""
        return replace(self, safeguards=(*earlier.safeguards, Safeguard(kind, amount)))


def plain_update(system: NewtonSystem, step: Step) -> Update:
    iterate = system.iterate
    with system.meter.timing("derivative_seconds"):
        return Update(step, iterate_at(system.problem, step.destination, iterate.memory, iterate))

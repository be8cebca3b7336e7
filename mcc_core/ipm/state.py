"""What the solver yields after every predictor, corrector and update."""

from dataclasses import dataclass
from enum import StrEnum

from mcc_core.arrays import Floats
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.linear.work import Work
from mcc_core.ipm.move import Move
from mcc_core.ipm.stopping.status import Status


class Phase(StrEnum):
    START = "start"
    PREDICTOR = "predictor"
    CORRECTOR = "corrector"
    UPDATE = "update"


@dataclass(frozen=True, eq=False)
class State:
    """In an update, `move` is the one taken and `iterate` is where it led.

    In a predictor or corrector, `move` is only proposed and `iterate` is where it would start.
    """

    iteration: int
    phase: Phase
    iterate: Iterate
    move: Move
    work: Work
    status: Status = Status.RUNNING

    @property
    def mu(self) -> float:
        return self.move.barrier.mu

    @property
    def alpha_primal(self) -> float:
        return self.move.step.primal

    @property
    def alpha_dual(self) -> float:
        return self.move.step.dual

    @property
    def products(self) -> Floats:
        """The complementarity products at this state's step lengths."""
        return self.move.step.products

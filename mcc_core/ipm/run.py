"""A finished run: every state that the generator yielded."""

from dataclasses import dataclass

from mcc_core.ipm.settings import Settings
from mcc_core.ipm.state import Phase, State
from mcc_core.ipm.status import Status


@dataclass(frozen=True, eq=False)
class Run:
    settings: Settings
    states: tuple[State, ...]

    @property
    def last(self) -> State:
        return self.states[-1]

    @property
    def status(self) -> Status:
        return self.last.status

    @property
    def iterations(self) -> int:
        return self.last.iteration

    @property
    def points(self) -> list[State]:
        """The start and every update: state n is where iteration n ended."""
        return [state for state in self.states if state.phase in (Phase.START, Phase.UPDATE)]

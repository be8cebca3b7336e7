"""How many centrality correctors an iteration may compute."""

from dataclasses import dataclass

from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.settings import Settings


@dataclass(frozen=True)
class Allowance:
    count: int = 0
    automatic: bool = False


def allowance_for(system: NewtonSystem, settings: Settings) -> Allowance:
    if settings.correctors == "auto":
        return Allowance(4, automatic=True)
    return Allowance(int(settings.correctors))

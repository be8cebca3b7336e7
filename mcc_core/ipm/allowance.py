"""How many centrality correctors an iteration may compute: K, fixed or automatic."""

from dataclasses import dataclass

from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.settings import RANGES, Settings

FEWEST_AUTOMATIC = 2
MOST_AUTOMATIC = int(RANGES["correctors"].highest)


@dataclass(frozen=True)
class Allowance:
    """An automatic count comes from `cost_ratio` at first, and then from the `previous` count."""

    count: int = 0
    automatic: bool = False
    cost_ratio: float = 0.0
    previous: int = 0


def allowance_for(system: NewtonSystem, settings: Settings) -> Allowance:
    """Automatic K starts at half of section 3.3's r_f/s, and doubles whenever it was too few."""
    if settings.correctors != "auto":
        return Allowance(int(settings.correctors))
    memory = system.iterate.memory
    if previous := memory.automatic_count:
        wanted = 2 * previous if memory.ran_out else previous
        return Allowance(min(wanted, MOST_AUTOMATIC), automatic=True, previous=previous)
    ratio = system.factors.cost_ratio()
    count = min(max(round(ratio / 2), FEWEST_AUTOMATIC), MOST_AUTOMATIC)
    return Allowance(count, automatic=True, cost_ratio=ratio)

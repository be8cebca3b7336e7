"""Which problem is posed on a network, and how the network is stressed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from mcc_core.errors import InputError
from mcc_core.network.network import FLOW_LIMITS, Network
from mcc_core.opf.edits import canonical_edits
from mcc_core.ranges import Range, check_choice

PROBLEMS = ("cost", "losses", "loadability", "shedding")
RANGES = {
    "load_scale": Range("The load scale", 0.01, 10),
    "rating_scale": Range("The rating scale", 0.01, 100),
    "voltage_min": Range("The lowest voltage", 0.5, 1.5),
    "voltage_max": Range("The highest voltage", 0.5, 1.5),
}


@dataclass(frozen=True, kw_only=True)
class Study:
    """None leaves a setting to the case file. Scales are relative to the file's values."""

    problem: str = "cost"
    load_scale: float | None = None
    rating_scale: float | None = None
    flow_limit: str | None = None
    adjust_taps: bool | None = None
    adjust_shunts: bool | None = None
    # The band of the three problems other than cost, which keeps the file's limits.
    voltage_min: float | None = None
    voltage_max: float | None = None
    # Such as "branch.3.status=0". They are kept as a tuple, so that a study can be a key.
    edits: Sequence[str] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "edits", canonical_edits(self.edits or ()))
        check_choice("The problem", self.problem, PROBLEMS)
        if self.flow_limit is not None:
            check_choice("The flow limit", self.flow_limit, FLOW_LIMITS)
        for name, allowed in RANGES.items():
            if getattr(self, name) is not None:
                allowed.check(getattr(self, name))
        if self.voltage_min and self.voltage_max and self.voltage_min >= self.voltage_max:
            raise InputError(
                f"The lowest voltage ({self.voltage_min:g}) must be below "
                f"the highest ({self.voltage_max:g})."
            )

    def on(self, network: Network) -> "Study":
        """This study with every open setting taken from the network."""
        shedding, defaults = self.problem == "shedding", network.defaults
        suggested = Study(
            load_scale=defaults.shedding_load_scale if shedding else 1.0,
            rating_scale=defaults.cost_rating_scale if self.problem == "cost" else 1.0,
            flow_limit=defaults.flow_limit,
            adjust_taps=len(network.tap_control) > 0,
            adjust_shunts=len(network.shunt_control) > 0,
            voltage_min=0.9 if shedding else 0.95,
            voltage_max=1.1 if shedding else 1.05,
        )
        chosen = {name: value for name, value in vars(self).items() if value is not None}
        return replace(suggested, **chosen)


def available_problems(network: Network) -> tuple[str, ...]:
    return tuple(name for name in PROBLEMS if name != "cost" or network.gencost is not None)

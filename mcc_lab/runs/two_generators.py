"""The problem in two variables as a case, with a start that the user chooses."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from mcc_core import dispatch
from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.opf.diagnosis import FAILURES
from mcc_lab.runs.subject import Limit, Subject

TWO_GENERATORS = "two_generators"
FIRST_START = "edge"
STARTS = {"edge": "Near an edge", "corner": "In a corner", "centred": "On the path"}


@dataclass(frozen=True)
class TwoGenerators:
    """It stands where a `Network` would. `start` is a name from `STARTS`, or "P1,P2" in MW."""

    start: str = FIRST_START
    name: ClassVar[str] = "Two generators"
    notices: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        start_point(self.start)

    @property
    def fingerprint(self) -> str:
        return f"{TWO_GENERATORS} {self.start}"

    def subject(self) -> Subject:
        power = start_point(self.start)
        return Subject(
            title=f"{self.name}, from ({power[0]:.0f}, {power[1]:.0f}) MW",
            topic=self.fingerprint,
            problem=dispatch.PROBLEM,
            limits=[_limit(number, edge) for number, edge in enumerate(dispatch.EDGES, 1)],
            objective_name="cost",
            objective_unit="cost/h",
            objective=lambda scaled: scaled * dispatch.COST_UNIT,
            limited_values=lambda iterate: iterate.values.inequalities * dispatch.BASE,
            diagnose=lambda last, settings: (
                [f"{FAILURES[last.status]}."] if last.status in FAILURES else []
            ),
            start=dispatch.start_at(power),
        )


def _limit(number: int, edge: dispatch.Edge) -> Limit:
    price_factor = dispatch.COST_UNIT / dispatch.BASE
    return Limit(f"edge-{number}", edge.name, edge.name, "", "MW", edge.bound, price_factor)


def start_point(start: str) -> Floats:
    """A name from `STARTS`, or "P1,P2" in MW."""
    if start == "centred":
        return dispatch.near_path()[0].x * dispatch.BASE
    try:
        power = np.array(
            {"edge": "174,34", "corner": "42,184"}.get(start, start).split(","), dtype=float
        )
    except ValueError:
        power = np.empty(0)
    if power.shape != (2,) or not (np.abs(power) < 1e6).all():
        raise InputError(
            f"The start must be one of {', '.join(STARTS)}, or two powers such as 40,100."
        )
    return dispatch.pulled_inside(power)

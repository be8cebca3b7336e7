"""Runs on the two-variable problem, from a start that the user chooses."""

from dataclasses import dataclass

import numpy as np

from mcc_core import dispatch
from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import State
from mcc_core.opf.diagnosis import FAILURES
from mcc_lab.runs.recording import Recording, record
from mcc_lab.runs.subject import Limit, Subject

FIRST_START = "edge"
STARTS = {"edge": "Near an edge", "corner": "In a corner", "centred": "On the path"}
SUBJECT = Subject(
    title="Two generators share a load with a third",
    problem=dispatch.PROBLEM,
    limits=[
        Limit(
            key=f"edge-{index + 1}",
            name=edge.name,
            label=edge.name,
            group="",
            unit="MW",
            bound=edge.bound,
            price_factor=dispatch.COST_UNIT / dispatch.BASE,
        )
        for index, edge in enumerate(dispatch.EDGES)
    ],
    objective_name="cost",
    objective_unit="cost/h",
    objective=lambda scaled: scaled * dispatch.COST_UNIT,
    limited_values=lambda iterate: iterate.values.inequalities * dispatch.BASE,
    diagnose=lambda last, settings: (
        [f"{FAILURES[last.status]}."] if last.status in FAILURES else []
    ),
)


@dataclass(frozen=True, eq=False)
class PathRun:
    """The picture needs the directions, which a recording drops."""

    recording: Recording
    states: list[State]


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


def path_run(start: str, settings: Settings) -> PathRun:
    all_states = list(states(dispatch.PROBLEM, settings, dispatch.start_at(start_point(start))))
    return PathRun(record(SUBJECT, settings, all_states), all_states)

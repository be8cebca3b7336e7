"""A problem in two variables: two generators share a load with a third, under line limits.

Three buses form a triangle of equal lines, in the DC approximation. Generators 1 and 2 produce x;
generator 3 stands at the load and covers the rest. One unit of x is `BASE` MW.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.dense import dense_problem
from mcc_core.ipm.iterate import Iterate, Memory, iterate_at
from mcc_core.ipm.linear.work import Meter
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.point import Point
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.start import first_iterate
from mcc_core.ipm.step import longest_step

BASE, LOAD = 100.0, 300.0
LINEAR_COSTS, QUADRATIC_COSTS = np.array([10.0, 22.0, 38.0]), np.array([0.02, 0.04, 0.02])
COST_UNIT = 3000.0  # Cost per hour for one unit of the solver's objective.


@dataclass(frozen=True)
class Edge:
    """The limit normal · (P1, P2) + offset ≤ or ≥ bound, in MW."""

    name: str
    normal: tuple[float, float]
    offset: float
    bound: float
    is_upper: bool


# In order around the region, so that neighbours meet at a corner.
EDGES = (
    Edge("P2 min", (0, 1), 0, 0, False),
    Edge("line 1→2", (1 / 3, -1 / 3), 0, 50, True),
    Edge("line 1→3", (2 / 3, 1 / 3), 0, 140, True),
    Edge("line 2→3", (1 / 3, 2 / 3), 0, 140, True),
    Edge("line 2→1", (-1 / 3, 1 / 3), 0, 50, True),
    Edge("P1 min", (1, 0), 0, 0, False),
    Edge("P3 max", (-1, -1), LOAD, 250, True),
)
NORMALS = np.array([edge.normal for edge in EDGES])
OFFSETS = np.array([edge.offset for edge in EDGES]) / BASE
OUTPUT_SLOPES = np.array([[1.0, 0.0], [0.0, 1.0], [-1.0, -1.0]])


def cost(power: Floats) -> Floats:
    """Per hour, for (P1, P2) in MW along the last axis."""
    outputs = power @ OUTPUT_SLOPES.T + [0, 0, LOAD]
    return (outputs * (LINEAR_COSTS + QUADRATIC_COSTS * outputs)).sum(axis=-1)


def _objective(x: Floats) -> tuple[Floats, Floats, Floats]:
    outputs = OUTPUT_SLOPES @ x * BASE + [0, 0, LOAD]
    gradient = (LINEAR_COSTS + 2 * QUADRATIC_COSTS * outputs) @ OUTPUT_SLOPES * BASE
    hessian = OUTPUT_SLOPES.T * 2 * QUADRATIC_COSTS @ OUTPUT_SLOPES * BASE**2
    return cost(x * BASE) / COST_UNIT, gradient / COST_UNIT, hessian / COST_UNIT


def corners() -> Floats:
    """In MW. Edge i runs from corner i to corner i + 1."""
    levels = np.array([edge.bound - edge.offset for edge in EDGES])
    pairs = [[index - 1, index] for index in range(len(EDGES))]
    return np.array([np.linalg.solve(NORMALS[pair], levels[pair]) for pair in pairs])


PROBLEM = dense_problem(
    corners().mean(axis=0) / BASE,
    _objective,
    lambda x: (NORMALS @ x + OFFSETS, NORMALS, np.zeros((len(EDGES), 2, 2))),
    [-np.inf if edge.is_upper else edge.bound / BASE for edge in EDGES],
    [edge.bound / BASE if edge.is_upper else np.inf for edge in EDGES],
)


def room_at(power: Floats) -> Floats:
    """The slacks at (P1, P2) in MW: all positive inside the region."""
    return PROBLEM.limits.room(NORMALS @ power / BASE + OFFSETS)


def pulled_inside(power: Floats) -> Floats:
    """The point itself or, if it is not inside, one just inside on the way to the middle."""
    middle = PROBLEM.start * BASE
    room, middle_room = room_at(power), room_at(middle)
    beyond = room <= 1e-4
    if not beyond.any():
        return power
    share = (middle_room[beyond] / (middle_room[beyond] - room[beyond])).min()
    return middle + 0.98 * share * (power - middle)


@cache
def central_path() -> tuple[Point, ...]:
    """Points where conditions (4) hold exactly, for μ from 30 down to 1e-6."""
    settings, path = Settings(), []
    iterate = first_iterate(PROBLEM, settings)
    for mu in np.geomspace(30, 1e-6, 120):
        while np.abs(iterate.point.products / mu - 1).max() > 1e-8:
            direction = NewtonSystem(PROBLEM, iterate, Meter()).direction(
                mu - iterate.point.products
            )
            reached = longest_step(iterate.point, direction, settings).destination
            iterate = iterate_at(PROBLEM, reached, Memory())
        path.append(iterate.point)
    return tuple(path)


def start_at(power: Floats) -> Iterate:
    """Slacks from this point, and multipliers from the central path's point of equal cost.

    They shrink as the tightest slack does, so that leaving the path spoils both sides. On the
    path all products are equal; the nearer an edge, the further apart they are.
    """
    slacks = room_at(power)
    twin = min(near_path(), key=lambda point: float(abs(cost(point.x * BASE) - cost(power))))
    multipliers = twin.multipliers * (slacks / twin.slacks).min()
    return iterate_at(PROBLEM, Point(power / BASE, slacks, np.empty(0), multipliers), Memory())


def near_path() -> list[Point]:
    """The central path without its far end, where μ dwarfs the cost."""
    return [point for point in central_path() if point.products[0] <= 0.3]

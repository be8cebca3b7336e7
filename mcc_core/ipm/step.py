"""Step lengths: how far a direction can be followed before a slack or multiplier reaches zero."""

from dataclasses import dataclass

from mcc_core.arrays import Floats
from mcc_core.ipm.point import Point
from mcc_core.ipm.settings import Settings

FRACTION_TO_BOUNDARY = 0.99995


@dataclass(frozen=True, eq=False)
class Step:
    """A direction from `origin`, its two lengths, and the limit that blocks each, if any."""

    origin: Point
    direction: Point
    primal: float
    dual: float
    primal_blocker: int | None = None
    dual_blocker: int | None = None

    @property
    def length(self) -> float:
        return min(self.primal, self.dual)

    @property
    def products(self) -> Floats:
        return self.origin.products_after(self.direction, self.primal, self.dual)

    @property
    def destination(self) -> Point:
        return self.origin.moved(self.direction, self.primal, self.dual)


def longest_step(origin: Point, direction: Point, settings: Settings) -> Step:
    """Separate primal and dual lengths, or the shorter for both (section 3.3)."""
    primal, primal_blocker = _to_boundary(origin.slacks, direction.slacks)
    dual, dual_blocker = _to_boundary(origin.multipliers, direction.multipliers)
    if not settings.common_step:
        return Step(origin, direction, primal, dual, primal_blocker, dual_blocker)
    if primal <= dual:
        return Step(origin, direction, primal, primal, primal_blocker=primal_blocker)
    return Step(origin, direction, dual, dual, dual_blocker=dual_blocker)


def jump(origin: Point, destination: Point) -> Step:
    """One full step to a point that no Newton direction led to."""
    return Step(origin, destination.moved(origin, -1.0, -1.0), 1.0, 1.0)


def _to_boundary(positive: Floats, change: Floats) -> tuple[float, int | None]:
    if not len(positive):
        return 1.0, None
    rates = change / positive
    blocker = int(rates.argmin())
    fall = -rates.item(blocker)
    if fall <= FRACTION_TO_BOUNDARY:
        return 1.0, None
    return FRACTION_TO_BOUNDARY / fall, blocker

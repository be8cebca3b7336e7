"""The vector y of section 3.1, as a point or as a direction."""

from dataclasses import dataclass

from mcc_core.arrays import Floats, freeze_arrays


@dataclass(frozen=True, eq=False)
class Point:
    """Primal x and slacks s; dual λ (`equality_multipliers`) and π (`multipliers`)."""

    x: Floats
    slacks: Floats
    equality_multipliers: Floats
    multipliers: Floats

    def __post_init__(self) -> None:
        freeze_arrays(self)

    @property
    def products(self) -> Floats:
        return self.slacks * self.multipliers

    def moved(self, direction: "Point", primal: float = 1.0, dual: float = 1.0) -> "Point":
        if primal == dual == 1:
            return Point(
                self.x + direction.x,
                self.slacks + direction.slacks,
                self.equality_multipliers + direction.equality_multipliers,
                self.multipliers + direction.multipliers,
            )
        return Point(
            self.x + primal * direction.x,
            self.slacks + primal * direction.slacks,
            self.equality_multipliers + dual * direction.equality_multipliers,
            self.multipliers + dual * direction.multipliers,
        )

    def products_after(self, direction: "Point", primal: float, dual: float) -> Floats:
        slacks = self.slacks + primal * direction.slacks
        return slacks * (self.multipliers + dual * direction.multipliers)

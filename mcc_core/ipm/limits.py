"""The finite bounds of lo ≤ h(x) ≤ hi. Each has one slack, one multiplier and one product."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mcc_core.arrays import Floats, Ints
from mcc_core.ipm.linear.sparse import add_up


@dataclass(frozen=True, eq=False)
class Limits:
    """Limit i reads sign[i] · (h[row[i]] − bound[i]) ≥ 0: sign is +1 below and −1 above."""

    row: Ints
    sign: Floats
    bound: Floats
    row_count: int

    @classmethod
    def between(cls, lower: Floats, upper: Floats) -> "Limits":
        bounds = np.column_stack([lower, upper])
        row, side = np.nonzero(np.isfinite(bounds))
        return cls(row, 1.0 - 2.0 * side, bounds[row, side], len(lower))

    def __len__(self) -> int:
        return len(self.row)

    @cached_property
    def rounding(self) -> Floats:
        return 4 * np.spacing(np.abs(self.bound))

    def room(self, inequalities: Floats) -> Floats:
        """How far h(x) lies inside each limit; negative where it violates one."""
        return self.sign * (inequalities[self.row] - self.bound)

    def per_row(self, per_limit: Floats) -> Floats:
        """Sum a value over the one or two limits of each row of h."""
        return add_up(self.row, per_limit, self.row_count)

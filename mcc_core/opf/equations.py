"""A model under construction: rows of (f, g, h) and the terms that add to them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mcc_core.arrays import Flags, Floats, Ints
from mcc_core.opf.kinds import Kind
from mcc_core.opf.terms import Term


@dataclass(frozen=True, eq=False)
class LimitRows:
    """Rows of h of one kind. `elements` count in-service buses, generators or branches."""

    kind: Kind
    rows: Ints
    elements: Ints
    lower: Floats
    upper: Floats
    units: Floats  # Engineering units for one unit of the row.
    detail: str
    has_midpoint: Flags


class Equations:
    def __init__(self) -> None:
        self.constants: list[Floats] = [np.zeros(1)]  # The objective's row comes first.
        self.equality_rows: list[Ints] = []
        self.limit_rows: list[LimitRows] = []
        self.terms: list[Term] = []
        self.linear: list[tuple[ArrayLike, ArrayLike, ArrayLike]] = []

    def equalities(self, constants: Floats) -> Ints:
        """New rows of g, which start from these constants."""
        self.equality_rows.append(self._new_rows(constants))
        return self.equality_rows[-1]

    def limits(
        self,
        kind: Kind,
        elements: Ints,
        lower: Floats | float,
        upper: Floats | float,
        units: Floats | float,
        detail: str = "",
        has_midpoint: Flags | bool = True,
    ) -> Ints:
        """New rows of h, one for each element."""
        rows = self._new_rows(np.zeros(len(elements)))
        lower, upper, units = (np.full(len(rows), value) for value in (lower, upper, units))
        middle = np.full(len(rows), has_midpoint)
        self.limit_rows.append(LimitRows(kind, rows, elements, lower, upper, units, detail, middle))
        return rows

    def _new_rows(self, constants: Floats) -> Ints:
        first = sum(map(len, self.constants))
        self.constants.append(constants)
        return first + np.arange(len(constants))

"""What each complementarity product stands for, in an engineer's terms."""

import numpy as np

from mcc_core.arrays import Flags, Floats
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.limits import Limits
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.network.network import Network
from mcc_core.opf.equations import LimitRows
from mcc_core.opf.grid import Grid
from mcc_core.opf.kinds import Kind

KINDS = list(Kind)


class Catalogue:
    """Arrays have one entry a product. `element` is a row of one of the file's tables."""

    def __init__(
        self, grid: Grid, blocks: list[LimitRows], limits: Limits, objective_scale: float
    ) -> None:
        self._grid, self._limits, self._objective_scale = grid, limits, objective_scale
        topology = grid.topology
        rows_of = {
            "bus": topology.buses,
            "generator": topology.generators,
            "branch": topology.branches,
        }
        block = np.repeat(np.arange(len(blocks)), [len(each.rows) for each in blocks])[limits.row]
        elements = [rows_of[each.kind.element][each.elements] for each in blocks]
        self.kind = np.array([KINDS.index(each.kind) for each in blocks])[block]
        self.end = np.array([each.detail for each in blocks])[block]
        self.element = np.concatenate(elements)[limits.row]
        self.is_upper = limits.sign < 0
        self._units = np.concatenate([each.units for each in blocks])[limits.row]
        self._squared = self.of_kind(Kind.CURRENT) | self.of_kind(Kind.POWER)
        self.bounds = self._units * limits.bound * np.where(self._squared, 2, 1)

    def of_kind(self, kind: Kind) -> Flags:
        return self.kind == KINDS.index(kind)

    def values(self, iterate: Iterate) -> Floats:
        """The limited quantities, in each kind's unit."""
        values = iterate.values.inequalities[self._limits.row]
        squared = self._squared
        values[squared] = 2 * np.sqrt(np.abs(values[squared] * self._limits.bound[squared]))
        return self._units * values

    def prices(self, multipliers: Floats) -> Floats:
        """Multipliers as the objective's gain for each unit by which a limit is relaxed."""
        return multipliers / self._objective_scale / self._units

    def name(self, index: int) -> str:
        kind = KINDS[self.kind[index]]
        element = element_name(self._grid.network, kind.element, int(self.element[index]))
        if self._squared[index]:
            return f"{kind.symbol} max, {element} ({self.end[index]} end)"
        if kind is Kind.SEGMENT:
            return f"cost segment, {element}"
        return f"{kind.symbol} {'max' if self.is_upper[index] else 'min'}, {element}"


def element_name(network: Network, element: str, row: int) -> str:
    if element == "bus":
        return f"bus {network.bus[row, Bus.BUS_I]:.0f}"
    if element == "generator":
        return f"generator {row + 1} at bus {network.gen[row, Gen.GEN_BUS]:.0f}"
    start, end = network.branch[row, [Branch.F_BUS, Branch.T_BUS]]
    return f"branch {start:.0f}–{end:.0f}"
